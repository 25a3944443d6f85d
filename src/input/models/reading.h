/* Where the reading of a model's file stands, and what it has to tell. */
#ifndef BARYRAD_INPUT_MODELS_READING_H
#define BARYRAD_INPUT_MODELS_READING_H

#include "input/text/measured.h"
#include "input/text/text.h"
#include "models/ansatz.h"

/* Each kind is told once, with the number of other places. The first are those of measured_doubt. */
typedef enum {
    DOUBT_SKIPPED = MEASURED_DOUBTS,
    DOUBT_COMMENT,
    DOUBT_CAPITALS,
    DOUBT_MASS_ERROR,
    DOUBT_COLUMNS,
    DOUBT_SHORT_ROW,
    DOUBT_NO_ERROR,
    DOUBT_ORDER,
    DOUBT_NO_DIAGONAL,
    DOUBT_UNIT_VARIANCES,
    DOUBT_MENDED,
    DOUBTS
} reading_doubt;

typedef struct {
    const char *name;
    size_t line;            /* or 0 for the file as a whole */
    baryrad_ansatz *ansatz; /* NULL for a look ahead, which tells nothing */
    baryrad_failure why;
    bool has_basis, has_tensor_basis;
    size_t places[DOUBTS], note[DOUBTS]; /* how often each was met, and its index among the ansatz's notes */
} model_reading;

#define READING_REFUSE(in, ...) text_refuse((in)->why, (in)->name, (in)->line, __VA_ARGS__)

/* Adds a warning to the ansatz's notes. */
void reading_warn(model_reading *in, reading_doubt doubt, const char *format, ...) BARYRAD_PRINTS(3);
/* Warns of all that is doubtful in a number that was read from `text`. */
void reading_warn_of(model_reading *in, word text, const measured *number);
/* Adds to each note the number of its other places. */
void reading_finish(model_reading *in);

#endif
