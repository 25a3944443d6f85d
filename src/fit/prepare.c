/* A sample's life. */
#include "core/structs.h"
#include "fit/store.h"
#include "fit/table_rate.h"
#include "reader/table.h"

#include <stdlib.h>

static bool normalize(baryrad_sample *sample, const baryrad_table *table,
                      const baryrad_sample_options *options, baryrad_failure why) {
    const baryrad_templates *given = options->normalization;
    if (!given)
        sample->normalization = baryrad_table_rate(table, &sample->space, options->coverage, why);
    else if (baryrad_space_match(&sample->space, &given->space, why) &&
             baryrad_contents_match(&sample->contents, &given->contents, given->all_binned, why))
        sample->normalization = baryrad_templates_total(given, why);
    if (given)
        baryrad_contents_overlap(&sample->contents, &given->contents, given->all_binned,
                                 (baryrad_failure){sample->doubt, sizeof sample->doubt});
    return sample->normalization;
}

static bool prepare(baryrad_sample *sample, const baryrad_table *table,
                    const baryrad_sample_events *given_events, const baryrad_sample_options *given_options,
                    baryrad_failure why) {
    baryrad_sample_options own_options, *options = &own_options;
    baryrad_source source = {.table = table, .space = &sample->space};
    if (!baryrad_take_struct(options, given_options, BARYRAD_STRUCT_TYPE(baryrad_sample_options, refused),
                             why) ||
        !baryrad_source_take(&source, given_events, why) ||
        !baryrad_space_init(&sample->space, table, options, source.events.floating, why))
        return false;
    sample->kernel = BARYRAD_OF_SET(baryrad_sample_code, table->kernel->set);
    const bool opened = baryrad_source_open(&source, options, why);
    if (opened)
        sample->contents = baryrad_contents_of(&source, options);
    const bool done = opened && normalize(sample, table, options, why) &&
                      baryrad_sample_store(sample, &source, options, why);
    baryrad_source_close(&source);
    return done;
}

baryrad_sample *baryrad_sample_prepare(const baryrad_table *table, const baryrad_sample_events *events,
                                       const baryrad_sample_options *options, char *error,
                                       size_t error_size) {
    const baryrad_failure why = {error, error_size};
    const baryrad_sample_options defaults = {.size = sizeof defaults};
    baryrad_sample *sample = calloc(1, sizeof *sample);
    if (!sample)
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for a sample");
    else if (prepare(sample, table, events, options ? options : &defaults, why))
        return sample;
    baryrad_sample_free(sample);
    return NULL;
}

void baryrad_sample_free(baryrad_sample *sample) {
    if (!sample)
        return;
    baryrad_templates_free(sample->normalization);
    free(sample->cells);
    free(sample->groups);
    free(sample->bands);
    free(sample->weights);
    free(sample->index);
    free(sample);
}

const double *baryrad_sample_q2(const baryrad_sample *sample, size_t *count) {
    *count = sample->space.pieces * sample->space.nodes.count;
    return sample->space.q2;
}

size_t baryrad_sample_parameters(const baryrad_sample *sample) {
    return baryrad_space_parameters(&sample->space);
}

const char *baryrad_sample_kernel(const baryrad_sample *sample) {
    return sample->kernel->name;
}
