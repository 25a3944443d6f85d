/* The node loop. */
#ifndef BARYRAD_BUILDER_LOOP_H
#define BARYRAD_BUILDER_LOOP_H

#include "builder/journal.h"
#include "builder/shard.h"

#include <stdio.h>

/* Computes what is missing of a shard's chunks, in OpenMP's threads. With a journal, it first takes what was
 * saved, and saves what it computes. `journal` and `log` may be NULL. */
bool loop_run(build_work *work, shard_id shard, const journal_file *journal, FILE *log, baryrad_failure why);

#endif
