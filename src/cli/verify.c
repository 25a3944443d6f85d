/* baryrad verify */
#include "builder/verify.h"
#include "cli/cli.h"
#include "cli/whole.h"

#include <stdint.h>
#include <stdio.h>

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    bool ok = true;
    for (size_t i = 0; ok && i < arguments->operand_count; i++) {
        char path[CACHE_PATH_SIZE];
        baryrad_table *table = cli_open_whole(arguments->operands[i], path, why);
        verify_report report;
        ok = table && verify_table(table, path, &report, why);
        if (ok)
            printf("%s: ok; checksum %s and schema hold, and %zu recomputed nodes agree within %.1e\n", path,
                   baryrad_text(table, "checksum"), report.nodes, report.difference);
        baryrad_close(table);
    }
    return ok;
}

const cli_verb cli_verify = {
    .name = "verify",
    .summary = "check a table's checksum and schema, and recompute sample nodes",
    .usage = "SOURCE...",
    .help = "Checks the checksum and the schema, and that the metadata agree with the table's card. Then "
            "computes\n"
            "a sample of the nodes afresh, and compares. It stops at the first table that "
            "fails.\n" CLI_SOURCE_HELP "\n"
            "Example:\n"
            "  baryrad verify xi0.h5\n",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
