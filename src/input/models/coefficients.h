/* The section [coefficients]: a list of names and values, or a table with the orders along one side and the
 * form factors along the other. */
#ifndef BARYRAD_INPUT_MODELS_COEFFICIENTS_H
#define BARYRAD_INPUT_MODELS_COEFFICIENTS_H

#include "input/models/labels.h"
#include "input/models/rows.h"

typedef struct {
    bool has_term[BARYRAD_ALL_FORM_FACTORS][BARYRAD_MOST_TERMS];
    measured given[ANSATZ_MOST_PARAMETERS];
    bool has_errors;   /* any is above 0 */
    bool side_by_side; /* a row has given several, so their order is in doubt */
    bool names_errors; /* a heading has said that there is a column of errors */
    size_t column_count;
    model_label columns[ROW_MOST_CELLS];
} coefficient_list;

bool coefficients_read_row(model_reading *in, coefficient_list *list, const table_row *row);

/* Finds the parameter that a whole label stands for. False if the file has not given it. */
bool coefficients_find(const model_reading *in, const coefficient_list *list, const model_label *label,
                       size_t *parameter);

#endif
