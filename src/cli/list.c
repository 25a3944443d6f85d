/* baryrad list: the decays that a name can give, and the cached tables. */
#include "baryrad_models.h"
#include "cli/cache.h"
#include "cli/cli.h"
#include "input/card/card_facts.h"
#include "input/card/particle.h"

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

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    if (!arguments->values[0]) {
        print_decays();
        putchar('\n');
    }
    double size;
    return cli_print_cache(&size, why);
}

const cli_verb cli_list = {
    .name = "list",
    .summary = "show the decays that are known by name, and the cached tables",
    .usage = "[--cached]",
    .help =
        "Shows the decays between built-in baryons, with their built-in form factors, and the tables in the\n"
        "cache: see `baryrad cache`.\n\n"
        "Options:\n"
        "  --cached  show the tables alone\n\n"
        "Example:\n"
        "  baryrad list --cached\n",
    .options = {{.name = "--cached"}},
    .run = run,
};
