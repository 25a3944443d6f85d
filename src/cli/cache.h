/* What the verbs `cache` and `list` both show. */
#ifndef BARYRAD_CLI_CACHE_H
#define BARYRAD_CLI_CACHE_H

#include "core/failure.h"

/* Prints the cached tables, and gives the size of all the cache's files, in bytes. */
bool cli_print_cache(double *size, baryrad_failure why);

#endif
