#include "output/events/tree.h"

#include "output/events/flight.h"

enum { UNDECAYED = 1, DECAYED = 2, BEAM = 4 };
/* The Particle Data Group leaves the codes 81 to 100 to generators, for what is no particle. */
enum { PLACEHOLDER_PDG_ID = 90 };

static int add_particle(event_tree *tree, int pdg_id, const double p[4], double mass, int start) {
    const int id = ++tree->particle_count;
    tree->particles[id] = (tree_particle){pdg_id, UNDECAYED, {p[1], p[2], p[3], p[0], mass}, start, 0};
    if (start)
        tree->vertices[start].outgoing++;
    return id;
}

static int add_vertex(event_tree *tree, int first_in, int last_in, int status, const double place[4]) {
    const int id = ++tree->vertex_count;
    tree->vertices[id] = (tree_vertex){{place[1], place[2], place[3], place[0]}, first_in, last_in, 0};
    for (int k = first_in; k <= last_in; k++) {
        tree->particles[k].status = status;
        tree->particles[k].end = id;
    }
    return id;
}

/* Each has half of the parent's four-momentum. Returns the vertex at which they make the parent. */
static int add_beams(event_tree *tree, const double parent[4], double mass) {
    static const double origin[4];
    double share[4];
    for (int k = 0; k < 4; k++)
        share[k] = parent[k] / TREE_BEAMS;
    for (int k = 0; k < TREE_BEAMS; k++)
        add_particle(tree, PLACEHOLDER_PDG_ID, share, mass / TREE_BEAMS, 0);
    return add_vertex(tree, 1, TREE_BEAMS, BEAM, origin);
}

static record_role mother_of(record_role role) {
    if (role == RECORD_BARYON || role == RECORD_MESON)
        return RECORD_DAUGHTER;
    return role >= RECORD_LEPTON_PRODUCT && role <= RECORD_PRODUCT_NEUTRINO ? RECORD_LEPTON : RECORD_PARENT;
}

void tree_make(const event_record *record, uint64_t number, const event_whole *whole, event_tree *tree) {
    const baryrad_event *event = &whole->event;
    double places[RECORD_FLYING][4] = {{0}};
    if (record->flight)
        flight_places(record, number, whole, places);
    tree->particle_count = tree->vertex_count = 0;
    const int production = record->beams ? add_beams(tree, event->parent, record->mass[RECORD_PARENT]) : 0;
    tree->parent = tree->particle_count + 1;
    int ends[RECORD_FLYING] = {0};
    for (record_role role = RECORD_PARENT; role < RECORD_PHOTON; role++) {
        if (!record->has[role])
            continue;
        const int start = role == RECORD_PARENT ? production : ends[mother_of(role)];
        const int id =
            add_particle(tree, record->pdg_id[role], record_momentum(whole, role), record->mass[role], start);
        if (role < RECORD_FLYING && record_decays(record, role))
            ends[role] = add_vertex(tree, id, id, DECAYED, places[role]);
    }
    for (int k = 0; k < event->photon_count; k++)
        add_particle(tree, record->pdg_id[RECORD_PHOTON], event->photons[k], 0, ends[RECORD_PARENT]);
}
