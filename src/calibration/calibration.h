/* What the public baryrad_calibration holds. */
#ifndef BARYRAD_CALIBRATION_CALIBRATION_H
#define BARYRAD_CALIBRATION_CALIBRATION_H

#include "calibration/variables.h"

/* The ranges that the unselected sample filled: those of POINT_KINEMATICS, and then these. */
enum { SEEN_LOG_WEIGHT = POINT_KINEMATICS, SEEN_DEGREE, SEEN_RANGES };

struct baryrad_calibration {
    calibration_target target;
    double alpha; /* as for a baryon */
    bool tau_decays;
    double theta[FUNCTIONS_MOST];

    double seed, events, photon_share, effective_share;
    double seen[SEEN_RANGES][2];
    baryrad_closure closures[VARIABLES]; /* of the variables that apply */
    size_t closure_count;

    char *file;
};

static inline function_set calibration_set(const baryrad_calibration *calibration) {
    return (function_set){{[POINT_PARENT] = calibration->seen[SEEN_DEGREE][1] > 0,
                           [POINT_DAUGHTER] = calibration->alpha != 0,
                           [POINT_LEPTON] = calibration->tau_decays}};
}

static inline double calibration_log_weight(const double *theta, function_set set, const event_point *point) {
    double phi[FUNCTIONS_MOST];
    return functions_dot(theta, phi, functions_at(set, point, phi));
}

#endif
