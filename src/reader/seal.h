/* The seal that ends a table's file. It is checked first, so no damaged byte reaches HDF5. Numbers are 16
 * hexadecimal digits, and hashes are XXH64.
 *
 *     plain   TAG, the hash of every byte before this hash, a newline
 *     split   SPLIT_TAG; the start and the size of each of EXTRAS spans, in rising order, and then the
 *             hash of their bytes, each with a space; the hash of every other byte before this, a newline
 *
 * The spans hold values that only some readers want, and those that are not needed are empty. To HDF5 the
 * seal is the end of a dataset without a name, so it neither reads it nor cuts it off. */
#ifndef BARYRAD_READER_SEAL_H
#define BARYRAD_READER_SEAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BARYRAD_SEAL_TAG "\nbaryrad xxh64 "
#define BARYRAD_SPLIT_SEAL_TAG "\nbaryrad spans "
#define BARYRAD_SEAL_DIGITS 16
#define BARYRAD_SEAL_EXTRAS 8
enum {
    BARYRAD_SEAL_SIZE = sizeof BARYRAD_SEAL_TAG + BARYRAD_SEAL_DIGITS,
    BARYRAD_SPLIT_SEAL_SIZE = BARYRAD_SEAL_SIZE + (2 * BARYRAD_SEAL_EXTRAS + 1) * (BARYRAD_SEAL_DIGITS + 1)
};

typedef struct {
    uint64_t start, size;
} baryrad_span;

/* How the files begin. */
#define BARYRAD_HDF5_SIGNATURE "\211HDF\r\n\032\n"
#define BARYRAD_SHARD_SIGNATURE "baryrad shard\n"
#define BARYRAD_CALIBRATION_SIGNATURE "baryrad calibration, format "

/* XXH64 with seed 0, after Yann Collet's specification. */
typedef struct {
    uint64_t lanes[4], size;
    unsigned char waiting[32];
} baryrad_hash;

baryrad_hash baryrad_hash_begin(void);
void baryrad_hash_add(baryrad_hash *hash, const void *bytes, size_t size);
uint64_t baryrad_hash_end(const baryrad_hash *hash);
/* Adds an open file's bytes from `start` up to `end`. False if they cannot all be read. */
bool baryrad_hash_file(baryrad_hash *hash, int descriptor, uint64_t start, uint64_t end);

static inline uint64_t baryrad_hash_of(const void *bytes, size_t size) {
    baryrad_hash hash = baryrad_hash_begin();
    baryrad_hash_add(&hash, bytes, size);
    return baryrad_hash_end(&hash);
}

typedef enum {
    BARYRAD_SEAL_INTACT,
    BARYRAD_SEAL_BROKEN,
    BARYRAD_SEAL_ABSENT,
    BARYRAD_SEAL_UNREADABLE
} baryrad_seal;

/* Checks an open file of `size` bytes, and with `whole` the spans of a split seal too. If the seal is intact,
 * `digits` is its last hash. */
baryrad_seal baryrad_seal_check(int descriptor, uint64_t size, bool whole,
                                char digits[BARYRAD_SEAL_DIGITS + 1]);

#endif
