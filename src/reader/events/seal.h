/* The seal of a file of events, in any of the three formats. It is checked before anything parses the file.
 *
 * The file ends with TAG, the XXH64 hash of every byte before that hash, and a newline. In HepMC3 the
 * format's own footer follows. A note near the start holds MARK, so a file that lost its end cannot pass for
 * one of release 1.1.0, which wrote no seal. */
#ifndef BARYRAD_READER_EVENTS_SEAL_H
#define BARYRAD_READER_EVENTS_SEAL_H

#include "core/failure.h"
#include "reader/seal.h"

/* The first note of every file. */
#define BARYRAD_EVENTS_TITLE "baryrad events"
#define BARYRAD_EVENTS_MARK_KEY "seal"
#define BARYRAD_EVENTS_MARK "an XXH64 checksum at the end of this file guards all the bytes before it"
#define BARYRAD_EVENTS_SEAL_TAG " baryrad events xxh64 "
enum { BARYRAD_EVENTS_SEAL_SIZE = sizeof BARYRAD_EVENTS_SEAL_TAG + BARYRAD_SEAL_DIGITS };

#define BARYRAD_CSV_START "# title: " BARYRAD_EVENTS_TITLE
#define BARYRAD_HEPMC_START                                                                                  \
    "HepMC::Version 3.02.05\nHepMC::Asciiv3-START_EVENT_LISTING\nW Default\nT baryrad\\|"
#define BARYRAD_HEPMC_FOOTER "HepMC::Asciiv3-END_EVENT_LISTING\n\n"

/* The only release that wrote events without a seal. */
#define BARYRAD_UNSEALED_RELEASE "1.1.0"

/* The remedy for a damaged file. */
#define BARYRAD_EVENTS_RESTORE "; restore it from a copy, or generate it again"

typedef enum { BARYRAD_NO_FORMAT, BARYRAD_HDF5, BARYRAD_CSV, BARYRAD_HEPMC } baryrad_events_format;

typedef struct {
    baryrad_events_format format; /* by its first bytes */
    bool has_events;              /* it has a title, a mark or a seal, and may still be damaged */
    bool sealed;                  /* it has a mark or a seal */
    uint64_t size;
    uint64_t hashed;                      /* the bytes before the seal's hash, or 0 if there is no seal */
    char digits[BARYRAD_SEAL_DIGITS + 1]; /* that hash */
} baryrad_events_ends;

/* What the two ends of an open file say. One that cannot be read has no events. */
baryrad_events_ends baryrad_events_look(int descriptor);

/* Fails if the file was sealed, and has changed since. */
bool baryrad_events_check(int descriptor, const char *path, const baryrad_events_ends *ends,
                          baryrad_failure why);

#endif
