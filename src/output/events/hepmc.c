/* Events in HepMC3's text format. The notes are attributes of the run. A particle names its mother, and the
 * vertices follow from that. */
#include "output/events/seal.h"
#include "output/events/text.h"

#include <string.h>

enum { UNDECAYED = 1, DECAYED = 2 };

static void print_header(FILE *stream, const event_record *record) {
    fprintf(stream, BARYRAD_HEPMC_START "%s\\|Baryon semileptonic decays with QED radiation\n",
            baryrad_version());
    for (size_t k = 0; k < record->note_count; k++) {
        fprintf(stream, "A %s ", record->notes[k].key);
        char number[NUMBER_TEXT_SIZE];
        for (const char *c = event_text_note(&record->notes[k], number); *c; c++)
            event_text_escape(stream, *c, "\\|");
        fputc('\n', stream);
    }
}

static bool begin(event_file *file, baryrad_failure why) {
    return event_text_begin(file, print_header, why);
}

static char *put_integer(char *out, long integer) {
    *out++ = ' ';
    return event_text_integer(out, integer);
}

static char *put_line(char *out, const char *start, size_t count, const double *values) {
    out = event_text_numbers(stpcpy(out, start), ' ', count, values);
    *out++ = '\n';
    return out;
}

static record_role mother_of(record_role role) {
    if (role == RECORD_BARYON || role == RECORD_MESON)
        return RECORD_DAUGHTER;
    return role >= RECORD_LEPTON_PRODUCT && role <= RECORD_PRODUCT_NEUTRINO ? RECORD_LEPTON : RECORD_PARENT;
}

static bool decays(const event_record *record, record_role role) {
    return role == RECORD_PARENT || (role == RECORD_DAUGHTER && record->has[RECORD_BARYON]) ||
           (role == RECORD_LEPTON && record->has[RECORD_LEPTON_PRODUCT]);
}

/* Particles count from 1, in the order of their roles. */
static char *put_particle(const event_record *record, int id, record_role role, const double p[4],
                          char *out) {
    const int mother = role == RECORD_PARENT ? 0 : 1 + (int)mother_of(role);
    const double values[5] = {p[1], p[2], p[3], p[0], record->mass[role]};
    *out++ = 'P';
    out = put_integer(put_integer(put_integer(out, id), mother), record->pdg_id[role]);
    out = put_integer(event_text_numbers(out, ' ', 5, values), decays(record, role) ? DECAYED : UNDECAYED);
    *out++ = '\n';
    return out;
}

static char *encode(const event_file *file, uint64_t number, const event_whole *whole, char *out) {
    const baryrad_event *event = &whole->event;
    const event_record *record = file->record;
    int vertices = 0, particles = event->photon_count;
    for (record_role role = RECORD_PARENT; role < RECORD_PHOTON; role++) {
        vertices += decays(record, role);
        particles += record->has[role];
    }
    *out++ = 'E';
    out = put_integer(put_integer(out, (long)number), vertices);
    out = put_integer(out, particles);
    out = put_line(out, "\nU GEV MM\nW", 1, &event->weight);
    if (record->coefficients) {
        out = put_line(out, "A 0 coefficients", BARYRAD_PAIRS, event->coefficients);
        out = put_line(out, "A 0 q2", 1, &event->q2);
    }
    out = put_line(out, "A 1 polarization", 3, record->parent.polarization);
    out = put_line(out, "A 2 polarization", 3, event->daughter_polarization);
    out = put_line(out, "A 3 polarization", 3, event->lepton_polarization);
    int id = 1;
    for (record_role role = RECORD_PARENT; role < RECORD_PHOTON; role++)
        if (record->has[role])
            out = put_particle(record, id++, role, record_momentum(whole, role), out);
    for (int k = 0; k < event->photon_count; k++)
        out = put_particle(record, id++, RECORD_PHOTON, event->photons[k], out);
    return out;
}

/* HepMC3 has no comments, but its readers pass over a line that begins with the format's name. */
static bool end(event_file *file, bool whole, baryrad_failure why) {
    return whole && event_file_seal(file, "HepMC::Asciiv3-CHECKSUM", BARYRAD_HEPMC_FOOTER, why);
}

const event_format event_hepmc = {
    {"a HepMC3 file of baryrad's", NULL, BARYRAD_HEPMC_START}, begin, encode, event_text_write, end};
