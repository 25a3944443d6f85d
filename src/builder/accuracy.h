/* How well a lattice interpolates, and which lattice to try next for a card's tolerance. */
#ifndef BARYRAD_BUILDER_ACCURACY_H
#define BARYRAD_BUILDER_ACCURACY_H

#include "builder/stored.h"

/* The largest errors over both regions, in the measure of probes.h. */
typedef struct {
    double even, edge;
    double nodes; /* that of the nodes' own values, as the physics estimates it */
} lattice_errors;

typedef struct {
    lattice_errors plain, spin; /* of 00, and of all other components */
    double mean_born;
    size_t probe_count;
} table_accuracy;

/* Interpolates finished work as the reader would, and compares with direct evaluation at probes. */
bool accuracy_measure(const build_work *work, const stored_table *stored, table_accuracy *accuracy,
                      baryrad_failure why);

static inline double accuracy_worst(const table_accuracy *accuracy) {
    return fmax(fmax(accuracy->plain.even, accuracy->plain.edge),
                fmax(accuracy->spin.even, accuracy->spin.edge));
}

/* The nodes along each axis that should meet `tolerance`, if `nodes` gave `error`; or `nodes` itself, if they
 * meet it with room to spare or no more are allowed. */
size_t accuracy_next_nodes(size_t nodes, double error, double tolerance);

#endif
