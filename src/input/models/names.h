/* The names in what users write of a model. */
#ifndef BARYRAD_INPUT_MODELS_NAMES_H
#define BARYRAD_INPUT_MODELS_NAMES_H

#include "input/text/word.h"

/* The standard spelling of a built-in baryon, also for its antibaryon. Any other name stays, and NULL gives
 * "?". */
const char *ansatz_baryon(const char *name);

/* Letter case counts: it alone tells EvtGen's form factors from the standard ones. */
bool ansatz_is_name(word text, const char *name);

#endif
