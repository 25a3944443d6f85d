/* What the daughter and the lepton decay to. PDG codes have an antibaryon's signs. */
#ifndef BARYRAD_INPUT_PRODUCTS_H
#define BARYRAD_INPUT_PRODUCTS_H

#include "baryrad_events.h"
#include "input/card/card.h"

/* The baryon's, and then the meson's. */
typedef struct {
    double mass[2];
    int pdg_id[2];
} decay_products;

/* From a text such as "p pi0" or "p K_S0". The baryon's name alone stands for a pion, and a meson's charge
 * may be left out. Messages call the text `name`. */
bool products_parse(const char *text, const char *name, const decay_card *card, decay_products *products,
                    baryrad_failure why);

/* What files and notes call the meson: "pion", or else "meson". */
const char *products_meson_word(const decay_products *products);

typedef enum { CHARGED_PRODUCT, TAU_NEUTRINO, PRODUCT_NEUTRINO, LEPTON_PRODUCTS } lepton_product;

typedef struct {
    int count;   /* 0 if the lepton does not decay, and 2 for a pion */
    double mass; /* the charged product's */
    int pdg_id[LEPTON_PRODUCTS];
} tau_products;

/* "e", "mu" or "pi". NULL for any other value. */
const char *products_lepton_name(baryrad_lepton_decay kind);

/* From one of those names, or another spelling of it. Messages call the text `name`. */
bool products_lepton_parse(const char *text, const char *name, baryrad_lepton_decay *kind,
                           baryrad_failure why);

/* Fails if a lepton that is no tau is to decay. */
bool products_of_lepton(baryrad_lepton_decay kind, const baryrad_decay *decay, bool antibaryon,
                        tau_products *products, baryrad_failure why);

#endif
