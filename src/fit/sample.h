/* A prepared sample in memory: its events, sorted into the cells of q^2. */
#ifndef BARYRAD_FIT_SAMPLE_H
#define BARYRAD_FIT_SAMPLE_H

#include "fit/kernels/kernel.h"
#include "fit/templates.h"

/* The band stands for the banded events. Without a band, all are loose. */
typedef struct {
    baryrad_run loose, banded;
    baryrad_band *band;
} baryrad_cell_events;

struct baryrad_sample {
    const baryrad_sample_code *kernel;
    baryrad_space space;
    baryrad_grid grid;
    baryrad_templates *normalization; /* with one bin */
    baryrad_contents contents;
    char doubt[BARYRAD_MESSAGE_SIZE]; /* about its normalization, or empty */
    size_t count;
    double weight_sum;
    baryrad_cell_events *cells;
    /* What the cells point into. The loose events of all cells come first, since a step reads those. */
    size_t *index; /* of each sorted event among the caller's */
    double *weights;
    float *groups;
    baryrad_band *bands;
};

static inline size_t baryrad_sample_cells(const baryrad_sample *sample) {
    return sample->space.pieces * BARYRAD_CELLS;
}

/* A cell at the inner parameters u. */
baryrad_cell baryrad_sample_cell(const baryrad_sample *sample, size_t cell, const double *u);

#endif
