/* Whole jobs: from a card, or from shards, to a file. A job that was killed resumes when it is run again. */
#ifndef BARYRAD_BUILDER_BUILD_H
#define BARYRAD_BUILDER_BUILD_H

#include "builder/shard.h"

#include <stdio.h>

/* Writes a table, or with `shard` that shard of it. Progress goes to `log`, which may be NULL. */
bool build_from_card(const decay_card *card, const shard_id *shard, const char *path, FILE *log,
                     baryrad_failure why);

/* The bytes of that table, from malloc, or NULL. It writes no file, and so cannot resume. */
void *build_in_memory(const decay_card *card, FILE *log, size_t *size, baryrad_failure why);

/* Writes the same bytes as build_from_card without a shard. */
bool build_from_shards(char *const shards[], size_t count, const char *path, FILE *log, baryrad_failure why);

/* Rebuilds `table`, whose seal may be missing or broken, from the card inside it. Writes the result only if
 * the two agree. */
bool build_from_unsealed(const char *table, const char *path, FILE *log, baryrad_failure why);

#endif
