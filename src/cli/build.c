/* baryrad build */
#include "builder/build.h"
#include "cli/cli.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>

enum { OUTPUT, THREADS, SHARD, QUIET };
#define MAX_THREADS 1024

static bool parse_shard(const char *text, shard_id *shard, problem *why) {
    char *slash, *end = NULL;
    const long index = strtol(text, &slash, 10);
    const long count = slash != text && *slash == '/' ? strtol(slash + 1, &end, 10) : 0;
    *shard = (shard_id){(size_t)index, (size_t)count};
    return (end && !*end && index >= 0 && index < count && count <= SHARDS_MAX) ||
           problem_set(why, STATUS_BAD_INPUT,
                       "--shard '%s': give I/N, with N from 1 to %d and I from 0 to N - 1", text, SHARDS_MAX);
}

static bool run(const cli_arguments *arguments, problem *why) {
    const char *const *values = arguments->values;
    long threads = 0;
    shard_id shard;
    decay_card card;
    if ((values[THREADS] && !cli_whole_number("--threads", values[THREADS], 1, MAX_THREADS, &threads, why)) ||
        (values[SHARD] && !parse_shard(values[SHARD], &shard, why)) ||
        !card_read(arguments->operands[0], &card, why) ||
        !output_spares(values[OUTPUT], arguments->operands, arguments->operand_count, why))
        return false;
    if (threads)
        omp_set_num_threads((int)threads);
    cli_note_assumptions(&card);
    return build_from_card(&card, values[SHARD] ? &shard : NULL, values[OUTPUT],
                           values[QUIET] ? NULL : stderr, why);
}

const cli_verb cli_build = {
    .name = "build",
    .summary = "compute a table, or one shard of it, from a card",
    .usage = "CARD -o TABLE [--threads N] [--shard I/N] [--quiet]",
    .help =
        "Computes the coefficients at every node, measures the interpolation error, and writes the table.\n"
        "An existing table is replaced only by a finished one. After a kill, the same command resumes.\n\n"
        "Options:\n"
        "  -o, --output TABLE  the file to write\n"
        "  --threads N         default: OMP_NUM_THREADS, or every processor that this job may use\n"
        "  --shard I/N         compute only part I of N, counting from 0, for `baryrad merge`\n"
        "  -q, --quiet         show no progress\n\n"
        "Examples:\n"
        "  baryrad build lattices/Xi0_Sigma+_e.ini -o xi0.h5\n"
        "  baryrad build lattices/Xi0_Sigma+_e.ini -o xi0.0.shard --shard 0/2 --threads 1\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = {[OUTPUT] = {"--output", 'o', true, true},
                [THREADS] = {"--threads", 0, true, false},
                [SHARD] = {"--shard", 0, true, false},
                [QUIET] = {"--quiet", 'q', false, false}},
    .run = run,
};
