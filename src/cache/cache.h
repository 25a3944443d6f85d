/* Tables that are built on first use, and kept while there is room. Any number of jobs may ask at once: one
 * builds, and the others wait for it. A table is read whole when it is opened, so its entry may go at any
 * time. */
#ifndef BARYRAD_CACHE_CACHE_H
#define BARYRAD_CACHE_CACHE_H

#include "cache/place.h"
#include "input/card/card.h"

#include <stdio.h>

/* What stands for the path of a table that has no file. */
#define CACHE_IN_MEMORY "the table in memory"

/* Opens the card's table with its spin, after building it if it is absent or damaged. Where the cache cannot
 * be written, it is built in memory. `log`, which may be NULL, is told of a build, and a terminal also of its
 * progress. NULL on failure. */
baryrad_table *cache_open(const decay_card *card, char path[CACHE_PATH_SIZE], FILE *log, baryrad_failure why);

/* The same, for a caller that needs the file: it fails where the cache cannot be written. */
baryrad_table *cache_open_file(const decay_card *card, char path[CACHE_PATH_SIZE], FILE *log,
                               baryrad_failure why);

#endif
