/* GSL's adaptive quadrature in one call, which can be nested. */
#ifndef BARYRAD_TESTS_QUADRATURE_H
#define BARYRAD_TESTS_QUADRATURE_H

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>

/* NaN if it misses the absolute tolerance. */
static inline double quadrature(double (*integrand)(double, void *), void *data, double low, double high,
                                double tolerance) {
    enum { INTERVALS = 200 };
    gsl_set_error_handler_off();
    gsl_integration_workspace *space = gsl_integration_workspace_alloc(INTERVALS);
    const gsl_function function = {integrand, data};
    double result, error;
    const int status = gsl_integration_qag(&function, low, high, tolerance, 0, INTERVALS, GSL_INTEG_GAUSS21,
                                           space, &result, &error);
    gsl_integration_workspace_free(space);
    return status == GSL_SUCCESS ? result : NAN;
}

#endif
