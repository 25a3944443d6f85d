/* The functions of one instruction set's kernel. */
#ifndef BARYRAD_FIT_ENTRIES_H
#define BARYRAD_FIT_ENTRIES_H

#include "core/instruction_set.h"
#include "fit/kernels/kernel.h"

#define OURS(name) OF_KERNEL(baryrad_sample_##name)

void OURS(sums)(const baryrad_cell *cell, const baryrad_run *run, baryrad_cell_sums *sums);
void OURS(moments)(const baryrad_cell *cell, const baryrad_run *run, baryrad_matrix_kind kind,
                   baryrad_moments moments);
void OURS(densities)(const baryrad_cell *cell, const float *groups, size_t count, double *rho);
double OURS(band_sums)(const baryrad_cell *cell, const baryrad_grid *grid, const baryrad_band *band,
                       baryrad_cell_sums *sums);
void OURS(band_terms)(const baryrad_band_block *block, baryrad_on_grid sums);

#endif
