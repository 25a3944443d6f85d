/* A point of the Dalitz plot, in the parent's rest frame.
 *
 * Without a photon the three momenta l, p2 and E_nu close into a triangle, and the plot's edges are where it
 * goes flat. So the distances to the edges are
 *
 *     d1 = E_nu + p2 - l      d2 = E_nu + l - p2      d3 = l + p2 - E_nu
 *
 * The plot is d1, d2 >= 0. Its three-body region has d3 >= 0, and its four-body region d3 < 0. A lattice node
 * can lie far closer to an edge than (delta, sigma) resolve, so a point carries these small quantities, each
 * to full relative precision, and formulas are written as their products. With P = E_nu + l + p2:
 *
 *     F_max = 2 p2 l (1 + y0) = d1 d2        2 p2 l (1 - y0) = d3 P        q^2 - m^2 = d2 P + 2 E_nu m^2/(E +
 * l)
 */
#ifndef BARYRAD_DALITZ_POINT_H
#define BARYRAD_DALITZ_POINT_H

#include "dalitz/decay.h"

#include <float.h>
#include <math.h>

/* A point nearer to an edge than this share of its scale is on it, to rounding. It is evaluated at this
 * distance, where Theta is finite. */
#define BARYRAD_EDGE_DISTANCE DBL_EPSILON

typedef struct {
    double E, T, l;    /* the lepton's energy, kinetic energy and momentum */
    double E2, T2, p2; /* the daughter's */
    double E_nu;       /* M1 - E2 - E */
    double d1, d2, d3;
} baryrad_point;

/* The region of (delta, sigma) and, unless it is outside, the point. */
baryrad_region baryrad_point_at(const baryrad_decay *decay, double delta, double sigma, baryrad_point *point);

/* The point of a region whose distances to that region's three edges are in the ratio s[0] : s[1] : s[2], all
 * positive. Those distances are (d1, d2, d3) in the three-body region, (2 p2, 2 l, -d3) in the four-body one.
 */
baryrad_point baryrad_point_of_shape(const baryrad_decay *decay, baryrad_region region, const double s[3]);

/* The nearest doubles to a point's delta and sigma. */
void baryrad_point_coordinates(const baryrad_decay *decay, const baryrad_point *point, double *delta,
                               double *sigma);

/* The two kinetic energies from delta and sigma, and back. */
static inline double baryrad_T(const baryrad_decay *decay, double delta) {
    return (delta - decay->delta_min) * decay->E_m;
}

static inline double baryrad_T2(const baryrad_decay *decay, double sigma) {
    return (sigma - decay->sigma_min - decay->sigma_min_low) * decay->M1;
}

static inline double baryrad_delta(const baryrad_decay *decay, double T) {
    return decay->delta_min + T / decay->E_m;
}

static inline double baryrad_sigma(const baryrad_decay *decay, double T2) {
    return decay->sigma_min + (decay->sigma_min_low + T2 / decay->M1);
}

/* For a T2 that a user gives. The nearest double to a daughter at rest may lie below the plot. */
static inline double baryrad_inner_sigma(const baryrad_decay *decay, double T2) {
    const double sigma = baryrad_sigma(decay, T2);
    return T2 >= 0 && baryrad_T2(decay, sigma) < 0 ? nextafter(sigma, INFINITY) : sigma;
}

/* (delta, sigma) as a point, its region, and its distances s to that region's edges. It has no branch, so
 * that the reader's loops become vector code. Only `region` has a meaning outside the plot. */
typedef struct {
    baryrad_point point;
    double s1, s2, s3;
    double least; /* the distance below which the point is on an edge */
    baryrad_region region;
} baryrad_place;

static inline baryrad_place baryrad_place_at(const baryrad_decay *decay, double delta, double sigma) {
    const double T = baryrad_T(decay, delta), T2 = baryrad_T2(decay, sigma), E_nu = decay->release - T - T2;
    const double l = sqrt(fabs(T * (T + 2 * decay->m))), p2 = sqrt(fabs(T2 * (T2 + 2 * decay->M2)));
    const double d1 = E_nu - l + p2, d2 = E_nu - p2 + l, d3 = l + p2 - E_nu;
    const int inside = (T >= 0) & (T2 >= 0) & (E_nu > 0) & (d1 >= 0) & (d2 >= 0);
    const double s1 = d3 >= 0 ? d1 : 2 * p2, s2 = d3 >= 0 ? d2 : 2 * l, s3 = fabs(d3);
    const baryrad_region region = d3 >= 0 ? BARYRAD_THREE_BODY : BARYRAD_FOUR_BODY;
    return (baryrad_place){{decay->m + T, T, l, decay->M2 + T2, T2, p2, E_nu, d1, d2, d3},
                           s1,
                           s2,
                           s3,
                           BARYRAD_EDGE_DISTANCE * (s1 + s2 + s3),
                           inside ? region : BARYRAD_OUTSIDE};
}

#endif
