/* The daughter's decay to a baryon and a pion. */
#ifndef BARYRAD_INPUT_PRODUCTS_H
#define BARYRAD_INPUT_PRODUCTS_H

#include "input/card/card.h"

/* The baryon's, and then the pion's. The PDG codes have an antibaryon's signs. */
typedef struct {
    double mass[2];
    int pdg_id[2];
} decay_products;

/* From a text such as "p pi0", or the baryon's name alone: the pion follows from the charges. Messages call
 * the text `name`. */
bool products_parse(const char *text, const char *name, const decay_card *card, decay_products *products,
                    baryrad_failure why);

#endif
