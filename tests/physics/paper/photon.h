/* The paper's other form of its result: numerical integration over the photon's x, y and phi, with GSL. */
#ifndef BARYRAD_TESTS_PHOTON_H
#define BARYRAD_TESTS_PHOTON_H

#include "physics/paper/theta.h"

/* The sum of weight[i] p2 l theta_i, or NaN if it misses the absolute tolerance. */
double photon_integral(const baryrad_point *point, const double weight[THETA_COUNT], double tolerance);

/* One coefficient of C_A' + w_N C_NA' by that integral. */
double photon_hard_part(const baryrad_decay *decay, const baryrad_point *point, int pair, double tolerance);

/* All of them in closed form. */
void photon_closed_form(const baryrad_decay *decay, const baryrad_point *point, double a[BARYRAD_PAIRS]);

#endif
