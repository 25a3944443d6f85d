#include "analysis/density.h"

#include "models/basis.h"
#include "reader/quadratic.h"

enum { N = BARYRAD_FORM_FACTORS, BLOCK = BARYRAD_BLOCK };

/* From derivatives by the standard form factors to those by the basis's own. */
static void map_gradient(const baryrad_map *map, baryrad_density gradient[N]) {
    baryrad_density in_f[N];
    for (int i = 0; i < N; i++)
        in_f[i] = gradient[i];
    for (int j = 0; j < N; j++) {
        baryrad_density sum = {0};
        for (int i = j / 3 * 3; i < j / 3 * 3 + 3; i++) { /* no basis mixes vector and axial form factors */
            sum.born += in_f[i].born * map->df_dh[i][j];
            sum.correction += in_f[i].correction * map->df_dh[i][j];
            sum.coulomb += in_f[i].coulomb * map->df_dh[i][j];
            sum.weight += in_f[i].weight * map->df_dh[i][j];
        }
        gradient[j] = sum;
    }
}

static void contract_through(const baryrad_contraction *block, baryrad_form_factors given, const double *q2,
                             double margin, baryrad_density *densities, baryrad_density *gradients) {
    baryrad_map maps[BLOCK];
    double f[BLOCK][N];
    for (size_t n = 0; n < block->count; n++) {
        maps[n] = baryrad_basis_map(&block->table->decay, given.basis, q2[n], margin);
        baryrad_map_apply(&maps[n], given.h + n * given.stride, f[n]);
    }
    block->contract(block->context, f[0], N, densities, gradients);
    for (size_t n = 0; gradients && n < block->count; n++)
        map_gradient(&maps[n], gradients + n * N);
}

/* Takes the correction from the map with the margin, which differs only near a pole. */
static void apply_margin(const baryrad_contraction *block, baryrad_form_factors given, const double *q2,
                         baryrad_density *densities, baryrad_density *gradients) {
    baryrad_density bounded[BLOCK], slopes[BLOCK * N];
    contract_through(block, given, q2, BARYRAD_POLE_MARGIN, bounded, gradients ? slopes : NULL);
    for (size_t n = 0; n < block->count; n++) {
        if (!baryrad_near_pole(&block->table->decay, given.basis, q2[n]))
            continue;
        densities[n] = baryrad_density_of(densities[n].born, bounded[n].correction, bounded[n].coulomb);
        for (size_t k = n * N; gradients && k < (n + 1) * N; k++)
            gradients[k] =
                baryrad_slope_of(&densities[n], gradients[k].born, slopes[k].correction, slopes[k].coulomb);
    }
}

void baryrad_contract_in_basis(const baryrad_contraction *block, baryrad_form_factors form_factors,
                               baryrad_density *densities, baryrad_density *gradients) {
    if (form_factors.basis == BARYRAD_STANDARD) {
        block->contract(block->context, form_factors.h, form_factors.stride, densities, gradients);
        return;
    }
    double q2[BLOCK] = {0};
    bool near_pole = false;
    for (size_t n = 0; n < block->count; n++) {
        q2[n] = baryrad_q2_from_sigma(block->table, block->sigma[n]);
        near_pole |= baryrad_near_pole(&block->table->decay, form_factors.basis, q2[n]);
    }
    contract_through(block, form_factors, q2, 0, densities, gradients);
    if (near_pole)
        apply_margin(block, form_factors, q2, densities, gradients);
}

typedef struct {
    baryrad_contraction block;
    const double *delta;
    baryrad_region *regions;
} plain_points;

static void contract_plain(const void *context, const double *f, size_t f_stride, baryrad_density *densities,
                           baryrad_density *gradients) {
    const plain_points *points = context;
    baryrad_contract_batch(points->block.table, points->block.count, points->delta, points->block.sigma, f,
                           f_stride, densities, gradients, points->regions);
}

void baryrad_contract_basis_batch(const baryrad_table *table, baryrad_basis basis, size_t count,
                                  const double *delta, const double *sigma, const double *h, size_t stride,
                                  baryrad_density *densities, baryrad_density *gradients,
                                  baryrad_region *regions) {
    for (size_t n = 0; n < count; n += BLOCK) {
        const plain_points points = {
            {table, baryrad_block_size(count, n), sigma + n, contract_plain, &points},
            delta + n,
            regions ? regions + n : NULL};
        baryrad_contract_in_basis(&points.block, (baryrad_form_factors){basis, h + n * stride, stride},
                                  densities + n, gradients ? gradients + n * N : NULL);
    }
}

baryrad_region baryrad_contract_basis(const baryrad_table *table, baryrad_basis basis, double delta,
                                      double sigma, const double h[6], baryrad_density *density,
                                      baryrad_density *gradient) {
    baryrad_region region = BARYRAD_OUTSIDE;
    baryrad_contract_basis_batch(table, basis, 1, &delta, &sigma, h, 0, density, gradient, &region);
    return region;
}
