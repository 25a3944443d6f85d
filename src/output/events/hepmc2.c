/* Events in HepMC2's text format, IO_GenEvent: Dobbs and Hansen, Comput. Phys. Commun. 134 (2001) 41. It has
 * no attributes. The notes and the seal are comments, outside the listing. */
#include "input/hepmc/packed_seal.h"
#include "output/events/seal.h"
#include "output/events/text.h"
#include "output/events/tree.h"

#include <string.h>

/* The scale, the couplings and the number of interactions in a collision. */
enum { NOT_SET = -1 };

static void print_header(FILE *stream, const event_record *record) {
    fputs(HEPMC2_VERSION, stream);
    for (size_t k = 0; k < record->note_count; k++) {
        fprintf(stream, HEPMC2_COMMENT "%s ", record->notes[k].key);
        char number[NUMBER_TEXT_SIZE];
        for (const char *c = event_text_note(&record->notes[k], number); *c; c++)
            event_text_escape(stream, *c, "\\|");
        fputc('\n', stream);
    }
    fputs("HepMC::IO_GenEvent-START_EVENT_LISTING\n", stream);
}

static bool begin(event_file *file, baryrad_failure why) {
    return event_text_begin(file, print_header, why);
}

static char *put_particle(char *out, int id, const tree_particle *particle) {
    const long theta = 0, phi = 0, flows = 0; /* Two angles cannot hold a partial polarization. */
    out = event_text_integers(out, "P", 2, (long[]){id, particle->pdg_id});
    out = event_text_numbers(out, ' ', 5, particle->values);
    out = event_text_integers(out, "", 5, (long[]){particle->status, theta, phi, -particle->end, flows});
    return stpcpy(out, "\n");
}

/* The first vertex also lists the particles that come from no other. */
static char *put_vertex(char *out, const event_tree *tree, int id) {
    const tree_vertex *vertex = &tree->vertices[id];
    const long orphans = id == 1 ? vertex->last_in : 0, status = 0, weights = 0;
    out = event_text_integers(out, "V", 2, (long[]){-id, status});
    out = event_text_numbers(out, ' ', 4, vertex->place);
    out = stpcpy(event_text_integers(out, "", 3, (long[]){orphans, vertex->outgoing, weights}), "\n");
    for (int k = 1; k <= tree->particle_count; k++)
        if (k <= orphans || tree->particles[k].start == id)
            out = put_particle(out, k, &tree->particles[k]);
    return out;
}

static char *encode(const event_file *file, uint64_t number, const event_whole *whole, char *out) {
    event_tree tree;
    tree_make(file->record, number, whole, &tree);
    const long process = 0, signal_vertex = -tree.particles[tree.parent].end;
    const long first_beam = file->record->beams ? 1 : 0, second_beam = file->record->beams ? 2 : 0;
    const long random_states = 0, weights = 1;
    const long fields[] = {(long)number,  NOT_SET,           NOT_SET,    NOT_SET,     NOT_SET,       process,
                           signal_vertex, tree.vertex_count, first_beam, second_beam, random_states, weights};
    out = event_text_integers(out, "E", sizeof fields / sizeof *fields, fields);
    out = stpcpy(event_text_numbers(out, ' ', 1, &whole->event.weight), "\nN 1 \"Default\"\nU GEV MM\n");
    for (int id = 1; id <= tree.vertex_count; id++)
        out = put_vertex(out, &tree, id);
    return out;
}

static bool end(event_file *file, bool whole, baryrad_failure why) {
    return whole &&
           event_file_seal(file, "HepMC::IO_GenEvent-END_EVENT_LISTING\n" HEPMC2_COMMENT "checksum", "", why);
}

const event_format event_hepmc2 = {
    {"a HepMC2 file of baryrad's", NULL, HEPMC2_START}, begin, encode, event_file_put_block, end};
