/* A decay's own axes, from its four-momenta. Nothing here has a branch, so that loops become vector code. */
#ifndef BARYRAD_READER_SPIN_AXES_H
#define BARYRAD_READER_SPIN_AXES_H

#include "dalitz/momenta.h"

/* Below this sine of its angle to the daughter, rounding decides on which side the lepton is. */
#define BARYRAD_LEAST_SINE 1e-10

typedef struct {
    vec3 x, y, z;
} baryrad_axes;

/* The direction of v if its square is above `least`, or else that of `other`. */
static inline vec3 baryrad_direction(vec3 v, double least, vec3 other) {
    const bool is_short = vec3_dot(v, v) <= least;
    const vec3 chosen = {is_short ? other.x : v.x, is_short ? other.y : v.y, is_short ? other.z : v.z};
    return vec3_scale(1 / sqrt(vec3_dot(chosen, chosen)), chosen);
}

/* The axes of baryrad_components.h. Where the momenta leave one open, any will do. */
static inline baryrad_axes baryrad_axes_of(const baryrad_rest_event *event) {
    const vec3 l = event->lepton.momentum.p, any = {0, 0, 1};
    const vec3 z = baryrad_direction(event->daughter.momentum.p, 0, any);
    const bool near_x = fabs(z.x) > 0.5;
    const vec3 across = {near_x ? -z.y : 0, near_x ? z.x : -z.z, near_x ? 0 : z.y};
    const vec3 y =
        baryrad_direction(vec3_cross(z, l), BARYRAD_LEAST_SINE * BARYRAD_LEAST_SINE * vec3_dot(l, l), across);
    return (baryrad_axes){vec3_cross(y, z), y, z};
}

#endif
