/* Where the cache is and how large it may grow, from the environment. */
#ifndef BARYRAD_CACHE_PLACE_H
#define BARYRAD_CACHE_PLACE_H

#include "core/failure.h"

#define CACHE_PATH_SIZE 4096
/* Of a path, for an entry's name and what the builder adds to it. */
#define CACHE_NAME_SIZE 256

#define CACHE_REMEDY "Set BARYRAD_CACHE to a folder where you may write"

/* $BARYRAD_CACHE, or else $XDG_CACHE_HOME/baryrad, or else $HOME/.cache/baryrad. It need not exist. A leading
 * ~ is expanded as a shell does. */
bool cache_folder(char folder[CACHE_PATH_SIZE], baryrad_failure why);

/* In bytes, from $BARYRAD_CACHE_LIMIT. It may be infinite. */
bool cache_limit(double *limit, baryrad_failure why);

#endif
