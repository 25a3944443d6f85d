/* The coefficients and densities of a block whose places and weights are set. */
#ifndef BARYRAD_ANALYSIS_SPIN_MIXTURE_H
#define BARYRAD_ANALYSIS_SPIN_MIXTURE_H

#include "core/failure.h"
#include "reader/spin/open.h"
#include "reader/table.h"

static inline const baryrad_spin_kernel_code *baryrad_spin_kernel(const baryrad_table *table) {
    return BARYRAD_OF_SET(baryrad_spin_kernel, table->kernel->set);
}

/* Whether the table has `spin` at hand, which `user` needs. */
bool baryrad_check_spin(const baryrad_table *table, baryrad_spin spin, const char *user, baryrad_failure why);
bool baryrad_check_form_factors(baryrad_form_factors form_factors, baryrad_failure why);

static inline baryrad_form_factors baryrad_form_factors_from(baryrad_form_factors all, size_t first) {
    return (baryrad_form_factors){all.basis, all.h + first * all.stride, all.stride};
}

/* Sets a block to one component at `count` points. */
void baryrad_mixture_of(const baryrad_table *table, baryrad_component component, size_t count,
                        const double *delta, const double *sigma, baryrad_mixture *mixture);

/* The b_ij, a_ij and c_ij of a mixture with spin that was interpolated. Each output may be NULL. */
void baryrad_mixture_coefficients(const baryrad_table *table, const baryrad_mixture *mixture, double *b,
                                  double *a, double *c);

/* In these, the block starts at point `first` of the caller's arrays. All outputs but `densities`
 * may be NULL. */
void baryrad_mixture_eval(const baryrad_table *table, baryrad_mixture *mixture, size_t first, double *b,
                          double *a, double *c, baryrad_region *regions);
void baryrad_mixture_contract(const baryrad_table *table, baryrad_mixture *mixture, size_t first,
                              baryrad_form_factors form_factors, baryrad_density *densities,
                              baryrad_density *gradients, baryrad_region *regions);

#endif
