/* Form factors in a CSV file, as columns against q2. */
#ifndef BARYRAD_INPUT_FORM_FACTOR_FILE_H
#define BARYRAD_INPUT_FORM_FACTOR_FILE_H

#include "baryrad_analysis.h"
#include "core/failure.h"

#include <stdio.h>

/* A spline through the file's values, or NULL. Unless the user `stated` the basis, names in capitals are in
 * doubt. Notes go to `log`. */
baryrad_model *form_factor_file_read(const char *path, baryrad_basis basis, bool stated, FILE *log,
                                     baryrad_failure why);

#endif
