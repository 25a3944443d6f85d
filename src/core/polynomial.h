/* The polynomial through values at nodes, as a factor for each value. */
#ifndef BARYRAD_CORE_POLYNOMIAL_H
#define BARYRAD_CORE_POLYNOMIAL_H

#include <stddef.h>

enum { BARYRAD_MAX_POLYNOMIAL_NODES = 63 };

/* A factor for each node. */
typedef double baryrad_row[BARYRAD_MAX_POLYNOMIAL_NODES];

typedef struct {
    size_t count;
    baryrad_row node;
    /* Distances count in this unit, so that their products stay in range. A node's weight is the inverse of
     * the product of its distances to the others. */
    double per_unit;
    baryrad_row weight;
} baryrad_nodes;

/* From `count` increasing values. */
baryrad_nodes baryrad_nodes_of(size_t count, const double *values);
/* The zeros of the Chebyshev polynomial T_count, from -1 to 1. */
baryrad_nodes baryrad_chebyshev_nodes(size_t count);

/* Each node's Lagrange polynomial at x. This form of the barycentric formula is stable beyond the nodes too.
 */
void baryrad_nodes_at(const baryrad_nodes *nodes, double x, baryrad_row row);

#endif
