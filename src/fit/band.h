/* A band sums its events' logarithms without reading the events.
 *
 * A cell's band is its three-body region, less a thin strip along each edge. It has the coordinates t and
 *
 *     s = ln[(delta - least delta) / (greatest delta - delta)] / BARYRAD_BAND_REACH,
 *
 * both from -1 to 1. The logarithm moves the singularities on the edges far away. Without spin, ln rho is
 * then so smooth in s and t that its polynomial through a grid of Chebyshev nodes is as good as single
 * precision. The polynomial is linear in its values, so its sum over the events is a sum over the nodes, with
 * weights that are found once.
 *
 * How good it is depends on the form factors. So each step looks at the polynomial's last terms, and a band
 * whose terms are not small enough has its events summed one by one. */
#ifndef BARYRAD_FIT_BAND_H
#define BARYRAD_FIT_BAND_H

#include "fit/space.h"

/* Each strip is 0.7 % of the region's width. */
#define BARYRAD_BAND_REACH 5.0

enum { BARYRAD_BAND_S = 32, BARYRAD_BAND_T = 5, BARYRAD_BAND_NODES = BARYRAD_BAND_S * BARYRAD_BAND_T };

/* A number for each node, or for each of the polynomial's terms. */
typedef double baryrad_on_grid[BARYRAD_BAND_T][BARYRAD_BAND_S];

/* The nodes, and in row k of a matrix the factors that turn the values there into the term T_k. */
typedef struct {
    double s[BARYRAD_BAND_S], to_s_term[BARYRAD_BAND_S][BARYRAD_BAND_S];
    double t[BARYRAD_BAND_T], to_t_term[BARYRAD_BAND_T][BARYRAD_BAND_T];
} baryrad_grid;

/* A node stands for many events, so its numbers are kept in double precision. */
typedef struct {
    double coefficients[BARYRAD_BAND_T][BARYRAD_PAIRS][BARYRAD_BAND_S];
    baryrad_on_grid weights;
} baryrad_band;

/* Some of a band's events, with the odds exp(BARYRAD_BAND_REACH s). */
enum { BARYRAD_BAND_BLOCK = 128 };
typedef struct {
    double odds[BARYRAD_BAND_BLOCK], t[BARYRAD_BAND_BLOCK], weights[BARYRAD_BAND_BLOCK];
} baryrad_band_block;

#endif
