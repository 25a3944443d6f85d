/* Seals a file of events. reader/events/seal.h has the layout. */
#ifndef BARYRAD_OUTPUT_EVENTS_SEAL_H
#define BARYRAD_OUTPUT_EVENTS_SEAL_H

#include "output/events/format.h"

/* Writes bytes at the file's position, and adds them to its hash. */
bool event_file_put(event_file *file, const void *bytes, size_t size, baryrad_failure why);
/* The same for a block, which its thread has compressed already. */
bool event_file_put_block(event_file *file, const event_block *block, baryrad_failure why);

/* Adds the first `size` bytes, which HDF5 wrote in its own order, to the hash, and goes to their end. */
bool event_file_take(event_file *file, uint64_t size, baryrad_failure why);

/* Writes `before`, the seal of all so far, and `after`. */
bool event_file_seal(event_file *file, const char *before, const char *after, baryrad_failure why);

#endif
