/* A Gaussian prior on theta, with one width for each group of functions.
 *
 * Without it the weights would follow the sample's own fluctuations in every function, and pass them on to
 * any other sample. A group whose theta are no more than such noise gets a narrow prior, and one that is
 * needed a wide one. The widths are those that make the sample likeliest: see MacKay, Neural Comput. 4 (1992)
 * 415. */
#ifndef BARYRAD_CALIBRATION_PRIOR_H
#define BARYRAD_CALIBRATION_PRIOR_H

#include "calibration/cholesky.h"

/* The widest prior, as each function's 1/width^2. */
void prior_widest(double precision[FUNCTIONS_MOST]);

/* From the fit's result with the prior `precision`, and the curvature of the sample's -ln L there, finds the
 * best prior and the result that goes with it. `C` is room for the work. */
void prior_adapt(function_set set, const function_matrix *curvature, function_matrix *C, double *precision,
                 double *theta);

#endif
