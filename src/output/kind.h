/* What kind of file an output is, so that it replaces no file of another kind. */
#ifndef BARYRAD_OUTPUT_KIND_H
#define BARYRAD_OUTPUT_KIND_H

#include "core/failure.h"

/* A kind has either a dataset or a start. */
typedef struct {
    const char *name;    /* with its article: "a table" */
    const char *dataset; /* one that every HDF5 file of this kind has, and those of no other kind */
    const char *start;   /* the text that every file of this kind begins with, compressed or not */
} output_kind;

extern const output_kind output_table, output_shard;

/* Fails if `path` is a file of another kind, unless it is empty or `force` is set. */
bool output_may_replace(const char *path, const output_kind *kind, bool force, baryrad_failure why);

#endif
