/* A mixture: for each point of a block, a weighted sum of spin components. An event is one, with the weights
 * P_mu D_nu, and so is a single component. */
#ifndef BARYRAD_READER_SPIN_MIXTURE_H
#define BARYRAD_READER_SPIN_MIXTURE_H

#include "baryrad_spin.h"
#include "dalitz/spin_born.h"
#include "reader/spline.h"

/* Batches go in blocks of so many points. */
#define BARYRAD_BLOCK 64

static inline size_t baryrad_block_size(size_t count, size_t first) {
    return count - first < BARYRAD_BLOCK ? count - first : BARYRAD_BLOCK;
}

typedef struct {
    size_t count;
    double delta[BARYRAD_BLOCK], sigma[BARYRAD_BLOCK];
    /* The Born term is the sum of w[c] times component c. The correction is the same sum if `component` is
     * 00, and then only the components of `spin` have weights. Otherwise it is that one component. */
    double w[BARYRAD_SPIN_WEIGHTS][BARYRAD_BLOCK];
    baryrad_component component;
    baryrad_spin spin;

    /* Set by `interpolate`. The a_ij are without the Coulomb term, and NaN outside the plot. */
    baryrad_region regions[BARYRAD_BLOCK];
    float a[BARYRAD_BLOCK][BARYRAD_LANES];
} baryrad_mixture;

/* The events of a block. Vectors of three are in the parent's rest frame, on the axes of the momenta. */
typedef struct {
    const double *parent, *daughter, *lepton, *product; /* `product` may be NULL */
    double product_mass;
    double P[3][BARYRAD_BLOCK], alpha[BARYRAD_BLOCK]; /* negated for an antibaryon */
} baryrad_event_block;

/* Compiled for one instruction set. */
typedef struct {
    /* Sets the places and the weights of `count` events. */
    void (*project)(const baryrad_decay *decay, const baryrad_event_block *events, baryrad_mixture *mixture);
    /* The mixtures differ in their weights alone. */
    void (*interpolate)(const baryrad_table *table, baryrad_mixture *mixtures, size_t count);
    /* The b_ij, pair by pair, and the factor that turns them into the Coulomb term. */
    void (*born)(const baryrad_decay *decay, const baryrad_mixture *mixture,
                 double b[BARYRAD_PAIRS][BARYRAD_BLOCK], double coulomb[BARYRAD_BLOCK]);
    /* As baryrad_contract_batch. */
    void (*contract)(const baryrad_decay *decay, const baryrad_mixture *mixture, const double *f,
                     size_t f_stride, baryrad_density *densities, baryrad_density *gradients);
} baryrad_spin_kernel_code;

extern const baryrad_spin_kernel_code baryrad_spin_kernel_portable, baryrad_spin_kernel_avx2,
    baryrad_spin_kernel_avx512;

#endif
