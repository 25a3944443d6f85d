#include "reader/spin/table.h"

#include <string.h>

/* The components of a spin from `first` to `last`. */
static size_t count_of(baryrad_spin spin, int first, int last) {
    size_t count = 0;
    for (int component = first; component <= last; component++)
        count += baryrad_spin_has(spin, (baryrad_component)component);
    return count;
}

size_t baryrad_spin_slots(baryrad_spin spin) {
    return count_of(spin, BARYRAD_X0, BARYRAD_N0);
}

static bool has_momenta(const baryrad_spin_table *table) {
    return baryrad_spin_has(table->spin, BARYRAD_L0);
}

bool baryrad_spin_table_init(baryrad_spin_table *table, baryrad_region region, const size_t counts[2],
                             const double *x, const double *y) {
    const size_t on_axes = count_of(table->spin, BARYRAD_X0, BARYRAD_YY), along_momenta = 2;
    return baryrad_patch_init(&table->on_axes[region], BARYRAD_SPIN_LANES(on_axes), counts, x, y) &&
           (!has_momenta(table) || baryrad_patch_init(&table->along_momenta[region],
                                                      BARYRAD_SPIN_LANES(along_momenta), counts, x, y));
}

/* Takes the components from `first` to `last`, and moves `a` past those that are stored. */
static bool set_node(const baryrad_patch *patch, size_t i, size_t j, baryrad_spin wanted, baryrad_spin stored,
                     baryrad_component first, baryrad_component last, const float **a) {
    float *node = memset(baryrad_patch_node(patch, i, j), 0, patch->lanes * sizeof *node);
    bool finite = true;
    for (baryrad_component component = first; component <= last; component++) {
        if (baryrad_spin_has(wanted, component))
            for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
                finite &= isfinite((*a)[pair]) != 0;
                *node++ = (*a)[pair];
            }
        *a += baryrad_spin_has(stored, component) ? BARYRAD_PAIRS : 0;
    }
    return finite;
}

bool baryrad_spin_table_set_node(baryrad_spin_table *table, baryrad_region region, size_t i, size_t j,
                                 baryrad_spin stored, const float *a) {
    return set_node(&table->on_axes[region], i, j, table->spin, stored, BARYRAD_X0, BARYRAD_YY, &a) &&
           (!has_momenta(table) ||
            set_node(&table->along_momenta[region], i, j, table->spin, stored, BARYRAD_L0, BARYRAD_N0, &a));
}

bool baryrad_spin_table_solve(baryrad_spin_table *table, baryrad_region region) {
    return baryrad_patch_solve(&table->on_axes[region]) &&
           (!has_momenta(table) || baryrad_patch_solve(&table->along_momenta[region]));
}

const baryrad_patch *baryrad_spin_table_find(const baryrad_spin_table *table, baryrad_component component,
                                             size_t *lane) {
    const bool on_axes = component <= BARYRAD_YY;
    *lane = BARYRAD_PAIRS * count_of(table->spin, on_axes ? BARYRAD_X0 : BARYRAD_L0, (int)component - 1);
    return on_axes ? table->on_axes : table->along_momenta;
}
