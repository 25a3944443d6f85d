#include "input/card/products.h"

#include "input/card/particle.h"
#include "input/card/spelling.h"

#include <stdlib.h>
#include <string.h>

/* The Particle Data Group's masses. */
#define CHARGED_PION_MASS 0.13957039
#define CHARGED_KAON_MASS 0.493677
#define NEUTRAL_KAON_MASS 0.497611

enum { TAU_ID = 15, NEUTRAL_PION_ID = 111, PION_ID = 211, NEUTRAL_KAON_ID = 311 };

typedef struct {
    const char *name;
    const char *stems[4]; /* its names without the charge, in lower case */
    int id, charge;
    double mass;
} meson;

static const meson mesons[] = {
    {"pi-", {"pi", "pion"}, -PION_ID, -1, CHARGED_PION_MASS},
    {"pi0", {"pi", "pion"}, NEUTRAL_PION_ID, 0, 0.1349768},
    {"pi+", {"pi", "pion"}, PION_ID, 1, CHARGED_PION_MASS},
    {"K-", {"k", "kaon"}, -321, -1, CHARGED_KAON_MASS},
    {"K+", {"k", "kaon"}, 321, 1, CHARGED_KAON_MASS},
    {"K_S0", {"ks", "k0s", "kshort"}, 310, 0, NEUTRAL_KAON_MASS},
    {"K_L0", {"kl", "k0l", "klong"}, 130, 0, NEUTRAL_KAON_MASS},
    {"K0", {"k", "kaon"}, NEUTRAL_KAON_ID, 0, NEUTRAL_KAON_MASS},
    {"anti-K0", {"k", "kaon"}, -NEUTRAL_KAON_ID, 0, NEUTRAL_KAON_MASS},
};

enum { MESONS = sizeof mesons / sizeof *mesons };

/* "K" alone does not tell which neutral kaon is meant. */
static bool is_named(const meson *candidate, const spelling *typed) {
    if (typed->id)
        return candidate->id == (typed->anti ? -typed->id : typed->id);
    const bool has_charge = typed->charge == candidate->charge;
    const bool fits = abs(candidate->id) == NEUTRAL_KAON_ID
                          ? has_charge && typed->anti == (candidate->id < 0)
                          : has_charge || typed->charge == SPELLING_NO_CHARGE;
    for (const char *const *stem = candidate->stems; fits && *stem; stem++)
        if (strcmp(*stem, typed->stem.text) == 0)
            return true;
    return false;
}

static const meson *find_meson(word name, int charge) {
    const spelling typed = spelling_of(name);
    for (const meson *candidate = mesons; candidate < mesons + MESONS; candidate++)
        if (candidate->charge == charge && is_named(candidate, &typed))
            return candidate;
    return NULL;
}

/* Those with that charge, up to that mass. */
static word_text list_mesons(int charge, double room) {
    const char *names[MESONS] = {NULL};
    size_t count = 0;
    for (const meson *candidate = mesons; candidate < mesons + MESONS; candidate++)
        if (candidate->charge == charge && candidate->mass < room)
            names[count++] = candidate->name;
    return word_list(names, count, " or ");
}

bool products_parse(const char *text, const char *name, const decay_card *card, decay_products *products,
                    baryrad_failure why) {
    const word_text quoted = word_quote(word_of(text));
    text += strspn(text, " \t");
    const word first = {text, strcspn(text, " \t,")};
    const word second = word_bare(word_of(text + first.length + strspn(text + first.length, " \t,")));
    const particle_identity named = particle_identify(first);
    const particle *baryon = named.built_in;
    if (!baryon)
        return baryrad_refuse(why, "%s %s: give a known baryon and a pion or a kaon, such as \"p pi0\". %s",
                              name, quoted.text, particle_baryon_advice(first).text);
    if (named.anti && !card->antibaryon)
        return baryrad_refuse(why, "%s %s: the daughter %s is no antibaryon: give %s", name, quoted.text,
                              card->daughter, baryon->name);
    const int sign = card->antibaryon ? -1 : 1, charge = sign * (card->decay.e2 - baryon->charge);
    const double room = card->decay.M2 - baryon->mass;
    const word_text choices = list_mesons(charge, room);
    const meson *found = find_meson(second.length ? second : word_of("pi"), charge);
    if (!*choices.text || (found && found->mass >= room))
        return baryrad_refuse(why,
                              "%s %s: the mass or the charge of the daughter %s forbids its decay to %s and "
                              "%s: choose other products, or leave the decay out",
                              name, quoted.text, card->daughter, baryon->name,
                              found ? found->name : "a meson");
    if (!found)
        return baryrad_refuse(why, "%s %s: the second particle must be %s", name, quoted.text, choices.text);
    *products = (decay_products){{baryon->mass, found->mass}, {sign * baryon->id, found->id}};
    return true;
}

const char *products_meson_word(const decay_products *products) {
    const int id = abs(products->pdg_id[1]);
    return id == PION_ID || id == NEUTRAL_PION_ID ? "pion" : "meson";
}

const char *products_lepton_name(baryrad_lepton_decay kind) {
    static const char *const names[] = {
        [BARYRAD_TAU_TO_E] = "e", [BARYRAD_TAU_TO_MU] = "mu", [BARYRAD_TAU_TO_PI] = "pi"};
    return (unsigned)kind < sizeof names / sizeof *names ? names[kind] : NULL;
}

bool products_lepton_parse(const char *text, const char *name, baryrad_lepton_decay *kind,
                           baryrad_failure why) {
    static const char *const long_names[] = {
        [BARYRAD_TAU_TO_E] = "electron", [BARYRAD_TAU_TO_MU] = "muon", [BARYRAD_TAU_TO_PI] = "pion"};
    for (*kind = BARYRAD_TAU_TO_E; products_lepton_name(*kind); ++*kind)
        if (word_is(word_of(text), products_lepton_name(*kind)) || word_is(word_of(text), long_names[*kind]))
            return true;
    return baryrad_refuse(why, "%s %s: give the tau's charged product without its charge: mu, e or pi", name,
                          word_quote(word_of(text)).text);
}

bool products_of_lepton(baryrad_lepton_decay kind, const baryrad_decay *decay, bool antibaryon,
                        tau_products *products, baryrad_failure why) {
    *products = (tau_products){0};
    if (kind == BARYRAD_LEPTON_STAYS)
        return true;
    if (!products_lepton_name(kind))
        return baryrad_refuse(why, "%d is no baryrad_lepton_decay", (int)kind);
    const particle *lepton = particle_lepton_near(decay->m);
    if (!lepton || lepton->id != TAU_ID)
        return baryrad_refuse(why,
                              "only a tau can decay, but this lepton has the mass %.6g GeV: leave out the "
                              "lepton's decay to %s, or choose a decay to tau",
                              decay->m, products_lepton_name(kind));
    const int charge = antibaryon ? -decay->e_l : decay->e_l, neutrino = -charge * (TAU_ID + 1);
    if (kind == BARYRAD_TAU_TO_PI) {
        *products = (tau_products){2, CHARGED_PION_MASS, {charge * PION_ID, neutrino}};
        return true;
    }
    int stated;
    const particle *light = particle_lepton(word_of(products_lepton_name(kind)), &stated);
    *products = (tau_products){3, light->mass, {-charge * light->id, neutrino, charge * (light->id + 1)}};
    return true;
}
