/* The caller's buffer for the reason of a failure. */
#ifndef BARYRAD_ANALYSIS_FAILURE_H
#define BARYRAD_ANALYSIS_FAILURE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *text; /* may be NULL */
    size_t size;
} baryrad_failure;

/* Writes the reason, and returns false. */
bool baryrad_refuse(baryrad_failure why, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
