/* The events' parts of the Hessian and of the gradient's variance. */
#include "fit/kernels/density.h"

/* The second derivative of rho on the axes i <= j. */
INLINE vector bend(const parameters *p, const float *event, size_t floating, const densities *d, size_t i,
                   size_t j) {
    if (j >= N)
        return i < N && j < N + floating ? d->mixed[j - N][i] : all(0);
    const size_t pair = baryrad_pair_of(i, j);
    vector c = coefficient_of(event, pair);
    for (size_t k = 0; k < floating; k++)
        c = MULTIPLY_ADD(p->polarization[k], coefficient_of(event, pair + (1 + k) * BARYRAD_PAIRS), c);
    return i == j ? c + c : c;
}

void OURS(moments)(const baryrad_cell *cell, const baryrad_run *run, baryrad_matrix_kind kind,
                   baryrad_moments moments) {
    const size_t floating = cell->floating, axes = N + floating + 1;
    parameters p;
    spread(cell, &p);
    vector sums[BARYRAD_MAX_AXES * (BARYRAD_MAX_AXES + 1) / 2][BARYRAD_PAIR_POWERS];
    memset(sums, 0, axes * (axes + 1) / 2 * sizeof *sums);
    for (size_t first = 0; first < run->count; first += LANES) {
        const float *event = run->groups + baryrad_event_offset(floating, first);
        densities d;
        evaluate(&p, event, floating, &d);
        const vector t = t_of(event), w = weights_of(run, first), per_rho = 1 / d.rho;
        vector g[BARYRAD_MAX_AXES], powers[BARYRAD_PAIR_POWERS] = {kind == BARYRAD_HESSIAN ? w : w * w};
#pragma GCC unroll 9
        for (int power = 1; power < BARYRAD_PAIR_POWERS; power++)
            powers[power] = powers[power - 1] * t;
        for (size_t i = 0; i < axes; i++)
            g[i] = i < N + floating ? d.slope[i] * per_rho : all(1);
        for (size_t i = 0, k = 0; i < axes; i++)
            for (size_t j = i; j < axes; j++, k++) {
                vector element = g[i] * g[j];
                if (kind == BARYRAD_HESSIAN)
                    element -= bend(&p, event, floating, &d, i, j) * per_rho;
#pragma GCC unroll 9
                for (int power = 0; power < BARYRAD_PAIR_POWERS; power++)
                    sums[k][power] = MULTIPLY_ADD(element, powers[power], sums[k][power]);
            }
    }
    for (size_t i = 0, k = 0; i < axes; i++)
        for (size_t j = i; j < axes; j++, k++)
            for (int power = 0; power < BARYRAD_PAIR_POWERS; power++)
                moments[i][j][power] += total(sums[k][power]);
}
