/* The 21 coefficients of an event of any origin. */
#include "physics/amplitude/coefficients.h"

#include "calibration/check.h"
#include "calibration/rest.h"
#include "input/card/card_handle.h"

static void put_coefficients(const baryrad_decay *decay, const rest_event *event, double c[BARYRAD_PAIRS]) {
    const vec3 D = vec3_scale(event->alpha, event->n);
    const amplitude_momenta born = rest_born(decay, event);
    coefficients_born(decay, &born, (vec4){0}, event->P, D, c);
    if (event->p.k.t == 0)
        return;
    /* S is far greater than the Born term for a soft photon, and only its dependence on f is wanted. */
    const double size = c[F1F1] + c[G1G1];
    const amplitude_momenta p = rest_one_photon(decay, event);
    coefficients_emission(decay, &p, event->P, D, c);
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
