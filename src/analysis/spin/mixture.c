#include "analysis/spin/mixture.h"

#include "analysis/density.h"
#include "models/basis.h"
#include "reader/resummed.h"

#include <string.h>

bool baryrad_check_spin(const baryrad_table *table, baryrad_spin spin, const char *user,
                        baryrad_failure why) {
    char remedy[BARYRAD_REMEDY_SIZE];
    return !(spin & ~table->components.spin) ||
           baryrad_refuse(why, "%s needs spin = %s, but %s", user, baryrad_spin_name(spin),
                          baryrad_spin_remedy(table, spin, remedy));
}

bool baryrad_check_form_factors(baryrad_form_factors form_factors, baryrad_failure why) {
    return baryrad_check_basis(form_factors.basis, why) &&
           (form_factors.h || baryrad_refuse(why, "the form factors are NULL; give six values in h"));
}

static baryrad_point point_of(const baryrad_table *table, const baryrad_mixture *mixture, size_t n) {
    return baryrad_place_at(&table->decay, mixture->delta[n], mixture->sigma[n]).point;
}

void baryrad_mixture_of(const baryrad_table *table, baryrad_component component, size_t count,
                        const double *delta, const double *sigma, baryrad_mixture *mixture) {
    mixture->count = count;
    mixture->component = component;
    mixture->spin = baryrad_component_spin(component);
    for (size_t n = 0; n < count; n++) {
        mixture->delta[n] = delta[n];
        mixture->sigma[n] = sigma[n];
        const baryrad_point point = point_of(table, mixture, n);
        double w[BARYRAD_SPIN_WEIGHTS];
        baryrad_spin_weights(&point, component, w);
        for (int k = 0; k < BARYRAD_SPIN_WEIGHTS; k++)
            mixture->w[k][n] = w[k];
    }
}

/* Point n of a mixture that was interpolated, from the Born terms of its block. */
static baryrad_resummed resummed_point(const baryrad_table *table, const baryrad_mixture *mixture,
                                       double born[BARYRAD_PAIRS][BARYRAD_BLOCK], size_t n) {
    baryrad_resummed point;
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
        point.b[pair] = born[pair][n];
        point.a[pair] = mixture->a[n][pair];
    }
    baryrad_resum(table, mixture->delta[n], mixture->sigma[n], &point);
    return point;
}

void baryrad_mixture_coefficients(const baryrad_table *table, const baryrad_mixture *mixture, double *b,
                                  double *a, double *c) {
    double born[BARYRAD_PAIRS][BARYRAD_BLOCK], factor[BARYRAD_BLOCK];
    baryrad_spin_kernel(table)->born(&table->decay, mixture, born, factor);
    if (baryrad_is_resummed(table)) {
        for (size_t n = 0; n < mixture->count; n++) {
            const baryrad_resummed point = resummed_point(table, mixture, born, n);
            baryrad_resummed_store(&point, n, b, a, c);
        }
        return;
    }
    for (size_t n = 0; n < mixture->count; n++) {
        double own[BARYRAD_PAIRS];
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            own[pair] = born[pair][n];
        for (int pair = 0; a && pair < BARYRAD_PAIRS; pair++)
            a[n * BARYRAD_PAIRS + pair] = mixture->a[n][pair] + factor[n] * own[pair];
        for (int pair = 0; c && pair < BARYRAD_PAIRS; pair++)
            c[n * BARYRAD_PAIRS + pair] = factor[n] * own[pair] + 0.0; /* which is never -0 */
        if (b)
            memcpy(b + n * BARYRAD_PAIRS, own, sizeof own);
    }
}

static void eval_with_spin(const baryrad_table *table, baryrad_mixture *mixture, double *b, double *a,
                           double *c) {
    baryrad_spin_kernel(table)->interpolate(table, mixture, 1);
    baryrad_mixture_coefficients(table, mixture, b, a, c);
}

static void eval_without_spin(const baryrad_table *table, baryrad_mixture *mixture, double *b, double *a,
                              double *c) {
    if (baryrad_is_resummed(table)) {
        baryrad_resummed_eval_batch(table, mixture->count, mixture->delta, mixture->sigma, b, a, c,
                                    mixture->regions);
        return;
    }
    for (size_t n = 0; n < mixture->count; n++)
        mixture->regions[n] = baryrad_locate(table, mixture->delta[n], mixture->sigma[n]);
    if (b)
        baryrad_born_batch(table, mixture->count, mixture->delta, mixture->sigma, b, NULL);
    if (a)
        baryrad_eval_batch(table, mixture->count, mixture->delta, mixture->sigma, a, NULL);
    if (c)
        baryrad_coulomb_batch(table, mixture->count, mixture->delta, mixture->sigma, c, NULL);
}

void baryrad_mixture_eval(const baryrad_table *table, baryrad_mixture *mixture, size_t first, double *b,
                          double *a, double *c, baryrad_region *regions) {
    const size_t at = first * BARYRAD_PAIRS;
    (mixture->spin ? eval_with_spin : eval_without_spin)(table, mixture, b ? b + at : NULL, a ? a + at : NULL,
                                                         c ? c + at : NULL);
    if (regions)
        memcpy(regions + first, mixture->regions, mixture->count * sizeof *regions);
}

typedef struct {
    const baryrad_table *table;
    const baryrad_mixture *mixture;
} interpolated;

static void contract(const void *context, const double *f, size_t f_stride, baryrad_density *densities,
                     baryrad_density *gradients) {
    const interpolated *block = context;
    baryrad_spin_kernel(block->table)
        ->contract(&block->table->decay, block->mixture, f, f_stride, densities, gradients);
}

static void contract_resummed(const void *context, const double *f, size_t f_stride,
                              baryrad_density *densities, baryrad_density *gradients) {
    const interpolated *block = context;
    double born[BARYRAD_PAIRS][BARYRAD_BLOCK], factor[BARYRAD_BLOCK];
    baryrad_spin_kernel(block->table)->born(&block->table->decay, block->mixture, born, factor);
    for (size_t n = 0; n < block->mixture->count; n++) {
        const baryrad_resummed point = resummed_point(block->table, block->mixture, born, n);
        baryrad_resummed_contract(&point, f + n * f_stride, densities + n,
                                  gradients ? gradients + n * BARYRAD_FORM_FACTORS : NULL);
    }
}

void baryrad_mixture_contract(const baryrad_table *table, baryrad_mixture *mixture, size_t first,
                              baryrad_form_factors form_factors, baryrad_density *densities,
                              baryrad_density *gradients, baryrad_region *regions) {
    form_factors = baryrad_form_factors_from(form_factors, first);
    densities += first;
    gradients = gradients ? gradients + first * BARYRAD_FORM_FACTORS : NULL;
    if (mixture->spin) {
        baryrad_spin_kernel(table)->interpolate(table, mixture, 1);
        const baryrad_contraction block = {table, mixture->count, mixture->sigma,
                                           baryrad_is_resummed(table) ? contract_resummed : contract,
                                           &(interpolated){table, mixture}};
        baryrad_contract_in_basis(&block, form_factors, densities, gradients);
    } else {
        baryrad_contract_basis_batch(table, form_factors.basis, mixture->count, mixture->delta,
                                     mixture->sigma, form_factors.h, form_factors.stride, densities,
                                     gradients, mixture->regions);
    }
    if (regions)
        memcpy(regions + first, mixture->regions, mixture->count * sizeof *regions);
}
