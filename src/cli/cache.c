/* baryrad cache */
#include "cli/cache.h"

#include "cache/entries.h"
#include "cli/cli.h"

#include <math.h>
#include <stdlib.h>

#define MEGABYTE 1e6

static void print_entry(const char *folder, const cache_entry *entry) {
    char path[2 * CACHE_PATH_SIZE], name[4 * CARD_NAME_SIZE], lattice[CARD_NAME_SIZE];
    snprintf(path, sizeof path, "%s/%s", folder, entry->name);
    decay_card card;
    const baryrad_failure unreadable = {0};
    if (cli_is_table(path) && cli_source_card(path, &card, unreadable)) {
        snprintf(name, sizeof name, "%s -> %s %s", card.parent, card.daughter, card.lepton);
        if (card.tolerance > 0)
            snprintf(lattice, sizeof lattice, "%.0e", card.tolerance);
        else
            snprintf(lattice, sizeof lattice, "%zux%zu", card.nodes[0], card.nodes[1]);
        printf("  %-28s %-6s %-8s %-9s %6.1f  %s\n", name, scheme_name(card.scheme),
               baryrad_spin_name(card.spin), lattice, entry->size / MEGABYTE, entry->name);
    } else {
        printf("  %-61s  %s\n", "unreadable: it is built again when it is needed", entry->name);
    }
}

bool cli_print_cache(double *size, baryrad_failure why) {
    char folder[CACHE_PATH_SIZE];
    const baryrad_failure nowhere = BARYRAD_OWN_FAILURE;
    *size = 0;
    if (!cache_folder(folder, nowhere)) {
        printf("No tables are cached: %s\n", nowhere.text);
        return true;
    }
    cache_entry *entries;
    size_t count, tables = 0;
    const bool listed = entries_list(folder, &entries, &count, why);
    for (size_t k = 0; listed && k < count; k++) {
        *size += entries[k].size;
        if (!entries[k].has_table)
            continue;
        if (tables++ == 0)
            printf("Tables cached in %s, from the least recently used. Any may be deleted:\n"
                   "  %-28s %-6s %-8s %-9s %6s  %s\n",
                   folder, "decay", "scheme", "spin", "lattice", "MB", "file");
        print_entry(folder, &entries[k]);
    }
    if (listed && !tables)
        printf("No tables are cached in %s\n", folder);
    free(entries);
    return listed;
}

static bool show(baryrad_failure why) {
    double size, limit;
    if (!cache_limit(&limit, why) || !cli_print_cache(&size, why))
        return false;
    if (isinf(limit))
        printf("The cache holds %.1f MB, and has no limit (BARYRAD_CACHE_LIMIT).\n", size / MEGABYTE);
    else
        printf("The cache holds %.1f MB, and its limit is %g MB (BARYRAD_CACHE_LIMIT).\n", size / MEGABYTE,
               limit / MEGABYTE);
    return true;
}

static bool clear(baryrad_failure why) {
    char folder[CACHE_PATH_SIZE];
    if (!cache_folder(folder, (baryrad_failure){0})) {
        puts("There is no cache to clear.");
        return true;
    }
    cache_removal removed;
    const bool cleared = entries_trim(folder, 0, "", &removed, why);
    printf("Removed %zu table%s, %.1f MB, from %s\n", removed.tables, removed.tables == 1 ? "" : "s",
           removed.size / MEGABYTE, folder);
    if (removed.busy)
        printf("Left %zu that other jobs are building.\n", removed.busy);
    return cleared;
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    return (arguments->values[0] ? clear : show)(why);
}

const cli_verb cli_cache = {
    .name = "cache",
    .summary = "show the cached tables and their size, or remove them",
    .usage = "[--clear]",
    .help =
        "Shows the tables that were built for decays' names and cards. They are kept in $BARYRAD_CACHE, or\n"
        "else $XDG_CACHE_HOME/baryrad, or else ~/.cache/baryrad. When a new one takes the cache beyond its\n"
        "limit, the least recently used are removed. The limit is 1GB, unless $BARYRAD_CACHE_LIMIT gives\n"
        "another, such as 500MB or unlimited.\n\n"
        "Options:\n"
        "  --clear  remove the cached tables of every version. Other files in the folder stay\n\n"
        "Example:\n"
        "  baryrad cache --clear\n",
    .options = {{.name = "--clear"}},
    .run = run,
};
