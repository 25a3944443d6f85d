/* The charged lepton's spin, as its decay analyses it. With the analyser L the density gains the factor
 * 1 + L.P, where P is the lepton's polarization. */
#ifndef BARYRAD_PHYSICS_AMPLITUDE_LEPTON_SPIN_H
#define BARYRAD_PHYSICS_AMPLITUDE_LEPTON_SPIN_H

#include "physics/amplitude/amplitude.h"

/* As states_weigh_daughter, on the lepton's side. */
void lepton_spin_weigh(const amplitude_set *set, vec3 L, amplitude_set *weighed);

/* As coefficients_emission for an event that is `resolved`, and else as coefficients_born. */
void lepton_spin_coefficients(const baryrad_decay *decay, const amplitude_momenta *p, bool resolved, vec4 v,
                              vec3 P, vec3 D, vec3 L, double c[BARYRAD_PAIRS]);

#endif
