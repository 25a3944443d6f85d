/* Simulated events, folded into templates. */
#include "fit/shares.h"
#include "fit/work.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const baryrad_sample *sample;
    baryrad_shares shares;
    baryrad_templates *templates;
    size_t next_cell;
    /* One cell's sums of each power of t times the coefficients, for each bin, and which bins have any. */
    double *moments;
    bool *filled;
} folding;

static void add_event(const folding *job, const baryrad_run *run, size_t n) {
    const baryrad_sample *sample = job->sample;
    const size_t size = baryrad_form_size(&sample->space), index = sample->index[run->first + n];
    const size_t bin = baryrad_bin_of(&job->shares, index);
    if (bin == BARYRAD_NO_BIN)
        return;
    const float *event = run->groups + baryrad_event_offset(sample->space.floating, n);
    double form[BARYRAD_MAX_TERMS * BARYRAD_PAIRS],
        *moments = job->moments + bin * BARYRAD_PAIR_POWERS * size;
    double factor = job->shares.factors[index];
    for (size_t k = 0; k < size; k++)
        form[k] = event[(1 + k) * BARYRAD_GROUP];
    for (int power = 0; power < BARYRAD_PAIR_POWERS; power++, moments += size) {
        for (size_t k = 0; k < size; k++)
            moments[k] += factor * form[k];
        factor *= *event;
    }
    job->filled[bin] = true;
}

static void add_run(const folding *job, const baryrad_run *run) {
    for (size_t n = 0; n < run->count; n++)
        add_event(job, run, n);
}

static void fold_cell(const folding *job, size_t cell) {
    const baryrad_space *space = &job->sample->space;
    const size_t size = baryrad_form_size(space);
    add_run(job, &job->sample->cells[cell].loose);
    add_run(job, &job->sample->cells[cell].banded);
    baryrad_row rows[BARYRAD_PAIR_POWERS];
    baryrad_nodes_in_cell(&space->fine, cell % BARYRAD_CELLS, BARYRAD_PAIR_POWERS, rows);
    for (size_t bin = 0; bin < job->templates->bins; bin++) {
        double *moments = job->moments + bin * BARYRAD_PAIR_POWERS * size;
        if (!job->filled[bin])
            continue;
        for (size_t power = 0; power < BARYRAD_PAIR_POWERS; power++)
            baryrad_templates_add(job->templates, bin, cell / BARYRAD_CELLS, rows[power],
                                  moments + power * size, size);
        memset(moments, 0, BARYRAD_PAIR_POWERS * size * sizeof *moments);
        job->filled[bin] = false;
    }
}

/* Cells share the templates, so the parts come one at a time. */
static void fold_next_cells(void *context, size_t part) {
    (void)part;
    folding *job = context;
    for (size_t events = 0;
         events < BARYRAD_EVENTS_IN_PART && job->next_cell < baryrad_sample_cells(job->sample);
         job->next_cell++) {
        const baryrad_cell_events *cell = job->sample->cells + job->next_cell;
        events += cell->loose.count + cell->banded.count;
        fold_cell(job, job->next_cell);
    }
}

/* The densities at which the events' statistics are counted: those that they were generated with, or for
 * uniform events those of f1 = g1 = 1 without polarization. */
static void find_typical_densities(const folding *job, double *densities) {
    const baryrad_fold_options *options = &job->shares.options;
    const baryrad_space *space = &job->sample->space;
    const double f[BARYRAD_FORM_FACTORS] = {1, 0, 0, 1, 0, 0};
    double x[BARYRAD_MAX_PARAMETERS] = {0};
    for (size_t node = 0; node < space->pieces * space->nodes.count; node++) {
        const baryrad_map map = baryrad_basis_inverse(&space->decay, space->basis, space->q2[node]);
        baryrad_map_apply(&map, f, x + node * BARYRAD_FORM_FACTORS);
    }
    const bool has_own = options->generated_with && options->generated_as;
    baryrad_sample_density(has_own ? options->generated_as : job->sample,
                           options->generated_with ? options->generated_with : x, densities, NULL, NULL, 0);
}

static bool count_effective(const folding *job) {
    baryrad_templates *templates = job->templates;
    double *densities = calloc(job->sample->count + templates->bins, sizeof *densities);
    if (!densities)
        return false;
    double *sums = templates->effective, *squares = densities + job->sample->count;
    find_typical_densities(job, densities);
    templates->all_binned = true;
    for (size_t k = 0; k < job->sample->count; k++) {
        const size_t bin = baryrad_bin_of(&job->shares, k);
        const double share = job->shares.factors[k] * densities[k];
        templates->all_binned &= bin != BARYRAD_NO_BIN;
        if (bin != BARYRAD_NO_BIN) {
            sums[bin] += share;
            squares[bin] += share * share;
        }
    }
    for (size_t bin = 0; bin < templates->bins; bin++)
        templates->effective[bin] = sums[bin] > 0 ? sums[bin] * sums[bin] / squares[bin] : 0;
    free(densities);
    return true;
}

static bool fold(folding *job, baryrad_failure why) {
    const baryrad_sample *sample = job->sample;
    const baryrad_fold_options *options = &job->shares.options;
    const size_t bins = options->bins ? options->bin_count : 1;
    job->templates = baryrad_templates_new(&sample->space, bins, why);
    if (!job->templates)
        return false;
    job->templates->contents = sample->contents;
    job->templates->scale_is_known = options->generated > 0;
    job->moments =
        calloc(bins, BARYRAD_PAIR_POWERS * baryrad_form_size(&sample->space) * sizeof *job->moments);
    job->filled = calloc(bins, sizeof *job->filled);
    if (!job->moments || !job->filled || !count_effective(job))
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for folding %zu events into %zu bins",
                            sample->count, bins);
    while (job->next_cell < baryrad_sample_cells(sample))
        if (!baryrad_do_work(options->workers, (baryrad_work){1, fold_next_cells, job, options->context},
                             why))
            return false;
    return true;
}

baryrad_templates *baryrad_sample_fold(const baryrad_sample *simulated, const baryrad_fold_options *options,
                                       char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    folding job = {.sample = simulated};
    if (!baryrad_shares_find(&job.shares, simulated, options, why) || !fold(&job, why)) {
        baryrad_templates_free(job.templates);
        job.templates = NULL;
    }
    free(job.shares.factors);
    free(job.moments);
    free(job.filled);
    return job.templates;
}
