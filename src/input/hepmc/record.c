#include "input/hepmc/record.h"

#include "input/hepmc/packed_seal.h"
#include "input/text/number.h"
#include "input/text/word.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define START "HepMC::Asciiv3-START_EVENT_LISTING"
#define END "HepMC::Asciiv3-END_EVENT_LISTING"
#define BETWEEN " \t[],"

enum { MOST_PARTICLES = 10000000 };

static bool holds_its_seal(unpacker *source, baryrad_failure why) {
    baryrad_events_ends ends = baryrad_events_look(source->descriptor);
    if (!source->packed_file)
        return ends.format != BARYRAD_HEPMC ||
               baryrad_events_check(source->descriptor, source->name, &ends, why);
    if (!packed_seal_check(source, &ends, why))
        return false;
    unpack_rewind(source);
    return true;
}

bool hepmc_open(hepmc_record *record, const char *path, bool check_seal, baryrad_failure why) {
    *record = (hepmc_record){.baryon_alpha = NAN, .given_alpha = NAN, .parent_pdg_id = 1};
    unpacker *source = &record->source;
    if (!unpack_open(source, path, why))
        return false;
    if (check_seal && !holds_its_seal(source, why)) {
        if (unpack_check(source, why))
            baryrad_fail_more(why,
                              ". If you edited it yourself, send it through a pipe, or in Python read it "
                              "with verify=False");
    } else if (text_open_source(&record->text, unpack_read, source, source->name, why)) {
        return true;
    }
    unpack_close(source);
    return false;
}

void hepmc_close(hepmc_record *record) {
    text_close(&record->text);
    unpack_close(&record->source);
    free(record->particles);
    free(record->notes);
}

uint64_t hepmc_bytes_read(const hepmc_record *record) {
    return record->source.packed_file ? unpack_position(&record->source) : record->text.bytes_read;
}

static word take_word(const char **at) {
    *at += strspn(*at, BETWEEN);
    const word found = {*at, strcspn(*at, BETWEEN)};
    *at += found.length;
    return found;
}

static bool take_number(const char **at, double *value) {
    const word found = take_word(at);
    return number_parse_marked(found.start, found.length, '.', value);
}

static bool take_integer(const char **at, int *value) {
    double number;
    if (!take_number(at, &number) || fabs(number) > INT_MAX || number != (int)number)
        return false;
    *value = (int)number;
    return true;
}

static bool refuse_line(const hepmc_record *record, baryrad_failure why) {
    return text_refuse(why, record->text.name, record->text.line_number,
                       "cannot read the line %s: the file is damaged. Copy it again",
                       word_quote(word_of(record->text.line)).text);
}

static bool begin_event(hepmc_record *record, baryrad_failure why) {
    const char *at = record->text.line + 1;
    int number, vertices, count;
    if (!take_integer(&at, &number) || !take_integer(&at, &vertices) || !take_integer(&at, &count) ||
        count < 0 || count > MOST_PARTICLES)
        return refuse_line(record, why);
    record->number = number;
    record->weight = 1;
    record->count = (size_t)count;
    if (record->count >= record->capacity) {
        free(record->particles);
        record->capacity = 2 * record->count + 1;
        record->particles = malloc(record->capacity * sizeof *record->particles);
    }
    if (!record->particles) {
        record->capacity = 0;
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    }
    memset(record->particles, 0, record->count * sizeof *record->particles);
    return true;
}

/* P id origin pdg_id px py pz E mass status */
static bool read_particle(hepmc_record *record, const char *at, size_t index) {
    int id;
    if (!take_integer(&at, &id) || index >= record->count || id != (int)index + 1)
        return false;
    hepmc_particle *particle = &record->particles[index];
    return take_integer(&at, &particle->origin) && take_integer(&at, &particle->pdg_id) &&
           take_number(&at, &particle->p[1]) && take_number(&at, &particle->p[2]) &&
           take_number(&at, &particle->p[3]) && take_number(&at, &particle->p[0]) && take_word(&at).length &&
           take_integer(&at, &particle->status);
}

/* V id status [incoming,...] @ position */
static bool read_vertex(hepmc_record *record, const char *at) {
    int id, status, incoming;
    if (!take_integer(&at, &id) || !take_integer(&at, &status) || id >= 0)
        return false;
    while (take_integer(&at, &incoming)) {
        if (incoming < 0 || (size_t)incoming > record->count)
            return false;
        if (incoming)
            record->particles[incoming - 1].end_vertex = id;
    }
    return true;
}

/* A owner name value. Other programs may mean something else by a `polarization` that is not three numbers.
 */
static void read_attribute(hepmc_record *record, const char *at) {
    int owner;
    double P[3];
    if (take_integer(&at, &owner) && owner > 0 && (size_t)owner <= record->count &&
        word_is(take_word(&at), "polarization") && take_number(&at, &P[0]) && take_number(&at, &P[1]) &&
        take_number(&at, &P[2]) && !take_word(&at).length)
        memcpy(record->particles[owner - 1].polarization, P, sizeof P);
}

static bool read_unit(const char *at, double *per_GeV) {
    const word unit = take_word(&at);
    *per_GeV = word_is(unit, "MEV") ? 1e3 : 1;
    return word_is(unit, "MEV") || word_is(unit, "GEV");
}

static bool refuse_end(const hepmc_record *record, baryrad_failure why) {
    return text_refuse(why, record->text.name, record->text.line_number,
                       "the file breaks off before its last line, " END
                       ": copy it again, or let its job finish");
}

static bool read_event(hepmc_record *record, baryrad_failure why) {
    if (!begin_event(record, why))
        return false;
    size_t particles = 0;
    double per_GeV = 1;
    for (;;) {
        const int status = text_next(&record->text, why);
        if (status <= 0)
            return status == 0 && refuse_end(record, why);
        const char *line = record->text.line;
        if (*line == 'E' || word_starts_with(line, "HepMC::"))
            break;
        if (*line == 'A')
            read_attribute(record, line + 1);
        const char *weights = line + 1;
        const bool good = *line == 'P'   ? read_particle(record, line + 1, particles++)
                          : *line == 'V' ? read_vertex(record, line + 1)
                          : *line == 'U' ? read_unit(line + 1, &per_GeV)
                          : *line == 'W' ? take_number(&weights, &record->weight)
                                         : true;
        if (!good)
            return refuse_line(record, why);
    }
    record->line_waits = true;
    if (particles != record->count)
        return text_refuse(why, record->text.name, record->text.line_number,
                           "event %lld has %zu of its %zu particles: the file is damaged. Copy it again",
                           (long long)record->number, particles, record->count);
    for (size_t i = 0; i < particles; i++)
        for (int k = 0; k < 4; k++)
            record->particles[i].p[k] /= per_GeV;
    return true;
}

static bool keep_note(hepmc_record *record, const char *at, baryrad_failure why) {
    at += strspn(at, " ");
    char *notes = realloc(record->notes, record->notes_length + strlen(at) + sizeof "\n");
    if (!notes)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    record->notes = notes;
    record->notes_length = (size_t)(stpcpy(stpcpy(notes + record->notes_length, at), "\n") - notes);
    return true;
}

static void begin_listing(hepmc_record *record) {
    record->in_listing = true;
    record->listing++;
    record->announced = record->has_lepton_decay = false;
    record->given_alpha = NAN;
    free(record->notes);
    record->notes = NULL;
    record->notes_length = 0;
}

/* Files that were joined with `cat` have several listings. */
static bool read_run_line(hepmc_record *record, baryrad_failure why) {
    const char *line = record->text.line, *at = line + 1;
    if (word_starts_with(line, START)) {
        if (record->in_listing)
            return refuse_end(record, why);
        begin_listing(record);
    } else if (word_starts_with(line, END) && record->in_listing) {
        record->in_listing = false;
    } else if (word_starts_with(line, "HepMC::IO_")) {
        return text_refuse(why, record->text.name, 0,
                           "this is the format of HepMC2: convert the file to HepMC3's, as pyhepmc can");
    } else if (record->in_listing && *line == 'A') {
        const word name = take_word(&at);
        if (word_is(name, "daughter_alpha") && !take_number(&at, &record->given_alpha))
            return refuse_line(record, why);
        if (word_is(name, "parent_pdg_id") && !take_number(&at, &record->parent_pdg_id))
            return refuse_line(record, why);
        record->has_lepton_decay |= word_is(name, "lepton_decay");
        return keep_note(record, line + 1, why);
    } else if (!record->in_listing && word_starts_with(line, "HepMC::Version")) {
        record->announced = true;
    } else if (!record->in_listing && *line) {
        return record->listing && refuse_line(record, why);
    }
    return true;
}

static int next_event(hepmc_record *record, baryrad_failure why) {
    for (;;) {
        const int status = record->line_waits ? 1 : text_next(&record->text, why);
        record->line_waits = false;
        if (status == 0 && (record->in_listing || record->announced)) {
            refuse_end(record, why);
            return -1;
        }
        if (status <= 0)
            return status;
        if (record->in_listing && *record->text.line == 'E') {
            record->baryon_alpha = record->parent_pdg_id < 0 ? -record->given_alpha : record->given_alpha;
            return read_event(record, why) ? 1 : -1;
        }
        if (!read_run_line(record, why))
            return -1;
    }
}

int hepmc_next(hepmc_record *record, baryrad_failure why) {
    const int status = next_event(record, why);
    if (status <= 0 && !unpack_check(&record->source, why))
        return -1;
    if (record->text.bytes_read == 0) {
        text_refuse(
            why, record->text.name, 0,
            "it is empty, and so not HepMC3's text format: see whether the program that wrote it failed");
        return -1;
    }
    if (record->listing || (record->text.line && word_starts_with(record->text.line, "HepMC::IO_")))
        return status;
    text_refuse(why, record->text.name, 0,
                "this is not HepMC3's text format, which starts with " START ": give such a file");
    return -1;
}
