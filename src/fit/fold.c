/* Simulated events, folded into templates. */
#include "core/structs.h"
#include "fit/sample.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const baryrad_sample *sample;
    const size_t *bins;
    baryrad_templates *templates;
    double *factors; /* each event's, besides its weight; NULL for 1 */
    /* One cell's sums of each power of t times the coefficients, for each bin, and which bins have any. */
    double *moments;
    bool *filled;
} folding;

static bool check_options(const baryrad_sample *sample, const baryrad_fold_options *options,
                          baryrad_failure why) {
    if (!(options->generated >= 0 && isfinite(options->generated)))
        return baryrad_refuse(why, "the number of generated events is %g: it must be positive and finite",
                              options->generated);
    if (options->generated > 0 && !options->generated_with)
        return baryrad_refuse(why, "the number of generated events needs the form factors that made them");
    if (options->bins ? options->bin_count == 0 : options->bin_count > 1)
        return baryrad_refuse(why, "bin_count is %zu: give each event's bin and their number, or neither",
                              options->bin_count);
    for (size_t k = 0; options->bins && k < sample->count; k++)
        if (options->bins[k] >= options->bin_count && options->bins[k] != BARYRAD_NO_BIN)
            return baryrad_refuse(why, "event %zu is in bin %zu, but the bins go from 0 to %zu", k,
                                  options->bins[k], options->bin_count - 1);
    return true;
}

/* The factors that turn each event's density into its part of the rate. */
static bool find_factors(const folding *job, const baryrad_fold_options *options, baryrad_failure why) {
    const baryrad_sample *sample = job->sample;
    const double generated = options->generated > 0 ? options->generated : sample->weight_sum;
    double value, rate;
    /* The likelihood fails wherever a density cannot be divided by. */
    if (!baryrad_sample_nll(sample, options->generated_with, 0, &value, NULL, why.text, why.size) ||
        !baryrad_sample_density(sample, options->generated_with, job->factors, &rate, why.text, why.size))
        return false;
    if (!(generated > 0))
        return baryrad_refuse(why, "the simulated events' weights sum to %g: it must be positive", generated);
    for (size_t k = 0; k < sample->count; k++)
        job->factors[k] = rate / generated / job->factors[k];
    return true;
}

static void add_event(const folding *job, const baryrad_run *run, size_t n) {
    const baryrad_sample *sample = job->sample;
    const size_t size = baryrad_form_size(&sample->space), index = sample->index[run->first + n];
    const size_t bin = job->bins ? job->bins[index] : 0;
    if (bin == BARYRAD_NO_BIN)
        return;
    const float *event = run->groups + baryrad_event_offset(sample->space.floating, n);
    double form[BARYRAD_MAX_TERMS * BARYRAD_PAIRS],
        *moments = job->moments + bin * BARYRAD_PAIR_POWERS * size;
    double factor = (run->weights ? run->weights[n] : 1) * (job->factors ? job->factors[index] : 1);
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

baryrad_templates *baryrad_sample_fold(const baryrad_sample *simulated, const baryrad_fold_options *given,
                                       char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    const baryrad_fold_options defaults = {.size = sizeof defaults};
    baryrad_fold_options own, *options = &own;
    if (!baryrad_take_struct(options, given ? given : &defaults,
                             BARYRAD_STRUCT_TYPE(baryrad_fold_options, generated), why) ||
        !check_options(simulated, options, why))
        return NULL;
    const size_t bins = options->bins ? options->bin_count : 1;
    folding job = {simulated, options->bins, baryrad_templates_new(&simulated->space, bins, why),
                   NULL,      NULL,          NULL};
    if (!job.templates)
        return NULL;
    baryrad_templates *folded = NULL;
    job.factors = options->generated_with ? calloc(simulated->count, sizeof *job.factors) : NULL;
    job.moments =
        calloc(bins, BARYRAD_PAIR_POWERS * baryrad_form_size(&simulated->space) * sizeof *job.moments);
    job.filled = calloc(bins, sizeof *job.filled);
    if (!job.moments || !job.filled || (options->generated_with && !job.factors)) {
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for folding %zu events into %zu bins",
                     simulated->count, bins);
    } else if (!options->generated_with || find_factors(&job, options, why)) {
        for (size_t cell = 0; cell < baryrad_sample_cells(simulated); cell++)
            fold_cell(&job, cell);
        folded = job.templates;
    }
    if (!folded)
        baryrad_templates_free(job.templates);
    free(job.factors);
    free(job.moments);
    free(job.filled);
    return folded;
}
