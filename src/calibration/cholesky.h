/* Linear equations in the functions' theta, with a symmetric and positive matrix. */
#ifndef BARYRAD_CALIBRATION_CHOLESKY_H
#define BARYRAD_CALIBRATION_CHOLESKY_H

#include "calibration/functions.h"

/* Only the lower triangle of its first `count` rows is used. */
typedef struct {
    size_t count;
    double at[FUNCTIONS_MOST][FUNCTIONS_MOST];
} function_matrix;

/* The factor C with C C^T = A + diag(diagonal). It holds NaN unless that matrix is positive. */
void cholesky_factor(const function_matrix *A, const double *diagonal, function_matrix *C);
/* These replace x: by C^-1 x, and by (C C^T)^-1 x. */
void cholesky_forward(const function_matrix *C, double *x);
void cholesky_solve(const function_matrix *C, double *x);

#endif
