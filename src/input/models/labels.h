/* The names of form factors and of their coefficients, as a table spells them once its typesetting is gone.
 */
#ifndef BARYRAD_INPUT_MODELS_LABELS_H
#define BARYRAD_INPUT_MODELS_LABELS_H

#include "input/models/reading.h"

/* The whole of a coefficient's name, or a part: a1_fplus, a_1^f_+, a^f_+_1, a_1 or f_perp. */
typedef struct {
    int order; /* the n of a_n, or -1 */
    int count; /* of form factors: 0, 1, or 2 for a coefficient that both share */
    baryrad_basis basis;
    int factors[2]; /* among the twelve */
    bool capitals;  /* as in A0_F1, where the F may be no more EvtGen's than the A is */
} model_label;

bool label_parse(word text, model_label *label);

static inline bool label_is_whole(const model_label *label) {
    return label->order >= 0 && label->count > 0;
}

bool label_fits_basis(const model_reading *in, const model_label *label);
/* The first label decides the file's basis. Fails for one of another. `text` is for the message. */
bool label_check_basis(model_reading *in, const model_label *label, word text);
/* Fails with the nearest name of a form factor. */
bool label_refuse_form_factor(model_reading *in, word text);

#endif
