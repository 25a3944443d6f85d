/* The matrix element for the user's own events. */
#include "events/generator.h"
#include "events/polarization.h"
#include "input/card/card_handle.h"
#include "physics/amplitude/coefficients.h"

#include <stdio.h>

/* The share of M1 by which the neutrino's energy may miss its momentum. Single precision stays within it. */
#define OFF_SHELL 1e-6

static bool take_momenta(const baryrad_decay *decay, const double *daughter, const double *lepton,
                         const double *photon, amplitude_momenta *p, baryrad_failure why) {
    p->p2 = vec4_on_shell(vec3_from(daughter), decay->M2);
    p->l = vec4_on_shell(vec3_from(lepton), decay->m);
    p->k = vec4_on_shell(vec3_from(photon), 0);
    const vec4 seen = vec4_add(vec4_add(p->p2, 1, p->l), 1, p->k);
    p->nu = vec4_on_shell(vec3_scale(-1, seen.p), 0);
    if (!isfinite(seen.t))
        return baryrad_refuse(why, "a momentum is not finite");
    if (!(p->k.t > 1e-50 * decay->M1))
        return baryrad_refuse(why, "the photon has no energy, and S is infinite there");
    return fabs(decay->M1 - seen.t - p->nu.t) <= OFF_SHELL * decay->M1 ||
           baryrad_refuse(
               why,
               "the neutrino is left with the energy %.9g GeV and the momentum %.9g GeV: give momenta in "
               "GeV, in the parent's rest frame, for the card's masses and a single photon",
               decay->M1 - seen.t, p->nu.t);
}

int baryrad_card_radiative(const baryrad_card *card, size_t count, const double *daughter,
                           const double *lepton, const double *photon, const double *P, const double *D,
                           double *S, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!generator_check_card(card, why))
        return 0;
    const baryrad_decay *decay = &card->card.decay;
    const double sign = card_spin_sign(&card->card, BARYRAD_SPIN_PARENT);
    for (size_t k = 0; k < count; k++) {
        const vec3 parent = P ? vec3_from(P + 3 * k) : (vec3){0},
                   analyser = D ? vec3_from(D + 3 * k) : (vec3){0};
        amplitude_momenta p;
        if (!take_momenta(decay, daughter + 3 * k, lepton + 3 * k, photon + 3 * k, &p, why) ||
            !polarization_check(parent, "the polarization P", why) ||
            !polarization_check(analyser, "the analyser D", why)) {
            return count > 1 && baryrad_fail_in(why, "event %zu", k);
        }
        coefficients_emission(decay, &p, vec3_scale(sign, parent), vec3_scale(sign, analyser),
                              S + k * BARYRAD_PAIRS);
    }
    return 1;
}
