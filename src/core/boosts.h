/* Pure boosts, and the rotations that they give to spins. */
#ifndef BARYRAD_CORE_BOOSTS_H
#define BARYRAD_CORE_BOOSTS_H

#include "core/vectors.h"

/* A four-momentum with its squared mass. At a Lorentz factor gamma, E^2 - p^2 would lose gamma^2 rounding
 * errors. */
typedef struct {
    vec4 momentum;
    double mass_squared;
} on_shell;

/* a.b, to full precision however fast the two move together. */
static inline double on_shell_dot(on_shell a, on_shell b) {
    const vec4 p = a.momentum, q = b.momentum;
    const double along = vec3_dot(p.p, q.p);
    const vec3 across = vec3_cross(p.p, q.p);
    const double squares =
        a.mass_squared * q.t * q.t + b.mass_squared * vec3_dot(p.p, p.p) + vec3_dot(across, across);
    const double without_cancelling = squares / (p.t * q.t + along);
    return along > 0 ? without_cancelling : p.t * q.t - along;
}

/* From the rest frame of a particle with the four-velocity u. */
static inline vec4 boost_from_rest(vec4 a, vec4 u) {
    const double t = u.t * a.t + vec3_dot(u.p, a.p);
    return (vec4){t, vec3_add(a.p, (a.t + t) / (u.t + 1), u.p)};
}

/* To the rest frame of `frame`. */
static inline on_shell boost_to_rest(on_shell a, on_shell frame) {
    const double mass = sqrt(frame.mass_squared), t = on_shell_dot(frame, a) / mass;
    const double share = (a.momentum.t + t) / (frame.momentum.t + mass);
    return (on_shell){{t, vec3_add(a.momentum.p, -share, frame.momentum.p)}, a.mass_squared};
}

static inline vec4 velocity_of(on_shell a) {
    return vec4_scale(1 / sqrt(a.mass_squared), a.momentum);
}

/* Wigner's rotation of the spin of a particle with the four-velocity a, under the boost from the rest frame
 * of the four-velocity b. With the two swapped it is the inverse. It is also Thomas's, to first order, when a
 * particle is turned from a to b: a fast one keeps its helicity, and a slow one its spin. */
static inline vec3 wigner_turn(vec3 spin, vec4 a, vec4 b) {
    const double w = (a.t + 1) * (b.t + 1) + vec3_dot(a.p, b.p);
    const vec3 axis = vec3_cross(a.p, b.p), once = vec3_cross(axis, spin);
    return vec3_add(spin, 2 / (w * w + vec3_dot(axis, axis)), vec3_add(vec3_cross(axis, once), w, once));
}

#endif
