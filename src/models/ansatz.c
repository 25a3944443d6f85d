#include "models/ansatz.h"

#include "models/masses.h"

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

static void set_series(const baryrad_ansatz *ansatz, const double *parameters, baryrad_model *model) {
    model->kind = &baryrad_z_expansion;
    for (size_t i = 0; i < N; i++) {
        const ansatz_series *series = &ansatz->series[i];
        model->series[i] = (baryrad_series){series->pole, series->threshold, ansatz->t0, series->terms, {0}};
        for (size_t n = 0; n < series->terms; n++)
            model->series[i].a[n] = parameters[series->parameter[n]];
    }
}

static baryrad_model model_of(const baryrad_ansatz *ansatz, const double *parameters) {
    baryrad_model model = {.basis = ansatz->basis, .M1 = ansatz->M1, .M2 = ansatz->M2};
    (ansatz->has_dipoles ? set_dipoles : set_series)(ansatz, parameters ? parameters : ansatz->values,
                                                     &model);
    return model;
}

baryrad_model *baryrad_ansatz_model(const baryrad_ansatz *ansatz, const double *parameters, char *error,
                                    size_t error_size) {
    return baryrad_model_new(model_of(ansatz, parameters), 0, (baryrad_failure){error, error_size});
}

void baryrad_ansatz_eval(const baryrad_ansatz *ansatz, const double *parameters, size_t count,
                         const double *q2, double *h) {
    const baryrad_model model = model_of(ansatz, parameters);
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
