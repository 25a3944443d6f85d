/* Checks the message with which input is refused. */
#ifndef BARYRAD_TESTS_REFUSAL_H
#define BARYRAD_TESTS_REFUSAL_H

#include "core/failure.h"
#include "support/check.h"

#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static inline void assert_refusal(baryrad_failure why, const char *part) {
    if (baryrad_status_of(why.text, why.size) != BARYRAD_BAD_INPUT || !strstr(why.text, part))
        fail_msg("status %d and \"%s\", but expected \"%s\"", baryrad_status_of(why.text, why.size), why.text,
                 part);
}

#endif
