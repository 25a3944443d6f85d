/* The unselected sample, as a calibrator keeps it, and the report of the work's progress. */
#ifndef BARYRAD_CALIBRATION_SAMPLE_H
#define BARYRAD_CALIBRATION_SAMPLE_H

#include "calibration/variables.h"

typedef struct {
    event_point point;
    float weight;
    unsigned char bins[VARIABLES];
} kept_event;

typedef struct {
    kept_event *events;
    size_t count, capacity;
    function_set set;
    double alpha; /* as for a baryon */
} kept_sample;

/* The size of the parent's polarization. */
static inline double point_degree(const event_point *point) {
    const point_spin *P = &point->spin[POINT_PARENT];
    const vec3 vector = {P->x, P->y, P->z};
    return sqrt(vec3_dot(vector, vector));
}

/* A part of the work, from one share of the whole to another. */
typedef struct {
    const baryrad_calibrator_options *options;
    double from, to;
} work_part;

/* Is called for each of `count` events, and reports now and then. Fails if the caller ends the work. */
static inline bool work_report(work_part part, size_t done, size_t count, baryrad_failure why) {
    enum { EVENTS_PER_REPORT = 1 << 13 };
    if (done % EVENTS_PER_REPORT || !part.options->progress)
        return true;
    const double share = part.from + (part.to - part.from) * (double)done / (double)count;
    return part.options->progress(share, part.options->context) ||
           baryrad_fail(why, BARYRAD_STOPPED, "the calibration was stopped");
}

#endif
