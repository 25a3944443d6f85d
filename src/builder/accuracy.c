#include "builder/accuracy.h"

#include "builder/probes.h"
#include "reader/setup.h"

#include <stdlib.h>

/* Probes of each kind in each region: one for so many three-body nodes, within limits. */
enum { NODES_PER_PROBE = 32, LEAST_PROBES = 256, MOST_PROBES = 8192 };

/* The probes miss the very worst point, so refinement aims this far below the tolerance. */
#define MARGIN 0.5
/* Limits on one step's growth along an axis. Rounding sets a floor that the law below knows nothing of. */
#define LEAST_GROWTH 1.25
#define MOST_GROWTH 4.0

static bool make_patch(const work_patch *nodes, const stored_patch *from, baryrad_region region,
                       baryrad_table *table) {
    baryrad_patch *patch = &table->patches[region];
    if (!baryrad_patch_init(patch, BARYRAD_LANES, nodes->counts, nodes->axes[0], nodes->axes[1]))
        return false;
    for (size_t n = 0; n < nodes->size; n++)
        baryrad_table_set_node(table, region, n / nodes->counts[1], n % nodes->counts[1], from->delta[n],
                               from->sigma[n], from->a + n * BARYRAD_PAIRS);
    return baryrad_patch_solve(patch);
}

static bool make_spin_patch(const work_patch *nodes, const stored_spin_patch *from, baryrad_region region,
                            baryrad_table *table) {
    baryrad_spin_table *components = &table->components;
    const size_t each = baryrad_spin_slots(components->spin) * BARYRAD_PAIRS;
    if (!baryrad_spin_table_init(components, region, nodes->counts, nodes->axes[0], nodes->axes[1]))
        return false;
    for (size_t n = 0; n < nodes->size; n++)
        baryrad_spin_table_set_node(components, region, n / nodes->counts[1], n % nodes->counts[1],
                                    components->spin, from->a + n * each);
    return baryrad_spin_table_solve(components, region);
}

static bool make_splines(const build_work *work, const stored_table *stored, baryrad_table *table) {
    table->components.spin = work->card.spin;
    for (baryrad_region region = BARYRAD_THREE_BODY; baryrad_table_covers(table, region); region++)
        if (!make_patch(&work->plain.patches[region], &stored->patches[region], region, table) ||
            (table->components.spin &&
             !make_spin_patch(&work->spin.patches[region], &stored->spin_patches[region], region, table)))
            return false;
    return true;
}

static size_t probes_each(const build_work *work) {
    const size_t each = work->plain.patches[BARYRAD_THREE_BODY].size / NODES_PER_PROBE;
    return each < LEAST_PROBES ? LEAST_PROBES : each > MOST_PROBES ? MOST_PROBES : each;
}

/* The largest of the nodes' own errors, in GeV^2. */
static double largest_error(const work_lattice *lattice, baryrad_region region, const double *a_error,
                            double largest) {
    for (size_t n = 0; n < lattice->patches[region].size; n++)
        largest = fmax(largest, a_error[n]);
    return largest;
}

static void add_node_errors(const build_work *work, const stored_table *stored, table_accuracy *accuracy) {
    double plain = 0, spin = 0;
    for (baryrad_region region = BARYRAD_THREE_BODY; region < BARYRAD_OUTSIDE; region++) {
        plain = largest_error(&work->plain, region, stored->patches[region].a_error, plain);
        spin = largest_error(&work->spin, region, stored->spin_patches[region].a_error, spin);
    }
    accuracy->plain.nodes = BARYRAD_ALPHA / BARYRAD_PI * plain / accuracy->mean_born;
    accuracy->spin.nodes = BARYRAD_ALPHA / BARYRAD_PI * spin / accuracy->mean_born;
}

static void add_error(lattice_errors *errors, probe_kind kind, double error) {
    double *worst = kind == PROBE_EVEN ? &errors->even : &errors->edge;
    *worst = fmax(*worst, error);
}

static bool compare(const build_work *work, const baryrad_table *table, const probe_set *probes,
                    table_accuracy *accuracy, baryrad_failure why) {
    *accuracy = (table_accuracy){.mean_born = probes->mean_born, .probe_count = probes->count};
    size_t first_failed = probes->count;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t n = 0; n < probes->count; n++) {
        probe at = probes->points[n];
        double direct[BARYRAD_PAIRS], spin_errors[BARYRAD_COMPONENTS] = {0};
        const bool ok = scheme_eval(&work->model, at.delta, at.sigma, &at.region, direct) &&
                        (!table->components.spin ||
                         probes_spin_errors(probes, table, work->spin_model, &at, spin_errors));
        const double error = probes_error(probes, table, BARYRAD_00, &at, direct);
#pragma omp critical(accuracy)
        {
            add_error(&accuracy->plain, at.kind, error);
            for (int c = 0; c < BARYRAD_COMPONENTS; c++)
                add_error(&accuracy->spin, at.kind, spin_errors[c]);
            first_failed = !ok && n < first_failed ? n : first_failed;
        }
    }
    const probe *failed = probes->points + first_failed;
    return first_failed == probes->count ||
           work_failure("a point off the lattice", failed->region, failed->delta, failed->sigma, why);
}

bool accuracy_measure(const build_work *work, const stored_table *stored, table_accuracy *accuracy,
                      baryrad_failure why) {
    baryrad_table *table = calloc(1, sizeof *table);
    probe_set probes = {0};
    if (table) {
        baryrad_table_init(table, &work->card.decay, work->card.scheme == SCHEME_PAPER);
        table->kernel =
            &baryrad_kernel_portable; /* The result is stored, so it must not depend on the processor. */
    }
    const bool ok =
        table && make_splines(work, stored, table) && probes_make(table, probes_each(work), &probes)
            ? compare(work, table, &probes, accuracy, why)
            : baryrad_fail(why, BARYRAD_FAILED, WORK_NO_MEMORY);
    if (ok)
        add_node_errors(work, stored, accuracy);
    free(probes.points);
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
