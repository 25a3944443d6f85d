/* An array that grows as a file is read. */
#ifndef BARYRAD_INPUT_LIST_H
#define BARYRAD_INPUT_LIST_H

#include "core/failure.h"

/* Adds element `count` to an array that starts as NULL, and has grown only by this function. */
bool list_append(void **array, size_t count, const void *element, size_t size, baryrad_failure why);

#endif
