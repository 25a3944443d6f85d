/* The seal that ends a table's file: a tag, then the XXH64 hash of every byte before the hash itself, as 16
 * hexadecimal digits and a newline. HDF5 ignores it. It is checked first, so no damaged byte reaches HDF5. */
#ifndef BARYRAD_READER_SEAL_H
#define BARYRAD_READER_SEAL_H

#include <stddef.h>
#include <stdint.h>

#define BARYRAD_SEAL_TAG "\nbaryrad xxh64 "
#define BARYRAD_SEAL_DIGITS 16

/* How the files begin. */
#define BARYRAD_HDF5_SIGNATURE "\211HDF\r\n\032\n"
#define BARYRAD_SHARD_SIGNATURE "baryrad shard\n"

/* XXH64 with seed 0, after Yann Collet's specification. */
typedef struct {
    uint64_t lanes[4], size;
    unsigned char waiting[32];
} baryrad_hash;

baryrad_hash baryrad_hash_begin(void);
void baryrad_hash_add(baryrad_hash *hash, const void *bytes, size_t size);
uint64_t baryrad_hash_end(const baryrad_hash *hash);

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

/* Checks an open file of `size` bytes. If the seal is intact, `digits` is its hash. */
baryrad_seal baryrad_seal_check(int descriptor, uint64_t size, char digits[BARYRAD_SEAL_DIGITS + 1]);

#endif
