#include "core/polynomial.h"

#include "core/constants.h"

#include <math.h>

baryrad_nodes baryrad_nodes_of(size_t count, const double *values) {
    baryrad_nodes nodes = {.count = count, .per_unit = count > 1 ? 1 / (values[count - 1] - values[0]) : 1};
    for (size_t n = 0; n < count; n++) {
        double product = 1;
        for (size_t other = 0; other < count; other++)
            if (other != n)
                product *= (values[n] - values[other]) * nodes.per_unit;
        nodes.node[n] = values[n];
        nodes.weight[n] = 1 / product;
    }
    return nodes;
}

baryrad_nodes baryrad_chebyshev_nodes(size_t count) {
    baryrad_row values;
    for (size_t n = 0; n < count; n++)
        values[n] = -cos(BARYRAD_PI * ((double)n + 0.5) / (double)count);
    return baryrad_nodes_of(count, values);
}

void baryrad_nodes_at(const baryrad_nodes *nodes, double x, baryrad_row row) {
    double before = 1, after = 1; /* the products of the distances to the nodes on each side of one */
    for (size_t n = 0; n < nodes->count; n++) {
        row[n] = nodes->weight[n] * before;
        before *= (x - nodes->node[n]) * nodes->per_unit;
    }
    for (size_t n = nodes->count; n-- > 0;) {
        row[n] *= after;
        after *= (x - nodes->node[n]) * nodes->per_unit;
    }
}
