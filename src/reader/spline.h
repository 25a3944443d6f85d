/* A patch: the bicubic spline through one region's nodes, for all its coefficients at once.
 *
 * It is kept as the control values of cubic B-splines with a knot at each node, so that a point needs 4 x 4
 * of them. The ends are natural, which is exact where Theta has become linear in x or y. */
#ifndef BARYRAD_READER_SPLINE_H
#define BARYRAD_READER_SPLINE_H

#include "core/memory.h"
#include "dalitz/lattice.h"

#include <stdint.h>

/* The 21 coefficients, padded to whole vectors. */
#define BARYRAD_LANES 24

typedef struct {
    size_t count;
    float *knot;
    /* Cell i has four B-splines. The k-th is the sum over n of basis[i][n][k] (x - knot[i])^n. */
    float (*basis)[4][4];
    /* Equal buckets, narrower than any cell, each with the cell in which it starts. */
    uint16_t *bucket_cell;
    float buckets_per_unit;
} baryrad_axis;

typedef struct {
    baryrad_axis x, y;
    size_t lanes, row_size; /* in floats. The lanes are a multiple of BARYRAD_LANES */
    float *control;         /* [x.count + 2][y.count + 2][lanes] */
} baryrad_patch;

/* Whether coordinates can be an axis: floats that rise from end to end of the lattice, and not too close. */
bool baryrad_axis_is_valid(size_t count, const double *coordinates);

/* To make a patch: init with valid axes, fill every node's lanes, solve. They return false when out of
 * memory. */
bool baryrad_patch_init(baryrad_patch *patch, size_t lanes, const size_t counts[2], const double *x,
                        const double *y);
float *baryrad_patch_node(const baryrad_patch *patch, size_t i, size_t j);
bool baryrad_patch_solve(baryrad_patch *patch);
void baryrad_patch_free(baryrad_patch *patch);

#endif
