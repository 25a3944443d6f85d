/* An event as the graph of particles and vertices that both formats of HepMC write. Particles and vertices
 * count from 1, and 0 stands for none. */
#ifndef BARYRAD_OUTPUT_EVENTS_TREE_H
#define BARYRAD_OUTPUT_EVENTS_TREE_H

#include "output/events/record.h"

enum { TREE_BEAMS = 2 };

typedef struct {
    int pdg_id, status;
    double values[5]; /* px, py, pz, E and the mass */
    int start, end;   /* its vertices */
} tree_particle;

typedef struct {
    double place[4];       /* x, y, z and c t, in mm */
    int first_in, last_in; /* the particles that end here */
    int outgoing;          /* how many start here */
} tree_vertex;

typedef struct {
    int particle_count, vertex_count;
    int parent; /* The beams come before it, and the other roles follow in their order. */
    tree_particle particles[1 + TREE_BEAMS + RECORD_PHOTON + BARYRAD_MAX_PHOTONS];
    tree_vertex vertices[1 + 1 + RECORD_FLYING];
} event_tree;

void tree_make(const event_record *record, uint64_t number, const event_whole *whole, event_tree *tree);

#endif
