/* A table's file, as in schemas/table.json. */
#ifndef BARYRAD_BUILDER_WRITER_H
#define BARYRAD_BUILDER_WRITER_H

#include "builder/accuracy.h"
#include "builder/output.h"

/* What the file holds for a node. */
typedef struct {
    double delta, sigma, a[BARYRAD_PAIRS], b[BARYRAD_PAIRS];
} stored_node;

/* From a node's value without the Coulomb term. */
void writer_node(const scheme_model *model, baryrad_region region, const baryrad_point *point,
                 const scheme_value *value, stored_node *node);

/* Writes finished work, and seals it. The same work gives the same bytes. */
bool writer_write(const build_work *work, const table_accuracy *accuracy, output_file *output, problem *why);

#endif
