/* One bin's part of the binned -ln L, with the uncertainty of its expectation profiled. */
#ifndef BARYRAD_FIT_BIN_TERMS_H
#define BARYRAD_FIT_BIN_TERMS_H

#include <math.h>

typedef struct {
    double value;  /* NaN if the bin holds events and can expect none */
    double fitted; /* the expectation, once it has moved within its uncertainty */
    double by_expected, by_variance, by_weight; /* the value's derivatives */
} baryrad_bin_term;

static inline double baryrad_poisson_term(double n, double mu) {
    return n == 0 ? mu : mu > 0 ? mu - n + n * log(n / mu) : NAN;
}

/* n events where mu are expected, with that variance of mu. Dembinski and Abdelmotteleb give mu a factor
 * beta, which k = mu^2/variance simulated events measure. Its best value is (n + k)/(mu + k). */
static inline baryrad_bin_term baryrad_uncertain_term(double n, double mu, double variance) {
    if (!(variance > 0 && mu > 0))
        return (baryrad_bin_term){baryrad_poisson_term(n, mu), mu, n == 0 ? 1 : 1 - n / mu, 0, 0};
    const double k = mu * mu / variance, shift = (n - mu) / (mu + k), beta = (n + k) / (mu + k);
    const double log_beta = shift > -0.5 ? log1p(shift) : log(beta);
    const double constraint = k * (shift - log_beta);
    return (baryrad_bin_term){.value = baryrad_poisson_term(n, beta * mu) + constraint,
                              .fitted = beta * mu,
                              .by_expected = beta - n / mu + 2 * constraint / mu,
                              .by_variance = -constraint / variance};
}

/* A bin without simulated events, where each would stand for w events, and b of background are expected.
 * Barlow and Beeston let the signal take what the background does not explain, at the price of having seen
 * none. */
static inline baryrad_bin_term baryrad_unsimulated_term(double n, double b, double w) {
    const double fitted = n * w / (1 + w);
    if (fitted <= b)
        return baryrad_uncertain_term(n, b, 0);
    return (baryrad_bin_term){.value = baryrad_poisson_term(n, fitted) + (fitted - b) / w,
                              .fitted = fitted,
                              .by_expected = -1 / w,
                              .by_weight = -(fitted - b) / (w * w)};
}

#endif
