/* The coefficients at a point, and their contraction with form factors. */
#include "reader/resummed.h"

baryrad_region baryrad_locate(const baryrad_table *table, double delta, double sigma) {
    return baryrad_place_at(&table->decay, delta, sigma).region;
}

baryrad_region baryrad_eval(const baryrad_table *table, double delta, double sigma, double a[21]) {
    if (!baryrad_is_resummed(table))
        return table->kernel->one(table, delta, sigma, a);
    baryrad_resummed_eval_batch(table, 1, (double[]){delta}, (double[]){sigma}, NULL, a, NULL, NULL);
    return baryrad_locate(table, delta, sigma);
}

void baryrad_eval_batch(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                        double *a, baryrad_region *regions) {
    if (baryrad_is_resummed(table))
        baryrad_resummed_eval_batch(table, count, delta, sigma, NULL, a, NULL, regions);
    else
        table->kernel->many(table, count, delta, sigma, a, regions);
}

/* The Born term, or with `coulomb` the Coulomb term of order alpha. */
static baryrad_region exact(const baryrad_table *table, bool coulomb, double delta, double sigma,
                            double *values) {
    const baryrad_decay *decay = &table->decay;
    const baryrad_region region = baryrad_locate(table, delta, sigma);
    const double T = baryrad_T(decay, delta), T2 = baryrad_T2(decay, sigma);
    if (coulomb && region == BARYRAD_THREE_BODY)
        baryrad_coulomb_sum(decay, &table->born, table->coulomb_form, T, T2, values);
    else
        baryrad_table_born(table, region, T, T2, values);
    return region;
}

static void exact_batch(const baryrad_table *table, bool coulomb, size_t count, const double *delta,
                        const double *sigma, double *values, baryrad_region *regions) {
    for (size_t n = 0; n < count; n++) {
        const baryrad_region region = exact(table, coulomb, delta[n], sigma[n], values + n * BARYRAD_PAIRS);
        if (regions)
            regions[n] = region;
    }
}

baryrad_region baryrad_born(const baryrad_table *table, double delta, double sigma, double b[21]) {
    return exact(table, false, delta, sigma, b);
}

baryrad_region baryrad_coulomb(const baryrad_table *table, double delta, double sigma, double c[21]) {
    baryrad_region region = BARYRAD_OUTSIDE;
    baryrad_coulomb_batch(table, 1, &delta, &sigma, c, &region);
    return region;
}

void baryrad_born_batch(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                        double *b, baryrad_region *regions) {
    exact_batch(table, false, count, delta, sigma, b, regions);
}

void baryrad_coulomb_batch(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                           double *c, baryrad_region *regions) {
    if (baryrad_is_resummed(table))
        baryrad_resummed_eval_batch(table, count, delta, sigma, NULL, NULL, c, regions);
    else
        exact_batch(table, true, count, delta, sigma, c, regions);
}

baryrad_region baryrad_contract(const baryrad_table *table, double delta, double sigma, const double f[6],
                                baryrad_density *density, baryrad_density *gradient) {
    if (!baryrad_is_resummed(table))
        return table->kernel->contract_one(table, delta, sigma, f, density, gradient);
    baryrad_resummed_contract_batch(table, 1, (double[]){delta}, (double[]){sigma}, f, 0, density, gradient,
                                    NULL);
    return baryrad_locate(table, delta, sigma);
}

void baryrad_contract_batch(const baryrad_table *table, size_t count, const double *delta,
                            const double *sigma, const double *f, size_t f_stride, baryrad_density *densities,
                            baryrad_density *gradients, baryrad_region *regions) {
    (baryrad_is_resummed(table) ? baryrad_resummed_contract_batch : table->kernel->contract)(
        table, count, delta, sigma, f, f_stride, densities, gradients, regions);
}
