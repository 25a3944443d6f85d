/* Tables that are built on first use, and kept. An entry's name follows from its resolved card and the
 * program's version. Any number of jobs may ask at once: one builds, and the others wait for it. */
#ifndef BARYRAD_CACHE_CACHE_H
#define BARYRAD_CACHE_CACHE_H

#include "input/card/card.h"

#include <stdio.h>

#define CACHE_PATH_SIZE 4096
#define CACHE_SUFFIX ".h5"

/* $BARYRAD_CACHE, or else $XDG_CACHE_HOME/baryrad, or else $HOME/.cache/baryrad. It need not exist. */
bool cache_folder(char folder[CACHE_PATH_SIZE], baryrad_failure why);

/* Where the card's table is, or would be. */
bool cache_path(const decay_card *card, char path[CACHE_PATH_SIZE], baryrad_failure why);

/* Opens the card's table with its spin, after building it if it is absent or damaged. `log`, which may be
 * NULL, is told of a build, and a terminal also of its progress. NULL on failure. */
baryrad_table *cache_open(const decay_card *card, char path[CACHE_PATH_SIZE], FILE *log, baryrad_failure why);

#endif
