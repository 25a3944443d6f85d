/* Random directions and rotations. */
#ifndef BARYRAD_EVENTS_FRAMES_H
#define BARYRAD_EVENTS_FRAMES_H

#include "core/boosts.h"
#include "events/circle.h"
#include "events/random.h"

/* The images of the three axes. */
typedef struct {
    vec3 x, y, z;
} rotation;

static inline vec3 frames_rotate(const rotation *r, vec3 a) {
    return vec3_add(vec3_add(vec3_scale(a.x, r->x), a.y, r->y), a.z, r->z);
}

/* A unit vector n with the density 1 + slope.n, for |slope| <= 1. */
static inline vec3 frames_draw_direction(vec3 slope, random_stream *random) {
    const double z = 2 * random_uniform(random) - 1;
    const circle_point azimuth = circle_at(random_uniform(random));
    const double across = sqrt((1 - z) * (1 + z));
    const vec3 n = {across * azimuth.cos, across * azimuth.sin, z};
    return vec3_scale(copysign(1, 1 + vec3_dot(slope, n) - 2 * random_uniform(random)), n);
}

/* A rotation that takes one unit vector to another, with a random angle about it. */
static inline rotation frames_draw_rotation(vec3 from, vec3 to, random_stream *random) {
    const circle_point angle = circle_at(random_uniform(random));
    const double c = angle.cos, s = angle.sin;
    vec3 a[2], b[2];
    vec3_across(from, a);
    vec3_across(to, b);
    const rotation onto = {vec3_add(vec3_scale(c, b[0]), s, b[1]), vec3_add(vec3_scale(c, b[1]), -s, b[0]),
                           to};
    return (rotation){frames_rotate(&onto, (vec3){a[0].x, a[1].x, from.x}),
                      frames_rotate(&onto, (vec3){a[0].y, a[1].y, from.y}),
                      frames_rotate(&onto, (vec3){a[0].z, a[1].z, from.z})};
}

#endif
