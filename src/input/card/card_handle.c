/* Opening a card, and its metadata. */
#include "input/card/card_handle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

baryrad_card *card_handle_new(const decay_card *card, baryrad_failure why) {
    baryrad_card *handle = malloc(sizeof *handle);
    spin_model *spin = card->scheme == SCHEME_FULL ? spin_model_new(&card->decay) : NULL;
    if (!handle || (card->scheme == SCHEME_FULL && !spin)) {
        free(handle);
        spin_model_free(spin);
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
        return NULL;
    }
    handle->card = *card;
    handle->spin = spin;
    scheme_prepare(&handle->model, &card->decay, card->scheme);
    card_format(card, handle->text);
    handle->name = card_decay_name(card);
    handle->notes = card_notes_of(card, true);
    return handle;
}

static baryrad_card *open_card(const char *source, bool is_text, char *error, size_t error_size) {
    decay_card card = {0};
    const baryrad_failure why = {error, error_size};
    const bool read = !source   ? baryrad_refuse(why, "the card is NULL")
                      : is_text ? card_parse(source, "card", &card, why)
                                : card_resolve(source, &card, why);
    baryrad_card *handle = read ? card_handle_new(&card, why) : NULL;
    return handle;
}

baryrad_card *baryrad_card_open(const char *source, char *error, size_t error_size) {
    return open_card(source, false, error, error_size);
}

baryrad_card *baryrad_card_parse(const char *text, char *error, size_t error_size) {
    return open_card(text, true, error, error_size);
}

void baryrad_card_close(baryrad_card *card) {
    if (card)
        spin_model_free(card->spin);
    free(card);
}

typedef struct {
    const char *key, *text;
    double number;
} entry;

/* The entry called `key` or, if that is NULL, the one at `index`. */
static entry find(const baryrad_card *handle, const char *key, size_t index) {
    const decay_card *card = &handle->card;
    const baryrad_decay *decay = &card->decay;
    int ids[4];
    card_pdg_ids(card, ids);
    const entry entries[] = {
        {"decay", handle->name.text, NAN},
        {"antibaryon", NULL, card->antibaryon},
        {"card", handle->text, NAN},
        {"scheme", scheme_name(card->scheme), NAN},
        {"spin", baryrad_spin_name(card->spin), NAN},
        {"parent", card->parent, NAN},
        {"daughter", card->daughter, NAN},
        {"lepton", card->lepton, NAN},
        {"parent_mass", NULL, decay->M1},
        {"daughter_mass", NULL, decay->M2},
        {"lepton_mass", NULL, decay->m},
        {"parent_charge", NULL, decay->e1},
        {"daughter_charge", NULL, decay->e2},
        {"lepton_charge", NULL, decay->e_l},
        {"parent_anomalous_moment", NULL, decay->a1},
        {"daughter_anomalous_moment", NULL, decay->a2},
        {"parent_moment_status", card_moment_status(card->parent_moment_assumed), NAN},
        {"daughter_moment_status", card_moment_status(card->daughter_moment_assumed), NAN},
        {"max_lepton_energy", NULL, decay->E_m},
        {"parent_pdg_id", NULL, ids[0]},
        {"daughter_pdg_id", NULL, ids[1]},
        {"lepton_pdg_id", NULL, ids[2]},
        {"neutrino_pdg_id", NULL, ids[3]},
    };
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++)
        if (key ? strcmp(key, entries[i].key) == 0 : i == index)
            return entries[i];
    return (entry){NULL, NULL, NAN};
}

const char *baryrad_card_key(const baryrad_card *card, size_t index) {
    return find(card, NULL, index).key;
}

double baryrad_card_number(const baryrad_card *card, const char *key) {
    return find(card, key ? key : "", 0).number;
}

const char *baryrad_card_text(const baryrad_card *card, const char *key) {
    return find(card, key ? key : "", 0).text;
}

const char *baryrad_card_note(const baryrad_card *card, size_t index) {
    return index < card->notes.count ? card->notes.lines[index].text : NULL;
}
