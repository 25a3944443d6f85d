/* The numbers in a row of a CSV file. */
#ifndef BARYRAD_INPUT_CSV_VALUES_H
#define BARYRAD_INPUT_CSV_VALUES_H

#include "input/csv/csv_reader.h"

/* A number with either decimal mark, or nan or inf. */
bool csv_parse_cell(word cell, double *value);
/* The values of the row last split. */
bool csv_read_values(csv_reader *reader, double values[], baryrad_failure why);

#endif
