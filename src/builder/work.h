/* The nodes of one table, as lists of items to compute. They are dealt into chunks, which are what threads
 * take, what shards share out, and what is saved. Each chunk's items are scattered over its whole list, and
 * the lists' chunks are evenly mixed, so that all runs of chunks cost about the same. */
#ifndef BARYRAD_BUILDER_WORK_H
#define BARYRAD_BUILDER_WORK_H

#include "input/card/card.h"
#include "physics/spin.h"
#include "reader/table.h"

/* In bytes: the items of a chunk. */
#define WORK_CHUNK_SIZE (64 * sizeof(scheme_value))
#define WORK_NO_MEMORY "out of memory; ask for more memory, or for fewer nodes"

/* An item of the spin lattice: the components after 00, without the Coulomb term. */
typedef struct {
    float error; /* an estimate of the largest absolute error among them */
    float a[];   /* [slot][pair] */
} work_spin_value;

typedef struct {
    size_t counts[2], size; /* along x and y, and their product; 0 if the scheme does not cover the region */
    double *axes[2];
} work_patch;

/* Its items are the nodes of both patches, each by x and then y. */
typedef struct {
    work_patch patches[2]; /* by region */
    size_t item_count, item_size, chunk_count, stride;
    char *items;
} work_lattice;

typedef struct {
    decay_card card;
    char card_text[CARD_TEXT_SIZE];
    scheme_model model;
    spin_model *spin_model;   /* NULL without spin */
    work_lattice plain, spin; /* of scheme_value for 00, and of work_spin_value; `spin` may be empty */

    uint64_t key; /* tells this work from that of any other card, lattice or version */
    size_t chunk_count;
    bool *done; /* by chunk */
} build_work;

/* A chunk as it is saved, in the machine's byte order. */
typedef struct {
    uint64_t key, index;
    char items[WORK_CHUNK_SIZE];
    uint64_t hash;
} work_chunk;

/* `nodes` are those of 00's three-body patch, from which the other patches' follow. Call work_free whatever
 * the result. */
bool work_init(build_work *work, const decay_card *card, const size_t nodes[2], baryrad_failure why);
void work_free(build_work *work);

/* A node of a patch, and its item. */
baryrad_point work_node(const build_work *work, const work_lattice *lattice, baryrad_region region,
                        size_t index);
void *work_item(const work_lattice *lattice, baryrad_region region, size_t index);

/* Computes an item of the spin lattice at any point. False where spin_regular is. */
bool work_spin_at(const build_work *work, const baryrad_point *point, work_spin_value *value);

/* Computes a chunk into the work. Different threads may compute different chunks. */
bool work_compute(build_work *work, size_t index, baryrad_failure why);

/* Reports a point at which the physics failed, and returns false. */
bool work_failure(const char *name, baryrad_region region, double delta, double sigma, baryrad_failure why);

/* A finished chunk, to be saved. */
void work_export(const build_work *work, size_t index, work_chunk *chunk);
/* Takes in a saved chunk. False if it is damaged, or belongs to other work. */
bool work_import(build_work *work, const work_chunk *chunk);

#endif
