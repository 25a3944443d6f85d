#include "prediction/propagation.h"

#include "dalitz/decay.h"
#include "models/ansatz.h"

#include <math.h>
#include <string.h>

/* Of a central difference, as a share of the parameter's error. */
#define STEP 1e-3

enum { NODES = BARYRAD_MAX_Q2_NODES };

bool propagation_integrate(const baryrad_table *table, const baryrad_ansatz *ansatz,
                           const baryrad_observable *observable, plot_integral *integral,
                           baryrad_failure why) {
    const baryrad_bins plot = {.count = 1};
    double b[NODES * BARYRAD_PAIRS], a[NODES * BARYRAD_PAIRS];
    if (observable ? !baryrad_integrate_observable(table, *observable, ansatz->basis, BARYRAD_BOTH_REGIONS,
                                                   &plot, NODES, integral->q2, b, a, NULL, why.text, why.size)
                   : !baryrad_integrate_component(table, BARYRAD_00, ansatz->basis, BARYRAD_BOTH_REGIONS,
                                                  &plot, NODES, integral->q2, b, a, NULL, why.text, why.size))
        return false;
    for (int k = 0; k < NODES * BARYRAD_PAIRS; k++)
        integral->pairs[k / BARYRAD_PAIRS][k % BARYRAD_PAIRS] = b[k] + BARYRAD_ALPHA / BARYRAD_PI * a[k];
    return true;
}

static double contract(const baryrad_ansatz *ansatz, const double *parameters,
                       const plot_integral *integral) {
    double sum = 0, h[BARYRAD_FORM_FACTORS];
    for (int node = 0; node < NODES; node++) {
        baryrad_ansatz_eval(ansatz, parameters, 1, &integral->q2[node], h);
        sum += baryrad_pair_sum(integral->pairs[node], h);
    }
    return sum;
}

double propagation_error(const baryrad_ansatz *ansatz, const plot_integral *numerator,
                         const plot_integral *denominator) {
    const size_t n = ansatz->size;
    const double central = contract(ansatz, NULL, numerator);
    double parameters[ANSATZ_MOST_PARAMETERS], slopes[ANSATZ_MOST_PARAMETERS] = {0}, variance = 0;
    for (size_t k = 0; k < n; k++) {
        const double step = STEP * sqrt(ansatz->covariance[k * n + k]);
        memcpy(parameters, ansatz->values, sizeof parameters);
        for (int side = -1; side <= 1 && step > 0; side += 2) {
            parameters[k] = ansatz->values[k] + side * step;
            const double below = denominator ? contract(ansatz, parameters, denominator) : central;
            slopes[k] += side * contract(ansatz, parameters, numerator) / below / (2 * step);
        }
    }
    for (size_t k = 0; k < n * n; k++)
        variance += slopes[k / n] * ansatz->covariance[k] * slopes[k % n];
    /* A rounded covariance may be slightly negative along one direction. */
    return sqrt(fabs(variance));
}

/* The papers take max(|O' - O|, sqrt|sigma'^2 - sigma^2|), where the primes mark the higher-order fit.
 * Without that fit's covariance, only the first is known. Both fits have the same basis, and so share the
 * integrals. */
double propagation_systematic(const baryrad_ansatz *ansatz, const plot_integral *numerator,
                              const plot_integral *denominator) {
    const baryrad_ansatz *higher = ansatz ? ansatz->higher_order : NULL;
    if (!higher)
        return NAN;
    const double nominal = contract(ansatz, NULL, numerator);
    const double value = nominal / (denominator ? contract(ansatz, NULL, denominator) : nominal);
    const double higher_value =
        contract(higher, NULL, numerator) / (denominator ? contract(higher, NULL, denominator) : nominal);
    const double shift = fabs(higher_value - value);
    if (!propagation_has_errors(higher))
        return shift;
    const double sigma = propagation_error(ansatz, numerator, denominator);
    const double higher_sigma =
        propagation_error(higher, numerator, denominator) * (denominator ? 1 : higher_value);
    return fmax(shift, sqrt(fabs(higher_sigma * higher_sigma - sigma * sigma)));
}

bool propagation_has_errors(const baryrad_ansatz *ansatz) {
    for (size_t k = 0; ansatz && k < ansatz->size; k++)
        if (ansatz->covariance[k * ansatz->size + k] > 0)
            return true;
    return false;
}
