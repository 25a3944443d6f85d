/* The lattice mapping. Each region is a triangle in its distances (s1, s2, s3) to its edges (see point.h),
 * and
 *
 *     x = ln(s1/s2)        y = ln(s3/(s1 + s2))
 *
 * spread it over the plane. Theta's logarithms at the edges become straight lines, and its corners and the
 * layers of width m open up to a width of order 1. */
#ifndef BARYRAD_DALITZ_LATTICE_H
#define BARYRAD_DALITZ_LATTICE_H

#include "dalitz/point.h"

/* Both axes run from minus this to plus this. It exceeds -ln BARYRAD_EDGE_DISTANCE, so the lattice holds
 * every point, and nothing is extrapolated. */
#define BARYRAD_LATTICE_REACH 37.0

/* Limits on a patch's nodes: along one axis, and in all. */
#define BARYRAD_AXIS_MIN 8
#define BARYRAD_AXIS_MAX 8192
#define BARYRAD_NODES_MAX 4194304 /* 2048 x 2048 */

/* The builder's choice of `count` increasing coordinates for an axis. A table stores its axes, and the reader
 * uses those. */
void baryrad_lattice_axis(size_t count, double *axis);

baryrad_point baryrad_lattice_point(const baryrad_decay *decay, baryrad_region region, double x, double y);

#endif
