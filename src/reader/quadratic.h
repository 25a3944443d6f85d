/* A density and its derivatives, from their parts. */
#ifndef BARYRAD_READER_QUADRATIC_H
#define BARYRAD_READER_QUADRATIC_H

#include "dalitz/decay.h"

#include <math.h>

static inline double baryrad_per_born(double born) {
    return 1 / (born == 0 ? NAN : born);
}

static inline baryrad_density baryrad_density_of(double born, double correction, double coulomb) {
    return (baryrad_density){born, correction, coulomb, 1 + correction * baryrad_per_born(born)};
}

/* The derivative of a density, from those of its parts. */
static inline baryrad_density baryrad_slope_of(const baryrad_density *density, double born, double correction,
                                               double coulomb) {
    const double per_born = baryrad_per_born(density->born), share = density->correction * per_born;
    return (baryrad_density){born, correction, coulomb, (correction - share * born) * per_born};
}

#endif
