/* The coefficients of an event of any origin, in the form factors and in the couplings. */
#include "physics/amplitude/coefficients.h"

#include "calibration/check.h"
#include "calibration/rest.h"
#include "input/card/card_handle.h"
#include "models/scalar_tensor.h"
#include "physics/amplitude/couplings.h"
#include "physics/amplitude/lepton_spin.h"

static void square(const baryrad_decay *decay, const rest_event *event, const amplitude_momenta *p,
                   double c[BARYRAD_PAIRS]) {
    const vec3 D = vec3_scale(event->alpha, event->n);
    const bool resolved = p->k.t != 0;
    if (rest_tau_decays(event))
        lepton_spin_coefficients(decay, p, resolved, (vec4){0}, event->P, D, event->L, c);
    else if (resolved)
        coefficients_emission(decay, p, event->P, D, c);
    else
        coefficients_born(decay, p, (vec4){0}, event->P, D, c);
}

static void put_coefficients(const baryrad_decay *decay, const rest_event *event, double c[BARYRAD_PAIRS]) {
    const amplitude_momenta born = rest_born(decay, event);
    square(decay, event, &born, c);
    if (event->p.k.t == 0)
        return;
    /* S is far greater than the Born term for a soft photon, and only its dependence on f is wanted. */
    const double size = c[F1F1] + c[G1G1];
    const amplitude_momenta p = rest_one_photon(decay, event);
    square(decay, event, &p, c);
    const double scale = size / (c[F1F1] + c[G1G1]);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        c[pair] *= scale;
}

int baryrad_foreign_coefficients(const baryrad_card *card, const baryrad_foreign_events *given, double *q2,
                                 double *coefficients, char *error, size_t error_size) {
    baryrad_foreign_events events;
    if (!foreign_take(&events, given, card, (baryrad_failure){error, error_size}))
        return 0;
    for (size_t k = 0; k < events.count; k++) {
        const rest_event event = rest_event_of(&card->card, &events, k);
        if (q2)
            q2[k] = event.q2;
        if (coefficients)
            put_coefficients(&card->card.decay, &event, coefficients + k * BARYRAD_PAIRS);
    }
    return 1;
}

int baryrad_foreign_coupling_coefficients(const baryrad_card *card, const baryrad_foreign_events *given,
                                          const double *f, double *coefficients, char *error,
                                          size_t error_size) {
    baryrad_foreign_events events;
    if (!foreign_take(&events, given, card, (baryrad_failure){error, error_size}))
        return 0;
    const baryrad_decay *decay = &card->card.decay;
    for (size_t k = 0; k < events.count; k++) {
        const rest_event event = rest_event_of(&card->card, &events, k);
        const bool resolved = event.p.k.t != 0;
        const amplitude_momenta p = resolved ? rest_one_photon(decay, &event) : rest_born(decay, &event);
        const spin_vectors spins = {event.P, vec3_scale(event.alpha, event.n), event.L};
        double own[BARYRAD_ALL_FORM_FACTORS];
        scalar_tensor_take(f + k * BARYRAD_ALL_FORM_FACTORS, own);
        couplings_coefficients(decay, (amplitude_place){.p = &p, .resolved = resolved}, own, &spins, false,
                               coefficients + k * BARYRAD_COUPLING_PAIRS);
    }
    return 1;
}
