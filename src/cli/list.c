/* baryrad list: the decays that a name can give, and the cached tables. */
#include "baryrad_models.h"
#include "cli/cli.h"
#include "input/card/card_facts.h"
#include "input/card/particle.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void print_decay(const char *name, const decay_card *card) {
    baryrad_ansatz *ansatz =
        baryrad_ansatz_open(NULL, card->parent, card->daughter, card->decay.M1, card->decay.M2, NULL, 0);
    printf("  %-28s %12.3f  %s\n", name, 1000 * card->decay.release,
           ansatz ? baryrad_ansatz_text(ansatz, "name") : "-");
    baryrad_ansatz_close(ansatz);
}

/* Every open decay between built-in baryons that changes one quark. */
static void print_decays(void) {
    static const char *const leptons[] = {"e", "mu", "tau"};
    printf("Decays, which are also known as their antibaryons':\n  %-28s %12s  %s\n", "name", "release/MeV",
           "--model");
    const particle *parent, *daughter;
    for (size_t i = 0; (parent = particle_baryon_at(i)); i++)
        for (size_t k = 0; (daughter = particle_baryon_at(k / 3)); k++) {
            char name[CARD_NAME_SIZE];
            decay_card card;
            const baryrad_failure closed = {0};
            snprintf(name, sizeof name, "%s -> %s %s", parent->name, daughter->name, leptons[k % 3]);
            if (particle_quarks_changed(parent->id, daughter->id) == 1 && card_resolve(name, &card, closed))
                print_decay(name, &card);
        }
}

static void print_entry(const char *folder, const char *file) {
    char path[2 * CACHE_PATH_SIZE], name[4 * CARD_NAME_SIZE], lattice[CARD_NAME_SIZE];
    snprintf(path, sizeof path, "%s/%s", folder, file);
    struct stat status;
    decay_card card;
    const baryrad_failure unreadable = {0};
    fputs("  ", stdout);
    if (stat(path, &status) == 0 && cli_is_table(path) && cli_source_card(path, &card, unreadable)) {
        snprintf(name, sizeof name, "%s -> %s %s", card.parent, card.daughter, card.lepton);
        if (card.tolerance > 0)
            snprintf(lattice, sizeof lattice, "%.0e", card.tolerance);
        else
            snprintf(lattice, sizeof lattice, "%zux%zu", card.nodes[0], card.nodes[1]);
        printf("%-28s %-6s %-8s %-9s %6.1f  ", name, scheme_name(card.scheme), baryrad_spin_name(card.spin),
               lattice, (double)status.st_size / 1e6);
    } else {
        printf("%-61s  ", "unreadable: it is built again when it is needed");
    }
    cli_plain_text(file);
    putchar('\n');
}

static int is_entry(const struct dirent *entry) {
    word name = word_of(entry->d_name);
    return word_cut_suffix(&name, CACHE_SUFFIX);
}

static bool print_cache(baryrad_failure why) {
    char folder[CACHE_PATH_SIZE];
    if (!cache_folder(folder, why))
        return false;
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_entry, alphasort);
    if (count <= 0)
        printf("No tables are cached in %s\n", folder);
    else
        printf("Tables cached in %s, where any may be deleted:\n  %-28s %-6s %-8s %-9s %6s  %s\n", folder,
               "decay", "scheme", "spin", "lattice", "MB", "file");
    for (int i = 0; i < count; i++) {
        print_entry(folder, entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return true;
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    if (!arguments->values[0]) {
        print_decays();
        putchar('\n');
    }
    return print_cache(why);
}

const cli_verb cli_list = {
    .name = "list",
    .summary = "show the decays that are known by name, and the cached tables",
    .usage = "[--cached]",
    .help =
        "Shows the decays between built-in baryons, with their built-in form factors, and the tables in the\n"
        "cache. That is $BARYRAD_CACHE, or else $XDG_CACHE_HOME/baryrad, or else ~/.cache/baryrad.\n\n"
        "Options:\n"
        "  --cached  show the tables alone\n\n"
        "Example:\n"
        "  baryrad list --cached\n",
    .options = {{.name = "--cached"}},
    .run = run,
};
