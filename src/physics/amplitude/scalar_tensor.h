/* The amplitudes of the scalar and tensor operators, on the states and the scale of amplitude.h. */
#ifndef BARYRAD_PHYSICS_AMPLITUDE_SCALAR_TENSOR_H
#define BARYRAD_PHYSICS_AMPLITUDE_SCALAR_TENSOR_H

#include "physics/amplitude/amplitude.h"

/* For l-, the baryons' vertex is `left` (1 - gamma5)/2 + `right` (1 + gamma5)/2 with the lepton's scalar
 * current, and 2 C_T T with its tensor current. T has the form factors t1 to t4. */
typedef struct {
    twin left, right, C_T;
    double t1, t2, t3, t4;
} scalar_tensor_vertex;

/* These add to the sets of amplitude_born and of amplitude_polarized. */
void scalar_tensor_add_born(const baryrad_decay *decay, const amplitude_momenta *p,
                            const scalar_tensor_vertex *vertex, vec4 v, amplitude_set *set);
void scalar_tensor_add_emission(const baryrad_decay *decay, const amplitude_momenta *p,
                                const scalar_tensor_vertex *vertex, const vec4 eps[2], amplitude_set *set);

#endif
