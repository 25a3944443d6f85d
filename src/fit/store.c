#include "fit/store.h"

#include "core/memory.h"
#include "fit/coefficients.h"
#include "fit/summarize.h"
#include "fit/work.h"

#include <stdint.h>
#include <stdlib.h>

/* A run's key is its cell, plus the number of cells if its events are those of a band. */
typedef uint16_t key;
_Static_assert(2 * BARYRAD_MAX_PIECES_OF_Q2 * BARYRAD_CELLS <= UINT16_MAX, "a key tells all runs apart");

static baryrad_run *run_of(const baryrad_sample *sample, size_t k) {
    const size_t cells = baryrad_sample_cells(sample);
    return k < cells ? &sample->cells[k].loose : &sample->cells[k - cells].banded;
}

static size_t cell_of(const baryrad_source *source, size_t index, double *t) {
    return baryrad_space_cell(source->space, baryrad_source_q2(source, index), t);
}

typedef struct {
    baryrad_sample *sample;
    const baryrad_source *source;
    bool bands;
    key *keys;
    size_t cell_parts;
} storing;

static void find_keys(void *context, size_t part) {
    const storing *job = context;
    const size_t cells = baryrad_sample_cells(job->sample);
    double t;
    for (size_t k = part * BARYRAD_EVENTS_IN_PART; k < baryrad_part_end(part, job->sample->count); k++)
        job->keys[k] = (key)(cell_of(job->source, k, &t) +
                             (job->bands && baryrad_is_in_band(job->source, k) ? cells : 0));
}

/* Gives each run its count. A band with too few events is given up. */
static void count_events(baryrad_sample *sample, key *keys) {
    const size_t cells = baryrad_sample_cells(sample);
    for (size_t k = 0; k < sample->count; k++)
        run_of(sample, keys[k])->count++;
    for (baryrad_cell_events *cell = sample->cells; cell < sample->cells + cells; cell++)
        if (cell->banded.count < BARYRAD_LEAST_IN_BAND) {
            cell->loose.count += cell->banded.count;
            cell->banded.count = 0;
        }
    for (size_t k = 0; k < sample->count; k++)
        if (run_of(sample, keys[k])->count == 0)
            keys[k] -= (key)cells;
}

static size_t floats_in(const baryrad_sample *sample, const baryrad_run *run) {
    return baryrad_event_offset(sample->space.floating, baryrad_filled(run->count));
}

/* Gives each run its place, and each event its own by a counting sort. */
static bool lay_out(baryrad_sample *sample, const key *keys, const double *weights) {
    const size_t runs = 2 * baryrad_sample_cells(sample);
    size_t floats = 0;
    for (size_t k = 0; k < runs; k++)
        floats += floats_in(sample, run_of(sample, k));
    float *groups = sample->groups = baryrad_allocate_large(floats * sizeof *groups);
    sample->index = calloc(sample->count, sizeof *sample->index);
    sample->weights = weights ? calloc(sample->count, sizeof *sample->weights) : NULL;
    if (!groups || !sample->index || (weights && !sample->weights))
        return false;
    for (size_t k = 0, first = 0; k < runs; k++) {
        baryrad_run *run = run_of(sample, k);
        const baryrad_run empty = {first, 0, groups, weights ? sample->weights + first : NULL};
        first += run->count;
        groups += floats_in(sample, run);
        *run = empty;
    }
    for (size_t k = 0; k < sample->count; k++) {
        baryrad_run *run = run_of(sample, keys[k]);
        const size_t place = run->first + run->count++;
        sample->index[place] = k;
        if (weights)
            sample->weights[place] = weights[k];
        sample->weight_sum += weights ? weights[k] : 1;
    }
    return true;
}

static bool no_memory(const baryrad_sample *sample, baryrad_failure why) {
    return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for a sample of %zu events", sample->count);
}

static bool sort(storing *job, const baryrad_sample_options *options, baryrad_failure why) {
    baryrad_sample *sample = job->sample;
    sample->cells = calloc(baryrad_sample_cells(sample), sizeof *sample->cells);
    if (!job->keys || !sample->cells)
        return no_memory(sample, why);
    const baryrad_work work = {baryrad_parts_for(sample->count), find_keys, job, options->context};
    if (!baryrad_do_work(options->workers, work, why))
        return false;
    count_events(sample, job->keys);
    return (lay_out(sample, job->keys, job->source->events.weights) && baryrad_make_bands(sample)) ||
           no_memory(sample, why);
}

/* Stores `count` of a run's events and fillers, from `first` on. */
static void store_block(const baryrad_sample *sample, const baryrad_source *source, const baryrad_run *run,
                        size_t first, size_t count) {
    const size_t floating = sample->space.floating;
    size_t index[BARYRAD_SOURCE_BLOCK];
    for (size_t k = 0; k < count; k++)
        index[k] = sample->index[run->first + (first + k < run->count ? first + k : run->count - 1)];
    baryrad_block terms[BARYRAD_MAX_TERMS];
    baryrad_source_read(source, count, index, terms);
    for (size_t k = 0; k < count; k++) {
        if (first + k + BARYRAD_SOURCE_BLOCK < run->count)
            baryrad_source_prefetch(source, sample->index[run->first + first + k + BARYRAD_SOURCE_BLOCK]);
        float *number = run->groups + baryrad_event_offset(floating, first + k);
        double t;
        cell_of(source, index[k], &t);
        *number = (float)t;
        for (size_t term = 0; term <= floating; term++)
            for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
                number[(1 + term * BARYRAD_PAIRS + pair) * BARYRAD_GROUP] = (float)terms[term][k][pair];
    }
}

static void store_run(const baryrad_sample *sample, const baryrad_source *source, const baryrad_run *run) {
    const size_t end = baryrad_filled(run->count), block = BARYRAD_SOURCE_BLOCK;
    for (size_t first = 0; first < end; first += block)
        store_block(sample, source, run, first, end - first < block ? end - first : block);
}

/* A cell's events read the same part of the table, and its neighbours' much of it. */
static void store_cells(void *context, size_t part) {
    const storing *job = context;
    const size_t cells = baryrad_sample_cells(job->sample);
    for (size_t c = part * cells / job->cell_parts; c < (part + 1) * cells / job->cell_parts; c++) {
        store_run(job->sample, job->source, &job->sample->cells[c].loose);
        store_run(job->sample, job->source, &job->sample->cells[c].banded);
        baryrad_summarize(job->sample, job->source, c);
    }
}

bool baryrad_sample_store(baryrad_sample *sample, const baryrad_source *source,
                          const baryrad_sample_options *options, baryrad_failure why) {
    sample->count = source->events.count;
    storing job = {.sample = sample,
                   .source = source,
                   .bands = !options->every_event && baryrad_has_bands(source),
                   .keys = calloc(sample->count, sizeof(key)),
                   .cell_parts = baryrad_parts_for(sample->count)};
    const bool sorted = sort(&job, options, why);
    free(job.keys);
    return sorted &&
           baryrad_do_work(options->workers,
                           (baryrad_work){job.cell_parts, store_cells, &job, options->context}, why);
}
