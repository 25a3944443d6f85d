/* The Coulomb term to all orders: a factor F on the density without that term. Units are GeV. */
#ifndef BARYRAD_DALITZ_COULOMB_H
#define BARYRAD_DALITZ_COULOMB_H

#include "core/failure.h"
#include "dalitz/born.h"

/* Sommerfeld's factor x/(1 - e^-x), where x = 2 pi alpha w_N/beta_N is twice the Coulomb term over A0. The
 * series is within 2e-11, and serves most leptons. */
static inline double baryrad_sommerfeld(double x) {
    const double s = x * x;
    return s < 0.06 ? 1 + x / 2 + s * (1.0 / 12 - s * (1.0 / 720 - s * (1.0 / 30240))) : x / -expm1(-x);
}

/* F at the kinetic energies T and T2 of a point in either region. It is 1 for a neutral daughter, and for
 * BARYRAD_COULOMB_ORDER_1. */
double baryrad_resummed_factor(const baryrad_decay *decay, baryrad_coulomb_option option, double T,
                               double T2);

/* Fermi's factor where it holds, and else Sommerfeld's. */
baryrad_coulomb_option baryrad_best_coulomb(const baryrad_decay *decay);

/* Whether an option holds for a decay. One that is too coarse is doubtful, and `why` then says so. */
baryrad_verdict baryrad_coulomb_verdict(const baryrad_decay *decay, baryrad_coulomb_option option,
                                        baryrad_failure why);

#endif
