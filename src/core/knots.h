/* A cubic spline of six form factors in q^2. Its ends are "not a knot", so it is exact for cubics. Two knots
 * give a straight line, and three a parabola. */
#ifndef BARYRAD_CORE_KNOTS_H
#define BARYRAD_CORE_KNOTS_H

#include "baryrad.h"

typedef struct {
    double q2, h[BARYRAD_FORM_FACTORS];
    double slope[BARYRAD_FORM_FACTORS];
    double upper; /* scratch for the solution */
} baryrad_knot;

/* Sets the slopes of count >= 2 knots in increasing q2. */
void baryrad_knots_solve(size_t count, baryrad_knot *knots);

/* Beyond an end, continues the cubic there. */
void baryrad_knots_eval(size_t count, const baryrad_knot *knots, double q2, double h[6]);

#endif
