#include "output/events/stream.h"

#include "events/generate.h"
#include "output/progress.h"

#include <omp.h>
#include <signal.h>
#include <stdlib.h>

/* OpenMP's loops cannot be left early, so the threads meet after this many blocks each. */
#define BLOCKS_A_ROUND 64

typedef struct {
    const baryrad_generator *generator;
    const event_format *format;
    event_file file;
    progress_meter meter;
    baryrad_tally tally;
    _Atomic bool failed;
    baryrad_failure why;
} job;

/* A run that is told to stop removes its unfinished file, which may be large. A stream has none, and
 * may wait on its reader for ever, so there the signals end the program at once. */
static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};
enum { STOP_SIGNALS = sizeof stop_signals / sizeof *stop_signals };
static _Atomic int stopped_by;

static void note_signal(int number) {
    stopped_by = number;
}

static void catch_signals(bool has_file, struct sigaction before[STOP_SIGNALS]) {
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    for (int k = 0; k < STOP_SIGNALS; k++)
        if (sigaction(stop_signals[k], NULL, &before[k]) == 0 && before[k].sa_handler != SIG_IGN && has_file)
            sigaction(stop_signals[k], &action, NULL);
}

int event_stream_signal(void) {
    return stopped_by;
}

static bool make_block(const job *run, char *buffer, event_block *block, baryrad_tally *tally,
                       baryrad_failure why) {
    const event_record *record = run->file.record;
    if (stopped_by)
        return baryrad_fail(why, BARYRAD_FAILED, "stopped by signal %d", stopped_by);
    if (!buffer)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory: give fewer --threads");
    char *end = buffer;
    for (uint64_t number = block->first; number < block->first + block->count; number++) {
        event_whole event;
        if (!generate_whole(run->generator, record->seed, number, &record->parent, &event, tally, why))
            return false;
        end = run->format->encode(&run->file, number, &event, end);
    }
    block->bytes = buffer;
    block->size = (size_t)(end - buffer);
    return !run->file.gzip || gzip_compress(block->bytes, block->size, &block->compressed, why);
}

static void add_tally(baryrad_tally *sum, const baryrad_tally *part) {
    sum->events += part->events;
    sum->trials += part->trials;
    sum->above_bound += part->above_bound;
    sum->below_zero += part->below_zero;
    sum->weight_sum += part->weight_sum;
}

static void write_blocks(job *run, char *buffer, uint64_t from, uint64_t to) {
    const event_record *record = run->file.record;
#pragma omp for ordered schedule(dynamic)
    for (uint64_t index = from; index < to; index++) {
        const uint64_t done = index * EVENT_BLOCK_SIZE, left = record->count - done;
        event_block block = {.first = record->first + done,
                             .count = left < EVENT_BLOCK_SIZE ? left : EVENT_BLOCK_SIZE};
        baryrad_tally tally = {0};
        const baryrad_failure why = BARYRAD_OWN_FAILURE;
        const bool made = !run->failed && make_block(run, buffer, &block, &tally, why);
#pragma omp ordered
        if (!run->failed) {
            run->failed = !made || !run->format->write(&run->file, &block, why);
            if (run->failed)
                baryrad_fail_as(run->why, why);
            add_tally(&run->tally, &tally);
            progress_step(&run->meter);
        }
        free(block.compressed.bytes);
    }
}

static void write_events(job *run, FILE *log) {
    const uint64_t blocks = (run->file.record->count + EVENT_BLOCK_SIZE - 1) / EVENT_BLOCK_SIZE;
    run->meter = progress_begin(log, blocks);
#pragma omp parallel
    {
        /* Only the pages that events fill take memory. */
        char *buffer = malloc(EVENT_BLOCK_SIZE * EVENT_MOST_BYTES);
        const uint64_t round = BLOCKS_A_ROUND * (uint64_t)omp_get_num_threads();
        for (uint64_t from = 0; from < blocks && !run->failed; from += round) {
#pragma omp barrier
            write_blocks(run, buffer, from, blocks - from < round ? blocks : from + round);
        }
        free(buffer);
    }
    progress_end(&run->meter);
}

bool event_stream(const baryrad_generator *generator, const event_record *record, const event_format *format,
                  bool compressed, output_file *output, FILE *log, baryrad_tally *tally,
                  baryrad_failure why) {
    gzip_member gzip = {0};
    job run = {.generator = generator,
               .format = format,
               .file = {record, output, baryrad_hash_begin(), NULL, compressed ? &gzip : NULL},
               .why = why};
    if (compressed && !gzip_begin(output, why))
        return false;
    struct sigaction before[STOP_SIGNALS];
    catch_signals(output->temporary, before);
    run.failed = !format->begin(&run.file, why);
    if (!run.failed)
        write_events(&run, log);
    for (int k = 0; k < STOP_SIGNALS; k++)
        sigaction(stop_signals[k], &before[k], NULL);
    *tally = run.tally;
    return format->end(&run.file, !run.failed, why) && (!compressed || gzip_end(output, &gzip, why));
}
