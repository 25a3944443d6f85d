/* The way of momenta and spins from the axes of the amplitudes to the caller's frame. */
#ifndef BARYRAD_EVENTS_PLACEMENT_H
#define BARYRAD_EVENTS_PLACEMENT_H

#include "events/frames.h"
#include "events/generator.h"
#include "events/parent.h"

typedef struct {
    const baryrad_decay *decay;
    const event_parent *parent;
    double mirror; /* -1 for an antibaryon */
    rotation rotation;
    const amplitude_momenta *last; /* after all photons, on the amplitudes' axes */
    const vec4 *turned;            /* the lepton before the later photons, if there are any */
} placement;

/* The rotation is still to be set. */
static inline placement placement_begin(const baryrad_generator *generator, const event_parent *parent,
                                        const amplitude_momenta *last) {
    return (placement){.decay = &generator->model.decay,
                       .parent = parent,
                       .mirror = generator->antibaryon ? -1 : 1,
                       .last = last};
}

static inline vec4 rotated(const placement *to, vec4 p) {
    return (vec4){p.t, frames_rotate(&to->rotation, vec3_scale(to->mirror, p.p))};
}

static inline void put_momentum(const placement *to, vec4 p, double out[4]) {
    p = rotated(to, p);
    if (to->parent->moves)
        p = boost_from_rest(p, to->parent->velocity);
    out[0] = p.t;
    vec3_to(p.p, out + 1);
}

typedef enum { PARENT, DAUGHTER, LEPTON } spin_owner;

/* The lepton's spin is turned by the later photons. These two go the one way and the other. */
static inline vec3 placement_after_photons(const placement *to, vec3 spin) {
    const double per_m = 1 / to->decay->m;
    return to->turned ? wigner_turn(spin, vec4_scale(per_m, *to->turned), vec4_scale(per_m, to->last->l))
                      : spin;
}

static inline vec3 placement_before_photons(const placement *to, vec3 spin) {
    const double per_m = 1 / to->decay->m;
    return to->turned ? wigner_turn(spin, vec4_scale(per_m, to->last->l), vec4_scale(per_m, *to->turned))
                      : spin;
}

static inline vec3 placed_spin(const placement *to, spin_owner whose, vec3 spin) {
    const double mass = whose == LEPTON ? to->decay->m : to->decay->M2;
    if (whose == LEPTON && to->turned)
        spin = placement_after_photons(to, spin);
    spin = frames_rotate(&to->rotation, spin);
    if (whose == PARENT || !to->parent->moves)
        return spin;
    const vec4 p = rotated(to, whose == LEPTON ? to->last->l : to->last->p2);
    return wigner_turn(spin, vec4_scale(1 / mass, p), to->parent->velocity);
}

static inline vec3 polarization_of(vec4 sums) {
    return vec3_scale(1 / sums.t, sums.p);
}

#endif
