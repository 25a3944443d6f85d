/* The factors that virtual photons, and real ones that are not generated, put on the squared amplitudes.
 *
 * Photons are generated for u = v/v_max above a least u, where v = 2 l.k. At order 1 an event without one has
 * the density [1 + virtual + soft + Coulomb] A0, and one with a photon S. With many photons let
 *
 *     K(v) = (alpha/pi) [2 sum w (R - 1) - ln(1 + v/m^2) + (v/(m^2 + v))^2/4]/v,      R = chi/tanh chi,
 *
 * which is the density of photons in both the soft and the collinear limit. Let Delta(v) = exp(-integral of K
 * from v to v_max), delta = virtual + soft + the integral of K over all generated photons, and F Sommerfeld's
 * factor. The densities are F (1 + delta) Delta(v) S for a first photon at v, and F (1 + delta) Delta(least)
 * A0 for none. delta has neither the cut nor ln m in it. */
#ifndef BARYRAD_EVENTS_UNRESOLVED_H
#define BARYRAD_EVENTS_UNRESOLVED_H

#include "baryrad_events.h"
#include "core/curve.h"
#include "events/phase_space.h"

typedef struct {
    baryrad_order order;
    double log_least_v, log_soft_u; /* ln(v/m^2) and ln u of the two cuts */
    curve parent, daughter; /* the terms of each baryon's pair with the lepton, against their rapidity */
    curve baryons;          /* Phi_B and R of the baryons' own pair */
    curve collinear;        /* the integral of K's last two terms, against ln(v/m^2) */
} unresolved_model;

/* Photons are generated if their v is above least_v, and also if their u is above soft_u: the others are
 * soft. */
void unresolved_prepare(unresolved_model *model, const baryrad_decay *decay, baryrad_order order,
                        double least_v, double soft_u);

static inline double unresolved_log_least_u(const unresolved_model *model, const born_point *point) {
    const double log_u = model->log_least_v - point->log_v_max;
    return log_u < model->log_soft_u ? log_u : model->log_soft_u;
}

/* The factor on A0, where the virtual photon's spin-dependent part is inside the amplitude: it is the vector
 * v of amplitude_born. Squaring it adds a term of about (alpha/2 pi)^2, and keeps polarizations below 1. */
double unresolved_no_photon(const unresolved_model *model, const baryrad_decay *decay,
                            const born_point *point, vec4 *v);

/* The factor on S. */
double unresolved_first_photon(const unresolved_model *model, const baryrad_decay *decay,
                               const born_point *point, double log_u);

#endif
