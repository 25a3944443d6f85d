/* What a file of events holds: notes on the whole run, and then each event's particles. */
#ifndef BARYRAD_OUTPUT_EVENTS_RECORD_H
#define BARYRAD_OUTPUT_EVENTS_RECORD_H

#include "events/event.h"
#include "reader/events/seal.h"

#define RECORD_MOST_NOTES 64

typedef enum {
    RECORD_PARENT,
    RECORD_DAUGHTER,
    RECORD_LEPTON,
    RECORD_NEUTRINO,
    RECORD_BARYON, /* this and the meson come from the daughter's decay */
    RECORD_MESON,
    RECORD_LEPTON_PRODUCT, /* these three come from the tau's, in the order of lepton_product */
    RECORD_TAU_NEUTRINO,
    RECORD_PRODUCT_NEUTRINO,
    RECORD_PHOTON,
    RECORD_ROLES
} record_role;

/* The roles before this one can decay. */
#define RECORD_FLYING RECORD_NEUTRINO

typedef struct {
    const char *key;
    enum { NOTE_TEXT, NOTE_NUMBER, NOTE_INTEGER, NOTE_WHOLE } type;
    const char *text;
    double number;
    long integer;
    uint64_t whole;
} record_note;

typedef struct {
    record_note notes[RECORD_MOST_NOTES];
    size_t note_count;
    uint64_t seed, first, count; /* the file has the events from `first` on */
    baryrad_parent parent;
    bool coefficients, flight, beams;
    double lifetime[RECORD_FLYING]; /* in seconds, or 0 for a particle that does not fly to a decay */
    bool has[RECORD_ROLES];         /* for the roles before the photons */
    const char *meson_name;
    int pdg_id[RECORD_ROLES];
    double mass[RECORD_ROLES];
} event_record;

/* These add a note. Its strings must live as long as the record. */
void record_text(event_record *record, const char *key, const char *text);
void record_number(event_record *record, const char *key, double number);
void record_integer(event_record *record, const char *key, long integer);
void record_whole(event_record *record, const char *key, uint64_t whole);

bool record_decays(const event_record *record, record_role role);
const char *record_role_name(const event_record *record, record_role role);
/* For a role before the photons. */
const double *record_momentum(const event_whole *whole, record_role role);
/* NULL but for the daughter and the lepton. */
const double *record_polarization(const baryrad_event *event, record_role role);

#endif
