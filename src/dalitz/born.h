/* The Born term and the Coulomb term, in GeV^2.
 *
 * Multiplied out, the manual's A0 = A[l] is a sum of six kinematic terms with constant factors, and B[l] has
 * two more. No large parts cancel in this form, even for the neutron. With L = l.p_nu = (q^2 - m^2)/2,
 * tau = T2/M1 and Z = (l.p2)(p2.p_nu)/M1^2 (three-vectors), the terms are
 *
 *     L,  L tau,  E E_nu,  E E_nu tau,  m^2 E_nu/M1,  L (E - E_nu)/M1;    Z,  Z tau
 *
 * Everything here is a function of the kinetic energies T and T2, and holds for the decay's own lepton
 * charge. */
#ifndef BARYRAD_DALITZ_BORN_H
#define BARYRAD_DALITZ_BORN_H

#include "dalitz/point.h"

/* A form is the number of terms that it sums. */
typedef enum { BARYRAD_FORM_A = 6, BARYRAD_FORM_B = 8 } baryrad_form;

typedef struct {
    double factor[BARYRAD_FORM_B][BARYRAD_PAIRS];
} baryrad_born_factors;

void baryrad_born_prepare(const baryrad_decay *decay, baryrad_born_factors *factors);

/* The b_ij of A[l] or of B[l]. */
void baryrad_born_sum(const baryrad_decay *decay, const baryrad_born_factors *factors, baryrad_form form,
                      double T, double T2, double b[BARYRAD_PAIRS]);

static inline double baryrad_l_dot_nu(const baryrad_decay *decay, double T2) {
    return decay->release * (decay->release / 2 + decay->m) - decay->M1 * T2;
}

static inline void baryrad_born_terms(const baryrad_decay *decay, double T, double T2,
                                      double term[BARYRAD_FORM_B]) {
    const double m = decay->m, per_M1 = decay->per_M1, tau = T2 * per_M1;
    const double E = m + T, E_nu = decay->release - T - T2;
    const double L = baryrad_l_dot_nu(decay, T2);
    const double p2_squared = T2 * (T2 + 2 * decay->M2);
    const double l_dot_p2 = (E_nu * E_nu - T * (T + 2 * m) - p2_squared) / 2;
    term[0] = L;
    term[1] = L * tau;
    term[2] = E * E_nu;
    term[3] = E * E_nu * tau;
    term[4] = m * m * per_M1 * E_nu;
    term[5] = L * (E - E_nu) * per_M1;
    term[6] = -l_dot_p2 * (p2_squared + l_dot_p2) * (per_M1 * per_M1);
    term[7] = term[6] * tau;
}

/* The lepton's kinetic energy in the daughter's frame, over its mass. It vanishes at one point of the
 * boundary, where T + T2 is least: the Coulomb pole. */
static inline double baryrad_gamma_N_less_1(const baryrad_decay *decay, double T, double T2) {
    const double above = T + T2 - decay->pole, nearest = BARYRAD_EDGE_DISTANCE * decay->pole;
    return (above > nearest ? above : nearest) * decay->gamma_N_slope;
}

/* w_N pi^2/beta_N. The Coulomb term is this times A[l] in scheme `full`, and times B[l] in `paper`. */
static inline double baryrad_coulomb_factor(const baryrad_decay *decay, double T, double T2) {
    const double excess = baryrad_gamma_N_less_1(decay, T, T2);
    return decay->w_N * (BARYRAD_PI * BARYRAD_PI) * (excess + 1) / sqrt(excess * (excess + 2));
}

/* The Coulomb term's part of the a_ij in the three-body region. */
void baryrad_coulomb_sum(const baryrad_decay *decay, const baryrad_born_factors *factors, baryrad_form form,
                         double T, double T2, double c[BARYRAD_PAIRS]);

#endif
