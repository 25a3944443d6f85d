#include "reader/resummed.h"

#include "dalitz/coulomb.h"
#include "reader/quadratic.h"

#include <string.h>

enum { N = BARYRAD_FORM_FACTORS };

int baryrad_set_coulomb(baryrad_table *table, baryrad_coulomb_option option, char *error, size_t error_size) {
    const baryrad_failure cause = BARYRAD_OWN_FAILURE;
    if (baryrad_coulomb_verdict(&table->decay, option, cause) == BARYRAD_WRONG)
        return baryrad_fail_as((baryrad_failure){error, error_size}, cause);
    table->coulomb = option;
    return true;
}

baryrad_coulomb_option baryrad_table_coulomb(const baryrad_table *table) {
    return table->coulomb;
}

baryrad_verdict baryrad_coulomb_judge(const baryrad_table *table, char *reason, size_t reason_size) {
    return baryrad_coulomb_verdict(&table->decay, table->coulomb, (baryrad_failure){reason, reason_size});
}

void baryrad_resum(const baryrad_table *table, double delta, double sigma, baryrad_resummed *point) {
    const baryrad_decay *decay = &table->decay;
    const double F =
        baryrad_resummed_factor(decay, table->coulomb, baryrad_T(decay, delta), baryrad_T2(decay, sigma));
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
        point->c[pair] = (F - 1) * (point->b[pair] * (1 / BARYRAD_ALPHA_PI) + point->a[pair]);
        point->a[pair] += point->c[pair];
    }
}

void baryrad_resummed_store(const baryrad_resummed *point, size_t index, double *b, double *a, double *c) {
    if (b)
        memcpy(b + index * BARYRAD_PAIRS, point->b, sizeof point->b);
    if (a)
        memcpy(a + index * BARYRAD_PAIRS, point->a, sizeof point->a);
    if (c)
        memcpy(c + index * BARYRAD_PAIRS, point->c, sizeof point->c);
}

void baryrad_resummed_contract(const baryrad_resummed *point, const double f[6], baryrad_density *density,
                               baryrad_density *gradient) {
    *density =
        baryrad_density_of(baryrad_pair_sum(point->b, f), BARYRAD_ALPHA_PI * baryrad_pair_sum(point->a, f),
                           BARYRAD_ALPHA_PI * baryrad_pair_sum(point->c, f));
    if (!gradient)
        return;
    double b[N], a[N], c[N];
    baryrad_pair_slopes(point->b, f, b);
    baryrad_pair_slopes(point->a, f, a);
    baryrad_pair_slopes(point->c, f, c);
    for (int i = 0; i < N; i++)
        gradient[i] = baryrad_slope_of(density, b[i], BARYRAD_ALPHA_PI * a[i], BARYRAD_ALPHA_PI * c[i]);
}

/* The splines of scheme `paper` lack the kink too. */
static void add_kink(const baryrad_table *table, double T, double T2, double r[BARYRAD_PAIRS]) {
    const double factor = baryrad_kink_factor(&table->decay, T, T2);
    double B[BARYRAD_PAIRS];
    baryrad_born_sum(&table->decay, &table->born, BARYRAD_FORM_B, T, T2, B);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        r[pair] += factor * B[pair];
}

static baryrad_region read_point(const baryrad_table *table, double delta, double sigma,
                                 baryrad_resummed *point) {
    const baryrad_decay *decay = &table->decay;
    const double T = baryrad_T(decay, delta), T2 = baryrad_T2(decay, sigma);
    const baryrad_region region = table->kernel->splines(table, delta, sigma, point->a);
    baryrad_table_born(table, region, T, T2, point->b);
    if (region == BARYRAD_THREE_BODY && table->coulomb_form == BARYRAD_FORM_B)
        add_kink(table, T, T2, point->a);
    baryrad_resum(table, delta, sigma, point);
    return region;
}

void baryrad_resummed_eval_batch(const baryrad_table *table, size_t count, const double *delta,
                                 const double *sigma, double *b, double *a, double *c,
                                 baryrad_region *regions) {
    for (size_t n = 0; n < count; n++) {
        baryrad_resummed point;
        const baryrad_region region = read_point(table, delta[n], sigma[n], &point);
        baryrad_resummed_store(&point, n, b, a, c);
        if (regions)
            regions[n] = region;
    }
}

void baryrad_resummed_contract_batch(const baryrad_table *table, size_t count, const double *delta,
                                     const double *sigma, const double *f, size_t f_stride,
                                     baryrad_density *densities, baryrad_density *gradients,
                                     baryrad_region *regions) {
    for (size_t n = 0; n < count; n++) {
        baryrad_resummed point;
        const baryrad_region region = read_point(table, delta[n], sigma[n], &point);
        baryrad_resummed_contract(&point, f + n * f_stride, densities + n,
                                  gradients ? gradients + n * N : NULL);
        if (regions)
            regions[n] = region;
    }
}
