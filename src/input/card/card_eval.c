/* A card's coefficients, computed directly. */
#include "input/card/card_handle.h"
#include "input/text/number.h"

static bool evaluate_point(const baryrad_card *card, baryrad_component component, bool born, double delta,
                           double sigma, baryrad_region *region, double values[BARYRAD_PAIRS]) {
    const bool plain = component == BARYRAD_00;
    if (!born)
        return plain ? scheme_eval(&card->model, delta, sigma, region, values)
                     : spin_eval(card->spin, component, delta, sigma, region, values);
    *region = plain ? scheme_born(&card->model, delta, sigma, values)
                    : spin_born(card->spin, component, delta, sigma, values);
    return true;
}

static bool evaluate(const baryrad_card *card, baryrad_component component, bool born, size_t count,
                     const double *delta, const double *sigma, double *values, baryrad_region *regions,
                     baryrad_failure why) {
    if (!baryrad_component_name(component))
        return baryrad_refuse(why, "%d is no component: see baryrad_components.h", (int)component);
    const baryrad_spin spin = baryrad_component_spin(component);
    if (!card_check_spin(&card->card, spin, card->name.text, why) ||
        (!born && !card_check_masses(&card->card, spin, why)))
        return false;
    const bool negated = card_spin_sign(&card->card, spin) < 0;
    for (size_t k = 0; k < count; k++, values += BARYRAD_PAIRS) {
        baryrad_region region;
        char x[NUMBER_TEXT_SIZE], y[NUMBER_TEXT_SIZE];
        if (!evaluate_point(card, component, born, delta[k], sigma[k], &region, values))
            return baryrad_fail(why, BARYRAD_FAILED,
                                "the correction at delta = %s, sigma = %s is not finite or misses its "
                                "tolerance. Check the card's masses and moments",
                                number_format(delta[k], x), number_format(sigma[k], y));
        for (int pair = 0; negated && pair < BARYRAD_PAIRS; pair++)
            values[pair] = 0 - values[pair]; /* and so never -0 */
        if (regions)
            regions[k] = region;
    }
    return true;
}

int baryrad_card_eval(const baryrad_card *card, baryrad_component component, size_t count,
                      const double *delta, const double *sigma, double *a, baryrad_region *regions,
                      char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    return evaluate(card, component, false, count, delta, sigma, a, regions, why);
}

int baryrad_card_born(const baryrad_card *card, baryrad_component component, size_t count,
                      const double *delta, const double *sigma, double *b, baryrad_region *regions,
                      char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    return evaluate(card, component, true, count, delta, sigma, b, regions, why);
}
