/* H^-1 V H^-1, by Cholesky's factors of H. */
#include "baryrad_fit.h"
#include "core/failure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A parameter whose own curvature is a smaller share of its whole one is fixed by the others, to the
 * precision of numerical derivatives. */
#define LEAST_PIVOT 1e-9

/* The lower triangle L with H = L L^T. Returns n, or the first parameter along which H is not positive. */
static size_t factorize(size_t n, const double *H, double *L) {
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j <= i; j++) {
            double rest = (H[i * n + j] + H[j * n + i]) / 2;
            for (size_t k = 0; k < j; k++)
                rest -= L[i * n + k] * L[j * n + k];
            if (i == j && !(rest > LEAST_PIVOT * fabs(H[i * n + i])))
                return i;
            L[i * n + j] = i == j ? sqrt(rest) : rest / L[j * n + j];
        }
    return n;
}

/* Multiplies a vector, whose values are `stride` apart, by H^-1. */
static void solve(size_t n, const double *L, double *v, size_t stride) {
    for (size_t i = 0; i < n; i++) {
        for (size_t k = 0; k < i; k++)
            v[i * stride] -= L[i * n + k] * v[k * stride];
        v[i * stride] /= L[i * n + i];
    }
    for (size_t i = n; i-- > 0;) {
        for (size_t k = i + 1; k < n; k++)
            v[i * stride] -= L[k * n + i] * v[k * stride];
        v[i * stride] /= L[i * n + i];
    }
}

int baryrad_fit_covariance(size_t parameters, const double *hessian, const double *variance,
                           double *covariance, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    const size_t n = parameters;
    double *L = calloc(n * n + 1, sizeof *L);
    if (!L)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for the errors of %zu parameters", n);
    const size_t flat = factorize(n, hessian, L);
    if (flat == n) {
        memmove(covariance, variance, n * n * sizeof *covariance);
        for (size_t k = 0; k < n; k++)
            solve(n, L, covariance + k * n, 1);
        for (size_t k = 0; k < n; k++)
            solve(n, L, covariance + k, n);
    }
    free(L);
    return flat == n || baryrad_refuse(why,
                                       "the fit is not at a minimum in its free parameter %zu: run migrad, "
                                       "and fix any parameter that has no effect of its own",
                                       flat);
}
