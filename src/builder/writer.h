/* A table's file, as in schemas/table.json. */
#ifndef BARYRAD_BUILDER_WRITER_H
#define BARYRAD_BUILDER_WRITER_H

#include "builder/accuracy.h"
#include "builder/output.h"

/* Writes finished work, and seals it. The same work gives the same bytes. */
bool writer_write(const build_work *work, const stored_table *stored, const table_accuracy *accuracy,
                  output_file *output, problem *why);

#endif
