#include "calibration/target.h"

#include "models/check.h"
#include "physics/amplitude/lepton_spin.h"
#include "physics/amplitude/states.h"

bool target_sample(calibration_target *target, const baryrad_decay *decay, const baryrad_model *model,
                   baryrad_failure why) {
    if (!model)
        return baryrad_refuse(why, "the model is NULL");
    if (!baryrad_model_check(model, decay, false, why))
        return false;
    const double least = baryrad_least_q2(decay), greatest = baryrad_greatest_q2(decay);
    target->basis = model->basis;
    for (int i = 0; i < TARGET_KNOTS; i++) {
        const double share = i / (TARGET_KNOTS - 1.0);
        target->q2[i] = (1 - share) * least + share * greatest;
        if (!baryrad_model_at(model, decay, target->q2[i], target->h[i], why))
            return false;
    }
    return true;
}

static void weigh(const rest_event *event, const amplitude_set *M, amplitude_set *weighed) {
    states_weigh_parent(M, (vec4){1, event->P}, weighed);
    states_weigh_daughter(weighed, (vec4){1, vec3_scale(event->alpha, event->n)}, weighed);
    if (rest_tau_decays(event))
        lepton_spin_weigh(weighed, event->L, weighed);
}

born_terms target_born(const calibration_target *target, const rest_event *event,
                       const amplitude_momenta *born) {
    const baryrad_decay *decay = &target->card->card.decay;
    double f[BARYRAD_FORM_FACTORS];
    baryrad_model_eval(target->model, event->q2, f);
    if (target->basis != BARYRAD_STANDARD) {
        const baryrad_map map = baryrad_basis_map(decay, target->basis, event->q2, BARYRAD_POLE_MARGIN);
        baryrad_map_apply(&map, f, f);
    }
    amplitude_set V, A, weighed_V, weighed_A;
    amplitude_born(decay, born, (double[]){f[0], f[1], f[2], 0, 0, 0}, (vec4){0}, &V);
    amplitude_born(decay, born, (double[]){0, 0, 0, f[3], f[4], f[5]}, (vec4){0}, &A);
    const born_parts plain = {states_product(&V, &V), 2 * states_product(&V, &A), states_product(&A, &A)};
    if (!rest_has_spin(event))
        return (born_terms){plain, plain};
    weigh(event, &V, &weighed_V);
    weigh(event, &A, &weighed_A);
    return (born_terms){
        plain,
        {states_product(&V, &weighed_V), 2 * states_product(&V, &weighed_A), states_product(&A, &weighed_A)}};
}

static double daughter_momentum(const baryrad_decay *decay, double q2) {
    const double T2 = (baryrad_greatest_q2(decay) - q2) * decay->per_M1 / 2;
    return sqrt(T2 * (T2 + 2 * decay->M2));
}

/* The Born term is quadratic in c, so Gauss's two nodes give its mean. */
static double mean_born(const calibration_target *target) {
    const baryrad_decay *decay = &target->card->card.decay;
    double sum = 0;
    for (int i = 1; i < TARGET_KNOTS - 1; i++)
        for (int sign = -1; sign <= 1; sign += 2) {
            const vec3 p2 = {0, 0, daughter_momentum(decay, target->q2[i])};
            const rest_event event = {
                .p.p2 = vec4_on_shell(p2, decay->M2), .q2 = target->q2[i], .c = sign / sqrt(3)};
            const amplitude_momenta born = rest_born(decay, &event);
            sum += born_with(target_born(target, &event, &born).plain, 1);
        }
    return sum / (2 * (TARGET_KNOTS - 2));
}

bool target_open(calibration_target *target, const decay_card *card, baryrad_failure why) {
    target->card = card_handle_new(card, why);
    target->model =
        baryrad_model_spline(target->basis, TARGET_KNOTS, target->q2, *target->h, why.text, why.size);
    if (!target->card || !target->model)
        return false;
    target->greatest_p2 = daughter_momentum(&card->decay, baryrad_least_q2(&card->decay));
    target->born_scale = mean_born(target);
    return (target->born_scale > 0 && isfinite(target->born_scale)) ||
           baryrad_refuse(why, "the Born term is %g: give finite form factors that are not all 0",
                          target->born_scale);
}

void target_close(calibration_target *target) {
    baryrad_card_close(target->card);
    baryrad_model_free(target->model);
}
