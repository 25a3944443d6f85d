/* The density at a point, and its gradient, for form factors of any basis. */
#include "analysis/basis.h"
#include "reader/table.h"

#include <math.h>

enum { N = BARYRAD_FORM_FACTORS };

static baryrad_region contract_through(const baryrad_table *table, const baryrad_map *map, double delta,
                                       double sigma, const double h[6], baryrad_density *density,
                                       baryrad_density *gradient) {
    double f[N];
    baryrad_density in_f[N];
    baryrad_map_apply(map, h, f);
    const baryrad_region region = baryrad_contract(table, delta, sigma, f, density, gradient ? in_f : NULL);
    for (int j = 0; gradient && j < N; j++) {
        baryrad_density sum = {0};
        for (int i = 0; i < N; i++) {
            sum.born += in_f[i].born * map->df_dh[i][j];
            sum.correction += in_f[i].correction * map->df_dh[i][j];
            sum.coulomb += in_f[i].coulomb * map->df_dh[i][j];
            sum.weight += in_f[i].weight * map->df_dh[i][j];
        }
        gradient[j] = sum;
    }
    return region;
}

/* Takes the correction from the map with the margin. */
static void apply_margin(const baryrad_table *table, const baryrad_map *map, double delta, double sigma,
                         const double h[6], baryrad_density *density, baryrad_density *gradient) {
    baryrad_density bounded, slope[N];
    contract_through(table, map, delta, sigma, h, &bounded, gradient ? slope : NULL);
    density->correction = bounded.correction;
    density->coulomb = bounded.coulomb;
    const double per_born = density->born != 0 ? 1 / density->born : NAN;
    const double ratio = density->correction * per_born;
    density->weight = 1 + ratio;
    for (int j = 0; gradient && j < N; j++) {
        gradient[j].correction = slope[j].correction;
        gradient[j].coulomb = slope[j].coulomb;
        gradient[j].weight = (gradient[j].correction - ratio * gradient[j].born) * per_born;
    }
}

baryrad_region baryrad_contract_basis(const baryrad_table *table, baryrad_basis basis, double delta,
                                      double sigma, const double h[6], baryrad_density *density,
                                      baryrad_density *gradient) {
    const double q2 = baryrad_q2_from_sigma(table, sigma);
    const baryrad_map exact = baryrad_basis_map(&table->decay, basis, q2, 0);
    const baryrad_region region = contract_through(table, &exact, delta, sigma, h, density, gradient);
    if (baryrad_near_pole(&table->decay, basis, q2)) {
        const baryrad_map bounded = baryrad_basis_map(&table->decay, basis, q2, BARYRAD_POLE_MARGIN);
        apply_margin(table, &bounded, delta, sigma, h, density, gradient);
    }
    return region;
}

void baryrad_contract_basis_batch(const baryrad_table *table, baryrad_basis basis, size_t count,
                                  const double *delta, const double *sigma, const double *h, size_t stride,
                                  baryrad_density *densities, baryrad_density *gradients,
                                  baryrad_region *regions) {
    if (basis == BARYRAD_STANDARD) {
        baryrad_contract_batch(table, count, delta, sigma, h, stride, densities, gradients, regions);
        return;
    }
    for (size_t k = 0; k < count; k++) {
        const baryrad_region region =
            baryrad_contract_basis(table, basis, delta[k], sigma[k], h + k * stride, densities + k,
                                   gradients ? gradients + k * N : NULL);
        if (regions)
            regions[k] = region;
    }
}
