/* A symmetric matrix as people print it: whole or as a triangle, with labels or without, and in one block or
 * several. */
#ifndef BARYRAD_INPUT_MODELS_MATRIX_H
#define BARYRAD_INPUT_MODELS_MATRIX_H

#include "input/models/coefficients.h"

/* A printed matrix may be asymmetric by this share, and a correlation may be this far above 1. */
#define MATRIX_ROUNDING 1e-3

/* In the order of the ansatz's parameters. */
typedef struct {
    double values[ANSATZ_MOST_PARAMETERS][ANSATZ_MOST_PARAMETERS];
    double steps[ANSATZ_MOST_PARAMETERS][ANSATZ_MOST_PARAMETERS]; /* one in the last printed digit */
} printed_matrix;

/* Reads the lines that follow line in->line, the section's heading. A correlation may lack its diagonal. */
bool matrix_read(model_reading *in, word lines, const coefficient_list *list, bool is_correlation,
                 printed_matrix *matrix);

#endif
