/* Weighted points of A -> B l nu gamma, over just the part of phase space where cuts change something. */
#ifndef BARYRAD_EVENTS_CUTS_SAMPLER_H
#define BARYRAD_EVENTS_CUTS_SAMPLER_H

#include "baryrad_cuts.h"
#include "core/failure.h"
#include "physics/amplitude/amplitude.h"

typedef struct {
    const baryrad_decay *decay;
    baryrad_cuts cuts; /* with its defaults */
    double greatest_photon;
    bool vetoes, dresses; /* which kinds of point to draw */
} cut_sampler;

typedef struct {
    amplitude_momenta p;
    double q2;
    bool vetoed; /* or else its photon is inside the cone */
    /* The mean over all points of weight * S is the integral, in the units of a bin's a_ij. */
    double weight;
} cut_point;

/* Checks the caller's arguments. Without `dressing`, only vetoed points are drawn. */
bool cut_sampler_open(cut_sampler *sampler, const baryrad_card *card, const baryrad_cuts *cuts, bool dressing,
                      baryrad_failure why);

/* Point `index` of the cuts' own. False if it misses phase space, and so counts as 0. */
bool cut_sampler_draw(const cut_sampler *sampler, uint64_t index, cut_point *point);

/* Turns the sum of the points' values and that of their squares into the mean and its standard error. */
void cut_sampler_finish(const cut_sampler *sampler, double *sum, double *squares);

#endif
