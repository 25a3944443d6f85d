/* The ratios of masses for which the correction can be computed. */
#include "input/card/card.h"

/* As shares of the parent's mass. In scheme full rounding grows as (M1/M2)^2 (see full_rounding), and at the
 * first it takes the whole tolerance. The integrals with spin need a part of that for themselves. */
#define LEAST_DAUGHTER 5e-4
#define LEAST_DAUGHTER_WITH_SPIN 7e-4
/* The terms hold high powers of the masses, which leave the range of a double not far below this. */
#define LEAST_MASS 1e-40
/* A photon along a lighter particle is lost in rounding. The events' rate is first seen to be off at 1e-7 for
 * the daughter, and below 1e-16 for the lepton. */
#define LEAST_DAUGHTER_IN_EVENTS 5e-7
#define LEAST_LEPTON_IN_EVENTS 1e-16

static bool check_ratio(const baryrad_decay *decay, const char *role, double mass, double least,
                        const char *spoilt, baryrad_failure why) {
    return mass / decay->M1 >= least ||
           baryrad_refuse(
               why,
               "the %s is too light. Its mass, %g GeV, is %.3g of the parent's, and below a ratio of %g "
               "rounding spoils %s. Check that all masses are in GeV, or give a %s_mass above %g GeV",
               role, mass, mass / decay->M1, least, spoilt, role, least * decay->M1);
}

bool card_check_masses(const decay_card *card, baryrad_spin spin, baryrad_failure why) {
    const baryrad_decay *decay = &card->decay;
    const double in_full = spin ? LEAST_DAUGHTER_WITH_SPIN : LEAST_DAUGHTER;
    const char *spoilt = spin ? "the correction with spin" : "the correction";
    return (check_ratio(decay, "daughter", decay->M2, card->scheme == SCHEME_FULL ? in_full : LEAST_MASS,
                        spoilt, why) &&
            check_ratio(decay, "lepton", decay->m, LEAST_MASS, spoilt, why)) ||
           baryrad_fail_in(why, "%s -> %s %s", card->parent, card->daughter, card->lepton);
}

bool card_check_event_masses(const baryrad_decay *decay, baryrad_failure why) {
    return check_ratio(decay, "daughter", decay->M2, LEAST_DAUGHTER_IN_EVENTS, "the events", why) &&
           check_ratio(decay, "lepton", decay->m, LEAST_LEPTON_IN_EVENTS, "the events", why);
}
