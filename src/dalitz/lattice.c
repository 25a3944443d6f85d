#include "dalitz/lattice.h"

/* The spacing of the nodes grows as sqrt(CORE^2 + x^2): most events lie within a few units of 0, and far out
 * Theta is linear. */
#define CORE 2.5

void baryrad_lattice_axis(size_t count, double *axis) {
    const double end = asinh(BARYRAD_LATTICE_REACH / CORE), steps = (double)(count - 1);
    /* Rounded to floats, which the reader computes in. That also makes the ends exact. */
    for (size_t i = 0; i < count; i++)
        axis[i] = (float)(CORE * sinh(end * (2 * (double)i - steps) / steps));
}

baryrad_point baryrad_lattice_point(const baryrad_decay *decay, baryrad_region region, double x, double y) {
    const double s[3] = {1 / (1 + exp(-x)), 1 / (1 + exp(x)), exp(y)};
    return baryrad_point_of_shape(decay, region, s);
}
