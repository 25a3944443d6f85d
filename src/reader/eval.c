/* The coefficients at a point, and their contraction with form factors. */
#include "reader/table.h"

baryrad_region baryrad_locate(const baryrad_table *table, double delta, double sigma) {
    return baryrad_place_at(&table->decay, delta, sigma).region;
}

baryrad_region baryrad_eval(const baryrad_table *table, double delta, double sigma, double a[21]) {
    return table->kernel->one(table, delta, sigma, a);
}

void baryrad_eval_batch(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                        double *a, baryrad_region *regions) {
    table->kernel->many(table, count, delta, sigma, a, regions);
}

/* The Born term, or with `coulomb` the Coulomb term, at a point of a known region. */
static void exact_in(const baryrad_table *table, bool coulomb, baryrad_region region, double delta,
                     double sigma, double *values) {
    const baryrad_decay *decay = &table->decay;
    const double T = baryrad_T(decay, delta), T2 = baryrad_T2(decay, sigma);
    if (region != BARYRAD_THREE_BODY)
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            values[pair] = baryrad_table_covers(table, region) ? 0 : NAN;
    else if (coulomb)
        baryrad_coulomb_sum(decay, &table->born, table->coulomb_form, T, T2, values);
    else
        baryrad_born_sum(decay, &table->born, BARYRAD_FORM_A, T, T2, values);
}

static baryrad_region exact(const baryrad_table *table, bool coulomb, double delta, double sigma,
                            double *values) {
    const baryrad_region region = baryrad_locate(table, delta, sigma);
    exact_in(table, coulomb, region, delta, sigma, values);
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
    return exact(table, true, delta, sigma, c);
}

void baryrad_born_batch(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                        double *b, baryrad_region *regions) {
    exact_batch(table, false, count, delta, sigma, b, regions);
}

void baryrad_coulomb_batch(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                           double *c, baryrad_region *regions) {
    exact_batch(table, true, count, delta, sigma, c, regions);
}

/* A quadratic form's value, and its derivative by each form factor. */
typedef struct {
    double value, slope[BARYRAD_FORM_FACTORS];
} quadratic;

static inline quadratic contract(const double *c, const double f[6], bool with_slopes) {
    quadratic form = {0};
#pragma GCC unroll 6
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++) {
        double row = 0;
#pragma GCC unroll 6
        for (int j = i; j < BARYRAD_FORM_FACTORS; j++, c++) {
            row += *c * f[j];
            if (with_slopes)
                form.slope[j] += *c * f[i];
        }
        form.slope[i] += row;
        form.value += row * f[i];
    }
    return form;
}

static void contract_point(const baryrad_table *table, baryrad_region region, double delta, double sigma,
                           const double *a, const double f[6], baryrad_density *density,
                           baryrad_density *gradient) {
    const baryrad_decay *decay = &table->decay;
    const double alpha_pi = BARYRAD_ALPHA / BARYRAD_PI;
    double b[BARYRAD_PAIRS], factor = 0;
    exact_in(table, false, region, delta, sigma, b);
    const quadratic A0 = contract(b, f, gradient), Theta = contract(a, f, gradient);
    quadratic under_coulomb = A0;
    if (decay->w_N && region == BARYRAD_THREE_BODY) {
        const double T = baryrad_T(decay, delta), T2 = baryrad_T2(decay, sigma);
        factor = alpha_pi * baryrad_coulomb_factor(decay, T, T2);
        if (table->coulomb_form != BARYRAD_FORM_A) {
            baryrad_born_sum(decay, &table->born, table->coulomb_form, T, T2, b);
            under_coulomb = contract(b, f, gradient);
        }
    }
    const double per_born = A0.value == 0 ? NAN : 1 / A0.value, share = alpha_pi * Theta.value * per_born;
    *density = (baryrad_density){A0.value, alpha_pi * Theta.value, factor * under_coulomb.value, 1 + share};
    for (int i = 0; gradient && i < BARYRAD_FORM_FACTORS; i++) {
        const double slope = alpha_pi * Theta.slope[i];
        gradient[i] = (baryrad_density){A0.slope[i], slope, factor * under_coulomb.slope[i],
                                        (slope - share * A0.slope[i]) * per_born};
    }
}

baryrad_region baryrad_contract(const baryrad_table *table, double delta, double sigma, const double f[6],
                                baryrad_density *density, baryrad_density *gradient) {
    double a[BARYRAD_PAIRS];
    const baryrad_region region = baryrad_eval(table, delta, sigma, a);
    contract_point(table, region, delta, sigma, a, f, density, gradient);
    return region;
}

void baryrad_contract_batch(const baryrad_table *table, size_t count, const double *delta,
                            const double *sigma, const double *f, size_t f_stride, baryrad_density *densities,
                            baryrad_density *gradients, baryrad_region *regions) {
    enum { BLOCK = 32 };
    double a[BLOCK * BARYRAD_PAIRS];
    baryrad_region found[BLOCK];
    for (size_t n = 0; n < count; n++) {
        const size_t k = n % BLOCK;
        if (k == 0)
            baryrad_eval_batch(table, count - n < BLOCK ? count - n : BLOCK, delta + n, sigma + n, a, found);
        contract_point(table, found[k], delta[n], sigma[n], a + k * BARYRAD_PAIRS, f + n * f_stride,
                       densities + n, gradients ? gradients + n * BARYRAD_FORM_FACTORS : NULL);
        if (regions)
            regions[n] = found[k];
    }
}
