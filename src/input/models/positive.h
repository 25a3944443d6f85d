/* No combination of parameters has a negative variance, but one may get it when a matrix is rounded for
 * print. */
#ifndef BARYRAD_INPUT_MODELS_POSITIVE_H
#define BARYRAD_INPUT_MODELS_POSITIVE_H

#include "input/models/matrix.h"

typedef enum { POSITIVE_ALREADY, POSITIVE_MENDED, POSITIVE_REFUSED } positive_verdict;

/* Raises the negative eigenvalues of a correlation matrix, keeps its diagonal, and warns of the change.
 * Refuses a matrix that is too far from positive for rounding to be the cause. */
positive_verdict positive_mend(model_reading *in, printed_matrix *correlation);

#endif
