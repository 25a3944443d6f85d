#include "output/events/gzip.h"

#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

/* zlib's default, and more than the empty block takes with which a piece ends on a whole byte. */
enum { MEMORY_LEVEL = 8, FLUSH_BYTES = 64 };

/* Most of the text is random digits, which higher levels make only a little smaller. */
bool gzip_compress(const void *text, size_t size, gzip_piece *piece, baryrad_failure why) {
    *piece = (gzip_piece){.text = {(uint32_t)crc32(0, text, (uInt)size), size}};
    z_stream stream = {.next_in = text, .avail_in = (uInt)size};
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory: give fewer --threads");
    stream.avail_out = (uInt)deflateBound(&stream, size) + FLUSH_BYTES;
    stream.next_out = piece->bytes = malloc(stream.avail_out);
    const bool done = piece->bytes && deflate(&stream, Z_SYNC_FLUSH) == Z_OK && stream.avail_out > 0;
    piece->size = stream.total_out;
    deflateEnd(&stream);
    return done || baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory: give fewer --threads");
}

/* It has no name and no time, so that the same events give the same bytes. */
bool gzip_begin(output_file *output, baryrad_failure why) {
    enum { ID1 = 0x1F, ID2 = 0x8B, UNIX = 3 };
    static const unsigned char header[] = {ID1, ID2, Z_DEFLATED, [9] = UNIX};
    return output_write(output, header, sizeof header, why);
}

bool gzip_write(output_file *output, gzip_member *member, const gzip_piece *piece, baryrad_failure why) {
    member->crc = (uint32_t)crc32_combine(member->crc, piece->text.crc, (z_off_t)piece->text.size);
    member->size += piece->text.size;
    return output_write(output, piece->bytes, piece->size, why);
}

bool gzip_end(output_file *output, const gzip_member *member, baryrad_failure why) {
    static const unsigned char empty_last_block[] = {3, 0};
    unsigned char trailer[8];
    for (int k = 0; k < 4; k++) {
        trailer[k] = (unsigned char)(member->crc >> 8 * k);
        trailer[4 + k] = (unsigned char)(member->size >> 8 * k);
    }
    return output_write(output, empty_last_block, sizeof empty_last_block, why) &&
           output_write(output, trailer, sizeof trailer, why);
}
