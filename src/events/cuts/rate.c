/* The rate that a veto rejects. A cone alone moves events, and changes no rate. */
#include "events/cuts/sampler.h"
#include "models/check.h"
#include "physics/amplitude/states.h"

static bool integrate(const cut_sampler *sampler, const baryrad_model *model, double *sum, double *squares,
                      baryrad_failure why) {
    *sum = *squares = 0;
    for (uint64_t index = 0; sampler->vetoes && index < sampler->cuts.points; index++) {
        cut_point point;
        if (!cut_sampler_draw(sampler, index, &point))
            continue;
        double f[BARYRAD_FORM_FACTORS];
        const baryrad_map map =
            baryrad_basis_map(sampler->decay, model->basis, point.q2, BARYRAD_POLE_MARGIN);
        baryrad_model_eval(model, point.q2, f);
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

int baryrad_cuts_rate_model(const baryrad_card *card, const baryrad_cuts *cuts, const baryrad_model *model,
                            double *vetoed, double *uncertainty, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    cut_sampler sampler;
    return cut_sampler_open(&sampler, card, cuts, false, why) &&
           baryrad_model_check(model, sampler.decay, false, why) &&
           integrate(&sampler, model, vetoed, uncertainty, why);
}

int baryrad_cuts_rate(const baryrad_card *card, const baryrad_cuts *cuts, baryrad_basis basis,
                      baryrad_form_factor_function function, void *context, double *vetoed,
                      double *uncertainty, char *error, size_t error_size) {
    baryrad_model *model = baryrad_model_function(basis, function, context, error, error_size);
    const int done =
        model && baryrad_cuts_rate_model(card, cuts, model, vetoed, uncertainty, error, error_size);
    baryrad_model_free(model);
    return done;
}
