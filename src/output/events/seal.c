#include "output/events/seal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool event_file_put(event_file *file, const void *bytes, size_t size, baryrad_failure why) {
    baryrad_hash_add(&file->hash, bytes, size);
    if (!file->gzip)
        return output_write(file->output, bytes, size, why);
    gzip_piece piece;
    const bool written =
        gzip_compress(bytes, size, &piece, why) && gzip_write(file->output, file->gzip, &piece, why);
    free(piece.bytes);
    return written;
}

bool event_file_put_block(event_file *file, const event_block *block, baryrad_failure why) {
    baryrad_hash_add(&file->hash, block->bytes, block->size);
    return file->gzip ? gzip_write(file->output, file->gzip, &block->compressed, why)
                      : output_write(file->output, block->bytes, block->size, why);
}

bool event_file_take(event_file *file, uint64_t size, baryrad_failure why) {
    const int descriptor = file->output->descriptor;
    errno = EIO; /* for a file that ends too early */
    return (baryrad_hash_file(&file->hash, descriptor, 0, size) &&
            lseek(descriptor, (off_t)size, SEEK_SET) >= 0) ||
           output_fail(file->output->path, why);
}

static bool put_text(event_file *file, const char *text, baryrad_failure why) {
    return event_file_put(file, text, strlen(text), why);
}

bool event_file_seal(event_file *file, const char *before, const char *after, baryrad_failure why) {
    if (!put_text(file, before, why) || !put_text(file, BARYRAD_EVENTS_SEAL_TAG, why))
        return false;
    char line[BARYRAD_SEAL_DIGITS + 2];
    snprintf(line, sizeof line, "%016" PRIx64 "\n", baryrad_hash_end(&file->hash));
    return put_text(file, line, why) && put_text(file, after, why);
}
