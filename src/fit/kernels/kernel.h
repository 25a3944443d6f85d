/* The loops over a sample's events. The files of this folder are compiled once for each instruction set. */
#ifndef BARYRAD_FIT_KERNEL_H
#define BARYRAD_FIT_KERNEL_H

#include "fit/band.h"
#include "fit/run.h"

/* A density must have a logarithm and an inverse, with room to spare. */
#define BARYRAD_LEAST_DENSITY 1e-300
#define BARYRAD_GREATEST_DENSITY 1e300

static inline bool baryrad_is_density(double rho) {
    return rho >= BARYRAD_LEAST_DENSITY && rho <= BARYRAD_GREATEST_DENSITY;
}

/* A cell at one step of a fit. */
typedef struct {
    size_t floating;
    double parabola[BARYRAD_POWERS][BARYRAD_FORM_FACTORS];
    const double *polarization;
} baryrad_cell;

/* The sum of w ln rho, NaN unless every rho is a density, and its derivatives. */
typedef struct {
    double value;
    double by_parabola[BARYRAD_POWERS][BARYRAD_FORM_FACTORS], by_polarization[BARYRAD_SAMPLE_MAX_FLOATING];
} baryrad_cell_sums;

/* A symmetric matrix's upper half, summed with each power of t. Its axes are the six form factors, the
 * floating components, and one more. */
enum { BARYRAD_MAX_AXES = BARYRAD_FORM_FACTORS + BARYRAD_SAMPLE_MAX_FLOATING + 1 };
typedef double baryrad_moments[BARYRAD_MAX_AXES][BARYRAD_MAX_AXES][BARYRAD_PAIR_POWERS];

/* With g the derivatives of ln rho, and 1 on the last axis: the sum of w^2 g g^T, or of -w times the second
 * derivatives of ln rho. */
typedef enum { BARYRAD_VARIANCE, BARYRAD_HESSIAN } baryrad_matrix_kind;

typedef struct {
    const char *name;
    void (*sums)(const baryrad_cell *cell, const baryrad_run *run, baryrad_cell_sums *sums);
    /* Adds to the moments. */
    void (*moments)(const baryrad_cell *cell, const baryrad_run *run, baryrad_matrix_kind kind,
                    baryrad_moments moments);
    /* The densities of `count` events and their fillers. */
    void (*densities)(const baryrad_cell *cell, const float *groups, size_t count, double *rho);
    /* Returns the size of the polynomial's last terms, over what is allowed. */
    double (*band_sums)(const baryrad_cell *cell, const baryrad_grid *grid, const baryrad_band *band,
                        baryrad_cell_sums *sums);
    /* Adds the events' w T_j(t) T_k(s). */
    void (*band_terms)(const baryrad_band_block *block, baryrad_on_grid sums);
} baryrad_sample_code;

extern const baryrad_sample_code baryrad_sample_code_portable, baryrad_sample_code_avx2,
    baryrad_sample_code_avx512;

#endif
