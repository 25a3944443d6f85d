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

bool record_decays(const event_record *record, record_role role) {
    return role == RECORD_PARENT || (role == RECORD_DAUGHTER && record->has[RECORD_BARYON]) ||
           (role == RECORD_LEPTON && record->has[RECORD_LEPTON_PRODUCT]);
}

const char *record_role_name(const event_record *record, record_role role) {
    static const char *const names[RECORD_ROLES] = {
        "parent", "daughter",       "lepton",       "neutrino",         "baryon",
        NULL,     "lepton_product", "tau_neutrino", "product_neutrino", "photon"};
    return role == RECORD_MESON ? record->meson_name : names[role];
}

const double *record_momentum(const event_whole *whole, record_role role) {
    const baryrad_event *event = &whole->event;
    const double *const momenta[RECORD_LEPTON_PRODUCT] = {event->parent,   event->daughter, event->lepton,
                                                          event->neutrino, event->baryon,   event->meson};
    return role < RECORD_LEPTON_PRODUCT ? momenta[role]
                                        : whole->lepton_products[role - RECORD_LEPTON_PRODUCT];
}

const double *record_polarization(const baryrad_event *event, record_role role) {
    return role == RECORD_DAUGHTER ? event->daughter_polarization
           : role == RECORD_LEPTON ? event->lepton_polarization
                                   : NULL;
}
