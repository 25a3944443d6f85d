/* A table's spin components in memory, without the Coulomb term.
 *
 * A node holds the 21 coefficients of one component after another, in their order. l0 and n0 have patches of
 * their own, so that an event reads its stencil's rows from end to end. */
#ifndef BARYRAD_READER_SPIN_TABLE_H
#define BARYRAD_READER_SPIN_TABLE_H

#include "baryrad_components.h"
#include "reader/spline.h"

typedef struct {
    baryrad_spin spin;
    baryrad_patch on_axes[2], along_momenta[2]; /* by region: x0 to yy, and l0 and n0 */
} baryrad_spin_table;

/* The lanes of a patch with so many components, such that any of them can be read as BARYRAD_LANES floats. */
#define BARYRAD_SPIN_LANES(count)                                                                            \
    ((((count)-1) * (size_t)BARYRAD_PAIRS + 2 * (size_t)BARYRAD_LANES - 1) / BARYRAD_LANES * BARYRAD_LANES)

static inline bool baryrad_spin_has(baryrad_spin spin, baryrad_component component) {
    return (baryrad_component_spin(component) & ~spin) == 0;
}

/* How many components a spin has after 00. */
size_t baryrad_spin_slots(baryrad_spin spin);

/* To make a region's patches, with `spin` set: as for one patch. A node comes from the values of a file with
 * the spin `stored`, and is refused if they are not finite. */
bool baryrad_spin_table_init(baryrad_spin_table *table, baryrad_region region, const size_t counts[2],
                             const double *x, const double *y);
bool baryrad_spin_table_set_node(baryrad_spin_table *table, baryrad_region region, size_t i, size_t j,
                                 baryrad_spin stored, const float *a);
bool baryrad_spin_table_solve(baryrad_spin_table *table, baryrad_region region);

/* The patches, by region, that hold a component other than 00, and its first lane in them. */
const baryrad_patch *baryrad_spin_table_find(const baryrad_spin_table *table, baryrad_component component,
                                             size_t *lane);

#endif
