/* Spinors in the chiral basis, where gamma5 is -1 on the part L. Each object holds both spin states of its
 * particle, up and down along z in its rest frame, so that one vector instruction serves the two. */
#ifndef BARYRAD_PHYSICS_AMPLITUDE_WEYL_H
#define BARYRAD_PHYSICS_AMPLITUDE_WEYL_H

#include "core/vectors.h"

/* The values must stay in registers, and compilers find these functions too large to inline unasked. */
#define WEYL_INLINE static inline __attribute__((always_inline))

typedef double both_spins __attribute__((vector_size(2 * sizeof(double))));

/* A complex number for each spin state. */
typedef struct {
    both_spins re, im;
} twin;

typedef struct {
    twin up, down;
} weyl;

typedef struct {
    weyl L, R;
} dirac;

WEYL_INLINE twin twin_of(double re, double im) {
    return (twin){{re, re}, {im, im}};
}

/* One spin state's number in the place of both. */
WEYL_INLINE twin twin_state(twin a, int spin) {
    return twin_of(a.re[spin], a.im[spin]);
}

WEYL_INLINE twin twin_sum(twin a, twin b) {
    return (twin){a.re + b.re, a.im + b.im};
}

WEYL_INLINE twin twin_scale(double c, twin a) {
    return (twin){c * a.re, c * a.im};
}

WEYL_INLINE twin twin_times(twin a, twin b) {
    return (twin){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* a* b */
WEYL_INLINE twin twin_dot(twin a, twin b) {
    return (twin){a.re * b.re + a.im * b.im, a.re * b.im - a.im * b.re};
}

WEYL_INLINE weyl weyl_state(weyl a, int spin) {
    return (weyl){twin_state(a.up, spin), twin_state(a.down, spin)};
}

WEYL_INLINE weyl weyl_sum(weyl a, weyl b) {
    return (weyl){twin_sum(a.up, b.up), twin_sum(a.down, b.down)};
}

WEYL_INLINE weyl weyl_scale(double c, weyl a) {
    return (weyl){twin_scale(c, a.up), twin_scale(c, a.down)};
}

WEYL_INLINE weyl weyl_times(twin c, weyl a) {
    return (weyl){twin_times(c, a.up), twin_times(c, a.down)};
}

/* a^dagger b */
WEYL_INLINE twin weyl_dot(weyl a, weyl b) {
    return twin_sum(twin_dot(a.up, b.up), twin_dot(a.down, b.down));
}

/* The spinor of the opposite spin, -i sigma_y a*. */
WEYL_INLINE weyl weyl_flip(weyl a) {
    return (weyl){{-a.down.re, a.down.im}, {a.up.re, -a.up.im}};
}

/* The matrix v.t + v.p . sigma, whose columns are the two states. */
WEYL_INLINE weyl weyl_matrix(vec4 v) {
    return (weyl){{{v.t + v.p.z, v.p.x}, {0, -v.p.y}}, {{v.p.x, v.t - v.p.z}, {v.p.y, 0}}};
}

/* (v.t + v.p . sigma) a */
WEYL_INLINE weyl weyl_apply(vec4 v, weyl a) {
    return (weyl){twin_sum(twin_scale(v.t + v.p.z, a.up), twin_dot(twin_of(v.p.x, v.p.y), a.down)),
                  twin_sum(twin_scale(v.t - v.p.z, a.down), twin_times(twin_of(v.p.x, v.p.y), a.up))};
}

/* v-slash times u(0)/sqrt(mass). */
WEYL_INLINE dirac dirac_slash_rest(vec4 v) {
    return (dirac){weyl_matrix(vec4_mirror(v)), weyl_matrix(v)};
}

/* u(p) times sqrt(2 (E + mass)). */
WEYL_INLINE dirac dirac_particle(vec4 p, double mass) {
    return dirac_slash_rest((vec4){p.t + mass, p.p});
}

WEYL_INLINE dirac dirac_slash(vec4 v, dirac a) {
    return (dirac){weyl_apply(vec4_mirror(v), a.R), weyl_apply(v, a.L)};
}

/* b-bar a, for one state of b. */
WEYL_INLINE twin dirac_bar(dirac b, int spin, dirac a) {
    return twin_sum(weyl_dot(weyl_state(b.L, spin), a.R), weyl_dot(weyl_state(b.R, spin), a.L));
}

WEYL_INLINE dirac dirac_sum(dirac a, dirac b) {
    return (dirac){weyl_sum(a.L, b.L), weyl_sum(a.R, b.R)};
}

/* With a factor for each part. */
WEYL_INLINE dirac dirac_scale(double L, double R, dirac a) {
    return (dirac){weyl_scale(L, a.L), weyl_scale(R, a.R)};
}

#endif
