/* The bytes of a file or a pipe, unpacked if gzip has compressed them. */
#ifndef BARYRAD_INPUT_HEPMC_UNPACK_H
#define BARYRAD_INPUT_HEPMC_UNPACK_H

#include "core/failure.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name; /* for messages */
    int descriptor;
    bool packed_file; /* it is compressed, and no pipe */

    /* Private. */
    struct gzFile_s *file;
    int read_error;
} unpacker;

/* Opens `path`, or standard input for "-". It keeps the pointer. After a failure nothing is open. */
bool unpack_open(unpacker *source, const char *path, baryrad_failure why);
void unpack_close(unpacker *source);

/* Gives fewer than `size` bytes only at the end, or on a failure. Its first argument is the unpacker. */
size_t unpack_read(void *context, void *bytes, size_t size);
/* Fails if a read has failed, or has found the compressed bytes damaged or cut short. */
bool unpack_check(const unpacker *source, baryrad_failure why);

/* These two are for a `packed_file`. The second counts its compressed bytes. */
void unpack_rewind(unpacker *source);
uint64_t unpack_position(const unpacker *source);

/* Puts the first bytes of a compressed file into `start`, with a terminator. False for any other file. */
bool unpack_start(const char *path, char *start, size_t size);

#endif
