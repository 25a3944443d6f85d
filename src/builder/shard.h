/* Shards: shard I of N holds the I-th of N equal runs of chunks. They pass between jobs of one version of the
 * program, and are no archive format. */
#ifndef BARYRAD_BUILDER_SHARD_H
#define BARYRAD_BUILDER_SHARD_H

#include "builder/work.h"
#include "output/output.h"

#define SHARDS_MAX 4096

typedef struct {
    size_t index, count;
} shard_id;

#define SHARD_WHOLE ((shard_id){0, 1})

/* A shard's first chunk, and the one after its last. */
static inline size_t shard_first(shard_id shard, const build_work *work) {
    return work->chunk_count * shard.index / shard.count;
}

static inline size_t shard_end(shard_id shard, const build_work *work) {
    return work->chunk_count * (shard.index + 1) / shard.count;
}

bool shard_write(const build_work *work, shard_id shard, output_file *output, baryrad_failure why);

/* The work that a whole set of shards holds, given in any order. Call work_free whatever the result. */
bool shards_read(char *const paths[], size_t count, build_work *work, baryrad_failure why);

#endif
