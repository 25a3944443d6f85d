#include "fit/table_rate.h"

#include <math.h>

/* Adds the rate over the part of a piece from y[0] to y[1], where the piece goes from -1 to 1. */
static bool add_part(baryrad_templates *templates, const baryrad_table *table, baryrad_coverage coverage,
                     size_t piece, const double y[2], baryrad_failure why) {
    enum { NODES = BARYRAD_MAX_Q2_NODES };
    const baryrad_space *space = &templates->space;
    const double *ends = space->edges + piece, middle = (ends[0] + ends[1]) / 2, half = middle - ends[0];
    const baryrad_bin bin = {
        {-INFINITY, INFINITY}, {-INFINITY, INFINITY}, {middle + half * y[0], middle + half * y[1]}};
    double q2[NODES], b[NODES][BARYRAD_PAIRS], a[NODES][BARYRAD_PAIRS], inner[BARYRAD_PAIRS];
    if (!baryrad_integrate_bins(table, space->basis, coverage, 1, &bin, NODES, q2, (double *)b, (double *)a,
                                NULL, why.text, why.size))
        return false;
    for (int n = 0; n < NODES; n++) {
        baryrad_row row;
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            b[n][pair] += BARYRAD_ALPHA / BARYRAD_PI * a[n][pair];
        baryrad_map_pairs(&space->from_inner, b[n], inner);
        /* The nodes of a bin that misses the regions lie anywhere, with coefficients of 0. */
        baryrad_nodes_at(&space->fine, fmax(-1, fmin(1, (q2[n] - middle) / half)), row);
        baryrad_templates_add(templates, 0, piece, row, inner, BARYRAD_PAIRS);
    }
    return true;
}

baryrad_templates *baryrad_table_rate(const baryrad_table *table, const baryrad_space *space,
                                      baryrad_coverage coverage, baryrad_failure why) {
    /* The parts have as many nodes as the piece has fine ones, and crowd towards its ends as those do. */
    const size_t parts = (space->fine.count - 1) / BARYRAD_MAX_Q2_NODES + 1;
    const double step = BARYRAD_PI / (double)parts;
    baryrad_templates *templates = baryrad_templates_new(space, 1, why);
    for (size_t k = 0; templates && k < space->pieces * parts; k++) {
        const double part = (double)(k % parts), y[2] = {-cos(step * part), -cos(step * (part + 1))};
        if (!add_part(templates, table, coverage, k / parts, y, why)) {
            baryrad_templates_free(templates);
            return NULL;
        }
    }
    if (templates)
        templates->scale_is_known = true;
    return templates;
}
