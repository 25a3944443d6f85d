/* baryrad merge */
#include "builder/build.h"
#include "cli/cli.h"
#include "output/kind.h"

#include <stdint.h>

enum { OUTPUT, FORCE, QUIET };

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *output = arguments->values[OUTPUT];
    return output_spares(output, arguments->operands, arguments->operand_count, why) &&
           output_may_replace(output, &output_table, arguments->values[FORCE], why) &&
           build_from_shards(arguments->operands, arguments->operand_count, output,
                             arguments->values[QUIET] ? NULL : stderr, why);
}

const cli_verb cli_merge = {
    .name = "merge",
    .summary = "join shards into a table",
    .usage = "-o TABLE SHARD... [--force] [--quiet]",
    .help =
        "Joins all the shards of one card, in any order, into the very table that a single build writes.\n"
        "It names those that are missing, repeated, damaged, or from another card or version.\n\n"
        "Options:\n"
        "  -o, --output TABLE  the file to write\n"
        "  --force             replace an output of another kind\n"
        "  -q, --quiet         show no progress\n\n"
        "Example:\n"
        "  baryrad merge -o xi0.h5 xi0.*.shard\n",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .options = {[OUTPUT] = {"--output", 'o', true, true},
                [FORCE] = {"--force", 0, false, false},
                [QUIET] = {"--quiet", 'q', false, false}},
    .run = run,
};
