/* A decay's name, such as "Lambda -> p e", as the entries of a card. */
#ifndef BARYRAD_INPUT_DECAY_NAME_H
#define BARYRAD_INPUT_DECAY_NAME_H

#include "input/card/card_entries.h"

/* Whether `text` has an arrow, or else lists the particles of a decay. */
bool decay_name_is_meant(const char *text);

/* Sets the parent, the daughter and the lepton. Unknown particles are passed on, for the card to refuse.
 * `neutrino` is empty if the name has none. */
bool decay_name_split(const char *text, card_entries *entries, word_text *neutrino, baryrad_failure why);

#endif
