#include "models/ansatz.h"

#include "models/masses.h"
#include "models/scalar_tensor.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N = BARYRAD_FORM_FACTORS };

baryrad_ansatz *ansatz_new(const ansatz_transition *transition, baryrad_failure why) {
    baryrad_ansatz *ansatz = calloc(1, sizeof *ansatz);
    if (!ansatz) {
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for a model of the form factors");
        return NULL;
    }
    ansatz->M1 = transition->M1;
    ansatz->M2 = transition->M2;
    return ansatz;
}

void ansatz_add_parameter(baryrad_ansatz *ansatz, const char *name, double value) {
    snprintf(ansatz->names[ansatz->size], ANSATZ_NAME_SIZE, "%s", name);
    ansatz->values[ansatz->size++] = value;
}

static baryrad_basis more_basis(const baryrad_ansatz *ansatz) {
    return ansatz->has_helicity_tensor ? BARYRAD_SCALAR_TENSOR_HELICITY : BARYRAD_SCALAR_TENSOR;
}

const char *ansatz_form_factor_name(const baryrad_ansatz *ansatz, int i) {
    return baryrad_form_factor_name(i < N ? ansatz->basis : more_basis(ansatz), i % N);
}

void ansatz_add_scalar_tensor(baryrad_ansatz *ansatz, int i, double value, double error) {
    const size_t k = ansatz->size + ansatz->more_size;
    snprintf(ansatz->names[k], ANSATZ_NAME_SIZE, "%s", ansatz_form_factor_name(ansatz, i));
    ansatz->values[k] = value;
    ansatz->more_covariance[ansatz->more_size++][k] = error * error;
    /* A series of one term is a constant, whatever its threshold. */
    const double threshold = ansatz->M1 + ansatz->M2 + sqrt(fabs(ansatz->t0));
    ansatz->series[i] =
        (ansatz_series){.pole = INFINITY, .threshold = threshold, .terms = 1, .parameter = {k}};
}

/* Finds each parameter's new place, and returns the number of those that the six form factors use. */
static size_t find_places(const baryrad_ansatz *ansatz, size_t place[ANSATZ_MOST_PARAMETERS]) {
    bool is_public[ANSATZ_MOST_PARAMETERS] = {false};
    for (const ansatz_series *series = ansatz->series; series < ansatz->series + N; series++)
        for (size_t n = 0; n < series->terms; n++)
            is_public[series->parameter[n]] = true;
    size_t count = 0;
    for (size_t k = 0; k < ansatz->size; k++)
        if (is_public[k])
            place[k] = count++;
    for (size_t k = 0, next = count; k < ansatz->size; k++)
        if (!is_public[k])
            place[k] = next++;
    return count;
}

bool ansatz_sort_parameters(baryrad_ansatz *ansatz, baryrad_failure why) {
    size_t place[ANSATZ_MOST_PARAMETERS];
    const size_t all = ansatz->size, size = find_places(ansatz, place);
    if (size == all)
        return true;
    baryrad_ansatz *old = malloc(sizeof *old);
    if (!old)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for a model of the form factors");
    *old = *ansatz;
    ansatz->size = size;
    ansatz->more_size = all - size;
    for (size_t i = 0; i < all; i++) {
        memcpy(ansatz->names[place[i]], old->names[i], ANSATZ_NAME_SIZE);
        ansatz->values[place[i]] = old->values[i];
        for (size_t j = 0; j < all; j++)
            if (place[i] >= size)
                ansatz->more_covariance[place[i] - size][place[j]] = old->covariance[i * all + j];
            else if (place[j] < size)
                ansatz->covariance[place[i] * size + place[j]] = old->covariance[i * all + j];
    }
    for (ansatz_series *series = ansatz->series; series < ansatz->series + BARYRAD_ALL_FORM_FACTORS; series++)
        for (size_t n = 0; n < series->terms; n++)
            series->parameter[n] = place[series->parameter[n]];
    free(old);
    return true;
}

double ansatz_covariance(const baryrad_ansatz *ansatz, size_t i, size_t j) {
    const size_t row = i > j ? i : j, column = i > j ? j : i, size = ansatz->size;
    return row < size ? ansatz->covariance[row * size + column] : ansatz->more_covariance[row - size][column];
}

bool ansatz_check_mass(const ansatz_transition *transition, const char *name, double mass,
                       baryrad_failure why) {
    const baryrad_decay decay = {.M1 = transition->M1, .M2 = transition->M2};
    return baryrad_check_pole(name, mass, &decay, why) && baryrad_check_gev(name, mass, &decay, why);
}

static void set_dipoles(const baryrad_ansatz *ansatz, const double *parameters, baryrad_model *model) {
    const size_t first_mass = ansatz->size - 2;
    model->kind = &baryrad_dipoles;
    memcpy(model->dipoles.mass, parameters + first_mass, sizeof model->dipoles.mass);
    for (size_t i = 0; i < N; i++) {
        model->dipoles.at_zero[i] = ansatz->dipoles.fixed[i];
        for (size_t k = 0; k < first_mass; k++)
            model->dipoles.at_zero[i] += ansatz->dipoles.slope[i][k] * parameters[k];
    }
}

/* `first` is the first of the model's six among the twelve form factors. */
static void set_series(const baryrad_ansatz *ansatz, const double *parameters, int first,
                       baryrad_model *model) {
    model->kind = &baryrad_z_expansion;
    for (int i = 0; i < N; i++) {
        const ansatz_series *series = &ansatz->series[first + i];
        model->series[i] = (baryrad_series){series->pole, series->threshold, ansatz->t0, series->terms, {0}};
        for (size_t n = 0; n < series->terms; n++)
            model->series[i].a[n] = parameters[series->parameter[n]];
    }
}

static baryrad_model model_of(const baryrad_ansatz *ansatz, const double *parameters) {
    baryrad_model model = {
        .basis = ansatz->basis, .M1 = ansatz->M1, .M2 = ansatz->M2, .is_complete = ansatz->is_complete};
    if (ansatz->has_dipoles)
        set_dipoles(ansatz, parameters, &model);
    else
        set_series(ansatz, parameters, 0, &model);
    return model;
}

static baryrad_model scalar_tensor_of(const baryrad_ansatz *ansatz, const double *parameters) {
    baryrad_model model = {.basis = more_basis(ansatz)};
    if (!ansatz->has_dipoles) {
        set_series(ansatz, parameters, N, &model);
        return model;
    }
    model.kind = &baryrad_dipoles;
    memcpy(model.dipoles.mass, parameters + ansatz->size - 2, sizeof model.dipoles.mass);
    for (int i = 0; i < N; i++) {
        const ansatz_series *series = &ansatz->series[N + i];
        model.dipoles.at_zero[i] = series->terms ? parameters[series->parameter[0]] : 0;
    }
    return model;
}

baryrad_model *ansatz_model_at(const baryrad_ansatz *ansatz, const double *parameters, baryrad_failure why) {
    int parts = 0;
    for (int i = 0; i < N; i++)
        if (ansatz->series[N + i].terms)
            parts |= scalar_tensor_part_of(i);
    baryrad_model *model = baryrad_model_new(model_of(ansatz, parameters), 0, why);
    if (!model || !parts)
        return model;
    baryrad_model *more = baryrad_model_new(scalar_tensor_of(ansatz, parameters), 0, why);
    if (more && baryrad_model_set_scalar_tensor(model, more, parts, why.text, why.size))
        return model;
    baryrad_model_free(model);
    return NULL;
}

baryrad_model *baryrad_ansatz_model(const baryrad_ansatz *ansatz, const double *parameters, char *error,
                                    size_t error_size) {
    double all[ANSATZ_MOST_PARAMETERS];
    memcpy(all, ansatz->values, sizeof all);
    if (parameters)
        memcpy(all, parameters, ansatz->size * sizeof *all);
    return ansatz_model_at(ansatz, all, (baryrad_failure){error, error_size});
}

void baryrad_ansatz_eval(const baryrad_ansatz *ansatz, const double *parameters, size_t count,
                         const double *q2, double *h) {
    const baryrad_model model = model_of(ansatz, parameters ? parameters : ansatz->values);
    baryrad_model_eval_batch(&model, count, q2, h);
}

void baryrad_ansatz_function(double q2, double h[6], void *ansatz) {
    baryrad_ansatz_eval(ansatz, NULL, 1, &q2, h);
}

void baryrad_ansatz_close(baryrad_ansatz *ansatz) {
    if (!ansatz)
        return;
    free(ansatz->higher_order);
    free(ansatz->file);
    free(ansatz);
}

const char *baryrad_ansatz_text(const baryrad_ansatz *ansatz, const char *key) {
    return strcmp(key, "name") == 0     ? ansatz->name
           : strcmp(key, "source") == 0 ? ansatz->source
           : strcmp(key, "limits") == 0 ? ansatz->limits
           : strcmp(key, "file") == 0   ? ansatz->file
                                        : NULL;
}

const char *baryrad_ansatz_note(const baryrad_ansatz *ansatz, size_t index) {
    return index < ansatz->note_count ? ansatz->notes[index] : NULL;
}

baryrad_basis baryrad_ansatz_basis(const baryrad_ansatz *ansatz) {
    return ansatz->basis;
}

size_t baryrad_ansatz_size(const baryrad_ansatz *ansatz) {
    return ansatz->size;
}

const char *baryrad_ansatz_parameter(const baryrad_ansatz *ansatz, size_t index) {
    return index < ansatz->size ? ansatz->names[index] : NULL;
}

const double *baryrad_ansatz_values(const baryrad_ansatz *ansatz) {
    return ansatz->values;
}

const double *baryrad_ansatz_covariance(const baryrad_ansatz *ansatz) {
    return ansatz->covariance;
}
