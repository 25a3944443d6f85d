/* A table's file, open for reading. Nothing that it claims is used before it is checked. */
#ifndef BARYRAD_READER_FILE_H
#define BARYRAD_READER_FILE_H

#include "core/failure.h"
#include "reader/table.h"

#include <hdf5.h>

/* The remedy for a damaged table. */
#define BARYRAD_RESTORE "; restore it from a copy, or rebuild it from its card"

typedef struct {
    const char *path;
    baryrad_failure why;
    hid_t id;
    bool whole;        /* check the seal of the values that only some readers want, too */
    baryrad_spin spin; /* to load. With `whole`, none stands for all that the file has */
    bool salvaging;    /* go on without a seal, or with a broken one */
    const char *bytes; /* the sealed content, straight from the builder, in the place of a file; or NULL */
    size_t size;
} baryrad_file;

/* Writes "PATH: message" as the error, and returns false. */
bool baryrad_file_fail(const baryrad_file *file, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

bool baryrad_file_no_memory(const baryrad_file *file);

/* Opens any HDF5 file for reading, without a lock, however the host program may hold it too. */
hid_t baryrad_hdf5_open(const char *path);

/* Opens the file at `path`, checks its seal and its format, and reads its metadata into `table`. The caller
 * closes file->id if it is not negative, and keeps HDF5 from printing. If another file took its place
 * meanwhile, errno is ESTALE. */
bool baryrad_file_open(baryrad_file *file, baryrad_table *table);

/* Calls `load` on a new table, silences HDF5 meanwhile, and closes the file. It starts again if the file is
 * replaced under it. NULL on failure. */
baryrad_table *baryrad_file_load(baryrad_file *file, bool (*load)(baryrad_file *file, baryrad_table *table));

/* The metadata alone, with a card, whatever the state of the seal. The caller closes file->id and the table,
 * unless it is NULL. Nothing has vouched for these bytes, so it is for the program's repairs, never for fits.
 */
baryrad_table *baryrad_file_salvage(baryrad_file *file);

/* The dataset REGION_NAME, such as three_body_a, if it is a plain array stored in this file, with this rank
 * and shape: of floats at rank 4, and else of doubles. A 0 in `shape` stands for any size, and is filled in.
 * Negative on failure. */
hid_t baryrad_file_array(const baryrad_file *file, baryrad_region region, const char *name, int rank,
                         hsize_t shape[]);
/* Reads row `row` of an array or the whole of one of rank 1, in its own type. */
bool baryrad_file_row(const baryrad_file *file, hid_t array, size_t row, void *values);

static inline const char *baryrad_region_prefix(baryrad_region region) {
    return region == BARYRAD_THREE_BODY ? "three_body" : "four_body";
}

#endif
