/* Errors from the covariance of an ansatz's parameters, to first order. */
#ifndef BARYRAD_PREDICTION_PROPAGATION_H
#define BARYRAD_PREDICTION_PROPAGATION_H

#include "baryrad_models.h"
#include "baryrad_observables.h"
#include "core/failure.h"

/* A corrected integral over the whole plot, before form factors. */
typedef struct {
    double q2[BARYRAD_MAX_Q2_NODES], pairs[BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS];
} plot_integral;

/* The numerator of an observable, or for NULL the rate. */
bool propagation_integrate(const baryrad_table *table, const baryrad_ansatz *ansatz,
                           const baryrad_observable *observable, plot_integral *integral,
                           baryrad_failure why);

/* The error of numerator/denominator, or for a NULL denominator that of the numerator over its value. */
double propagation_error(const baryrad_ansatz *ansatz, const plot_integral *numerator,
                         const plot_integral *denominator);

/* The lattice's systematic error of the same, from the ansatz's higher-order fit. NaN if it has none.
 * `ansatz` may be NULL. */
double propagation_systematic(const baryrad_ansatz *ansatz, const plot_integral *numerator,
                              const plot_integral *denominator);

/* Whether any parameter has an error. `ansatz` may be NULL. */
bool propagation_has_errors(const baryrad_ansatz *ansatz);

#endif
