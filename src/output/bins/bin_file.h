/* Integrals over bins, and their two file formats. */
#ifndef BARYRAD_OUTPUT_BIN_FILE_H
#define BARYRAD_OUTPUT_BIN_FILE_H

#include "baryrad_components.h"
#include "input/bins/bin_list.h"
#include "output/kind.h"
#include "output/output.h"

typedef struct {
    const baryrad_table *table;
    baryrad_basis basis;
    baryrad_component component;
    bool antibaryon;
    const char *regions; /* as --regions names them */
    const char *cuts;    /* in words; NULL for none */
    bin_list list;
    size_t nodes;
    double *q2, *b, *a, *c; /* as baryrad_integrate_bins fills them */
    double *a_error;        /* in the shape of `a`; NULL for none */
} bin_arrays;

/* HDF5 if the name ends in .h5 or .hdf5, else CSV. */
const output_kind *bin_file_kind(const char *path);

/* Writes the kind of file that the output's name asks for or, if `output` is NULL, CSV to standard output. */
bool bin_file_write(const bin_arrays *arrays, output_file *output, baryrad_failure why);

#endif
