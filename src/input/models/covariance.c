#include "input/models/covariance.h"

#include "input/models/positive.h"

#include <math.h>

#define PERCENT 100

static void set_covariance(baryrad_ansatz *ansatz, const printed_matrix *correlation, const double *errors) {
    const size_t n = ansatz->size;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            ansatz->covariance[i * n + j] = correlation->values[i][j] * (errors[i] * errors[j]);
}

/* A coefficient that is 0 only fills its place in the series. */
static void warn_of_missing_errors(model_reading *in, const coefficient_list *list) {
    for (size_t k = 0; k < in->ansatz->size && list->has_errors; k++)
        if (!list->given[k].has_error && list->given[k].value != 0)
            reading_warn(in, DOUBT_NO_ERROR,
                         "%s has no error, though others have, and is taken as exact: write +- 0 if it is",
                         in->ansatz->names[k]);
}

void covariance_of_errors(model_reading *in, const coefficient_list *list) {
    const size_t n = in->ansatz->size;
    for (size_t k = 0; k < n; k++)
        in->ansatz->covariance[k * n + k] = list->given[k].error * list->given[k].error;
    warn_of_missing_errors(in, list);
}

static bool has_diagonal(const printed_matrix *matrix, size_t n, double value) {
    for (size_t k = 0; k < n; k++)
        if (fabs(matrix->values[k][k] - value) > MATRIX_ROUNDING * value)
            return false;
    return true;
}

static void divide(printed_matrix *matrix, size_t i, size_t j, double divisor) {
    matrix->values[i][j] /= divisor;
    matrix->steps[i][j] /= divisor;
}

static bool check_correlations(model_reading *in, const coefficient_list *list, const printed_matrix *matrix,
                               size_t i) {
    const baryrad_ansatz *ansatz = in->ansatz;
    if (fabs(matrix->values[i][i] - 1) > MATRIX_ROUNDING)
        return READING_REFUSE(in, "the correlation of %s with itself is %g, not 1: is this a [covariance]?",
                              ansatz->names[i], matrix->values[i][i]);
    for (size_t j = 0; j < ansatz->size; j++) {
        const double value = matrix->values[i][j];
        if (fabs(value) > 1 + MATRIX_ROUNDING)
            return READING_REFUSE(in, "the correlation of %s with %s is %g, which is not from -1 to 1",
                                  ansatz->names[i], ansatz->names[j], value);
        if (j != i && value != 0 && !list->given[i].has_error)
            return READING_REFUSE(
                in,
                "%s has no error, but the matrix correlates it with %s: give its error, as in "
                "0.81 +- 0.03",
                ansatz->names[i], ansatz->names[j]);
    }
    return true;
}

bool covariance_of_correlation(model_reading *in, const coefficient_list *list, printed_matrix *matrix) {
    const size_t n = in->ansatz->size;
    if (!list->has_errors)
        return READING_REFUSE(in,
                              "[correlation] needs the coefficients' errors, as in a0_fplus = 0.81 +- 0.03");
    const bool in_percent = has_diagonal(matrix, n, PERCENT);
    for (size_t i = 0; in_percent && i < n; i++)
        for (size_t j = 0; j < n; j++)
            divide(matrix, i, j, PERCENT);
    double errors[ANSATZ_MOST_PARAMETERS] = {0};
    for (size_t k = 0; k < n; k++) {
        if (!check_correlations(in, list, matrix, k))
            return false;
        errors[k] = list->given[k].error;
    }
    /* A coefficient without an error has no part in the covariance. */
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            if (i != j && errors[i] * errors[j] == 0)
                matrix->values[i][j] = 0;
    warn_of_missing_errors(in, list);
    if (positive_mend(in, matrix) == POSITIVE_REFUSED)
        return false;
    set_covariance(in->ansatz, matrix, errors);
    return true;
}

/* A paper may print the errors beside the matrix. They must then agree with it, to their rounding. */
static bool check_variance(model_reading *in, const coefficient_list *list, const printed_matrix *matrix,
                           size_t k) {
    const double variance = matrix->values[k][k], half_step = matrix->steps[k][k] / 2;
    const measured *given = &list->given[k];
    const char *name = in->ansatz->names[k];
    for (size_t j = 0; j < in->ansatz->size; j++)
        if (variance < 0 || (variance == 0 && matrix->values[k][j] != 0))
            return READING_REFUSE(
                in, "the matrix gives a negative variance, in the row of %s: check its numbers", name);
    if (given->error == 0 || (given->error + given->error_step >= sqrt(fmax(variance - half_step, 0)) &&
                              given->error - given->error_step <= sqrt(variance + half_step)))
        return true;
    return READING_REFUSE(
        in,
        "the errors are given twice, and differ: %s has %g, but %g in the matrix. Leave out "
        "either [covariance] or each +-",
        name, given->error, sqrt(variance));
}

bool covariance_of_matrix(model_reading *in, const coefficient_list *list, printed_matrix *matrix) {
    baryrad_ansatz *ansatz = in->ansatz;
    const size_t n = ansatz->size;
    const bool like_correlation = has_diagonal(matrix, n, 1) || has_diagonal(matrix, n, PERCENT);
    if (like_correlation && list->has_errors)
        return READING_REFUSE(
            in,
            "the errors are given twice, and the matrix has %g all along its diagonal: if it "
            "holds correlations, head it [correlation]",
            matrix->values[0][0]);
    if (like_correlation)
        reading_warn(
            in, DOUBT_UNIT_VARIANCES,
            "the [covariance] gives every coefficient the error %g: if it holds correlations, head it "
            "[correlation], and give the coefficients their errors",
            sqrt(matrix->values[0][0]));
    double errors[ANSATZ_MOST_PARAMETERS] = {0};
    for (size_t k = 0; k < n; k++) {
        if (!check_variance(in, list, matrix, k))
            return false;
        errors[k] = sqrt(matrix->values[k][k]);
    }
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            ansatz->covariance[i * n + j] = matrix->values[i][j];
            if (errors[i] * errors[j] > 0)
                divide(matrix, i, j, errors[i] * errors[j]);
        }
    const positive_verdict verdict = positive_mend(in, matrix);
    if (verdict == POSITIVE_MENDED)
        set_covariance(ansatz, matrix, errors);
    return verdict != POSITIVE_REFUSED;
}
