/* Three- and four-vectors, with the metric (+, -, -, -). */
#ifndef BARYRAD_CORE_VECTORS_H
#define BARYRAD_CORE_VECTORS_H

#include <math.h>

typedef struct {
    double x, y, z;
} vec3;

typedef struct {
    double t;
    vec3 p;
} vec4;

static inline vec3 vec3_from(const double v[3]) {
    return (vec3){v[0], v[1], v[2]};
}

static inline void vec3_to(vec3 a, double v[3]) {
    v[0] = a.x;
    v[1] = a.y;
    v[2] = a.z;
}

static inline vec3 vec3_scale(double c, vec3 a) {
    return (vec3){c * a.x, c * a.y, c * a.z};
}

/* a + c b */
static inline vec3 vec3_add(vec3 a, double c, vec3 b) {
    return (vec3){a.x + c * b.x, a.y + c * b.y, a.z + c * b.z};
}

static inline double vec3_dot(vec3 a, vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 vec3_cross(vec3 a, vec3 b) {
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* The unit vector along a, or 0. */
static inline vec3 vec3_direction(vec3 a) {
    const double squared = vec3_dot(a, a);
    return vec3_scale(squared > 0 ? 1 / sqrt(squared) : 0, a);
}

/* Two unit vectors that make a right-handed set with the unit vector n, after Duff et al., J. Computer
 * Graphics Techniques 6 (2017) 1. */
static inline void vec3_across(vec3 n, vec3 across[2]) {
    const double sign = copysign(1, n.z), a = -1 / (sign + n.z), b = n.x * n.y * a;
    across[0] = (vec3){1 + sign * n.x * n.x * a, sign * b, -sign * n.x};
    across[1] = (vec3){b, sign + n.y * n.y * a, -n.y};
}

static inline vec4 vec4_from(const double p[4]) {
    return (vec4){p[0], vec3_from(p + 1)};
}

static inline vec4 vec4_on_shell(vec3 p, double mass) {
    return (vec4){sqrt(vec3_dot(p, p) + mass * mass), p};
}

static inline vec4 vec4_scale(double c, vec4 a) {
    return (vec4){c * a.t, vec3_scale(c, a.p)};
}

/* a + c b */
static inline vec4 vec4_add(vec4 a, double c, vec4 b) {
    return (vec4){a.t + c * b.t, vec3_add(a.p, c, b.p)};
}

/* With the three-vector reversed. */
static inline vec4 vec4_mirror(vec4 a) {
    return (vec4){a.t, vec3_scale(-1, a.p)};
}

static inline double vec4_dot(vec4 a, vec4 b) {
    return a.t * b.t - vec3_dot(a.p, b.p);
}

/* a.k for a of the given mass and a massless k, to full relative precision where the two are collinear. */
static inline double vec4_dot_massless(vec4 a, double mass, vec4 k) {
    const double along = vec3_dot(a.p, k.p);
    const vec3 across = vec3_cross(a.p, k.p);
    return along > 0 ? (mass * mass * k.t * k.t + vec3_dot(across, across)) / (a.t * k.t + along)
                     : a.t * k.t - along;
}

#endif
