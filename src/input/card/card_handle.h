/* What the public baryrad_card holds. */
#ifndef BARYRAD_INPUT_CARD_HANDLE_H
#define BARYRAD_INPUT_CARD_HANDLE_H

#include "baryrad_card.h"
#include "input/card/card_facts.h"
#include "physics/spin.h"

struct baryrad_card {
    decay_card card;
    scheme_model model; /* of the baryon's decay */
    spin_model *spin;   /* the same with spin; NULL in scheme `paper` */
    char text[CARD_TEXT_SIZE];
    word_text name;
    card_notes notes;
};

/* A handle with a copy of `card`, for baryrad_card_close. NULL when out of memory. */
baryrad_card *card_handle_new(const decay_card *card, baryrad_failure why);

#endif
