#include "core/failure.h"

#include <stdio.h>
#include <string.h>

/* Room for a message with two long paths. */
enum { LONGEST = 12288 };
/* After the text come its terminator and the status. */
enum { TAIL = 2 };

bool baryrad_vfail(baryrad_failure why, baryrad_status status, const char *format, va_list arguments) {
    if (!why.text || why.size == 0)
        return false;
    char message[LONGEST];
    vsnprintf(message, sizeof message, format, arguments);
    const size_t length = why.size < TAIL ? 0 : strnlen(message, why.size - TAIL);
    memcpy(why.text, message, length);
    why.text[length] = '\0';
    if (why.size >= TAIL)
        why.text[length + 1] = (char)status;
    return false;
}

baryrad_status baryrad_status_of(const char *error, size_t error_size) {
    if (!error || error_size <= TAIL)
        return BARYRAD_FAILED;
    const size_t length = strnlen(error, error_size);
    if (length == 0)
        return BARYRAD_OK;
    const bool has_status = length + TAIL <= error_size && error[length + 1] > BARYRAD_OK;
    return has_status ? (baryrad_status)error[length + 1] : BARYRAD_FAILED;
}

bool baryrad_fail(baryrad_failure why, baryrad_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    baryrad_vfail(why, status, format, arguments);
    va_end(arguments);
    return false;
}

bool baryrad_refuse(baryrad_failure why, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    baryrad_vfail(why, BARYRAD_BAD_INPUT, format, arguments);
    va_end(arguments);
    return false;
}

bool baryrad_fail_in(baryrad_failure why, const char *format, ...) {
    char place[LONGEST];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    return why.text && baryrad_fail(why, baryrad_status_of(why.text, why.size), "%s: %s", place, why.text);
}

bool baryrad_fail_more(baryrad_failure why, const char *format, ...) {
    char more[LONGEST];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(more, sizeof more, format, arguments);
    va_end(arguments);
    return why.text && baryrad_fail(why, baryrad_status_of(why.text, why.size), "%s%s", why.text, more);
}

bool baryrad_fail_as(baryrad_failure why, baryrad_failure cause) {
    return baryrad_fail(why, baryrad_status_of(cause.text, cause.size), "%s", cause.text);
}
