#include "builder/accuracy.h"

#include <stdlib.h>

/* The probes miss the very worst point, so refinement aims this far below the tolerance. */
#define MARGIN 0.5
/* Limits on one step's growth along an axis. Rounding sets a floor that the law below knows nothing of. */
#define LEAST_GROWTH 1.25
#define MOST_GROWTH 4.0

static bool make_splines(const build_work *work, const stored_table *stored, baryrad_table *table) {
    for (baryrad_region region = BARYRAD_THREE_BODY; baryrad_table_covers(table, region); region++) {
        const work_patch *nodes = &work->patches[region];
        baryrad_patch *patch = &table->patches[region];
        if (!baryrad_patch_init(patch, nodes->counts, nodes->axes[0], nodes->axes[1]))
            return false;
        const stored_patch *from = &stored->patches[region];
#pragma omp parallel for schedule(dynamic, 1024)
        for (size_t n = 0; n < nodes->size; n++)
            baryrad_table_set_node(table, region, n / nodes->counts[1], n % nodes->counts[1], from->delta[n],
                                   from->sigma[n], from->a + n * BARYRAD_PAIRS);
        if (!baryrad_patch_solve(patch))
            return false;
    }
    return true;
}

bool accuracy_measure(const build_work *work, const stored_table *stored, table_accuracy *accuracy) {
    baryrad_table *table = calloc(1, sizeof *table);
    if (!table)
        return false;
    baryrad_table_init(table, &work->card.decay, work->card.scheme == SCHEME_PAPER);
    table->kernel =
        &baryrad_kernel_portable; /* The result is stored, so it must not depend on the processor. */
    const bool ok = make_splines(work, stored, table);

    const probe_set *probes = &work->probes;
    double worst[PROBE_KINDS] = {0}, node_error = 0;
    for (size_t n = 0; ok && n < probes->count; n++) {
        const probe *at = &probes->points[n];
        scheme_value direct = work->probe_values[n];
        if (at->region == BARYRAD_THREE_BODY)
            scheme_add_coulomb(&work->model, at->delta, at->sigma, direct.a);
        worst[at->kind] = fmax(worst[at->kind], probes_error(probes, table, at, direct.a));
    }
    for (size_t item = 0; item < work->item_count; item++)
        node_error = fmax(node_error, work->values[item].error);
    *accuracy = (table_accuracy){worst[PROBE_EVEN], worst[PROBE_EDGE],
                                 BARYRAD_ALPHA / BARYRAD_PI * node_error / probes->mean_born,
                                 probes->mean_born, probes->count};
    baryrad_close(table);
    return ok;
}

size_t accuracy_next_nodes(size_t nodes, double error, double tolerance) {
    if (error <= MARGIN * tolerance)
        return nodes;
    /* A cubic spline's error falls as the fourth power of the nodes. A tenth more saves most second tries. */
    const double growth = 1.1 * sqrt(sqrt(error / (MARGIN * tolerance)));
    return (size_t)fmin(ceil((double)nodes * fmin(fmax(growth, LEAST_GROWTH), MOST_GROWTH)),
                        sqrt((double)BARYRAD_NODES_MAX));
}
