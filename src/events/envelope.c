#include "events/envelope.h"

#include <float.h>
#include <stdlib.h>

/* Walker's table, from chances whose mean is 1, which it uses up. Two marks pass over the cells: one stops at
 * those below 1, and one at those that can fill them up. */
static void pair_cells(envelope_cell *cells, size_t count, double *chance) {
    for (size_t cell = 0; cell < count; cell++) {
        cells[cell].stay = 1;
        cells[cell].alias = (uint32_t)cell;
    }
    for (size_t next = 0, large = 0; next < count; next++)
        for (size_t small = next; small <= next && chance[small] < 1; small = large) {
            while (large < count && chance[large] < 1)
                large++;
            if (large == count)
                return;
            cells[small].stay = (float)chance[small];
            cells[small].alias = (uint32_t)large;
            chance[large] -= 1 - chance[small];
        }
}

static bool fill_cells(envelope_channel *c, double *bound, baryrad_failure why) {
    c->integral = 0;
    for (size_t cell = 0; cell < c->count; cell++)
        c->integral += bound[cell] * bounds_locate(&c->grid, cell, c->cells[cell].place);
    if (!(c->integral <= DBL_MAX))
        return baryrad_refuse(why, "the rate is not finite: give smaller form factors and couplings");
    if (c->integral < DBL_MIN / DBL_EPSILON)
        return baryrad_refuse(why, "the form factors give no rate: make at least one of them nonzero, and "
                                   "leave a coupling that uses it");
    for (size_t cell = 0; cell < c->count; cell++) {
        c->cells[cell].bound = (float)(bound[cell] / c->integral);
        bound[cell] *= bounds_locate(&c->grid, cell, c->cells[cell].place) * (double)c->count / c->integral;
    }
    pair_cells(c->cells, c->count, bound);
    return true;
}

static bool build_channel(envelope_channel *c, const density_model *model, bool photon, baryrad_failure why) {
    bounds_lay_out(model, photon, &c->grid);
    c->count = bounds_count(&c->grid);
    c->cells = calloc(c->count, sizeof *c->cells);
    double *bound = calloc(c->count, sizeof *bound);
    const bool built = c->cells && bound && bounds_find(model, &c->grid, bound)
                           ? fill_cells(c, bound, why)
                           : baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    free(bound);
    return built;
}

bool envelope_build(envelope *e, const density_model *model, baryrad_failure why) {
    if (!build_channel(&e->channels[0], model, false, why) ||
        !build_channel(&e->channels[1], model, true, why))
        return false;
    e->photon_share = 1 / (1 + e->channels[0].integral / e->channels[1].integral);
    return true;
}

void envelope_free(envelope *e) {
    free(e->channels[0].cells);
    free(e->channels[1].cells);
}

static double coordinate(const bounds_grid *grid, const envelope_cell *cell, int axis,
                         random_stream *random) {
    const double *edge = grid->edges[axis] + cell->place[axis];
    return edge[0] + (edge[1] - edge[0]) * random_uniform(random);
}

/* NOLINTBEGIN(clang-analyzer-core.*): the analyzer cannot follow a count that grows by a comparison. */

/* A trial before its cell is known. `share` is uniform from 0 to 1. Its leading digits pick an entry, and the
 * others decide whether to stay. */
typedef struct {
    envelope_draw *draw;
    double share;
    const envelope_cell *cell;
} cell_choice;

/* Picks each trial's cell, and its place there. The cells are too many for the processor's nearest cache, so
 * each of the two lookups has a short loop of its own, in which they overlap. */
static inline void start_trials(const envelope_channel *channel, bool photon, size_t count,
                                cell_choice *choices, density_trial *trials[]) {
    for (size_t k = 0; k < count; k++) {
        const double at = choices[k].share * (double)channel->count;
        const uint32_t drawn = at < (double)channel->count ? (uint32_t)at : 0;
        const uint32_t either[2] = {channel->cells[drawn].alias, drawn};
        choices[k].cell = &channel->cells[either[at - drawn < channel->cells[drawn].stay]];
    }
    for (size_t k = 0; k < count; k++) {
        trials[k] = &choices[k].draw->trial;
        trials[k]->bound = choices[k].cell->bound * channel->integral;
    }
    for (size_t k = 0; k < count; k++) {
        const envelope_cell *cell = choices[k].cell;
        random_stream *random = &choices[k].draw->random;
        density_trial *trial = trials[k];
        trial->threshold = trial->bound * random_uniform(random);
        trial->x[AT_Y] = coordinate(&channel->grid, cell, AT_Y, random);
        trial->x[AT_T] = coordinate(&channel->grid, cell, AT_T, random);
        if (photon) {
            trial->x[AT_DEPTH] = coordinate(&channel->grid, cell, AT_DEPTH, random);
            trial->x[AT_XI] = coordinate(&channel->grid, cell, AT_XI, random);
            trial->x[AT_TURNS] = random_uniform(random);
        }
    }
}

/* One trial for each of the open draws. Returns the number of those that stay open, which it moves to the
 * front. */
static size_t try_each(const envelope *e, const density_model *model, size_t count, envelope_draw *open[]) {
    cell_choice choices[2][DENSITY_BATCH];
    density_trial *by_channel[2][DENSITY_BATCH];
    size_t counts[2] = {0}, left = 0;
    for (size_t k = 0; k < count; k++) {
        const double pick = random_uniform(&open[k]->random);
        const bool photon = pick < e->photon_share;
        choices[photon][counts[photon]++] =
            (cell_choice){.draw = open[k], .share = (1 - pick) / (1 - e->photon_share)};
        open[k]->trials++;
    }
    for (size_t k = 0; k < counts[1]; k++)
        choices[1][k].share = random_uniform(&choices[1][k].draw->random);
    if (counts[0]) {
        start_trials(&e->channels[0], false, counts[0], choices[0], by_channel[0]);
        density_try_no_photon(model, counts[0], by_channel[0]);
    }
    if (counts[1]) {
        start_trials(&e->channels[1], true, counts[1], choices[1], by_channel[1]);
        density_try_photon(model, counts[1], by_channel[1]);
    }
    for (size_t k = 0; k < count; k++) {
        const density_trial *trial = &open[k]->trial;
        const double size = fabs(trial->density);
        open[k]->weight = copysign(size > trial->bound ? size / trial->bound : 1, trial->density);
        open[left] = open[k];
        left += !(size > trial->threshold);
    }
    return left;
}

void envelope_sample(const envelope *e, const density_model *model, uint64_t seed, uint64_t first,
                     size_t count, envelope_draw *draws) {
    envelope_draw *open[DENSITY_BATCH];
    for (size_t k = 0; k < count; k++) {
        draws[k].random = random_seeded(seed, first + k);
        draws[k].trials = 0;
        open[k] = draws + k;
    }
    for (size_t k = 0; k < count; k++)
        random_refill(&draws[k].random);
    while (count > 0)
        count = try_each(e, model, count, open);
}

/* NOLINTEND(clang-analyzer-core.*) */
