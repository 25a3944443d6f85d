#include "cli/events/stored.h"

#include "input/hepmc/packed_seal.h"
#include "input/text/word.h"
#include "output/events/text.h"
#include "reader/file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* Of processor time. Reading the notes takes milliseconds. */
#define TRIAL_SECONDS 1
/* The notes of a text lie within this many bytes, and its title within the second number. */
enum { NOTES_SIZE = 4 * BARYRAD_NODES_TEXT_SIZE, TITLE_SIZE = 256 };

const char *stored_events_text(const stored_events *events, const char *key) {
    for (size_t k = 0; k < events->record.note_count; k++)
        if (strcmp(events->record.notes[k].key, key) == 0)
            return events->record.notes[k].text;
    return NULL;
}

/* The text formats keep no types, so a note's type follows from its text. */
static bool add_note(stored_events *events, const char *key, const char *text) {
    event_record *record = &events->record;
    if (record->note_count == RECORD_MOST_NOTES)
        return false;
    record_note *note = &record->notes[record->note_count++];
    *note = (record_note){strdup(key), NOTE_TEXT, .text = strdup(text)};
    if (strcmp(key, "order") != 0 && strcmp(key, "checksum") != 0 && number_parse(text, &note->number)) {
        errno = 0;
        note->whole = strtoull(text, NULL, 10);
        note->type = !errno && !text[strspn(text, "0123456789")] ? NOTE_WHOLE : NOTE_NUMBER;
    }
    return note->key && note->text;
}

/* ---- HDF5 ---- */

static bool read_scalar(stored_events *events, const char *key, hid_t attribute, hid_t type) {
    record_note note = {.type = NOTE_NUMBER};
    char buffer[NUMBER_TEXT_SIZE], *text = NULL;
    herr_t status;
    if (H5Tis_variable_str(type) > 0) {
        const bool read = H5Aread(attribute, type, &text) >= 0 && add_note(events, key, text ? text : "");
        H5free_memory(text);
        return read;
    }
    if (H5Tget_class(type) == H5T_FLOAT) {
        status = H5Aread(attribute, H5T_NATIVE_DOUBLE, &note.number);
    } else if (H5Tget_class(type) != H5T_INTEGER) {
        return true;
    } else if (H5Tget_sign(type) == H5T_SGN_NONE) {
        note.type = NOTE_WHOLE;
        status = H5Aread(attribute, H5T_NATIVE_UINT64, &note.whole);
    } else {
        note.type = NOTE_INTEGER;
        status = H5Aread(attribute, H5T_NATIVE_LONG, &note.integer);
    }
    return status >= 0 && add_note(events, key, event_text_note(&note, buffer));
}

static herr_t read_attribute(hid_t root, const char *key, const H5A_info_t *info, void *events) {
    (void)info;
    if (strcmp(key, "form") == 0 || strcmp(key, "length") == 0) /* These are for awkward. */
        return 0;
    const hid_t attribute = H5Aopen(root, key, H5P_DEFAULT);
    const hid_t type = H5Aget_type(attribute), space = H5Aget_space(attribute);
    const bool read = attribute >= 0 && (H5Sget_simple_extent_type(space) != H5S_SCALAR ||
                                         read_scalar(events, key, attribute, type));
    H5Sclose(space);
    H5Tclose(type);
    H5Aclose(attribute);
    return read ? 0 : -1;
}

static bool read_hdf5(stored_events *events, const char *path) {
    const hid_t file = baryrad_hdf5_open(path);
    if (file < 0)
        return false;
    const bool read = H5Gget_info(file, &(H5G_info_t){0}) >= 0 &&
                      H5Aiterate2(file, H5_INDEX_NAME, H5_ITER_INC, NULL, read_attribute, events) >= 0;
    H5Fclose(file);
    return read;
}

/* HDF5 can crash or loop on damaged bytes, so a child process tries a file first if no seal vouches for it.
 */
static bool survives_trial(const char *path) {
    const pid_t child = fork();
    if (child == 0) {
        close(STDERR_FILENO);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_CPU, &(struct rlimit){TRIAL_SECONDS, TRIAL_SECONDS});
        read_hdf5(&(stored_events){0}, path);
        _exit(EXIT_SUCCESS);
    }
    int status;
    return child < 0 || waitpid(child, &status, 0) < 0 || status == 0;
}

/* ---- Text ---- */

/* Undoes event_text_escape. */
static const char *unescape(char *text, char line_end) {
    char *out = text;
    for (const char *c = text; *c && *c != '\n'; c++) {
        const bool escaped = *c == '\\' && c[1];
        c += escaped;
        *out++ = (char)(escaped && *c == line_end ? '\n' : *c);
    }
    *out = '\0';
    return text;
}

typedef struct {
    const char *first;             /* how the file begins */
    const char *start, *separator; /* of a note's line, and between its key and its value */
    char line_end;                 /* after a backslash */
    const char *last;              /* the names of the columns, or the first event */
} text_layout;

static const text_layout *layout_of(const char *line) {
    static const text_layout layouts[] = {{BARYRAD_CSV_START, "# ", ": ", 'n', "event,"},
                                          {HEPMC2_VERSION, HEPMC2_COMMENT, " ", '|', "E "},
                                          {"HepMC::Version", "A ", " ", '|', "E "}};
    for (size_t k = 0; k < sizeof layouts / sizeof *layouts; k++)
        if (word_starts_with(line, layouts[k].first))
            return &layouts[k];
    return NULL;
}

static bool read_note(stored_events *events, const text_layout *layout, char *line) {
    if (!word_starts_with(line, layout->start))
        return true;
    char *key = line + strlen(layout->start), *end = strstr(key, layout->separator);
    if (!end)
        return false;
    *end = '\0';
    return add_note(events, key, unescape(end + strlen(layout->separator), layout->line_end));
}

static bool read_text(stored_events *events, FILE *stream) {
    char *line = NULL;
    size_t size = 0;
    const text_layout *layout = getline(&line, &size, stream) > 0 ? layout_of(line) : NULL;
    bool read = layout;
    while (read && !word_starts_with(line, layout->last))
        read = read_note(events, layout, line) && getline(&line, &size, stream) > 0;
    free(line);
    return read;
}

/* Whether a text without a seal ends with HepMC3's footer, or with a whole row of its last event. */
static bool is_complete(const stored_events *events, int descriptor) {
    enum { TAIL = 1024 }; /* more than any row */
    char tail[TAIL + 1] = "", row[NUMBER_TEXT_SIZE] = "\nHepMC::Asciiv3-END";
    if (events->ends.size < TAIL || pread(descriptor, tail, TAIL, (off_t)(events->ends.size - TAIL)) != TAIL)
        return events->ends.size < TAIL;
    const uint64_t end = strtoull(stored_events_text(events, "first_event"), NULL, 10) +
                         strtoull(stored_events_text(events, "events"), NULL, 10);
    if (events->ends.format == BARYRAD_CSV)
        snprintf(row, sizeof row, "\n%" PRIu64 ",", end - 1);
    return strstr(tail, row) && tail[TAIL - 1] == '\n';
}

/* ---- Both ---- */

static bool has_every_note(const stored_events *events) {
    static const char *const needed[] = {"title",       "program_version",  "decay",
                                         "card",        "form_factors",     "seed",
                                         "first_event", "events",           "events_in_all_shards",
                                         "order",       "soft_cut",         "least_photon_energy",
                                         "total_rate",  "total_rate_error", "born_rate"};
    for (size_t k = 0; k < sizeof needed / sizeof *needed; k++)
        if (!stored_events_text(events, needed[k]))
            return false;
    return true;
}

static bool read_notes(stored_events *events, FILE *stream, const char *path) {
    const baryrad_events_ends *ends = &events->ends;
    if (ends->format == BARYRAD_HDF5)
        return (ends->sealed || survives_trial(path)) && read_hdf5(events, path) && has_every_note(events);
    return read_text(events, stream) && has_every_note(events) &&
           (ends->sealed || is_complete(events, fileno(stream)));
}

static bool refuse_damage(const char *path, baryrad_failure why) {
    return baryrad_refuse(why, "%s: cut short or damaged" BARYRAD_EVENTS_RESTORE, path);
}

static bool read_plain(stored_events *events, const char *path, baryrad_failure why) {
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return baryrad_refuse(why, "cannot read %s: %s; check the path", path, strerror(errno));
    events->ends = baryrad_events_look(fileno(stream));
    const bool read = baryrad_events_check(fileno(stream), path, &events->ends, why) &&
                      (read_notes(events, stream, path) || refuse_damage(path, why));
    fclose(stream);
    return read;
}

static bool read_packed(stored_events *events, char *start, const char *path, baryrad_failure why) {
    unpacker source;
    if (!unpack_open(&source, path, why))
        return false;
    const bool whole = packed_seal_check(&source, &events->ends, why);
    unpack_close(&source);
    if (!whole)
        return false;
    FILE *stream = fmemopen(start, strlen(start), "r");
    const bool read = stream && read_text(events, stream) && has_every_note(events);
    if (stream)
        fclose(stream);
    return read || refuse_damage(path, why);
}

static bool note_seal(stored_events *events, const char *path, baryrad_failure why) {
    if (events->ends.sealed)
        return add_note(events, "checksum", events->ends.digits) ||
               baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    return strcmp(stored_events_text(events, "program_version"), BARYRAD_UNSEALED_RELEASE) == 0 ||
           baryrad_refuse(why, "%s: damaged or repacked: it has lost its checksum" BARYRAD_EVENTS_RESTORE,
                          path);
}

bool stored_events_are_in(const char *path) {
    char title[TITLE_SIZE];
    if (unpack_start(path, title, sizeof title))
        return packed_seal_is_ours(title);
    struct stat status; /* Opening a named pipe would disturb its writer. */
    const int descriptor =
        stat(path, &status) == 0 && S_ISREG(status.st_mode) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0)
        return false;
    char digits[BARYRAD_SEAL_DIGITS + 1];
    const baryrad_events_ends ends = baryrad_events_look(descriptor);
    const bool sealed_table = baryrad_seal_check(descriptor, ends.size, false, digits) != BARYRAD_SEAL_ABSENT;
    close(descriptor);
    /* Damage that stops HDF5 may have taken the title too. */
    return !sealed_table && (ends.has_events || (ends.format == BARYRAD_HDF5 && !survives_trial(path)));
}

bool stored_events_open(stored_events *events, const char *path, baryrad_failure why) {
    *events = (stored_events){0};
    char *start = malloc(NOTES_SIZE);
    if (!start)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    const bool read = unpack_start(path, start, NOTES_SIZE) ? read_packed(events, start, path, why)
                                                            : read_plain(events, path, why);
    free(start);
    return read && note_seal(events, path, why);
}

void stored_events_close(stored_events *events) {
    for (size_t k = 0; k < events->record.note_count; k++) {
        free((char *)events->record.notes[k].key);
        free((char *)events->record.notes[k].text);
    }
}
