/* What the fuzzing harnesses share. `fuzz` runs them under libFuzzer, and replay.c under `meson test`. */
#ifndef BARYRAD_TESTS_FUZZ_H
#define BARYRAD_TESTS_FUZZ_H

#include "core/failure.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool condition, const char *claim, const char *text) {
    if (condition)
        return;
    fprintf(stderr, "false: %s\n%s\n", claim, text);
    abort();
}

static inline void require_clean_refusal(baryrad_failure why) {
    require(baryrad_status_of(why.text, why.size) == BARYRAD_BAD_INPUT, "a refusal is bad input", why.text);
    for (const unsigned char *c = (const unsigned char *)why.text; *c; c++)
        require(*c >= ' ' && *c != 0x7F && !(*c == 0xC2 && c[1] < 0xA0), "a message has no control character",
                why.text);
}

#endif
