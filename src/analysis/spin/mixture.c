#include "analysis/spin/mixture.h"

#include "analysis/density.h"
#include "models/basis.h"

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

static void born_at(const baryrad_table *table, const baryrad_mixture *mixture, size_t n,
                    double b[BARYRAD_PAIRS]) {
    if (mixture->regions[n] != BARYRAD_THREE_BODY) {
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            b[pair] = mixture->regions[n] == BARYRAD_FOUR_BODY ? 0 : NAN;
        return;
    }
    const baryrad_point point = point_of(table, mixture, n);
    double w[BARYRAD_SPIN_WEIGHTS];
    for (int k = 0; k < BARYRAD_SPIN_WEIGHTS; k++)
        w[k] = mixture->w[k][n];
    baryrad_spin_sum(&table->decay, &point, baryrad_lepton_momentum(&point), w, b);
}

static void eval_with_spin(const baryrad_table *table, baryrad_mixture *mixture, double *b, double *a,
                           double *c) {
    const baryrad_decay *decay = &table->decay;
    baryrad_spin_kernel(table)->interpolate(table, mixture);
    for (size_t n = 0; n < mixture->count; n++) {
        double born[BARYRAD_PAIRS] = {0}, coulomb[BARYRAD_PAIRS];
        if (b || c || decay->w_N)
            born_at(table, mixture, n, born);
        const double factor = baryrad_coulomb_factor(decay, baryrad_T(decay, mixture->delta[n]),
                                                     baryrad_T2(decay, mixture->sigma[n]));
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            coulomb[pair] = factor * born[pair] + 0.0; /* which is never -0 */
        for (int pair = 0; a && pair < BARYRAD_PAIRS; pair++)
            a[n * BARYRAD_PAIRS + pair] = mixture->a[n][pair] + coulomb[pair];
        if (b)
            memcpy(b + n * BARYRAD_PAIRS, born, sizeof born);
        if (c)
            memcpy(c + n * BARYRAD_PAIRS, coulomb, sizeof coulomb);
    }
}

static void eval_without_spin(const baryrad_table *table, baryrad_mixture *mixture, double *b, double *a,
                              double *c) {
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

void baryrad_mixture_contract(const baryrad_table *table, baryrad_mixture *mixture, size_t first,
                              baryrad_form_factors form_factors, baryrad_density *densities,
                              baryrad_density *gradients, baryrad_region *regions) {
    form_factors = baryrad_form_factors_from(form_factors, first);
    densities += first;
    gradients = gradients ? gradients + first * BARYRAD_FORM_FACTORS : NULL;
    if (mixture->spin) {
        baryrad_spin_kernel(table)->interpolate(table, mixture);
        const baryrad_contraction block = {table, mixture->count, mixture->sigma, contract,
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
