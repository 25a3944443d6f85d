/* Templates whose rates are quadratic forms in the strengths of the five operators.
 *
 * A bin has BARYRAD_COUPLING_PAIRS coefficients in `forms`. In `squares` it has the sums of their products
 * over its events, which give its variance at any couplings. The sum of all bins follows the last bin in
 * both. */
#ifndef BARYRAD_FIT_COUPLINGS_H
#define BARYRAD_FIT_COUPLINGS_H

#include "baryrad_fit.h"

#include "core/failure.h"

/* Fails unless x is finite, and the events have the form factors of its couplings. */
bool baryrad_couplings_check(const baryrad_templates *templates, const double *x, baryrad_failure why);
baryrad_verdict baryrad_couplings_judge(const baryrad_templates *templates, const double *x,
                                        baryrad_failure why);

/* Of a bin's rate. */
double baryrad_couplings_variance(const baryrad_templates *templates, const double *x, size_t bin);

#endif
