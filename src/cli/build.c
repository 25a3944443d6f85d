/* baryrad build */
#include "builder/build.h"
#include "cli/cli.h"
#include "output/kind.h"

#include <stdlib.h>
#include <unistd.h>

enum { OUTPUT, CACHE, SPIN, THREADS, SHARD, FORCE, QUIET, STDOUT };

static bool build_cached(const decay_card *card, FILE *log, baryrad_failure why) {
    char path[CACHE_PATH_SIZE];
    baryrad_table *table = cache_open_file(card, path, log, why);
    if (!table)
        return false;
    puts(path);
    baryrad_close(table);
    return true;
}

static bool build_to_stdout(const decay_card *card, FILE *log, baryrad_failure why) {
    size_t size;
    void *bytes = build_in_memory(card, log, &size, why);
    if (!bytes)
        return false;
    fwrite(bytes, 1, size, stdout);
    free(bytes);
    return true;
}

static bool check_target(const char *const *values, baryrad_failure why) {
    if (values[STDOUT] && (values[OUTPUT] || values[CACHE] || values[SHARD]))
        return baryrad_refuse(why, "--stdout makes no file: leave out --output, --cache and --shard");
    if (values[STDOUT])
        return !isatty(STDOUT_FILENO) ||
               baryrad_refuse(why, "a table is not text: send --stdout into a pipe");
    if (!values[CACHE])
        return values[OUTPUT] ||
               baryrad_refuse(why, "missing option --output: give -o TABLE, or else --cache");
    return !(values[OUTPUT] || values[SHARD]) ||
           baryrad_refuse(why, "--cache chooses the file itself: leave out --output and --shard");
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values, *source = arguments->operands[0];
    FILE *log = values[QUIET] ? NULL : stderr;
    shard_id shard;
    decay_card card;
    baryrad_spin spin = BARYRAD_SPIN_NONE;
    if (!check_target(values, why) || !cli_threads(values[THREADS], why) ||
        !cli_shard(values[SHARD], SHARDS_MAX, &shard.index, &shard.count, why) ||
        !cli_spin(values[SPIN], &spin, why) || !cli_source_card(source, &card, why) ||
        !card_add_spin(&card, spin, source, why))
        return false;
    cli_note_card(&card, true);
    if (values[CACHE])
        return build_cached(&card, log, why);
    if (values[STDOUT])
        return build_to_stdout(&card, log, why);
    if (card.antibaryon)
        fputs("note: the table is that of the baryon's decay, whose correction is the same. Components with "
              "one "
              "spin change sign for the antibaryon\n",
              stderr);
    return output_spares(values[OUTPUT], arguments->operands, arguments->operand_count, why) &&
           output_may_replace(values[OUTPUT], values[SHARD] ? &output_shard : &output_table, values[FORCE],
                              why) &&
           build_from_card(&card, values[SHARD] ? &shard : NULL, values[OUTPUT], log, why);
}

const cli_verb cli_build = {
    .name = "build",
    .summary = "compute a table, or one shard of it, from a card or a decay's name",
    .usage = "SOURCE (-o TABLE | --cache | --stdout) [OPTION...]",
    .help =
        "Computes the coefficients at every node, measures the interpolation error, and writes the table.\n"
        "SOURCE is a card, a decay's name, or a table whose card is to be built again.\n"
        "An existing table is replaced only by a finished one. After a kill, the same command resumes.\n\n"
        "Options:\n"
        "  -o, --output TABLE  the file to write\n"
        "  --cache             keep the table in the cache, unless it is there, and print its path\n"
        "  --stdout            write the table to standard output, and make no file\n"
        "  --spin WHOSE        parent, daughter or both: adds to the card's key spin\n"
        "  --threads N         default: OMP_NUM_THREADS, or every processor that this job may use\n"
        "  --shard I/N         compute only part I of N, counting from 0, for `baryrad merge`\n"
        "  --force             replace TABLE even if it is a file of another kind\n"
        "  -q, --quiet         show no progress\n\n"
        "Examples:\n"
        "  baryrad build \"Xi0 -> Sigma+ e\" -o xi0.h5\n"
        "  baryrad build \"Lambda -> p e\" --spin both --cache\n"
        "  baryrad build lattices/Xi0_Sigma+_e.ini -o xi0.0.shard --shard 0/2 --threads 1\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = {[OUTPUT] = {"--output", 'o', true, false},
                [CACHE] = {"--cache", 0, false, false},
                [SPIN] = {"--spin", 0, true, false},
                [THREADS] = {"--threads", 0, true, false},
                [SHARD] = {"--shard", 0, true, false},
                [FORCE] = {"--force", 0, false, false},
                [QUIET] = {"--quiet", 'q', false, false},
                [STDOUT] = {"--stdout", 0, false, false}},
    .run = run,
};
