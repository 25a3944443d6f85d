/* The rate that a veto rejects. A cone alone moves events, and changes no rate. */
#include "events/cuts/sampler.h"
#include "models/basis.h"
#include "physics/amplitude/states.h"

static bool integrate(const cut_sampler *sampler, baryrad_basis basis, baryrad_form_factor_function function,
                      void *context, double *sum, double *squares, baryrad_failure why) {
    if (!function)
        return baryrad_refuse(why, "give a function for the form factors");
    *sum = *squares = 0;
    for (uint64_t index = 0; sampler->vetoes && index < sampler->cuts.points; index++) {
        cut_point point;
        if (!cut_sampler_draw(sampler, index, &point))
            continue;
        double f[BARYRAD_FORM_FACTORS] = {NAN, NAN, NAN, NAN, NAN, NAN};
        const baryrad_map map = baryrad_basis_map(sampler->decay, basis, point.q2, BARYRAD_POLE_MARGIN);
        function(point.q2, f, context);
        baryrad_map_apply(&map, f, f);
        amplitude_set set;
        amplitude_emission(sampler->decay, &point.p, f, &set);
        const double value = BARYRAD_ALPHA / BARYRAD_PI * point.weight * states_product(&set, &set);
        if (!isfinite(value * value))
            return baryrad_refuse(
                why, "the form factors at q2 = %.9g GeV^2 are not finite, or far too large: check them there",
                point.q2);
        *sum += value;
        *squares += value * value;
    }
    cut_sampler_finish(sampler, sum, squares);
    return true;
}

int baryrad_cuts_rate(const baryrad_card *card, const baryrad_cuts *cuts, baryrad_basis basis,
                      baryrad_form_factor_function function, void *context, double *vetoed,
                      double *uncertainty, char *error, size_t error_size) {
    cut_sampler sampler;
    const baryrad_failure why = {error, error_size};
    return (cut_sampler_open(&sampler, card, cuts, basis, false, why) &&
            integrate(&sampler, basis, function, context, vetoed, uncertainty, why));
}
