/* A decay A(M1) -> B(M2) l(m) nu, and what follows from its masses and charges. Units are GeV. */
#ifndef BARYRAD_DALITZ_DECAY_H
#define BARYRAD_DALITZ_DECAY_H

#include "core/constants.h"
#include "core/pairs.h"

#include <stdbool.h>

typedef struct {
    /* Given. */
    double M1, M2, m;
    int e1, e2;    /* the baryons' charges */
    double a1, a2; /* their anomalous moments, in nuclear magnetons */

    /* Set by baryrad_decay_derive. */
    int e_l;           /* the lepton's charge, e1 - e2 */
    int w_C, w_N, w_B; /* weights of the pairs parent-lepton, daughter-lepton and parent-daughter */
    double release;    /* the Q value, M1 - M2 - m */
    double E_m;        /* the lepton's greatest energy */
    double delta_min;  /* m/E_m */
    /* M2/M1 as the sum of two doubles: the neutron's plot is only 1e-6 wide in sigma. */
    double sigma_min, sigma_min_low;
    double per_M1;
    /* The lepton's Lorentz factor in the daughter's frame is 1 + (E - m + E2 - M2 - pole) gamma_N_slope. */
    double pole, gamma_N_slope;
} baryrad_decay;

/* Fills in the derived members. False unless the values are finite, the masses positive, M1 > M2 + m and the
 * charges one of the six assignments. M1 may be at most 1e12 GeV, and M1 - M2 - m as little as 1e-12 GeV. */
bool baryrad_decay_derive(baryrad_decay *decay);

/* -1 for the pairs f_i g_j of a decay to l+, whose formulas are those of l- with every g_j negated; else 1.
 */
double baryrad_pair_sign(const baryrad_decay *decay, int pair);

static inline double baryrad_least_q2(const baryrad_decay *decay) {
    return decay->m * decay->m;
}

static inline double baryrad_greatest_q2(const baryrad_decay *decay) {
    return (decay->M1 - decay->M2) * (decay->M1 - decay->M2);
}

#endif
