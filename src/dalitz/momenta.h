/* Four-momenta (E, px, py, pz) as an analysis stores them: in any frame, and often in single precision.
 *
 * At a Lorentz factor gamma, rounding E and p apart moves the invariant mass by gamma^2 rounding errors,
 * while the momentum and a known mass fix the velocity to one. So an energy that is right but for rounding is
 * computed again. Units are GeV. */
#ifndef BARYRAD_DALITZ_MOMENTA_H
#define BARYRAD_DALITZ_MOMENTA_H

#include "core/boosts.h"
#include "dalitz/decay.h"

#include <math.h>

/* An energy is on the mass shell within this share: some ten roundings in single precision. */
#define BARYRAD_SHELL_ROUNDING 1e-6

/* p with the mass that it has itself. */
static inline on_shell baryrad_own_shell(const double p[4]) {
    return (on_shell){vec4_from(p), vec4_dot(vec4_from(p), vec4_from(p))};
}

/* p on the shell of `mass`, if it is there but for rounding. Otherwise p as it is, with its own mass. */
static inline on_shell baryrad_on_shell(double mass, const double p[4]) {
    const vec4 exact = vec4_on_shell(vec3_from(p + 1), mass);
    const bool fits = fabs(p[0] - exact.t) <= BARYRAD_SHELL_ROUNDING * exact.t;
    return (on_shell){{fits ? exact.t : p[0], exact.p},
                      fits ? mass * mass : baryrad_own_shell(p).mass_squared};
}

/* An event: the parent as it was given, and the others in its rest frame. */
typedef struct {
    on_shell parent, daughter, lepton;
    double delta, sigma;
} baryrad_rest_event;

static inline baryrad_rest_event baryrad_rest_event_of(const baryrad_decay *decay, const double parent[4],
                                                       const double daughter[4], const double lepton[4]) {
    baryrad_rest_event event = {.parent = baryrad_on_shell(decay->M1, parent)};
    event.daughter = boost_to_rest(baryrad_on_shell(decay->M2, daughter), event.parent);
    event.lepton = boost_to_rest(baryrad_on_shell(decay->m, lepton), event.parent);
    event.delta = event.lepton.momentum.t / decay->E_m;
    event.sigma = event.daughter.momentum.t / decay->M1;
    return event;
}

/* For messages: what has the decay's masses, and how it can be given others. */
typedef struct {
    const char *name, *remedy;
} baryrad_mass_source;

/* Compares `count` parents, daughters and leptons with the decay's masses. They are wrong in other units,
 * with the energy last, or swapped, and doubtful with other masses. Momenta with a NaN pass. */
baryrad_verdict baryrad_check_masses(const baryrad_decay *decay, baryrad_mass_source source, size_t count,
                                     const double *const p[3], char *reason, size_t reason_size);

#endif
