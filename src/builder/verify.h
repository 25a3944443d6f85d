/* Checks a table beyond what opening it does: the whole schema, and a sample of nodes computed afresh. */
#ifndef BARYRAD_BUILDER_VERIFY_H
#define BARYRAD_BUILDER_VERIFY_H

#include "baryrad.h"
#include "core/failure.h"

typedef struct {
    size_t nodes;      /* how many were recomputed */
    double difference; /* the largest, over the node's largest coefficient or `mean_born` */
    double mean_born;
} verify_report;

/* `table` is what baryrad_open_whole gave for `path`. */
bool verify_table(const baryrad_table *table, const char *path, verify_report *report, baryrad_failure why);

#endif
