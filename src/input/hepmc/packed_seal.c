#include "input/hepmc/packed_seal.h"

#include "input/text/word.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* The mark lies within the first part. */
enum { PART = 8192, MOST_TAIL = BARYRAD_SEAL_DIGITS + sizeof BARYRAD_HEPMC_FOOTER };

bool packed_seal_is_ours(const char *start) {
    return word_starts_with(start, BARYRAD_HEPMC_START) || word_starts_with(start, HEPMC2_START) ||
           word_starts_with(start, BARYRAD_CSV_START);
}

/* `text` has the first `held` bytes. Hashes all but the file's last `tail`, and leaves those in `text`. */
static uint64_t hash_to_tail(unpacker *source, char text[MOST_TAIL + PART + 1], size_t held, size_t tail) {
    baryrad_hash hash = baryrad_hash_begin();
    while (held > tail) {
        baryrad_hash_add(&hash, text, held - tail);
        memmove(text, text + held - tail, tail);
        held = tail + unpack_read(source, text + tail, PART);
    }
    text[held] = '\0';
    return baryrad_hash_end(&hash);
}

bool packed_seal_check(unpacker *source, baryrad_events_ends *ends, baryrad_failure why) {
    char text[MOST_TAIL + PART + 1] = "", expected[MOST_TAIL + 1];
    const size_t held = unpack_read(source, text, PART);
    if (!packed_seal_is_ours(text))
        return unpack_check(source, why);
    ends->sealed = strstr(text, BARYRAD_EVENTS_MARK);
    const char *footer = word_starts_with(text, BARYRAD_HEPMC_START) ? BARYRAD_HEPMC_FOOTER : "";
    const uint64_t hash = hash_to_tail(source, text, held, BARYRAD_SEAL_DIGITS + 1 + strlen(footer));
    snprintf(ends->digits, sizeof ends->digits, "%016" PRIx64, hash);
    snprintf(expected, sizeof expected, "%s\n%s", ends->digits, footer);
    if (!unpack_check(source, why))
        return false;
    return (ends->sealed ? strcmp(text, expected) == 0 : strstr(text, footer) != NULL) ||
           baryrad_refuse(why,
                          "%s: cut short, damaged or edited before it was compressed" BARYRAD_EVENTS_RESTORE,
                          source->name);
}
