/* The events of a file in HepMC3's text format, Asciiv3, one at a time. The format is that of Buckley et al.,
 * Comput. Phys. Commun. 260 (2021) 107310. Only what a decay needs is kept. */
#ifndef BARYRAD_INPUT_HEPMC_RECORD_H
#define BARYRAD_INPUT_HEPMC_RECORD_H

#include "input/hepmc/unpack.h"
#include "input/text/text.h"

#include <stdint.h>

typedef struct {
    int pdg_id, status;
    /* Where it comes from: a particle, which counts from 1, or a vertex, which counts down from -1, or 0. */
    int origin;
    int end_vertex;         /* 0 unless a line of the file gives one */
    double p[4];            /* E, px, py, pz, in GeV */
    double polarization[3]; /* its attribute, or 0 */
} hepmc_particle;

typedef struct {
    unpacker source;
    text_reader text;

    /* The run's attribute daughter_alpha, as for a baryon, or NaN. */
    double baryon_alpha;
    /* Whether the run has the attribute lepton_decay. */
    bool has_lepton_decay;
    /* The listing counts from 1. Its run's attributes are lines "name value", or NULL. */
    uint64_t listing;
    char *notes;

    /* The last event that was read. */
    int64_t number;
    double weight;
    hepmc_particle *particles;
    size_t count;

    /* Private. */
    size_t capacity, notes_length;
    double given_alpha, parent_pdg_id;
    bool in_listing, announced, line_waits;
} hepmc_record;

/* The record keeps the pointer, and must not move. With `check_seal` it fails for a file that baryrad wrote
 * and sealed, and that has changed since; a pipe passes. After a failure nothing is open. */
bool hepmc_open(hepmc_record *record, const char *path, bool check_seal, baryrad_failure why);
void hepmc_close(hepmc_record *record);

/* Of the file as it is stored. */
uint64_t hepmc_bytes_read(const hepmc_record *record);

/* Reads an event. Returns 1, or 0 at the end, or -1 on failure. */
int hepmc_next(hepmc_record *record, baryrad_failure why);

static inline bool hepmc_is_child(const hepmc_record *record, size_t child, size_t mother) {
    const int origin = record->particles[child].origin;
    return origin == (int)mother + 1 || (origin < 0 && origin == record->particles[mother].end_vertex);
}

#endif
