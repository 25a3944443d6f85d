/* Events as CSV: the notes as comments, and then a row for each particle. */
#include "output/events/seal.h"
#include "output/events/text.h"

#include <string.h>

/* A spreadsheet splits comments into cells too. A blank keeps one from being a formula, or opening a
 * quotation. */
static void print_note(FILE *stream, const record_note *note) {
    char number[NUMBER_TEXT_SIZE];
    fprintf(stream, "# %s: ", note->key);
    for (const char *c = event_text_note(note, number); *c; c++) {
        event_text_escape(stream, *c, "\\n");
        if (strchr(",;", *c) && c[1] && strchr("=+-@\"", c[1]))
            fputc(' ', stream);
    }
    fputc('\n', stream);
}

static void print_header(FILE *stream, const event_record *record) {
    for (size_t k = 0; k < record->note_count; k++)
        print_note(stream, &record->notes[k]);
    fputs("event,particle,E,px,py,pz,Px,Py,Pz", stream);
    if (record->coefficients)
        fputs(",q2", stream);
    for (int pair = 0; record->coefficients && pair < BARYRAD_PAIRS; pair++)
        fprintf(stream, ",%s", baryrad_pair_name(pair));
    fputc('\n', stream);
}

static bool begin(event_file *file, baryrad_failure why) {
    return event_text_begin(file, print_header, why);
}

static char *empty_cells(char *out, size_t count) {
    memset(out, ',', count);
    return out + count;
}

/* The event's own values are in the daughter's row. */
static char *put_row(const event_record *record, uint64_t number, const baryrad_event *event,
                     record_role role, const double momentum[4], char *out) {
    const double *polarization = record_polarization(event, role);
    out = event_text_integer(out, (long)number);
    *out++ = ',';
    out = event_text_numbers(stpcpy(out, record_role_name(record, role)), ',', 4, momentum);
    out = polarization ? event_text_numbers(out, ',', 3, polarization) : empty_cells(out, 3);
    if (record->coefficients && role == RECORD_DAUGHTER)
        out = event_text_numbers(event_text_numbers(out, ',', 1, &event->q2), ',', BARYRAD_PAIRS,
                                 event->coefficients);
    else if (record->coefficients)
        out = empty_cells(out, 1 + BARYRAD_PAIRS);
    *out++ = '\n';
    return out;
}

static char *encode(const event_file *file, uint64_t number, const event_whole *whole, char *out) {
    const baryrad_event *event = &whole->event;
    const event_record *record = file->record;
    if (event->weight != 1) {
        out = stpcpy(event_text_integer(stpcpy(out, "# weight of event "), (long)number), ":");
        out = stpcpy(event_text_numbers(out, ' ', 1, &event->weight), "\n");
    }
    for (record_role role = RECORD_DAUGHTER; role < RECORD_PHOTON; role++)
        if (record->has[role])
            out = put_row(record, number, event, role, record_momentum(whole, role), out);
    for (int k = 0; k < event->photon_count; k++)
        out = put_row(record, number, event, RECORD_PHOTON, event->photons[k], out);
    return out;
}

static bool end(event_file *file, bool whole, baryrad_failure why) {
    return whole && event_file_seal(file, "# checksum:", "", why);
}

const event_format event_csv = {
    {"a CSV file of events", NULL, BARYRAD_CSV_START}, begin, encode, event_file_put_block, end};
