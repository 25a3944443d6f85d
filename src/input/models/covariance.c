#include "input/models/covariance.h"

#include "input/text/number.h"
#include "input/text/word.h"

#include <math.h>
#include <string.h>

/* A printed matrix may be asymmetric by this share, and its correlations may have eigenvalues this far below
 * 0. */
#define ROUNDING 1e-3
#define SEPARATORS " \t,"

bool covariance_read_row(const text_reader *text, size_t row, baryrad_ansatz *ansatz, baryrad_failure why) {
    const size_t n = ansatz->size;
    if (row == n)
        return text_refuse(why, text->name, text->line_number,
                           "the matrix has more rows than the %zu independent coefficients above it", n);
    for (size_t k = 0; row == 0 && k < n * n; k++)
        ansatz->covariance[k] = NAN;
    double values[ANSATZ_MOST_PARAMETERS + 1];
    size_t count = 0;
    for (const char *c = text->line; *(c += strspn(c, SEPARATORS)) && count <= n;
         c += strcspn(c, SEPARATORS)) {
        const word cell = {c, strcspn(c, SEPARATORS)};
        if (!number_parse_marked(cell.start, cell.length, '.', &values[count++]))
            return text_refuse(why, text->name, text->line_number,
                               "%s is not a finite number: a row of the matrix holds numbers alone",
                               word_quote(cell).text);
    }
    if (count != n && count != row + 1)
        return text_refuse(why, text->name, text->line_number,
                           "the row of %s needs %zu numbers, or %zu for a lower triangle", ansatz->names[row],
                           n, row + 1);
    for (size_t column = 0; column < count; column++) {
        const double value = values[column], mirror = ansatz->covariance[column * n + row];
        if (column < row && fabs(value - mirror) > ROUNDING * fabs(mirror))
            return text_refuse(why, text->name, text->line_number,
                               "the matrix is not symmetric: %s with %s is both %g and %g",
                               ansatz->names[row], ansatz->names[column], value, mirror);
        ansatz->covariance[row * n + column] = ansatz->covariance[column * n + row] = value;
    }
    return true;
}

bool covariance_scale(const char *file, const double *errors, baryrad_ansatz *ansatz, baryrad_failure why) {
    const size_t n = ansatz->size;
    for (size_t i = 0; i < n; i++) {
        if (fabs(ansatz->covariance[i * n + i] - 1) > ROUNDING)
            return text_refuse(why, file, 0,
                               "the correlation of %s with itself is %g, not 1: is this a [covariance]?",
                               ansatz->names[i], ansatz->covariance[i * n + i]);
        for (size_t j = 0; j < n; j++)
            ansatz->covariance[i * n + j] *= errors[i] * errors[j];
    }
    return true;
}

/* Gauss's elimination leaves a negative pivot exactly if an eigenvalue is negative. */
bool covariance_check(const char *file, const baryrad_ansatz *ansatz, baryrad_failure why) {
    const size_t n = ansatz->size;
    double matrix[ANSATZ_MOST_PARAMETERS * ANSATZ_MOST_PARAMETERS];
    memcpy(matrix, ansatz->covariance, sizeof matrix);
    for (size_t k = 0; k < n; k++) {
        const double pivot = matrix[k * n + k] + ROUNDING * ansatz->covariance[k * n + k];
        bool positive = pivot >= 0;
        for (size_t i = k + 1; i < n; i++) {
            positive &= pivot > 0 || matrix[i * n + k] == 0;
            for (size_t j = k + 1; j < n && pivot > 0; j++)
                matrix[i * n + j] -= matrix[i * n + k] * matrix[k * n + j] / pivot;
        }
        if (!positive)
            return text_refuse(
                why, file, 0,
                "the matrix gives a negative variance, first in the row of %s: check its numbers, "
                "and give them with more digits",
                ansatz->names[k]);
    }
    return true;
}
