/* A card's syntax: which keys it gives, with what text, on which lines. */
#ifndef BARYRAD_INPUT_CARD_ENTRIES_H
#define BARYRAD_INPUT_CARD_ENTRIES_H

#include "input/text/text.h"
#include "input/text/word.h"

#define CARD_MAX_MIB 16
/* Bytes of a line without its comment and spare blanks. Every build of inih takes 197. */
#define CARD_MAX_ENTRY 160

/* A daughter's key follows the parent's, and the lepton's follows that. */
typedef enum {
    KEY_PARENT,
    KEY_DAUGHTER,
    KEY_LEPTON,
    KEY_PARENT_MASS,
    KEY_DAUGHTER_MASS,
    KEY_LEPTON_MASS,
    KEY_PARENT_CHARGE,
    KEY_DAUGHTER_CHARGE,
    KEY_PARENT_MOMENT,
    KEY_DAUGHTER_MOMENT,
    KEY_PARENT_LIFETIME,
    KEY_DAUGHTER_LIFETIME,
    KEY_SCHEME,
    KEY_SPIN,
    KEY_NODES,
    KEY_TOLERANCE,
    CARD_KEYS
} card_key;

extern const char *const card_key_names[CARD_KEYS];

typedef struct {
    const char *name;                          /* the file's, or the decay's */
    size_t decay_line;                         /* of [decay], or 0 */
    size_t line[CARD_KEYS];                    /* 0 for a key that is on no line */
    char value[CARD_KEYS][CARD_MAX_ENTRY + 1]; /* without quotation marks; empty if it is not given */
} card_entries;

bool card_read_entries(text_reader *text, card_entries *entries, baryrad_failure why);

/* Records bad input as "FILE:LINE: key = 'value' ...". Returns false. */
bool card_refuse(const card_entries *entries, card_key key, baryrad_failure why, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* A finite number, with a decimal point or a decimal comma. */
bool card_number(word text, double *value);

#endif
