#include "events/density.h"

#include "models/model.h"
#include "physics/amplitude/states.h"

/* The limit u -> 0 misses S by less than this times sqrt(u), as a share of the envelope. */
#define LIMIT_ERROR 3.0

static bool sample_form_factors(density_model *model, const baryrad_generator_options *options,
                                baryrad_failure why) {
    const baryrad_decay *decay = &model->decay;
    curve_span(&model->form_factors, 0, 1);
    for (int i = 0; i <= CURVE_STEPS; i++) {
        const double q2 = density_q2(decay, curve_node(&model->form_factors, i));
        if (!baryrad_model_at(options->model, decay, q2, model->form_factors.value[i], why))
            return false;
    }
    return true;
}

bool density_prepare(density_model *model, const baryrad_decay *decay,
                     const baryrad_generator_options *options, baryrad_failure why) {
    model->decay = *decay;
    model->basis = options->model->basis;
    model->soft_cut = options->soft_cut;
    model->least_photon = options->soft_cut * decay->release;

    /* A photon of energy omega has v >= 2 omega (E - l), which is least for the fastest lepton. */
    const double least_v = 2 * model->least_photon * decay->m * exp(-phase_space_rapidities(decay).C);
    unresolved_prepare(&model->unresolved, decay, options->order, least_v, options->soft_cut);
    return sample_form_factors(model, options, why);
}

double density_margin_y(const density_model *model) {
    const double share =
        BARYRAD_POLE_MARGIN * baryrad_greatest_q2(&model->decay) / phase_space_range(&model->decay);
    return sqrt(fmax(1 - sqrt(share), 0));
}

double density_limit(const baryrad_decay *decay, const amplitude_momenta *p, double v) {
    const vec4 emitter = phase_space_emitter(decay, p);
    const double omega = vec4_dot(emitter, p->k), x = omega / (omega + vec4_dot(emitter, p->l));
    return amplitude_eikonal(decay, p) + 2 * x / v;
}

static inline void begin(const density_model *model, const double x[2], density_point *point) {
    phase_space_born(&model->decay, x[AT_Y], x[AT_T], &point->at);
    curve_at(&model->form_factors, x[AT_Y], BARYRAD_FORM_FACTORS, point->f);
    if (model->basis != BARYRAD_STANDARD) {
        const baryrad_map map =
            baryrad_basis_map(&model->decay, model->basis, point->at.q2, BARYRAD_POLE_MARGIN);
        baryrad_map_apply(&map, point->f, point->f);
    }
    point->log_u = point->log_least_u = unresolved_log_least_u(&model->unresolved, &point->at);
    point->resolved = false;
    point->v = (vec4){0};
}

static double square(const density_model *model, density_point *point) {
    if (point->resolved)
        amplitude_emission(&model->decay, &point->at.p, point->f, &point->amplitudes);
    else
        amplitude_born(&model->decay, &point->at.p, point->f, point->v, &point->amplitudes);
    return point->at.measure * states_product(&point->amplitudes, &point->amplitudes);
}

double density_born(const density_model *model, const double x[2]) {
    density_point point;
    begin(model, x, &point);
    return square(model, &point);
}

double density_no_photon(const density_model *model, const double x[2], density_point *point) {
    begin(model, x, point);
    const double factor = unresolved_no_photon(&model->unresolved, &model->decay, &point->at, &point->v);
    return factor * square(model, point);
}

/* A photon that is below the soft cut in both its energy and its u is left out of the event, as those below
 * the least u are, and has the density of the limit u -> 0. */
double density_photon_above(const density_model *model, const double x[COORDINATES], double threshold,
                            double *bound, density_point *point) {
    const baryrad_decay *decay = &model->decay;
    begin(model, x, point);
    point->log_u *= x[AT_DEPTH];
    const double u = exp(point->log_u);
    double factor =
        -point->log_least_u * unresolved_first_photon(&model->unresolved, decay, &point->at, point->log_u);
    amplitude_momenta p = point->at.p;
    factor *= phase_space_emit(decay, u, x[AT_XI], x[AT_TURNS], &p);
    if (p.k.t <= model->least_photon && u <= model->soft_cut)
        return factor * density_limit(decay, &p, u * point->at.v_max) * square(model, point);

    const double margin = LIMIT_ERROR * sqrt(u) * *bound;
    if (margin < *bound / 2) {
        const double near =
            fabs(factor * density_limit(decay, &p, u * point->at.v_max) * square(model, point)) + margin;
        *bound = near < *bound ? near : *bound;
        if (*bound < threshold)
            return 0;
    }
    point->resolved = true;
    point->at.p = p;
    return factor * square(model, point);
}

double density_photon(const density_model *model, const double x[COORDINATES], density_point *point) {
    return density_photon_above(model, x, 0, &(double){0}, point);
}
