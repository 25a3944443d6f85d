/* From a table's file to its splines. */
#ifndef BARYRAD_READER_OPEN_H
#define BARYRAD_READER_OPEN_H

#include "reader/file.h"

/* Opens the file, and reads its metadata and its decay. */
bool baryrad_read_decay(baryrad_file *file, baryrad_table *table);

/* Then reads the component 00. */
bool baryrad_read_plain(const baryrad_file *file, baryrad_table *table);

typedef struct {
    size_t counts[2];
    double *axes[2];
} baryrad_read_lattice;

/* Fills a zeroed lattice from two of a region's datasets. The caller frees its axes, also after a failure. */
bool baryrad_read_axes(const baryrad_file *file, baryrad_region region, const char *const names[2],
                       baryrad_read_lattice *lattice);

/* Fails, and says so. */
bool baryrad_node_not_finite(const baryrad_file *file, size_t i, size_t j);

#endif
