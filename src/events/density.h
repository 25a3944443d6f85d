/* The density of events, summed over spins, up to and including the first photon. Units are GeV. */
#ifndef BARYRAD_EVENTS_DENSITY_H
#define BARYRAD_EVENTS_DENSITY_H

#include "core/failure.h"
#include "events/unresolved.h"
#include "physics/amplitude/couplings.h"

/* The coordinates of phase_space.h, each from 0 to 1. The depth is ln u as a share of its least value. An
 * event without a photon has the first two. */
enum { AT_Y, AT_T, AT_DEPTH, AT_XI, AT_TURNS, COORDINATES };

typedef struct {
    baryrad_decay decay;
    baryrad_basis basis;
    curve form_factors; /* in `basis`, against y */
    double soft_cut;
    double least_photon; /* the soft cut as an energy */
    unresolved_model unresolved;

    /* Without couplings, the rest is only kept for the record. */
    bool has_couplings;
    baryrad_strengths strengths; /* of the baryon's decay */
    /* The density is even in the photon's azimuth, unless a coupling is complex. So this is 1/2, or else 1.
     */
    double turns;
    baryrad_basis scalar_tensor_basis;
    int scalar_tensor_parts;
    curve scalar_tensor;
} density_model;

/* Takes the model, the order, the soft cut, the couplings and the quarks' masses from checked options. Fails
 * if a form factor is not finite, or if a coupling lacks its own. An antibaryon's events are the mirror
 * images of the baryon's with conjugated couplings. */
bool density_prepare(density_model *model, const baryrad_decay *decay,
                     const baryrad_generator_options *options, bool antibaryon, baryrad_failure why);

static inline double density_q2(const baryrad_decay *decay, double y) {
    return baryrad_least_q2(decay) + phase_space_share(y) * phase_space_range(decay);
}

/* The y from which the margin at the greatest q2 holds. */
double density_margin_y(const density_model *model);

/* S/A0 in the limit u -> 0, where the photon is soft or collinear with the lepton. v is 2 l.k. */
double density_limit(const baryrad_decay *decay, const amplitude_momenta *p, double v);

/* What the rest of an event is made from. */
typedef struct {
    born_point at;
    double f[BARYRAD_ALL_FORM_FACTORS]; /* the last six only with couplings */
    double log_u, log_least_u;          /* the first photon's, or the least without one */
    /* Whether that photon is in at.p and in the amplitudes. If not, they are amplitude_born's, for v. */
    bool resolved;
    vec4 v;
    amplitude_set amplitudes;
} density_point;

/* dGamma/G_V^2 per unit of each coordinate. */
double density_born(const density_model *model, const double x[2]);
double density_no_photon(const density_model *model, const double x[2]);
double density_photon(const density_model *model, const double x[COORDINATES]);

/* A point whose density must be above `threshold` to count, and has a bound. With a photon, a cheap estimate
 * may lower that bound. If it then is below the threshold, the exact amplitude is saved, and the density is
 * 0. */
typedef struct {
    double x[COORDINATES], threshold, bound;
    double density;
    density_point point;
} density_trial;

/* The same functions for up to DENSITY_BATCH trials. A trial is one long chain of roots, quotients and
 * logarithms. So they pass each stage together, and the processor works on several chains at once. */
enum { DENSITY_BATCH = 32 };
void density_try_born(const density_model *model, size_t count, density_trial *const trials[]);
void density_try_no_photon(const density_model *model, size_t count, density_trial *const trials[]);
void density_try_photon(const density_model *model, size_t count, density_trial *const trials[]);

#endif
