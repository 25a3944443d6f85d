/* Mean lifetimes, in seconds. */
#ifndef BARYRAD_INPUT_CARD_LIFETIME_H
#define BARYRAD_INPUT_CARD_LIFETIME_H

#include "input/card/decay_card.h"

typedef struct {
    double value, error; /* NaN if they are unknown */
    const char *source;
} mean_lifetime;

/* The card's own value, which has no error, or else the measured one. */
mean_lifetime lifetime_of_parent(const decay_card *card);
mean_lifetime lifetime_of_daughter(const decay_card *card);
/* It is known only for the tau. */
mean_lifetime lifetime_of_lepton(const decay_card *card);

#endif
