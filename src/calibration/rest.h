/* An event of any origin, in its parent's rest frame, and the Born point that it has without its photons.
 *
 * The axis z is along the daughter, and x against the part of the neutrino's momentum that is across it.
 * Without photons these are the axes of the tables. Units are GeV.
 *
 * An antibaryon's event has the density of the baryon's with the same momenta and both spins reversed. */
#ifndef BARYRAD_CALIBRATION_REST_H
#define BARYRAD_CALIBRATION_REST_H

#include "baryrad_foreign.h"
#include "dalitz/momenta.h"
#include "input/card/decay_card.h"
#include "physics/amplitude/amplitude.h"

typedef struct {
    on_shell parent;       /* as it was given */
    vec3 axes[3];          /* on the axes of the given momenta */
    const double *photons; /* as they were given */
    size_t photon_count;

    amplitude_momenta p; /* k is the photon of greatest l.k, or 0 */
    size_t k_index;
    on_shell K;   /* the sum of the photons */
    vec4 hardest; /* the photon of greatest energy, or 0 */
    /* With X = l + K: v = X^2 - m^2, and the neutrino's products with K and X. */
    double v, K_nu, X_nu;

    double q2;
    double c; /* the neutrino's cosine to the daughter, in the rest frame of q */

    vec3 P;       /* the parent's polarization, as for a baryon */
    vec3 n;       /* the direction of the daughter's baryon in the daughter's rest frame, or 0 */
    double alpha; /* as for a baryon */
    vec3 L;       /* the analyser of a tau that decays, as for a baryon, or 0 */
} rest_event;

/* Event k of checked events. */
rest_event rest_event_of(const decay_card *card, const baryrad_foreign_events *events, size_t k);

static inline bool rest_tau_decays(const rest_event *event) {
    return vec3_dot(event->L, event->L) > 0;
}

static inline bool rest_has_spin(const rest_event *event) {
    return event->alpha != 0 || vec3_dot(event->P, event->P) > 0 || rest_tau_decays(event);
}

/* A three-vector on the axes of the given momenta, on the event's. */
static inline vec3 rest_turn(const rest_event *event, vec3 a) {
    return (vec3){vec3_dot(a, event->axes[0]), vec3_dot(a, event->axes[1]), vec3_dot(a, event->axes[2])};
}

/* The baryon from the daughter's decay, on the shell of the known baryon that fits it but for rounding. */
on_shell rest_baryon(const baryrad_decay *decay, const double p[4]);

/* A pion or a neutrino from the tau's decay. */
on_shell rest_tau_product(const double p[4]);

/* The point with the same q2 and c, and no photon. */
amplitude_momenta rest_born(const baryrad_decay *decay, const rest_event *event);

/* The point with the photon p.k alone. The lepton and the neutrino take the others back, and the neutrino
 * keeps its direction. */
amplitude_momenta rest_one_photon(const baryrad_decay *decay, const rest_event *event);

#endif
