/* From the errors and the matrix that a file prints to the covariance of its coefficients. */
#ifndef BARYRAD_INPUT_COVARIANCE_H
#define BARYRAD_INPUT_COVARIANCE_H

#include "input/models/matrix.h"

/* Each sets the ansatz's covariance. A matrix that rounding has made slightly negative is mended. */
void covariance_of_errors(model_reading *in, const coefficient_list *list);
bool covariance_of_correlation(model_reading *in, const coefficient_list *list, printed_matrix *matrix);
bool covariance_of_matrix(model_reading *in, const coefficient_list *list, printed_matrix *matrix);

#endif
