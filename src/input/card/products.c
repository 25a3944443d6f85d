#include "input/card/products.h"

#include "input/card/particle.h"
#include "input/card/spelling.h"

#include <stdlib.h>
#include <string.h>

/* By their charge, from -1. The masses are the Particle Data Group's. */
static const struct {
    const char *name;
    int id;
    double mass;
} pions[3] = {{"pi-", -211, 0.13957039}, {"pi0", 111, 0.1349768}, {"pi+", 211, 0.13957039}};

static bool is_pion(word name, int charge) {
    const spelling typed = spelling_of(name);
    return (strcmp(typed.stem.text, "pi") == 0 || strcmp(typed.stem.text, "pion") == 0) &&
           (typed.charge == SPELLING_NO_CHARGE || typed.charge == charge);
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
        return baryrad_refuse(why, "%s %s: give a known baryon and a pion, such as \"p pi0\". %s", name,
                              quoted.text, particle_baryon_advice(first).text);
    if (named.anti && !card->antibaryon)
        return baryrad_refuse(why, "%s %s: the daughter %s is no antibaryon: give %s", name, quoted.text,
                              card->daughter, baryon->name);
    const int sign = card->antibaryon ? -1 : 1, charge = sign * (card->decay.e2 - baryon->charge);
    if (abs(charge) > 1 || baryon->mass + pions[charge + 1].mass >= card->decay.M2)
        return baryrad_refuse(
            why,
            "%s %s: the mass or the charge of the daughter %s forbids its decay to %s and a "
            "pion: choose another baryon, or leave the decay out",
            name, quoted.text, card->daughter, baryon->name);
    if (second.length && !is_pion(second, charge))
        return baryrad_refuse(why, "%s %s: the second particle must be %s", name, quoted.text,
                              pions[charge + 1].name);
    *products =
        (decay_products){{baryon->mass, pions[charge + 1].mass}, {sign * baryon->id, pions[charge + 1].id}};
    return true;
}
