/* The quark that a decay changes. */
#ifndef BARYRAD_INPUT_CARD_QUARKS_H
#define BARYRAD_INPUT_CARD_QUARKS_H

#include "input/card/decay_card.h"

/* Their PDG codes. */
typedef enum { QUARK_NONE, QUARK_D, QUARK_U, QUARK_S, QUARK_C, QUARK_B } quark;

/* All are QUARK_NONE unless a W turns the one baryon into the other. */
typedef struct {
    quark from, to;
    quark up, down; /* the same two, by their charges */
} quark_change;

/* For the baryons' PDG codes, of either sign. */
quark_change quarks_changed(int parent, int daughter);

/* The scale of the built-in masses and tensor form factors for such a decay, in GeV. */
double quarks_scale(quark_change change);

/* baryrad_quark_masses for a card. Both are 0 if they are unknown. */
void quarks_of_card(const decay_card *card, double masses[2]);

#endif
