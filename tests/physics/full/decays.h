/* Made-up decays for the tests of scheme `full`, and a distance between results. Units are GeV. */
#ifndef BARYRAD_TESTS_FULL_DECAYS_H
#define BARYRAD_TESTS_FULL_DECAYS_H

#include "physics/scheme.h"
#include "support/samples.h"

enum { ASSIGNMENTS = 6 };

static const double lepton_masses[3] = {0.00051099895, 0.1056583755, 1.77693};

/* With the charge assignment of number `index`, counted round and round. */
static inline baryrad_decay made_up_decay(int index, double M2, double m, double release, double a1,
                                          double a2) {
    const int charges[ASSIGNMENTS][2] = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}, {2, 1}, {1, 2}};
    const int *e = charges[index % ASSIGNMENTS];
    baryrad_decay decay = {
        .M1 = M2 + m + release, .M2 = M2, .m = m, .e1 = e[0], .e2 = e[1], .a1 = a1, .a2 = a2};
    baryrad_decay_derive(&decay);
    return decay;
}

static inline double log_uniform(double least, double most, uint64_t *seed) {
    return least * pow(most / least, sample_uniform(seed));
}

/* Eighteen numbers in a row give every assignment with every lepton. */
static inline baryrad_decay random_decay(int index, double M2_max, double release_min, uint64_t *seed) {
    const double M2 = log_uniform(0.9, M2_max, seed), release = log_uniform(release_min, 5, seed);
    const double a1 = 8 * sample_uniform(seed) - 4, a2 = 8 * sample_uniform(seed) - 4;
    return made_up_decay(index, M2, lepton_masses[index / ASSIGNMENTS % 3], release, a1, a2);
}

/* The largest difference, as a share of the largest of b. NaN if any of a is. */
static inline double distance(const double a[BARYRAD_PAIRS], const double b[BARYRAD_PAIRS]) {
    double worst = 0;
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        if (!(fabs(a[pair] - b[pair]) <= worst) && !isnan(worst))
            worst = fabs(a[pair] - b[pair]);
    return worst / largest_of(b);
}

#endif
