/* Decay cards, and the names that stand for them. */
#ifndef BARYRAD_INPUT_CARD_H
#define BARYRAD_INPUT_CARD_H

#include "core/failure.h"
#include "input/card/decay_card.h"
#include "physics/scheme.h"

#include <stddef.h>

bool card_read(const char *path, decay_card *card, baryrad_failure why);
/* The same for UTF-8 text in memory, such as the card inside a table. Messages call it `name`. */
bool card_parse(const char *text, const char *name, decay_card *card, baryrad_failure why);

/* Whether `source` is meant as a decay's name, right or wrong: it looks like one, and no file has that path.
 */
bool card_is_name(const char *source);
/* The card that `source` stands for: a decay's name, a path, or "-" for standard input. */
bool card_resolve(const char *source, decay_card *card, baryrad_failure why);

/* Fails if `spin` is asked of a scheme that has none. Messages call the card `name`. */
bool card_check_spin(const decay_card *card, baryrad_spin spin, const char *name, baryrad_failure why);
/* The same, and then adds it to the card's own. */
bool card_add_spin(decay_card *card, baryrad_spin spin, const char *name, baryrad_failure why);

/* Fails if the masses are too far apart for the correction, with that spin, to be computed accurately. The
 * Born term and the reading of a table have no such limit. */
bool card_check_masses(const decay_card *card, baryrad_spin spin, baryrad_failure why);
/* The same for the generator. */
bool card_check_event_masses(const baryrad_decay *decay, baryrad_failure why);

/* The sign that the card's decay gives to the baryon's value of a quantity with that spin. */
static inline double card_spin_sign(const decay_card *card, baryrad_spin needed) {
    return card->antibaryon ? baryrad_antibaryon_sign(needed) : 1;
}

/* The baryon's card in one standard form, with every value resolved: cards that mean the same give the same
 * text, and card_parse gives the same card back, but for `antibaryon`. An assumed moment stays assumed. */
#define CARD_TEXT_SIZE 2048
void card_format(const decay_card *card, char text[CARD_TEXT_SIZE]);

#endif
