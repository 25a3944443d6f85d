#include "calibration/prior.h"

#include <string.h>

/* The functions are of the order of 1, and so are the logarithms of the weights. No sample could see a theta
 * below the least width. */
#define GREATEST_WIDTH 1.0
#define LEAST_WIDTH 1e-6

/* A width that is needed settles in a few rounds. The others keep falling, and soon no longer matter. */
enum { ROUNDS = 20 };

/* The first function is 1. It sets the sum of the weights, and has no prior. */
void prior_widest(double precision[FUNCTIONS_MOST]) {
    for (size_t i = 0; i < FUNCTIONS_MOST; i++)
        precision[i] = i ? 1 / (GREATEST_WIDTH * GREATEST_WIDTH) : 0;
}

/* A group's squared width is the sum of its theta^2, over the number of them that the sample determines. */
static void renew_widths(const function_matrix *C, const int *groups, const double *theta,
                         double *precision) {
    double squares[FUNCTIONS_GROUPS] = {0}, determined[FUNCTIONS_GROUPS] = {0};
    for (size_t i = 1; i < C->count; i++) {
        double column[FUNCTIONS_MOST] = {0};
        column[i] = 1;
        cholesky_forward(C, column);
        determined[groups[i]] += 1 - precision[i] * functions_dot(column, column, C->count);
        squares[groups[i]] += theta[i] * theta[i];
    }
    for (size_t i = 1; i < C->count; i++) {
        const double variance = determined[groups[i]] > 0 ? squares[groups[i]] / determined[groups[i]] : 0;
        precision[i] = 1 / fmin(fmax(variance, LEAST_WIDTH * LEAST_WIDTH), GREATEST_WIDTH * GREATEST_WIDTH);
    }
}

void prior_adapt(function_set set, const function_matrix *curvature, function_matrix *C, double *precision,
                 double *theta) {
    int groups[FUNCTIONS_MOST];
    const size_t count = functions_list(set, groups);
    /* With any prior, the result solves (curvature + precision) theta = pull. */
    double pull[FUNCTIONS_MOST] = {0};
    for (size_t i = 0; i < count; i++) {
        pull[i] = precision[i] * theta[i];
        for (size_t j = 0; j < count; j++)
            pull[i] += (j < i ? curvature->at[i][j] : curvature->at[j][i]) * theta[j];
    }
    cholesky_factor(curvature, precision, C);
    for (int round = 0; round < ROUNDS; round++) {
        renew_widths(C, groups, theta, precision);
        cholesky_factor(curvature, precision, C);
        memcpy(theta, pull, sizeof pull);
        cholesky_solve(C, theta);
    }
}
