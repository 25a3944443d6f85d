/* baryrad merge */
#include "builder/build.h"
#include "cli/cli.h"

#include <stdint.h>

enum { OUTPUT, QUIET };

static bool run(const cli_arguments *arguments, problem *why) {
    const char *output = arguments->values[OUTPUT];
    return output_spares(output, arguments->operands, arguments->operand_count, why) &&
           build_from_shards(arguments->operands, arguments->operand_count, output,
                             arguments->values[QUIET] ? NULL : stderr, why);
}

const cli_verb cli_merge = {
    .name = "merge",
    .summary = "join shards into a table",
    .usage = "-o TABLE SHARD... [--quiet]",
    .help =
        "Joins all the shards of one card, in any order, into the very table that a single build writes.\n"
        "It names those that are missing, repeated, damaged, or from another card or version.\n\n"
        "Options:\n"
        "  -o, --output TABLE  the file to write\n"
        "  -q, --quiet         show no progress\n\n"
        "Example:\n"
        "  baryrad merge -o xi0.h5 xi0.*.shard\n",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .options = {[OUTPUT] = {"--output", 'o', true, true}, [QUIET] = {"--quiet", 'q', false, false}},
    .run = run,
};
