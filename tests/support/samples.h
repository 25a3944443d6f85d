/* Decays and seeded random points for tests and benchmarks. */
#ifndef BARYRAD_TESTS_SAMPLES_H
#define BARYRAD_TESTS_SAMPLES_H

#include "dalitz/point.h"

#include <stdint.h>

/* All six charge assignments and three leptons. The heavy baryons' moments are test values. */
enum {
    NEUTRON,
    XI0_E,
    SIGMA_MINUS_E,
    LAMBDA_MU,
    LAMBDA_C_E,
    LAMBDA_B_TAU,
    XI_C0_MU,
    XI_CC_MU,
    SIGMA_B_E,
    SAMPLE_DECAYS
};

static inline baryrad_decay sample_decay(int index) {
    const double e = 0.00051099895, mu = 0.1056583755, tau = 1.77693;
    const double given[SAMPLE_DECAYS][7] = {
        [NEUTRON] = {0.9395654219, 0.93827208943, e, 0, 1, -1.913, 1.793},
        [XI0_E] = {1.31486, 1.18937, e, 0, 1, -1.25, 1.669},
        [SIGMA_MINUS_E] = {1.197449, 0.93956542, e, -1, 0, -0.3764, -1.913},
        [LAMBDA_MU] = {1.115683, 0.93827209, mu, 0, 1, -0.613, 1.793},
        [LAMBDA_C_E] = {2.28646, 1.115683, e, 1, 0, -0.11, -0.613},
        [LAMBDA_B_TAU] = {5.61957, 2.28646, tau, 0, 1, -0.06, -0.11},
        [XI_C0_MU] = {2.4705, 1.32171, mu, 0, -1, 0.3, 0.0594},
        [XI_CC_MU] = {3.62155, 2.46779, mu, 2, 1, -0.5, 0.3},
        [SIGMA_B_E] = {5.8106, 2.45397, e, 1, 2, 2.0, 1.4},
    };
    const double *g = given[index];
    baryrad_decay decay = {
        .M1 = g[0], .M2 = g[1], .m = g[2], .e1 = (int)g[3], .e2 = (int)g[4], .a1 = g[5], .a2 = g[6]};
    baryrad_decay_derive(&decay);
    return decay;
}

/* Uniform in (0, 1), by SplitMix64 (Steele, Lea and Flood). */
static inline double sample_uniform(uint64_t *seed) {
    uint64_t z = *seed += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return ((double)((z ^ z >> 31) >> 12) + 0.5) * 0x1p-52;
}

/* A point spread evenly over a region. */
static inline baryrad_point sample_point(const baryrad_decay *decay, baryrad_region region, uint64_t *seed,
                                         double *delta, double *sigma) {
    const double width = decay->release * (decay->release + 2 * decay->m) / (2 * decay->M1 * decay->M1);
    baryrad_point point;
    do {
        *delta = decay->delta_min + (1 - decay->delta_min) * sample_uniform(seed);
        *sigma = decay->sigma_min + width * sample_uniform(seed);
    } while (baryrad_point_at(decay, *delta, *sigma, &point) != region);
    return point;
}

/* The largest magnitude among 21 coefficients. */
static inline double largest_of(const double a[BARYRAD_PAIRS]) {
    double largest = 0;
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        largest = fmax(largest, fabs(a[pair]));
    return largest;
}

#endif
