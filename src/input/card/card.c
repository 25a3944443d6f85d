#include "input/card/card.h"

#include "dalitz/lattice.h"
#include "input/card/card_decay.h"
#include "input/card/decay_name.h"
#include "input/card/particle.h"
#include "input/text/number.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Below the least, the rounding of the reader's floats would be the larger error. */
#define LEAST_TOLERANCE 1e-9
#define GREATEST_TOLERANCE 1e-2

#define NO_SPIN_IN_PAPER                                                                                     \
    "scheme paper is the published formulas, which are summed over spins. Use scheme = full"

static bool resolve_scheme(const card_entries *entries, decay_card *card, baryrad_failure why) {
    const char *const names[] = {scheme_name(SCHEME_FULL), scheme_name(SCHEME_PAPER)};
    const word value = word_of(entries->value[KEY_SCHEME]);
    card->scheme = word_is(value, names[SCHEME_PAPER]) ? SCHEME_PAPER : SCHEME_FULL;
    return !entries->line[KEY_SCHEME] || word_is(value, names[card->scheme]) ||
           card_refuse(entries, KEY_SCHEME, why, "is an unknown scheme. %s",
                       word_advice(value, names, 2).text);
}

static bool resolve_spin(const card_entries *entries, decay_card *card, baryrad_failure why) {
    const char *const names[] = {baryrad_spin_name(BARYRAD_SPIN_NONE), baryrad_spin_name(BARYRAD_SPIN_PARENT),
                                 baryrad_spin_name(BARYRAD_SPIN_DAUGHTER),
                                 baryrad_spin_name(BARYRAD_SPIN_BOTH)};
    const word value = word_of(entries->value[KEY_SPIN]);
    const int spin = entries->line[KEY_SPIN] ? word_index(value, names, 4) : BARYRAD_SPIN_NONE;
    if (spin < 0)
        return card_refuse(entries, KEY_SPIN, why, "does not say whose spin to keep. %s",
                           word_advice(value, names, 4).text);
    card->spin = (baryrad_spin)spin;
    return card->spin == BARYRAD_SPIN_NONE || card->scheme != SCHEME_PAPER ||
           card_refuse(entries, KEY_SPIN, why, "is not possible: " NO_SPIN_IN_PAPER);
}

bool card_check_spin(const decay_card *card, baryrad_spin spin, const char *name, baryrad_failure why) {
    return spin == BARYRAD_SPIN_NONE || card->scheme != SCHEME_PAPER ||
           text_refuse(why, name, 0, "spin is not possible: " NO_SPIN_IN_PAPER);
}

bool card_add_spin(decay_card *card, baryrad_spin spin, const char *name, baryrad_failure why) {
    if (!card_check_spin(card, spin, name, why))
        return false;
    card->spin |= spin;
    return true;
}

/* Takes digits and the spaces after them. Too many digits give the greatest count. */
static bool take_count(const char **text, size_t *count) {
    const size_t digits = strspn(*text, "0123456789");
    *count = strtoul(*text, NULL, 10);
    *text += digits + strspn(*text + digits, " ");
    return digits > 0;
}

static bool parse_nodes(const char *text, size_t nodes[2]) {
    if (!take_count(&text, &nodes[0]))
        return false;
    nodes[1] = nodes[0];
    if (!*text)
        return true;
    const size_t sign = strncmp(text, "×", strlen("×")) == 0 ? strlen("×") : strchr("xX*", *text) != NULL;
    text += sign + strspn(text + sign, " ");
    return sign > 0 && take_count(&text, &nodes[1]) && !*text;
}

static bool resolve_nodes(const card_entries *entries, size_t nodes[2], baryrad_failure why) {
    if (!parse_nodes(entries->value[KEY_NODES], nodes))
        return card_refuse(entries, KEY_NODES, why,
                           "is not a lattice's size. Write whole numbers, as in 256x256");
    for (int axis = 0; axis < 2; axis++)
        if (nodes[axis] < BARYRAD_AXIS_MIN || nodes[axis] > BARYRAD_AXIS_MAX)
            return card_refuse(entries, KEY_NODES, why, "is past the limits: an axis has %d to %d nodes",
                               BARYRAD_AXIS_MIN, BARYRAD_AXIS_MAX);
    return nodes[0] * nodes[1] <= (size_t)BARYRAD_NODES_MAX ||
           card_refuse(entries, KEY_NODES, why, "is past the limit of %d nodes in all", BARYRAD_NODES_MAX);
}

static bool resolve_tolerance(const card_entries *entries, double *tolerance, baryrad_failure why) {
    char least[NUMBER_TEXT_SIZE], greatest[NUMBER_TEXT_SIZE];
    if (entries->line[KEY_NODES])
        return card_refuse(entries, KEY_TOLERANCE, why,
                           "conflicts with nodes on line %zu. Keep one of the two", entries->line[KEY_NODES]);
    if (card_number(word_of(entries->value[KEY_TOLERANCE]), tolerance) && *tolerance >= LEAST_TOLERANCE &&
        *tolerance <= GREATEST_TOLERANCE)
        return true;
    return card_refuse(entries, KEY_TOLERANCE, why, "is not a number from %s to %s",
                       number_format(LEAST_TOLERANCE, least), number_format(GREATEST_TOLERANCE, greatest));
}

static bool resolve_lattice(const card_entries *entries, decay_card *card, baryrad_failure why) {
    if (entries->line[KEY_TOLERANCE])
        return resolve_tolerance(entries, &card->tolerance, why);
    card->nodes[0] = card->nodes[1] = CARD_DEFAULT_NODES;
    return !entries->line[KEY_NODES] || resolve_nodes(entries, card->nodes, why);
}

static bool resolve(const card_entries *entries, decay_card *card, baryrad_failure why) {
    memset(card, 0, sizeof *card);
    return card_resolve_decay(entries, card, why) && resolve_scheme(entries, card, why) &&
           resolve_spin(entries, card, why) && resolve_lattice(entries, card, why);
}

static bool read_and_close(text_reader *text, decay_card *card, baryrad_failure why) {
    card_entries entries;
    const bool ok = card_read_entries(text, &entries, why);
    text_close(text);
    if (ok && entries.decay_line == 0)
        return text_refuse(why, entries.name, 0,
                           "this is no card: it lacks the section [decay], with parent, daughter and lepton");
    return ok && resolve(&entries, card, why);
}

bool card_read(const char *path, decay_card *card, baryrad_failure why) {
    text_reader text;
    return text_open(&text, path, why) && read_and_close(&text, card, why);
}

bool card_parse(const char *text, const char *name, decay_card *card, baryrad_failure why) {
    text_reader reader;
    return text_open_memory(&reader, text, name, why) && read_and_close(&reader, card, why);
}

bool card_is_name(const char *source) {
    struct stat status;
    return stat(source, &status) != 0 && decay_name_is_meant(source);
}

/* A plain "nu" stands for an antineutrino too. */
static bool check_neutrino(const char *name, word neutrino, const decay_card *card, baryrad_failure why) {
    const bool wants_anti = (card->decay.e_l < 0) != card->antibaryon;
    const particle *flavour;
    bool anti;
    if (!particle_neutrino(neutrino, &flavour, &anti) ||
        ((!flavour || strcmp(flavour->name, card->lepton) == 0) && (!anti || wants_anti)))
        return true;
    return text_refuse(why, name, 0, "%s is the wrong neutrino: this decay gives %snu_%s. It may be left out",
                       word_quote(neutrino).text, wants_anti ? "anti-" : "", card->lepton);
}

bool card_resolve(const char *source, decay_card *card, baryrad_failure why) {
    if (!card_is_name(source))
        return card_read(source, card, why);
    const word_text quoted = word_quote(word_of(source));
    card_entries entries = {.name = quoted.text};
    word_text neutrino;
    return decay_name_split(source, &entries, &neutrino, why) && resolve(&entries, card, why) &&
           check_neutrino(quoted.text, word_of(neutrino.text), card, why);
}

/* ---- The standard form ---- */

static void put_entry(char text[CARD_TEXT_SIZE], const char *heading, card_key key, const char *value,
                      const char *suffix) {
    const size_t used = strlen(text);
    snprintf(text + used, CARD_TEXT_SIZE - used, "%s%s = %s%s\n", heading, card_key_names[key], value,
             suffix);
}

static void put_decay(char text[CARD_TEXT_SIZE], const decay_card *card) {
    const baryrad_decay *decay = &card->decay;
    const char *const names[] = {card->parent, card->daughter, card->lepton};
    const double masses[] = {decay->M1, decay->M2, decay->m}, moments[] = {decay->a1, decay->a2};
    const int charges[] = {decay->e1, decay->e2};
    const bool assumed[] = {card->parent_moment_assumed, card->daughter_moment_assumed};
    char number[NUMBER_TEXT_SIZE];
    for (int i = 0; i < 3; i++)
        put_entry(text, i == 0 ? "[decay]\n" : "", KEY_PARENT + i, names[i], "");
    for (int i = 0; i < 3; i++)
        put_entry(text, "", KEY_PARENT_MASS + i, number_format(masses[i], number),
                  card_mass_needs_unit(card, KEY_PARENT_MASS + i) ? " GeV" : "");
    for (int i = 0; i < 2; i++)
        put_entry(text, "", KEY_PARENT_CHARGE + i, number_format(charges[i], number), "");
    for (int i = 0; i < 2; i++)
        put_entry(text, "", KEY_PARENT_MOMENT + i,
                  assumed[i] ? CARD_UNMEASURED : number_format(moments[i], number), "");
    const double lifetimes[] = {card->parent_lifetime, card->daughter_lifetime};
    for (int i = 0; i < 2; i++)
        if (lifetimes[i] > 0)
            put_entry(text, "", KEY_PARENT_LIFETIME + i, number_format(lifetimes[i], number), " s");
}

void card_format(const decay_card *card, char text[CARD_TEXT_SIZE]) {
    char value[2 * NUMBER_TEXT_SIZE];
    text[0] = '\0';
    put_decay(text, card);
    put_entry(text, "\n[corrections]\n", KEY_SCHEME, scheme_name(card->scheme), "");
    if (card->spin != BARYRAD_SPIN_NONE)
        put_entry(text, "", KEY_SPIN, baryrad_spin_name(card->spin), "");
    if (card->tolerance > 0)
        number_format(card->tolerance, value);
    else
        snprintf(value, sizeof value, "%zux%zu", card->nodes[0], card->nodes[1]);
    put_entry(text, "\n[lattice]\n", card->tolerance > 0 ? KEY_TOLERANCE : KEY_NODES, value, "");
}
