/* A decay A(M1) -> B(M2) l(m) nu, and what follows from its masses and charges. Units are GeV. */
#ifndef BARYRAD_DALITZ_DECAY_H
#define BARYRAD_DALITZ_DECAY_H

#include "baryrad.h"

#include <stdbool.h>

#define BARYRAD_PI 3.14159265358979323846
#define BARYRAD_ALPHA (1 / 137.035999177) /* CODATA 2022 */
#define BARYRAD_PROTON_MASS 0.93827208943 /* sets the nuclear magneton */

// clang-format off
enum {
    F1F1, F1F2, F1F3, F1G1, F1G2, F1G3,
          F2F2, F2F3, F2G1, F2G2, F2G3,
                F3F3, F3G1, F3G2, F3G3,
                      G1G1, G1G2, G1G3,
                            G2G2, G2G3,
                                  G3G3
};
// clang-format on

typedef struct {
    /* Given. */
    double M1, M2, m;
    int e1, e2;    /* the baryons' charges */
    double a1, a2; /* their anomalous moments, in nuclear magnetons */

    /* Set by baryrad_decay_derive. */
    int e_l;           /* the lepton's charge, e1 - e2 */
    int w_C, w_N, w_B; /* weights of the pairs parent-lepton, daughter-lepton and parent-daughter */
    double release;    /* M1 - M2 - m */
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

/* The sum over i <= j of a_ij f_i f_j. */
double baryrad_pair_sum(const double a[BARYRAD_PAIRS], const double f[BARYRAD_FORM_FACTORS]);

#endif
