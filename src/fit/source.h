/* The caller's events, whichever way they are given: their checks and their q^2. */
#ifndef BARYRAD_FIT_SOURCE_H
#define BARYRAD_FIT_SOURCE_H

#include "fit/space.h"

typedef struct {
    const baryrad_table *table;
    const baryrad_space *space;
    baryrad_sample_events events; /* with delta and sigma for events with spin too */
    double *points;               /* those, which the source owns */
    baryrad_spin_events spin;     /* what `events` points at, if at anything */
    size_t four_body;             /* the events in that region */
} baryrad_source;

/* Copies the caller's structs. Fails unless the events are given in exactly one way. */
bool baryrad_source_take(baryrad_source *source, const baryrad_sample_events *given, baryrad_failure why);

/* Fails unless every event can be used. Close the source either way. */
bool baryrad_source_open(baryrad_source *source, const baryrad_sample_options *options, baryrad_failure why);
void baryrad_source_close(baryrad_source *source);

double baryrad_source_q2(const baryrad_source *source, size_t index);

#endif
