/* A number with its errors, as people write it and as papers print it. */
#ifndef BARYRAD_INPUT_MEASURED_H
#define BARYRAD_INPUT_MEASURED_H

#include "input/text/word.h"

/* What the user must be told of a reading. */
typedef enum {
    MEASURED_LONE_POWER, /* as in 0.99+-0.03e-3, where the power may be meant for the value too */
    MEASURED_COMMA,      /* as in 1,234 */
    MEASURED_ASYMMETRIC,
    MEASURED_SEVERAL,
    MEASURED_DOUBTS
} measured_doubt;

typedef struct {
    double value, error; /* an error left out is 0 */
    bool has_error;
    double value_step, error_step; /* one in the last printed digit */
    bool doubts[MEASURED_DOUBTS];
} measured;

/* Reads 0.22, 0.22 +- 0.01, 2.2(1)e-1, (2.2 +- 0.1) x 10^-1, (22 +- 1) %, 0.22(1)(2) or 0.22^{+0.01}_{-0.02},
 * also in LaTeX or with decimal commas. After a failure only the doubt MEASURED_LONE_POWER has a meaning. */
bool measured_parse(word text, measured *result);

/* The rest of a sentence that begins with the text: how it was read, and why that may be wrong. */
word_text measured_explain(const measured *number, measured_doubt doubt);

/* The same for a text that could not be read, or NULL if nothing is known of the cause. */
const char *measured_fault(const measured *number);

#endif
