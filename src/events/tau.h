/* The tau's decay, in its rest frame, at Born level. It is linear in the polarization P: one product, with
 * the direction n, has the density 1 + P.n for tau-, and 1 - P.n for tau+. That is the pion of pi nu. For
 * l nu nu it is the neutrino of l's flavour, since the squared amplitude is
 *
 *     [(p_tau - m_tau s).p_nu_l] [p_l.p_nu_tau]
 */
#ifndef BARYRAD_EVENTS_TAU_H
#define BARYRAD_EVENTS_TAU_H

#include "events/frames.h"
#include "input/card/products.h"

typedef struct {
    baryrad_lepton_decay kind;
    double mass, product_mass;
    double power; /* the analyser L is this times n */
} tau_decay;

/* The product that has the direction n. */
static inline lepton_product tau_analysing(const tau_decay *tau) {
    return tau->kind == BARYRAD_TAU_TO_PI ? CHARGED_PRODUCT : PRODUCT_NEUTRINO;
}

/* Draws the products' momenta, and returns the analyser L. A product that is not there is 0. */
vec3 tau_draw(const tau_decay *tau, vec3 polarization, random_stream *random, vec4 products[LEPTON_PRODUCTS]);

#endif
