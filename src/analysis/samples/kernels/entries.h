/* The functions of one instruction set's kernel. KERNEL is its name. */
#ifndef BARYRAD_SAMPLES_ENTRIES_H
#define BARYRAD_SAMPLES_ENTRIES_H

#include "analysis/samples/kernels/kernel.h"

#define JOIN(name, kernel) baryrad_sample_##name##_##kernel
#define JOIN_NAMED(name, kernel) JOIN(name, kernel)
#define OURS(name) JOIN_NAMED(name, KERNEL)

void OURS(sums)(const baryrad_cell *cell, const baryrad_run *run, baryrad_cell_sums *sums);
void OURS(moments)(const baryrad_cell *cell, const baryrad_run *run, baryrad_matrix_kind kind,
                   baryrad_moments moments);
void OURS(densities)(const baryrad_cell *cell, const float *groups, size_t count, double *rho);
double OURS(band_sums)(const baryrad_cell *cell, const baryrad_grid *grid, const baryrad_band *band,
                       baryrad_cell_sums *sums);
void OURS(band_terms)(const baryrad_band_block *block, baryrad_on_grid sums);

#endif
