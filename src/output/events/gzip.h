/* Compresses a file in gzip's format, RFC 1952. Its pieces are compressed apart, so that threads can share
 * the work. They still form a single member, so every reader sees it if the file breaks off between two. */
#ifndef BARYRAD_OUTPUT_EVENTS_GZIP_H
#define BARYRAD_OUTPUT_EVENTS_GZIP_H

#include "output/output.h"

#include <stdint.h>

/* Start it at 0. */
typedef struct {
    uint32_t crc;
    uint64_t size; /* of the text so far */
} gzip_member;

typedef struct {
    unsigned char *bytes; /* the caller frees them, whatever the result */
    size_t size;
    gzip_member text;
} gzip_piece;

bool gzip_compress(const void *text, size_t size, gzip_piece *piece, baryrad_failure why);

bool gzip_begin(output_file *output, baryrad_failure why);
bool gzip_write(output_file *output, gzip_member *member, const gzip_piece *piece, baryrad_failure why);
bool gzip_end(output_file *output, const gzip_member *member, baryrad_failure why);

#endif
