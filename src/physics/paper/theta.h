/* The paper's integrals theta_i over the photon, in closed form. Units are GeV. */
#ifndef BARYRAD_PHYSICS_THETA_H
#define BARYRAD_PHYSICS_THETA_H

#include "dalitz/point.h"

#define THETA_COUNT 19

/* Sets theta[i] to p2 l theta_i at a three-body point. That product is what the rate holds, and it keeps its
 * absolute precision as p2 or l goes to 0. There is no theta_1 or theta_11: they are set to 0. */
void theta_at(const baryrad_decay *decay, const baryrad_point *point, double theta[THETA_COUNT]);

#endif
