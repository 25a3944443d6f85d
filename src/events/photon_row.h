/* Integrals of S, at one q2, with factors that vanish for a soft photon. Units are GeV. */
#ifndef BARYRAD_EVENTS_PHOTON_ROW_H
#define BARYRAD_EVENTS_PHOTON_ROW_H

#include "events/phase_space.h"

#include <stdint.h>

enum { ROW_FACTORS = 2 };

/* Sets the factors, and returns whether any is not 0. They must be even under a mirroring of the event. */
typedef bool (*row_factors)(const baryrad_decay *decay, const amplitude_momenta *p,
                            double factors[ROW_FACTORS]);

/* For each factor, the 21 coefficients of dGamma/(G_V^2 dy) in the standard form factors, at the y of
 * phase_space.h. They come from a quasi-random sequence, and each `shift` gives an independent one. */
void photon_row_integrate(const baryrad_decay *decay, double y, uint64_t shift, int points,
                          row_factors factors_of, double pairs[ROW_FACTORS][BARYRAD_PAIRS]);

#endif
