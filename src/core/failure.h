/* A failure on its way to the caller: a message that names the file, the value and the remedy, and its
 * status. Both go straight into the caller's buffer. Only the program prints them.
 *
 * Every function here returns false, and its arguments may point into that buffer. */
#ifndef BARYRAD_CORE_FAILURE_H
#define BARYRAD_CORE_FAILURE_H

#include "baryrad.h"

#include <stdarg.h>
#include <stdbool.h>

typedef struct {
    char *text; /* may be NULL */
    size_t size;
} baryrad_failure;

/* A failure with a buffer of its own, which lives to the end of the enclosing block. */
#define BARYRAD_MESSAGE_SIZE 2048
#define BARYRAD_OWN_FAILURE ((baryrad_failure){(char[BARYRAD_MESSAGE_SIZE]){0}, BARYRAD_MESSAGE_SIZE})

#define BARYRAD_PRINTS(place) __attribute__((format(printf, place, (place) + 1)))

bool baryrad_fail(baryrad_failure why, baryrad_status status, const char *format, ...) BARYRAD_PRINTS(3);
bool baryrad_vfail(baryrad_failure why, baryrad_status status, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));
/* With the status BARYRAD_BAD_INPUT. */
bool baryrad_refuse(baryrad_failure why, const char *format, ...) BARYRAD_PRINTS(2);

/* These keep the status. The first puts a place and a colon before the message, and the second adds to it. */
bool baryrad_fail_in(baryrad_failure why, const char *format, ...) BARYRAD_PRINTS(2);
bool baryrad_fail_more(baryrad_failure why, const char *format, ...) BARYRAD_PRINTS(2);
/* Passes on a failure from another buffer. */
bool baryrad_fail_as(baryrad_failure why, baryrad_failure cause);

#endif
