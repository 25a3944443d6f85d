/* A sample's life. */
#include "analysis/samples/fold.h"
#include "analysis/samples/store.h"
#include "analysis/samples/summarize.h"
#include "reader/table.h"

#include <stdlib.h>

/* A sample uses the instruction set that its table does. */
static const baryrad_sample_code *choose_kernel(const baryrad_table *table) {
#ifdef __x86_64__
    if (table->kernel == &baryrad_kernel_avx512)
        return &baryrad_sample_code_avx512;
    if (table->kernel == &baryrad_kernel_avx2)
        return &baryrad_sample_code_avx2;
#endif
    (void)table;
    return &baryrad_sample_code_portable;
}

static bool normalize(baryrad_sample *sample, const baryrad_table *table,
                      const baryrad_sample_options *options, baryrad_failure why) {
    if (!options->normalization)
        sample->normalization = baryrad_fold_table(table, &sample->space, options->coverage, why);
    else if (baryrad_space_match(&sample->space, &options->normalization->space, why))
        sample->normalization = baryrad_templates_total(options->normalization, why);
    return sample->normalization;
}

static bool prepare(baryrad_sample *sample, const baryrad_table *table, const baryrad_sample_events *events,
                    const baryrad_sample_options *options, baryrad_failure why) {
    if (options->size != sizeof *options)
        return baryrad_refuse(why, "the options' size is %zu: set it to their sizeof", options->size);
    if (!baryrad_check_events(events, why) ||
        !baryrad_space_init(&sample->space, &table->decay, options, events->floating, why))
        return false;
    sample->kernel = choose_kernel(table);
    baryrad_source source = {.table = table, .space = &sample->space, .events = *events};
    const bool done = baryrad_source_open(&source, options, why) && normalize(sample, table, options, why) &&
                      baryrad_sample_store(sample, &source, why) && baryrad_summarize(sample, &source, why);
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
        baryrad_refuse(why, "out of memory for a sample");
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
