/* The meaning of a card's [decay] section. Masses are in GeV, and moments in nuclear magnetons. */
#ifndef BARYRAD_INPUT_CARD_DECAY_H
#define BARYRAD_INPUT_CARD_DECAY_H

#include "input/card/card_entries.h"
#include "input/card/decay_card.h"

/* The value of an anomalous moment that is assumed to be zero. */
#define CARD_UNMEASURED "unmeasured"

/* Sets the card's names, decay and assumptions. */
bool card_resolve_decay(const card_entries *entries, decay_card *card, baryrad_failure why);

/* Whether the mass under `key` looks like MeV, and so is accepted only with "GeV" after it. */
bool card_mass_needs_unit(const decay_card *card, card_key key);

#endif
