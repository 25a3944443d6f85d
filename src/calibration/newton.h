/* Finds theta, with which the weights exp(theta.phi) give the functions phi their wanted means. */
#ifndef BARYRAD_CALIBRATION_NEWTON_H
#define BARYRAD_CALIBRATION_NEWTON_H

#include "calibration/sample.h"

/* Whether a fit that leaves out a fifth of the events leaves out event k. The golden ratio spreads that fifth
 * over any period that the sample's order may have. */
static inline bool newton_leaves_out(size_t k) {
    return (uint64_t)k * UINT64_C(0x9e3779b97f4a7c15) < UINT64_MAX / 5;
}

typedef struct {
    double theta[FUNCTIONS_MOST];
    double precision[FUNCTIONS_MOST]; /* of the prior */
} newton_state;

/* The first fit leaves out a fifth of the events, and finds the prior. The final one takes all events, and
 * goes on from there. Both fail if the sample cannot reach those means. */
bool newton_first_fit(const kept_sample *sample, const double *mean, work_part part, newton_state *state,
                      baryrad_failure why);
bool newton_final_fit(const kept_sample *sample, const double *mean, work_part part, newton_state *state,
                      baryrad_failure why);

#endif
