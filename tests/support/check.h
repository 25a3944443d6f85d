/* cmocka, with a comparison of doubles, seeded random numbers and the decays that tests loop over. */
#ifndef BARYRAD_TESTS_CHECK_H
#define BARYRAD_TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "support/samples.h"

/* Fails on NaN. */
#define assert_near(actual, expected, tolerance)                                                             \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)

static inline void check_near(double actual, double expected, double tolerance, const char *what,
                              const char *file, int line) {
    if (!(fabs(actual - expected) <= tolerance))
        fail_msg("%s:%d: %s is %.17g, not within %.3g of %.17g", file, line, what, actual, tolerance,
                 expected);
}

#endif
