/* Events in HepMC3's text format. The notes are attributes of the run. A particle names its mother, and the
 * vertices follow from that. They get lines of their own only where they have a place or two mothers. */
#include "output/events/seal.h"
#include "output/events/text.h"
#include "output/events/tree.h"

#include "input/text/word.h"

#include <string.h>

/* Delphes takes any line of an attribute that holds one of these words for that record, and stops reading. */
static bool begins_reserved_word(const char *text) {
    static const char *const words[] = {"mpi",      "signal_process_id", "event_scale", "alphaQCD",
                                        "alphaQED", "GenCrossSection",   "GenPdfInfo"};
    for (size_t k = 0; k < sizeof words / sizeof *words; k++)
        if (word_starts_with(text, words[k]))
            return true;
    return false;
}

/* HepMC3 drops a backslash before a letter, so one can break such a word without changing the value. */
static void print_header(FILE *stream, const event_record *record) {
    fprintf(stream, BARYRAD_HEPMC_START "%s\\|Baryon semileptonic decays with QED radiation\n",
            baryrad_version());
    for (size_t k = 0; k < record->note_count; k++) {
        fprintf(stream, "A %s ", record->notes[k].key);
        char number[NUMBER_TEXT_SIZE];
        for (const char *c = event_text_note(&record->notes[k], number); *c; c++) {
            event_text_escape(stream, *c, "\\|");
            if (begins_reserved_word(c))
                fputc('\\', stream);
        }
        fputc('\n', stream);
    }
}

static bool begin(event_file *file, baryrad_failure why) {
    return event_text_begin(file, print_header, why);
}

static char *put_line(char *out, const char *start, size_t count, const double *values) {
    out = event_text_numbers(stpcpy(out, start), ' ', count, values);
    *out++ = '\n';
    return out;
}

static char *put_polarization(char *out, int id, const double P[3]) {
    return put_line(event_text_integers(out, "A", 1, (long[]){id}), " polarization", 3, P);
}

static char *put_vertex(char *out, int id, const tree_vertex *vertex) {
    out = stpcpy(event_text_integers(out, "V", 2, (long[]){-id, 0}), " [");
    for (int k = vertex->first_in; k <= vertex->last_in; k++)
        out = stpcpy(event_text_integer(out, k), k < vertex->last_in ? "," : "]");
    return put_line(out, " @", 4, vertex->place);
}

static char *put_particle(char *out, int id, int origin, const tree_particle *particle) {
    out = event_text_integers(out, "P", 3, (long[]){id, origin, particle->pdg_id});
    out = event_text_numbers(out, ' ', 5, particle->values);
    return stpcpy(event_text_integers(out, "", 1, (long[]){particle->status}), "\n");
}

/* A vertex stands before the first particle that starts there. */
static char *put_tree(char *out, const event_tree *tree, bool with_vertices) {
    for (int id = 1, written = 0; id <= tree->particle_count; id++) {
        const int start = tree->particles[id].start;
        if (with_vertices && start > written) {
            out = put_vertex(out, start, &tree->vertices[start]);
            written = start;
        }
        const int origin = start && !with_vertices ? tree->vertices[start].first_in : -start;
        out = put_particle(out, id, origin, &tree->particles[id]);
    }
    return out;
}

static char *encode(const event_file *file, uint64_t number, const event_whole *whole, char *out) {
    const baryrad_event *event = &whole->event;
    const event_record *record = file->record;
    event_tree tree;
    tree_make(record, number, whole, &tree);
    out = event_text_integers(out, "E", 3, (long[]){(long)number, tree.vertex_count, tree.particle_count});
    out = put_line(out, "\nU GEV MM\nW", 1, &event->weight);
    if (record->coefficients) {
        out = put_line(out, "A 0 coefficients", BARYRAD_PAIRS, event->coefficients);
        out = put_line(out, "A 0 q2", 1, &event->q2);
    }
    out = put_polarization(out, tree.parent, record->parent.polarization);
    out = put_polarization(out, tree.parent + RECORD_DAUGHTER, event->daughter_polarization);
    out = put_polarization(out, tree.parent + RECORD_LEPTON, event->lepton_polarization);
    return put_tree(out, &tree, record->flight || record->beams);
}

/* HepMC3 has no comments, but its readers pass over a line that begins with the format's name. */
static bool end(event_file *file, bool whole, baryrad_failure why) {
    return whole && event_file_seal(file, "HepMC::Asciiv3-CHECKSUM", BARYRAD_HEPMC_FOOTER, why);
}

const event_format event_hepmc = {
    {"a HepMC3 file of baryrad's", NULL, BARYRAD_HEPMC_START}, begin, encode, event_file_put_block, end};
