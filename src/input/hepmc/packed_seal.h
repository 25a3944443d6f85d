/* The seal of a file of events that is compressed. It is that of the unpacked text, and reader/events/seal.h
 * has its layout. */
#ifndef BARYRAD_INPUT_HEPMC_PACKED_SEAL_H
#define BARYRAD_INPUT_HEPMC_PACKED_SEAL_H

#include "input/hepmc/unpack.h"
#include "reader/events/seal.h"

/* Our files of HepMC2 hold their notes, and their seal, in lines that begin with this. */
#define HEPMC2_COMMENT "HepMC::IO_GenEvent-COMMENT "
#define HEPMC2_VERSION "HepMC::Version 2.06.09\n"
#define HEPMC2_START HEPMC2_VERSION HEPMC2_COMMENT "title " BARYRAD_EVENTS_TITLE

/* Whether a text begins as one of our files of events does. */
bool packed_seal_is_ours(const char *start);

/* Reads a `packed_file` of ours to its end, and fails if it has changed or breaks off. Any other passes.
 * `ends` gets `sealed` and `digits`. */
bool packed_seal_check(unpacker *source, baryrad_events_ends *ends, baryrad_failure why);

#endif
