/* The marks that a selection leaves on a sample, and that no form factors and no radiation could leave. */
#ifndef BARYRAD_CALIBRATION_SELECTION_H
#define BARYRAD_CALIBRATION_SELECTION_H

#include "calibration/variables.h"

/* The particles whose directions are looked at, the axes that they are compared with, and the two moments. */
enum { SELECTION_PARTICLES = 4, SELECTION_AXES = 4, SELECTION_MOMENTS = 2 };

/* Start it at 0. Each sum is of the weight times a function whose mean is 0 without a selection. */
typedef struct {
    variable_counts counts;
    weight_sum direction[SELECTION_PARTICLES][SELECTION_AXES][SELECTION_MOMENTS];
    weight_sum beyond_quadratic[SELECTION_MOMENTS];
} selection_marks;

void selection_add(selection_marks *marks, const rest_event *event, const unsigned char found[VARIABLES],
                   double weight);

/* Fails for a mark that shows in the sample alone. */
bool selection_check_alone(const selection_marks *marks, baryrad_failure why);

/* Fails if the sample is empty in a range of a variable where we have many events. */
bool selection_check_gaps(const selection_marks *marks, const variable_bins *bins,
                          const variable_counts *ours, baryrad_failure why);

#endif
