#include "output/events/record.h"

#include <assert.h>

static void add_note(event_record *record, record_note note) {
    assert(record->note_count < RECORD_MOST_NOTES);
    record->notes[record->note_count++] = note;
}

void record_text(event_record *record, const char *key, const char *text) {
    add_note(record, (record_note){key, NOTE_TEXT, .text = text});
}

void record_number(event_record *record, const char *key, double number) {
    add_note(record, (record_note){key, NOTE_NUMBER, .number = number});
}

void record_integer(event_record *record, const char *key, long integer) {
    add_note(record, (record_note){key, NOTE_INTEGER, .integer = integer});
}

void record_whole(event_record *record, const char *key, uint64_t whole) {
    add_note(record, (record_note){key, NOTE_WHOLE, .whole = whole});
}

const char *record_role_name(record_role role) {
    static const char *const names[RECORD_ROLES] = {"parent", "daughter", "lepton", "neutrino",
                                                    "baryon", "pion",     "photon"};
    return names[role];
}

record_role record_last_role(const event_record *record) {
    return record->daughter_decays ? RECORD_PION : RECORD_NEUTRINO;
}

const double *record_momentum(const baryrad_event *event, record_role role) {
    const double *const momenta[RECORD_PHOTON] = {event->parent,   event->daughter, event->lepton,
                                                  event->neutrino, event->baryon,   event->meson};
    return momenta[role];
}

const double *record_polarization(const baryrad_event *event, record_role role) {
    return role == RECORD_DAUGHTER ? event->daughter_polarization
           : role == RECORD_LEPTON ? event->lepton_polarization
                                   : NULL;
}
