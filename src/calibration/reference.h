/* Our own events, which a sample is moved to. They are summed as they are made, and never kept. */
#ifndef BARYRAD_CALIBRATION_REFERENCE_H
#define BARYRAD_CALIBRATION_REFERENCE_H

#include "calibration/sample.h"

/* Bins that our events fill about equally. Those of the spins' cosines have equal widths. */
bool reference_bins(const calibration_target *target, variable_bins *bins, baryrad_failure why);

typedef struct {
    double mean[FUNCTIONS_MOST];
    variable_counts counts;
} reference_sums;

/* Over several events for each of the sample's, with its alpha and its degrees of polarization. `sums` must
 * start at 0. */
bool reference_sum(const calibration_target *target, const variable_bins *bins, const kept_sample *sample,
                   work_part part, reference_sums *sums, baryrad_failure why);

#endif
