/* The integrals of t^n/(1 - z t) over 0 < t < 1, of which the theta_i are made. */
#ifndef BARYRAD_PHYSICS_MOMENTS_H
#define BARYRAD_PHYSICS_MOMENTS_H

/* They are series for |z| below this, and logarithms above. */
#define MOMENTS_SERIES_RANGE 0.25

typedef struct {
    double mu[4]; /* for n = 0 ... 3 */
} moments;

/* For z = 1 - c, with any c > 0. */
moments moments_of(double c);

#endif
