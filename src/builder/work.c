#include "builder/work.h"

#include "builder/axes.h"
#include "reader/seal.h"
#include "reader/setup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A narrower plot has too few distinct doubles in sigma for a table to be of use. */
#define LEAST_SIGMA_WIDTH 1e-13

static size_t common_divisor(size_t a, size_t b) {
    while (b) {
        const size_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Slot s holds item s * stride mod item_count. A stride near the golden section spreads any run of slots. */
static size_t choose_stride(size_t count) {
    size_t stride = (size_t)(0.6180339887 * (double)count);
    while (common_divisor(stride, count) != 1)
        stride++;
    return stride;
}

/* A chunk, as a run of one lattice's slots. */
typedef struct {
    const work_lattice *lattice;
    size_t first, count;
} slot_run;

static slot_run run_of(const build_work *work, size_t index) {
    const size_t spin_before = (size_t)((uint64_t)index * work->spin.chunk_count / work->chunk_count);
    const bool is_spin = (uint64_t)(index + 1) * work->spin.chunk_count / work->chunk_count > spin_before;
    const work_lattice *lattice = is_spin ? &work->spin : &work->plain;
    const size_t most = WORK_CHUNK_SIZE / lattice->item_size;
    const size_t first = (is_spin ? spin_before : index - spin_before) * most,
                 left = lattice->item_count - first;
    return (slot_run){lattice, first, left < most ? left : most};
}

static size_t item_at(const slot_run *run, size_t slot) {
    return (size_t)((uint64_t)(run->first + slot) * run->lattice->stride % run->lattice->item_count);
}

static bool patch_init(work_patch *patch, baryrad_region region, bool spin, const size_t nodes[2]) {
    for (int k = 0; k < 2; k++) {
        patch->axes[k] = axes_make(nodes[k], region, k, spin, &patch->counts[k]);
        if (!patch->axes[k])
            return false;
    }
    patch->size = patch->counts[0] * patch->counts[1];
    return true;
}

static bool lattice_init(work_lattice *lattice, scheme_id scheme, baryrad_spin spin, const size_t nodes[2]) {
    for (baryrad_region region = BARYRAD_THREE_BODY; scheme_covers(scheme, region); region++)
        if (!patch_init(&lattice->patches[region], region, spin != BARYRAD_SPIN_NONE, nodes))
            return false;
    lattice->item_count = lattice->patches[0].size + lattice->patches[1].size;
    lattice->item_size =
        spin ? sizeof(work_spin_value) + baryrad_spin_slots(spin) * BARYRAD_PAIRS * sizeof(float)
             : sizeof(scheme_value);
    const size_t most = WORK_CHUNK_SIZE / lattice->item_size;
    lattice->chunk_count = (lattice->item_count + most - 1) / most;
    lattice->stride = choose_stride(lattice->item_count);
    lattice->items = calloc(lattice->item_count, lattice->item_size);
    return lattice->items != NULL;
}

static bool allocate(build_work *work, const size_t nodes[2]) {
    const decay_card *card = &work->card;
    if (!lattice_init(&work->plain, card->scheme, BARYRAD_SPIN_NONE, nodes))
        return false;
    if (card->spin) {
        work->spin_model = spin_model_new(&card->decay);
        if (!work->spin_model || !lattice_init(&work->spin, card->scheme, card->spin, nodes))
            return false;
    }
    work->chunk_count = work->plain.chunk_count + work->spin.chunk_count;
    work->done = calloc(work->chunk_count, sizeof *work->done);
    return work->done != NULL;
}

bool work_init(build_work *work, const decay_card *card, const size_t nodes[2], baryrad_failure why) {
    *work = (build_work){.card = *card};
    if (!card_check_masses(card, card->spin, why))
        return false;
    card_format(card, work->card_text);
    scheme_prepare(&work->model, &card->decay, card->scheme);

    baryrad_hash hash = baryrad_hash_begin();
    baryrad_hash_add(&hash, baryrad_version(), strlen(baryrad_version()) + 1);
    baryrad_hash_add(&hash, work->card_text, strlen(work->card_text) + 1);
    baryrad_hash_add(&hash, nodes, 2 * sizeof *nodes);
    work->key = baryrad_hash_end(&hash);

    baryrad_table plot = {0};
    double deltas[2], sigmas[2];
    baryrad_table_init(&plot, &card->decay, card->scheme == SCHEME_PAPER);
    baryrad_extent(&plot, BARYRAD_THREE_BODY, deltas, sigmas);
    if (sigmas[1] - sigmas[0] < LEAST_SIGMA_WIDTH)
        return baryrad_refuse(why,
                              "%s -> %s %s: the Dalitz plot is %.1e wide in sigma, and a table needs %.0e; "
                              "give masses further from threshold, or lighter baryons",
                              card->parent, card->daughter, card->lepton, sigmas[1] - sigmas[0],
                              LEAST_SIGMA_WIDTH);
    return allocate(work, nodes) || baryrad_fail(why, BARYRAD_FAILED, WORK_NO_MEMORY);
}

static void lattice_free(work_lattice *lattice) {
    for (int k = 0; k < 4; k++)
        free(lattice->patches[k / 2].axes[k % 2]);
    free(lattice->items);
}

void work_free(build_work *work) {
    lattice_free(&work->plain);
    lattice_free(&work->spin);
    spin_model_free(work->spin_model);
    free(work->done);
    *work = (build_work){0};
}

baryrad_point work_node(const build_work *work, const work_lattice *lattice, baryrad_region region,
                        size_t index) {
    const work_patch *patch = &lattice->patches[region];
    return baryrad_lattice_point(&work->card.decay, region, patch->axes[0][index / patch->counts[1]],
                                 patch->axes[1][index % patch->counts[1]]);
}

void *work_item(const work_lattice *lattice, baryrad_region region, size_t index) {
    return lattice->items +
           (index + (region == BARYRAD_THREE_BODY ? 0 : lattice->patches[0].size)) * lattice->item_size;
}

bool work_spin_at(const build_work *work, const baryrad_point *point, work_spin_value *value) {
    scheme_value components[BARYRAD_COMPONENTS];
    if (!spin_regular(work->spin_model, point, work->card.spin, components))
        return false;
    float *a = value->a;
    value->error = 0;
    for (baryrad_component c = BARYRAD_X0; c < BARYRAD_COMPONENTS; c++) {
        if (!baryrad_spin_has(work->card.spin, c))
            continue;
        value->error = fmaxf(value->error, (float)components[c].error);
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            *a++ = (float)components[c].a[pair];
    }
    return true;
}

bool work_failure(const char *name, baryrad_region region, double delta, double sigma, baryrad_failure why) {
    return baryrad_fail(
        why, BARYRAD_FAILED,
        "%s of the %s region, at delta = %.17g and sigma = %.17g, is not finite or misses its "
        "tolerance; check the card's moments, and that no mass is far below the parent's",
        name, baryrad_region_name(region), delta, sigma);
}

static bool compute_item(const build_work *work, const work_lattice *lattice, size_t item,
                         baryrad_failure why) {
    const baryrad_region region = item < lattice->patches[0].size ? BARYRAD_THREE_BODY : BARYRAD_FOUR_BODY;
    const size_t node = item - (region == BARYRAD_THREE_BODY ? 0 : lattice->patches[0].size);
    const baryrad_point point = work_node(work, lattice, region, node);
    const bool spin = lattice == &work->spin;
    void *value = work_item(lattice, region, node);
    if (spin ? work_spin_at(work, &point, value) : scheme_regular(&work->model, &point, value))
        return true;
    char name[64];
    const size_t row = lattice->patches[region].counts[1];
    snprintf(name, sizeof name, "%snode (%zu, %zu)", spin ? "spin " : "", node / row, node % row);
    double delta, sigma;
    baryrad_point_coordinates(&work->card.decay, &point, &delta, &sigma);
    return work_failure(name, region, delta, sigma, why);
}

bool work_compute(build_work *work, size_t index, baryrad_failure why) {
    const slot_run run = run_of(work, index);
    for (size_t slot = 0; slot < run.count; slot++)
        if (!compute_item(work, run.lattice, item_at(&run, slot), why))
            return false;
    work->done[index] = true;
    return true;
}

void work_export(const build_work *work, size_t index, work_chunk *chunk) {
    *chunk = (work_chunk){.key = work->key, .index = index};
    const slot_run run = run_of(work, index);
    const size_t size = run.lattice->item_size;
    for (size_t slot = 0; slot < run.count; slot++)
        memcpy(chunk->items + slot * size, run.lattice->items + item_at(&run, slot) * size, size);
    chunk->hash = baryrad_hash_of(chunk, offsetof(work_chunk, hash));
}

bool work_import(build_work *work, const work_chunk *chunk) {
    if (chunk->key != work->key || chunk->index >= work->chunk_count ||
        chunk->hash != baryrad_hash_of(chunk, offsetof(work_chunk, hash)))
        return false;
    const slot_run run = run_of(work, chunk->index);
    const size_t size = run.lattice->item_size;
    for (size_t slot = 0; slot < run.count; slot++)
        memcpy(run.lattice->items + item_at(&run, slot) * size, chunk->items + slot * size, size);
    work->done[chunk->index] = true;
    return true;
}
