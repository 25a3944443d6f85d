/* A table whose Coulomb term is resummed. Its density is F times the density without that term:
 *
 *     b + (alpha/pi) a = F [b + (alpha/pi) r]
 *
 * where r is a at order alpha without the Coulomb term. The Coulomb part c = a - r is all that F adds. So
 * whatever is linear in the coefficients needs to know nothing of the option. */
#ifndef BARYRAD_READER_RESUMMED_H
#define BARYRAD_READER_RESUMMED_H

#include "reader/table.h"

/* Whether F differs from 1. */
static inline bool baryrad_is_resummed(const baryrad_table *table) {
    return table->coulomb != BARYRAD_COULOMB_ORDER_1 && table->decay.w_N;
}

/* The coefficients of one point, of any spin component or mixture. */
typedef struct {
    double b[BARYRAD_PAIRS], a[BARYRAD_PAIRS], c[BARYRAD_PAIRS];
} baryrad_resummed;

/* Takes b, and r in the place of a. Sets a and c. */
void baryrad_resum(const baryrad_table *table, double delta, double sigma, baryrad_resummed *point);

/* Copies them into row `index` of each output that is not NULL. */
void baryrad_resummed_store(const baryrad_resummed *point, size_t index, double *b, double *a, double *c);

/* As baryrad_contract. */
void baryrad_resummed_contract(const baryrad_resummed *point, const double f[6], baryrad_density *density,
                               baryrad_density *gradient);

/* The component 00, as in the batches of baryrad.h. All outputs but `densities` may be NULL. */
void baryrad_resummed_eval_batch(const baryrad_table *table, size_t count, const double *delta,
                                 const double *sigma, double *b, double *a, double *c,
                                 baryrad_region *regions);
void baryrad_resummed_contract_batch(const baryrad_table *table, size_t count, const double *delta,
                                     const double *sigma, const double *f, size_t f_stride,
                                     baryrad_density *densities, baryrad_density *gradients,
                                     baryrad_region *regions);

#endif
