/* baryrad verify */
#include "builder/verify.h"
#include "cli/calibration/files.h"
#include "cli/cli.h"
#include "cli/events/stored.h"
#include "cli/whole.h"
#include "output/output.h"
#include "output/threads.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

static bool check_table(const char *source, baryrad_failure why) {
    char path[CACHE_PATH_SIZE];
    baryrad_table *table = cli_open_whole(source, path, why);
    if (!table && strstr(why.text, "not a table"))
        return baryrad_fail_more(
            why, ". Nor is it a file of events or a calibration; unpack it if it is compressed");
    if (!table && output_is_stream(source))
        return baryrad_fail_more(why, ". Events cannot be verified through a pipe: give their file");
    if (!table)
        return false;
    threads_start();
    verify_report report = {0};
    const bool ok =
        strcmp(path, CACHE_IN_MEMORY) == 0
            ? baryrad_fail(why, BARYRAD_FAILED, "%s has no cached file to verify. " CACHE_REMEDY, source)
            : verify_table(table, path, &report, why);
    if (ok)
        printf("%s: ok; checksum %s and schema hold, and %zu recomputed nodes agree within %.1e\n", path,
               baryrad_text(table, "checksum"), report.nodes, report.difference);
    baryrad_close(table);
    return ok;
}

static bool check_events(const char *path, baryrad_failure why) {
    stored_events events;
    const bool ok = stored_events_open(&events, path, why);
    if (ok && events.ends.sealed)
        printf("%s: ok; checksum %s holds for its %s events\n", path, events.ends.digits,
               stored_events_text(&events, "events"));
    else if (ok)
        printf("%s: not sealed; release " BARYRAD_UNSEALED_RELEASE " wrote no checksum, so the values of its "
               "events cannot be checked. Its notes and its end are there\n",
               path);
    stored_events_close(&events);
    return ok;
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    for (size_t i = 0; i < arguments->operand_count; i++) {
        const char *source = arguments->operands[i];
        const bool ok = calibration_is_in(source)      ? calibration_describe(source, false, why)
                        : stored_events_are_in(source) ? check_events(source, why)
                                                       : check_table(source, why);
        if (!ok)
            return false;
    }
    return true;
}

const cli_verb cli_verify = {
    .name = "verify",
    .summary = "check a table, a file of events or a calibration for damage",
    .usage = "SOURCE...",
    .help =
        "Checks a table's checksum and schema, and that the metadata agree with its card. Then computes\n"
        "a sample of the nodes afresh, and compares. For a file of events, in any of the three formats, it\n"
        "checks the checksum. It stops at the first file that fails.\n" CLI_SOURCE_HELP "\n"
        "Example:\n"
        "  baryrad verify xi0.h5\n",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
