#include "calibration/cholesky.h"

void cholesky_factor(const function_matrix *A, const double *diagonal, function_matrix *C) {
    C->count = A->count;
    for (size_t i = 0; i < A->count; i++) {
        for (size_t j = 0; j < i; j++)
            C->at[i][j] = (A->at[i][j] - functions_dot(C->at[i], C->at[j], j)) / C->at[j][j];
        C->at[i][i] = sqrt(A->at[i][i] + diagonal[i] - functions_dot(C->at[i], C->at[i], i));
    }
}

void cholesky_forward(const function_matrix *C, double *x) {
    for (size_t i = 0; i < C->count; i++)
        x[i] = (x[i] - functions_dot(C->at[i], x, i)) / C->at[i][i];
}

void cholesky_solve(const function_matrix *C, double *x) {
    cholesky_forward(C, x);
    for (size_t i = C->count; i-- > 0;) {
        x[i] /= C->at[i][i];
        for (size_t j = 0; j < i; j++)
            x[j] -= C->at[i][j] * x[i];
    }
}
