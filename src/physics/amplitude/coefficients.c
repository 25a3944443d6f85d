#include "physics/amplitude/coefficients.h"

#include "physics/amplitude/states.h"

enum { N = BARYRAD_FORM_FACTORS };

static const double unit[N][N] = {{[0] = 1}, {[1] = 1}, {[2] = 1}, {[3] = 1}, {[4] = 1}, {[5] = 1}};

static void square(const amplitude_set sets[N], vec3 P, vec3 D, double c[BARYRAD_PAIRS]) {
    amplitude_set weighed[N];
    for (int i = 0; i < N; i++) {
        states_weigh_parent(&sets[i], (vec4){1, P}, &weighed[i]);
        states_weigh_daughter(&weighed[i], (vec4){1, D}, &weighed[i]);
    }
    BARYRAD_FOR_PAIRS(pair, i, j)
        c[pair] = (i == j ? 1 : 2) * states_product(&sets[j], &weighed[i]);
}

void coefficients_born(const baryrad_decay *decay, const amplitude_momenta *p, vec4 v, vec3 P, vec3 D,
                       double b[BARYRAD_PAIRS]) {
    amplitude_set sets[N];
    for (int i = 0; i < N; i++)
        amplitude_born(decay, p, unit[i], v, &sets[i]);
    square(sets, P, D, b);
}

void coefficients_emission(const baryrad_decay *decay, const amplitude_momenta *p, vec3 P, vec3 D,
                           double S[BARYRAD_PAIRS]) {
    amplitude_set sets[N];
    for (int i = 0; i < N; i++)
        amplitude_emission(decay, p, unit[i], &sets[i]);
    square(sets, P, D, S);
}
