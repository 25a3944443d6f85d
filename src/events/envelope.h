/* Unweighted points of the density, by rejection. There are two grids, one for events without a photon and
 * one for the first photon. A trial picks a cell by its bound, and a point in it. */
#ifndef BARYRAD_EVENTS_ENVELOPE_H
#define BARYRAD_EVENTS_ENVELOPE_H

#include "events/bounds.h"
#include "events/random.h"

/* An entry of Walker's alias table: a draw that lands on it stays with the chance `stay`. */
typedef struct {
    float bound; /* over the channel's integral */
    float stay;
    uint32_t alias;
    uint8_t place[AXES];
} envelope_cell;

typedef struct {
    bounds_grid grid;
    double integral;
    size_t count;
    envelope_cell *cells;
} envelope_channel;

typedef struct {
    envelope_channel channels[2]; /* without a photon, and with one */
    double photon_share;
} envelope;

/* Fails if the density is 0 or not finite. Call envelope_free either way. */
bool envelope_build(envelope *e, const density_model *model, baryrad_failure why);
void envelope_free(envelope *e);

/* An event on its way: its random numbers, and its last trial. */
typedef struct {
    random_stream random;
    int trials;
    double weight; /* 1, or the density over its bound if that is larger, with the density's sign */
    density_trial trial;
} envelope_draw;

/* Makes trials until each of the events `first` to first + count - 1 has one that is accepted. The count is
 * at most DENSITY_BATCH, and changes no event. */
void envelope_sample(const envelope *e, const density_model *model, uint64_t seed, uint64_t first,
                     size_t count, envelope_draw *draws);

#endif
