/* A covariance or correlation matrix as people print it: whole, or its lower triangle. */
#ifndef BARYRAD_INPUT_COVARIANCE_H
#define BARYRAD_INPUT_COVARIANCE_H

#include "input/text/text.h"
#include "models/ansatz.h"

/* Reads the text's present line into row `row` of the ansatz's covariance, and into that column. */
bool covariance_read_row(const text_reader *text, size_t row, baryrad_ansatz *ansatz, baryrad_failure why);

/* Turns a correlation matrix into the covariance for these errors. `file` is for the messages. */
bool covariance_scale(const char *file, const double *errors, baryrad_ansatz *ansatz, baryrad_failure why);

/* Fails if some combination of the parameters has a negative variance, beyond the rounding of a printed
 * matrix. */
bool covariance_check(const char *file, const baryrad_ansatz *ansatz, baryrad_failure why);

#endif
