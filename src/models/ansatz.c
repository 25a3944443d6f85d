#include "models/ansatz.h"

#include "input/card/particle.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In GeV. No meson is as heavy, and none as light in MeV. */
#define LEAST_MASS_IN_MEV 100

enum { N = BARYRAD_FORM_FACTORS };

const char *ansatz_baryon(const char *name) {
    const particle *baryon = name ? particle_identify(word_of(name)).built_in : NULL;
    return baryon ? baryon->name : name ? name : "?";
}

bool ansatz_is_name(word text, const char *name) {
    return strlen(name) == text.length && memcmp(name, text.start, text.length) == 0;
}

void ansatz_add_parameter(baryrad_ansatz *ansatz, const char *name, double value) {
    snprintf(ansatz->names[ansatz->size], ANSATZ_NAME_SIZE, "%s", name);
    ansatz->values[ansatz->size++] = value;
}

const char *ansatz_mass_fault(const ansatz_transition *transition, double mass) {
    if (mass >= LEAST_MASS_IN_MEV && isfinite(mass))
        return "looks like MeV: give it in GeV";
    return mass > transition->M1 - transition->M2 ? NULL : "is inside the plot: it must exceed M1 - M2";
}

static void evaluate_dipoles(const baryrad_ansatz *ansatz, const double *parameters, double q2, double h[N]) {
    const size_t first_mass = ansatz->size - 2;
    for (size_t i = 0; i < N; i++) {
        const double mass = parameters[first_mass + i / 3], pole = 1 - q2 / (mass * mass);
        double at_zero = ansatz->dipoles.fixed[i];
        for (size_t k = 0; k < first_mass; k++)
            at_zero += ansatz->dipoles.slope[i][k] * parameters[k];
        h[i] = at_zero / (pole * pole);
    }
}

static double sum_series(const ansatz_series *series, const double *parameters, double t0, double q2) {
    if (!series->terms)
        return 0;
    const double t_plus = series->threshold * series->threshold;
    const double here = sqrt(t_plus - q2), origin = sqrt(t_plus - t0), z = (here - origin) / (here + origin);
    double sum = 0;
    for (size_t n = series->terms; n-- > 0;)
        sum = sum * z + parameters[series->parameter[n]];
    return sum / (1 - q2 / (series->pole * series->pole));
}

void baryrad_ansatz_eval(const baryrad_ansatz *ansatz, const double *parameters, size_t count,
                         const double *q2, double *h) {
    parameters = parameters ? parameters : ansatz->values;
    for (size_t k = 0; k < count; k++, h += N)
        if (ansatz->has_dipoles)
            evaluate_dipoles(ansatz, parameters, q2[k], h);
        else
            for (int i = 0; i < N; i++)
                h[i] = sum_series(&ansatz->series[i], parameters, ansatz->t0, q2[k]);
}

void baryrad_ansatz_function(double q2, double h[6], void *ansatz) {
    baryrad_ansatz_eval(ansatz, NULL, 1, &q2, h);
}

void baryrad_ansatz_close(baryrad_ansatz *ansatz) {
    free(ansatz);
}

const char *baryrad_ansatz_text(const baryrad_ansatz *ansatz, const char *key) {
    return strcmp(key, "name") == 0     ? ansatz->name
           : strcmp(key, "source") == 0 ? ansatz->source
           : strcmp(key, "limits") == 0 ? ansatz->limits
                                        : NULL;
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
