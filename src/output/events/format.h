/* The formats of files of events. Threads encode blocks of events side by side, and write them in turn. */
#ifndef BARYRAD_OUTPUT_EVENTS_FORMAT_H
#define BARYRAD_OUTPUT_EVENTS_FORMAT_H

#include "output/events/gzip.h"
#include "output/events/record.h"
#include "output/kind.h"
#include "output/output.h"

/* The most that any format takes for one event, in bytes: 32 for each of 8 words a particle, and a margin. */
#define EVENT_MOST_BYTES ((size_t)32 * (8 * (RECORD_PHOTON + BARYRAD_MAX_PHOTONS) + BARYRAD_PAIRS + 32))

typedef struct {
    const event_record *record;
    output_file *output;
    baryrad_hash hash; /* of the bytes so far */
    void *state;       /* the format's own */
    gzip_member *gzip; /* NULL unless the file is compressed */
} event_file;

typedef struct {
    uint64_t first;
    size_t count;
    const char *bytes; /* the encoded events, one after another, aligned as from malloc */
    size_t size;
    gzip_piece compressed; /* the same, if the file is compressed */
} event_block;

typedef struct {
    output_kind kind;
    bool (*begin)(event_file *file, baryrad_failure why);
    /* Returns the end of what it put at `out`. */
    char *(*encode)(const event_file *file, uint64_t number, const event_whole *whole, char *out);
    bool (*write)(event_file *file, const event_block *block, baryrad_failure why);
    /* Follows every `begin`. Completes the file and returns true only if it is `whole` so far. */
    bool (*end)(event_file *file, bool whole, baryrad_failure why);
} event_format;

extern const event_format event_csv, event_hdf5, event_hepmc, event_hepmc2;

/* The events in a block, but for the last. */
#define EVENT_BLOCK_SIZE 4096

#endif
