#include "events/density.h"

#include "models/scalar_tensor.h"
#include "physics/amplitude/states.h"
#include <string.h>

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

static bool take_couplings(density_model *model, const baryrad_generator_options *options, bool antibaryon,
                           baryrad_failure why) {
    scalar_tensor_source source;
    if (!scalar_tensor_open(&source, options->model, &model->decay, options->quark_masses, why) ||
        !scalar_tensor_check_couplings(&options->couplings, source.parts, why))
        return false;
    model->has_couplings = baryrad_has_couplings(&options->couplings);
    model->strengths = baryrad_strengths_of(&options->couplings, antibaryon);
    model->turns = 0.5;
    for (int i = 0; i < BARYRAD_COUPLINGS; i++)
        if (model->strengths.im[i] != 0)
            model->turns = 1;
    model->scalar_tensor_basis = source.basis;
    model->scalar_tensor_parts = source.parts;
    double q2[CURVE_STEPS + 1];
    curve_span(&model->scalar_tensor, 0, 1);
    for (int i = 0; i <= CURVE_STEPS; i++)
        q2[i] = density_q2(&model->decay, curve_node(&model->scalar_tensor, i));
    return scalar_tensor_eval(&source, CURVE_STEPS + 1, q2, (double *)model->scalar_tensor.value, why);
}

bool density_prepare(density_model *model, const baryrad_decay *decay,
                     const baryrad_generator_options *options, bool antibaryon, baryrad_failure why) {
    model->decay = *decay;
    model->basis = options->model->basis;
    model->soft_cut = options->soft_cut;
    model->least_photon = options->soft_cut * decay->release;

    /* A photon of energy omega has v >= 2 omega (E - l), which is least for the fastest lepton. */
    const double least_v = 2 * model->least_photon * decay->m * exp(-phase_space_rapidities(decay).C);
    unresolved_prepare(&model->unresolved, decay, options->order, least_v, options->soft_cut);
    return sample_form_factors(model, options, why) && take_couplings(model, options, antibaryon, why);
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

static inline void take_form_factors(const density_model *model, double y, density_point *point) {
    curve_at(&model->form_factors, y, BARYRAD_FORM_FACTORS, point->f);
    if (model->basis != BARYRAD_STANDARD) {
        const baryrad_map map =
            baryrad_basis_map(&model->decay, model->basis, point->at.q2, BARYRAD_POLE_MARGIN);
        baryrad_map_apply(&map, point->f, point->f);
    }
    if (model->has_couplings) {
        curve_at(&model->scalar_tensor, y, BARYRAD_FORM_FACTORS, point->f + BARYRAD_FS);
        scalar_tensor_to_standard(&model->decay, model->scalar_tensor_basis, point->at.q2,
                                  point->f + BARYRAD_FS);
    }
}

static inline void begin(const density_model *model, size_t count, density_trial *const trials[]) {
    for (size_t k = 0; k < count; k++)
        phase_space_born(&model->decay, trials[k]->x[AT_Y], trials[k]->x[AT_T], &trials[k]->point.at);
    for (size_t k = 0; k < count; k++) {
        density_point *point = &trials[k]->point;
        take_form_factors(model, trials[k]->x[AT_Y], point);
        point->log_u = point->log_least_u = unresolved_log_least_u(&model->unresolved, &point->at);
        point->resolved = false;
        point->v = (vec4){0};
    }
}

static double square(const density_model *model, density_point *point) {
    if (model->has_couplings)
        couplings_amplitude(&model->decay, (amplitude_place){&point->at.p, point->resolved, point->v},
                            &model->strengths, point->f, &point->amplitudes);
    else if (point->resolved)
        amplitude_emission(&model->decay, &point->at.p, point->f, &point->amplitudes);
    else
        amplitude_born(&model->decay, &point->at.p, point->f, point->v, &point->amplitudes);
    return point->at.measure * states_product(&point->amplitudes, &point->amplitudes);
}

void density_try_born(const density_model *model, size_t count, density_trial *const trials[]) {
    begin(model, count, trials);
    for (size_t k = 0; k < count; k++)
        trials[k]->density = square(model, &trials[k]->point);
}

void density_try_no_photon(const density_model *model, size_t count, density_trial *const trials[]) {
    begin(model, count, trials);
    for (size_t k = 0; k < count; k++) {
        density_point *point = &trials[k]->point;
        trials[k]->density = unresolved_no_photon(&model->unresolved, &model->decay, &point->at, &point->v);
    }
    for (size_t k = 0; k < count; k++)
        trials[k]->density *= square(model, &trials[k]->point);
}

/* A trial's photon, and the factor on its S. */
typedef struct {
    double u, factor;
    amplitude_momenta p;
} emission;

/* Sets the density from the limit u -> 0, and returns whether the exact amplitude is still needed.
 *
 * A photon that is below the soft cut in both its energy and its u is left out of the event, as those below
 * the least u are, and has the density of that limit. */
static inline bool estimate(const density_model *model, const emission *photon, density_trial *trial) {
    const bool is_soft = photon->p.k.t <= model->least_photon && photon->u <= model->soft_cut;
    const double margin = LIMIT_ERROR * sqrt(photon->u) * trial->bound;
    if (!is_soft && !(margin < trial->bound / 2))
        return true;
    const double v = photon->u * trial->point.at.v_max;
    const double limit =
        photon->factor * density_limit(&model->decay, &photon->p, v) * square(model, &trial->point);
    trial->density = is_soft ? limit : 0;
    if (is_soft)
        return false;
    const double near = fabs(limit) + margin;
    trial->bound = near < trial->bound ? near : trial->bound;
    return !(trial->bound < trial->threshold);
}

void density_try_photon(const density_model *model, size_t count, density_trial *const trials[]) {
    const baryrad_decay *decay = &model->decay;
    emission photons[DENSITY_BATCH];
    size_t exact[DENSITY_BATCH], exact_count = 0;
    begin(model, count, trials);
    for (size_t k = 0; k < count; k++) {
        density_point *point = &trials[k]->point;
        point->log_u *= trials[k]->x[AT_DEPTH];
        photons[k].u = exp(point->log_u);
        photons[k].factor = -point->log_least_u *
                            unresolved_first_photon(&model->unresolved, decay, &point->at, point->log_u);
        photons[k].p = point->at.p;
    }
    for (size_t k = 0; k < count; k++)
        photons[k].factor *=
            phase_space_emit(decay, photons[k].u, trials[k]->x[AT_XI], trials[k]->x[AT_TURNS], &photons[k].p);
    for (size_t k = 0; k < count; k++) {
        exact[exact_count] = k;
        exact_count += estimate(model, photons + k, trials[k]);
    }
    for (size_t n = 0; n < exact_count; n++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.ArraySubscript): the loop above has set it. */
        density_trial *trial = trials[exact[n]];
        trial->point.resolved = true;
        trial->point.at.p = photons[exact[n]].p;
        trial->density = photons[exact[n]].factor * square(model, &trial->point);
    }
}

static void set_trial(density_trial *trial, const double *x, size_t coordinates) {
    memcpy(trial->x, x, coordinates * sizeof *x);
    trial->threshold = trial->bound = 0;
}

double density_born(const density_model *model, const double x[2]) {
    density_trial trial;
    set_trial(&trial, x, AT_DEPTH);
    density_try_born(model, 1, (density_trial *[]){&trial});
    return trial.density;
}

double density_no_photon(const density_model *model, const double x[2]) {
    density_trial trial;
    set_trial(&trial, x, AT_DEPTH);
    density_try_no_photon(model, 1, (density_trial *[]){&trial});
    return trial.density;
}

double density_photon(const density_model *model, const double x[COORDINATES]) {
    density_trial trial;
    set_trial(&trial, x, COORDINATES);
    density_try_photon(model, 1, (density_trial *[]){&trial});
    return trial.density;
}
