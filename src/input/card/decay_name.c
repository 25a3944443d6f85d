#include "input/card/decay_name.h"

#include "input/card/particle.h"

#include <string.h>

#define EXAMPLE "Write it as in \"Lambda -> p e\""
/* Between words. A lone + is skipped too, but one that ends a word is a charge. */
#define BLANKS " \t,;"

enum { PARENT, DAUGHTER, LEPTON, NEUTRINO, ROLES, MOST_WORDS = 8 };

typedef struct {
    word of[ROLES]; /* empty until it is found */
} cast;

typedef struct {
    word list[MOST_WORDS];
    size_t count;
} words;

static const char *const arrows[] = {"->", "=>", "→", "⟶", "⇒", "\\rightarrow", "\\to", " to ", ">"};

static word find_arrow(const char *text) {
    for (size_t i = 0; i < sizeof arrows / sizeof *arrows; i++)
        if (strstr(text, arrows[i]))
            return (word){strstr(text, arrows[i]), strlen(arrows[i])};
    return (word){text, 0};
}

/* The role that a known particle would take, or ROLES. */
static int role_of(word name, const cast *so_far) {
    const particle *flavour;
    int sign;
    bool anti;
    if (particle_identify(name).id)
        return so_far->of[PARENT].length ? DAUGHTER : PARENT;
    return particle_lepton(name, &sign)               ? LEPTON
           : particle_neutrino(name, &flavour, &anti) ? NEUTRINO
                                                      : ROLES;
}

/* Reads a word as one particle or several, as in "pe-nu", trying the longest names first. */
static bool take_particles(word text, cast *found) {
    for (size_t length = text.length; length > 0; length--) {
        const word name = {text.start, length};
        const int role = role_of(name, found);
        if (role == ROLES || found->of[role].length)
            continue;
        cast tried = *found;
        tried.of[role] = name;
        if (length == text.length ||
            take_particles((word){text.start + length, text.length - length}, &tried)) {
            *found = tried;
            return true;
        }
    }
    return false;
}

/* False if there are too many. "anti" and LaTeX's bars belong to the next word. */
static bool split_words(const char *text, words *out) {
    static const char *const prefixes[] = {"anti", "\\bar", "\\overline"};
    static const char *const skipped[] = {"+", "(gamma)", "(\\gamma)", "$"};
    for (out->count = 0; *(text += strspn(text, BLANKS));) {
        word next = {text, strcspn(text, BLANKS)};
        if (word_index(next, prefixes, sizeof prefixes / sizeof *prefixes) >= 0) {
            next.length += strspn(text + next.length, BLANKS);
            next.length += strcspn(text + next.length, BLANKS);
        }
        text += next.length;
        if (word_index(next, skipped, sizeof skipped / sizeof *skipped) >= 0)
            continue;
        if (out->count == MOST_WORDS)
            return false;
        out->list[out->count++] = next;
    }
    return true;
}

/* Gives the words their roles, the unknown ones last. Returns one that has none, or an empty word. */
static word take_words(const words *all, cast *found) {
    words unknown = {0};
    for (size_t i = 0; i < all->count; i++)
        if (!take_particles(all->list[i], found))
            unknown.list[unknown.count++] = all->list[i];
    size_t next = 0;
    for (int role = PARENT; role <= LEPTON && next < unknown.count; role++)
        if (!found->of[role].length)
            found->of[role] = unknown.list[next++];
    return next < unknown.count ? unknown.list[next] : word_of("");
}

/* What stands before the arrow. In "Xi-->" the first dash is a charge, and in "Lambda-->" it is not. */
static word parent_before(const char *text, word arrow) {
    word parent = word_bare((word){text, (size_t)(arrow.start - text)});
    const bool touches = parent.start + parent.length == arrow.start;
    word shorter = parent;
    if (touches && (word_cut_suffix(&shorter, "-") || word_cut_suffix(&shorter, "="))) {
        const word bare = word_bare(shorter);
        if (bare.length < shorter.length || particle_identify(bare).built_in)
            return bare;
    }
    return parent;
}

bool decay_name_is_meant(const char *text) {
    if ((strchr(text, '/') && !strstr(text, " -> ")) ||
        word_cut_suffix(&(word){text, strlen(text)}, ".ini") ||
        word_cut_suffix(&(word){text, strlen(text)}, ".h5"))
        return false;
    const word_text folded = word_fold(word_of(text));
    words all;
    cast found = {0};
    return find_arrow(folded.text).length || (split_words(folded.text, &all) && all.count &&
                                              take_particles(all.list[0], &found) && found.of[PARENT].length);
}

/* The text as the user wrote it, if folding changed only its letter case. */
static void copy_name(word name, const char *folded, const char *text, char *out, size_t size) {
    const char *start = word_is(word_of(text), folded) ? text + (name.start - folded) : name.start;
    snprintf(out, size, "%.*s", (int)name.length, start);
}

bool decay_name_split(const char *text, card_entries *entries, word_text *neutrino, baryrad_failure why) {
    const word_text folded = word_fold(word_of(text));
    const word arrow = find_arrow(folded.text);
    cast found = {.of[PARENT] = parent_before(folded.text, arrow)};
    words all;
    if (strlen(folded.text) > CARD_MAX_ENTRY || !split_words(arrow.start + arrow.length, &all))
        return text_refuse(why, entries->name, 0, "this is too long for a decay's name. " EXAMPLE);
    if (arrow.length && !found.of[PARENT].length)
        return text_refuse(why, entries->name, 0, "the decay lacks its parent. " EXAMPLE);
    const word spare = take_words(&all, &found);
    if (spare.length)
        return text_refuse(why, entries->name, 0,
                           "%s has no place in a decay to one baryon, one lepton and its neutrino. " EXAMPLE,
                           word_quote(spare).text);
    for (int role = PARENT; role <= LEPTON; role++) {
        if (!found.of[role].length)
            return text_refuse(why, entries->name, 0,
                               "there is no such file, and as a decay it lacks its %s. " EXAMPLE
                               ", with the quotation marks",
                               card_key_names[role]);
        copy_name(found.of[role], folded.text, text, entries->value[role], sizeof entries->value[role]);
    }
    neutrino->text[0] = '\0';
    if (found.of[NEUTRINO].length)
        copy_name(found.of[NEUTRINO], folded.text, text, neutrino->text, sizeof neutrino->text);
    return true;
}
