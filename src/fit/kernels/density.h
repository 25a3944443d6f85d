/* The density of a run's events, and its derivatives. */
#ifndef BARYRAD_FIT_DENSITY_H
#define BARYRAD_FIT_DENSITY_H

#include "fit/kernels/vector.h"

enum { N = BARYRAD_FORM_FACTORS };

/* A cell's parameters, in every lane. */
typedef struct {
    vector parabola[BARYRAD_POWERS][N], polarization[BARYRAD_SAMPLE_MAX_FLOATING];
} parameters;

INLINE void spread(const baryrad_cell *cell, parameters *p) {
    for (int power = 0; power < BARYRAD_POWERS; power++)
        for (int i = 0; i < N; i++)
            p->parabola[power][i] = all(cell->parabola[power][i]);
    for (size_t k = 0; k < cell->floating; k++)
        p->polarization[k] = all(cell->polarization[k]);
}

/* One term's sum, and its derivative by each form factor. */
INLINE vector contract(const float *event, size_t term, const vector h[N], vector slope[N]) {
    BARYRAD_FOR_PAIRS(pair, i, j) {
        const vector c = coefficient_of(event, term * BARYRAD_PAIRS + pair), factor = i == j ? c + c : c;
        slope[j] = i == 0 ? factor * h[i] : MULTIPLY_ADD(factor, h[i], slope[j]);
        if (i != j)
            slope[i] = MULTIPLY_ADD(c, h[j], slope[i]);
    }
    vector twice = {0};
#pragma GCC unroll 6
    for (int i = 0; i < N; i++)
        twice = MULTIPLY_ADD(slope[i], h[i], twice);
    return 0.5 * twice;
}

/* Some events' densities, and their derivatives by the form factors and the floating components. */
typedef struct {
    vector rho, slope[BARYRAD_MAX_AXES];
    vector mixed[BARYRAD_SAMPLE_MAX_FLOATING][N]; /* by one of each */
} densities;

INLINE void evaluate(const parameters *p, const float *event, size_t floating, densities *d) {
    const vector t = t_of(event);
    vector h[N];
#pragma GCC unroll 9
    for (int i = 0; i < N; i++) {
        h[i] = p->parabola[BARYRAD_POWERS - 1][i];
#pragma GCC unroll 9
        for (int power = BARYRAD_POWERS - 2; power >= 0; power--)
            h[i] = MULTIPLY_ADD(h[i], t, p->parabola[power][i]);
    }
    d->rho = contract(event, 0, h, d->slope);
    for (size_t k = 0; k < floating; k++) {
        d->slope[N + k] = contract(event, 1 + k, h, d->mixed[k]);
        d->rho = MULTIPLY_ADD(p->polarization[k], d->slope[N + k], d->rho);
#pragma GCC unroll 9
        for (int i = 0; i < N; i++)
            d->slope[i] = MULTIPLY_ADD(p->polarization[k], d->mixed[k][i], d->slope[i]);
    }
}

#endif
