/* baryrad seal */
#include "builder/build.h"
#include "cli/cli.h"
#include "output/kind.h"

enum { OUTPUT, FORCE, QUIET };

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values, *table = arguments->operands[0];
    return (!values[OUTPUT] || output_may_replace(values[OUTPUT], &output_table, values[FORCE], why)) &&
           build_from_unsealed(table, values[OUTPUT] ? values[OUTPUT] : table, values[QUIET] ? NULL : stderr,
                               why);
}

const cli_verb cli_seal = {
    .name = "seal",
    .summary = "seal a repacked or annotated table again, after recomputing it",
    .usage = "TABLE [-o TABLE] [--force] [--quiet]",
    .help = "Recomputes every node from the card inside the table. If all the stored values agree, it writes "
            "the\n"
            "table anew, sealed, with the attributes and datasets that were added to it. Otherwise it names\n"
            "the first value that differs, and changes nothing.\n\n"
            "Options:\n"
            "  -o, --output TABLE  the file to write; default: the table itself\n"
            "  --force             replace an output of another kind\n"
            "  -q, --quiet         show no progress\n\n"
            "Example:\n"
            "  baryrad seal xi0.h5\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = {[OUTPUT] = {"--output", 'o', true, false},
                [FORCE] = {"--force", 0, false, false},
                [QUIET] = {"--quiet", 'q', false, false}},
    .run = run,
};
