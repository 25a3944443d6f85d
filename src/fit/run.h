/* How events are stored. A run is events of one cell, in groups of eight.
 *
 * A group holds each number for all eight in a row, in single precision: first t, and then each term's 21
 * coefficients. Copies of the last event fill up the last group. */
#ifndef BARYRAD_FIT_RUN_H
#define BARYRAD_FIT_RUN_H

#include "fit/space.h"

enum { BARYRAD_GROUP = 8 };

typedef struct {
    size_t first, count; /* among the sorted events */
    float *groups;
    const double *weights; /* NULL for 1 */
} baryrad_run;

/* Where an event's t lies in its run. Its coefficients follow, BARYRAD_GROUP apart. */
static inline size_t baryrad_event_offset(size_t floating, size_t event) {
    const size_t lane = event % BARYRAD_GROUP;
    return (event - lane) * (1 + (1 + floating) * BARYRAD_PAIRS) + lane;
}

/* The number of `count` events with their fillers. */
static inline size_t baryrad_filled(size_t count) {
    return (count + BARYRAD_GROUP - 1) / BARYRAD_GROUP * BARYRAD_GROUP;
}

#endif
