/* The matrix element for the user's own events. */
#include "events/generator.h"
#include "events/polarization.h"
#include "input/card/card_handle.h"
#include "input/card/quarks.h"
#include "models/check.h"
#include "models/scalar_tensor.h"
#include "physics/amplitude/coefficients.h"

#include <stdio.h>

/* The share of M1 by which the neutrino's energy may miss its momentum. Single precision stays within it. */
#define OFF_SHELL 1e-6

/* `photon` is NULL for none. */
static bool take_momenta(const baryrad_decay *decay, const double *daughter, const double *lepton,
                         const double *photon, amplitude_momenta *p, baryrad_failure why) {
    p->p2 = vec4_on_shell(vec3_from(daughter), decay->M2);
    p->l = vec4_on_shell(vec3_from(lepton), decay->m);
    p->k = photon ? vec4_on_shell(vec3_from(photon), 0) : (vec4){0};
    const vec4 seen = vec4_add(vec4_add(p->p2, 1, p->l), 1, p->k);
    p->nu = vec4_on_shell(vec3_scale(-1, seen.p), 0);
    if (!isfinite(seen.t))
        return baryrad_refuse(why, "a momentum is not finite");
    if (photon && !(p->k.t > 1e-50 * decay->M1))
        return baryrad_refuse(why, "the photon has no energy, and S is infinite there");
    return fabs(decay->M1 - seen.t - p->nu.t) <= OFF_SHELL * decay->M1 ||
           baryrad_refuse(
               why,
               "the neutrino is left with the energy %.9g GeV and the momentum %.9g GeV: give momenta in "
               "GeV, in the parent's rest frame, for the card's masses and a single photon",
               decay->M1 - seen.t, p->nu.t);
}

/* Those of event k, as for a baryon. */
static bool take_spins(const decay_card *card, const double *P, const double *D, size_t k,
                       spin_vectors *spins, baryrad_failure why) {
    const double sign = card_spin_sign(card, BARYRAD_SPIN_PARENT);
    const vec3 parent = P ? vec3_from(P + 3 * k) : (vec3){0}, analyser = D ? vec3_from(D + 3 * k) : (vec3){0};
    *spins = (spin_vectors){.P = vec3_scale(sign, parent), .D = vec3_scale(sign, analyser)};
    return polarization_check(parent, "the polarization P", why) &&
           polarization_check(analyser, "the analyser D", why);
}

int baryrad_card_radiative(const baryrad_card *card, size_t count, const double *daughter,
                           const double *lepton, const double *photon, const double *P, const double *D,
                           double *S, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!generator_check_card(card, why))
        return 0;
    const baryrad_decay *decay = &card->card.decay;
    for (size_t k = 0; k < count; k++) {
        amplitude_momenta p;
        spin_vectors spins;
        if (!take_momenta(decay, daughter + 3 * k, lepton + 3 * k, photon + 3 * k, &p, why) ||
            !take_spins(&card->card, P, D, k, &spins, why))
            return count > 1 && baryrad_fail_in(why, "event %zu", k);
        coefficients_emission(decay, &p, spins.P, spins.D, S + k * BARYRAD_PAIRS);
    }
    return 1;
}

/* Born amplitudes need the daughter along z, and the lepton in the plane y = 0. */
static void turn_into_plane(amplitude_momenta *p, spin_vectors *spins) {
    const vec3 z = vec3_dot(p->p2.p, p->p2.p) > 0 ? vec3_direction(p->p2.p) : (vec3){0, 0, 1};
    vec3 across[2];
    vec3_across(z, across);
    const double azimuth = atan2(vec3_dot(p->l.p, across[1]), vec3_dot(p->l.p, across[0]));
    const vec3 x = vec3_add(vec3_scale(cos(azimuth), across[0]), sin(azimuth), across[1]),
               y = vec3_cross(z, x);
    vec3 *const vectors[] = {&p->p2.p, &p->l.p, &p->nu.p, &spins->P, &spins->D};
    for (size_t k = 0; k < sizeof vectors / sizeof(vec3 *); k++)
        *vectors[k] = (vec3){vec3_dot(*vectors[k], x), vec3_dot(*vectors[k], y), vec3_dot(*vectors[k], z)};
}

static bool take_form_factors(const baryrad_couplings *couplings, const double *given,
                              double f[BARYRAD_ALL_FORM_FACTORS], baryrad_failure why) {
    const int parts = scalar_tensor_take(given, f);
    for (int i = 0; i < BARYRAD_ALL_FORM_FACTORS; i++)
        if (!isfinite(f[i]))
            return baryrad_refuse(why, "form factor %d of the twelve is %g: give a finite one", i, f[i]);
    return scalar_tensor_check_couplings(couplings, parts, why);
}

/* By CPT, an antibaryon's density is the baryon's with the same couplings, and with both spins reversed. */
int baryrad_card_matrix_element(const baryrad_card *card, const baryrad_couplings *couplings, size_t count,
                                const double *f, const double *daughter, const double *lepton,
                                const double *photon, const double *P, const double *D, double *values,
                                char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!generator_check_card(card, why))
        return 0;
    const baryrad_decay *decay = &card->card.decay;
    const baryrad_couplings given = couplings ? *couplings : (baryrad_couplings){0};
    const baryrad_strengths z = baryrad_strengths_of(&given, false);
    for (size_t k = 0; k < count; k++) {
        const vec3 k_p = photon ? vec3_from(photon + 3 * k) : (vec3){0};
        const bool resolved = k_p.x != 0 || k_p.y != 0 || k_p.z != 0;
        amplitude_momenta p;
        spin_vectors spins;
        double own[BARYRAD_ALL_FORM_FACTORS];
        if (!take_momenta(decay, daughter + 3 * k, lepton + 3 * k, resolved ? photon + 3 * k : NULL, &p,
                          why) ||
            !take_spins(&card->card, P, D, k, &spins, why) ||
            !take_form_factors(&given, f + k * BARYRAD_ALL_FORM_FACTORS, own, why))
            return count > 1 && baryrad_fail_in(why, "event %zu", k);
        if (!resolved)
            turn_into_plane(&p, &spins);
        amplitude_set M;
        couplings_amplitude(decay, (amplitude_place){.p = &p, .resolved = resolved}, &z, own, &M);
        values[k] = couplings_density(&M, &spins);
    }
    return 1;
}

int baryrad_card_scalar_tensor(const baryrad_card *card, const baryrad_model *model, size_t count,
                               const double *q2, double *values, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!generator_check_card(card, why))
        return 0;
    const baryrad_decay *decay = &card->card.decay;
    double quark_masses[2];
    quarks_of_card(&card->card, quark_masses);
    scalar_tensor_source source;
    if (!baryrad_model_check(model, decay, false, why) ||
        !scalar_tensor_open(&source, model, decay, quark_masses, why))
        return 0;
    for (size_t k = 0; k < count; k++)
        if (!(q2[k] >= -OFF_SHELL * decay->M1 * decay->M1 &&
              sqrt(fabs(q2[k])) <= (1 + OFF_SHELL) * decay->M1 - decay->M2))
            return baryrad_refuse(why,
                                  "q2 is %g, but this decay ends at %.9g GeV^2: give values from 0 to that",
                                  q2[k], baryrad_greatest_q2(decay));
    if (!scalar_tensor_eval(&source, count, q2, values, why))
        return 0;
    for (size_t k = 0; k < count; k++) {
        double *h = values + k * BARYRAD_FORM_FACTORS;
        scalar_tensor_to_standard(decay, source.basis, q2[k], h);
        for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
            h[i] = source.parts & scalar_tensor_part_of(i) ? h[i] : NAN;
    }
    return 1;
}
