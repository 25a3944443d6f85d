#include "prediction/coupling_effect.h"

#include "analysis/angle.h"
#include "analysis/measured.h"
#include "baryrad_observables.h"
#include "core/quadrature.h"
#include "events/integrate.h"
#include "models/scalar_tensor.h"
#include "physics/amplitude/states.h"

#include <stdlib.h>
#include <string.h>

/* Of the rates' integrals. */
#define TOLERANCE 3e-5
/* Of a central difference, as a share of the parameter's error. */
#define STEP 1e-3
/* The Fierz term leaves out the recoil, which is of the order of Q/M1. */
#define MOST_RECOIL 2e-3
/* Each row's columns start at another place, so that their errors at a change of sign cancel. */
#define GOLDEN_RATIO 0.6180339887498949

enum { NODES_IN_PANEL = 3, PHOTON_POINTS = 65536, N = BARYRAD_FORM_FACTORS };

typedef struct {
    int panels, columns;
} grid;

static const grid for_values = {.panels = 200, .columns = 200}, for_slopes = {.panels = 24, .columns = 32};

typedef void (*try_function)(const density_model *model, size_t count, density_trial *const trials[]);

/* The numerators of the asymmetries, and the rate. */
static void add_point(const baryrad_decay *decay, const density_trial *trial, double weight,
                      double sums[EFFECTS]) {
    const amplitude_set *M = &trial->point.amplitudes;
    const amplitude_momenta *p = &trial->point.at.p;
    const vec4 parent = states_parent(M, M), daughter = states_daughter(M, M);
    if (!(parent.t > 0))
        return;
    const vec3 z = vec3_direction(p->p2.p), x = vec3_direction(vec3_add(p->l.p, -vec3_dot(p->l.p, z), z));
    const vec3 missing = vec3_direction(vec3_add(p->nu.p, 1, p->k.p));
    const double delta = p->l.t / decay->E_m, sigma = p->p2.t / decay->M1;
    const double cos_theta_l =
        baryrad_measured_cos_theta_l(decay->M1, (on_shell){p->p2, decay->M2 * decay->M2}, p->l);
    const double factors[EFFECTS] = {
        [EFFECT_RATE] = 1,
        [EFFECT_OBSERVABLE + BARYRAD_LEPTON_ASYMMETRY] =
            vec3_dot(parent.p, vec3_direction(p->l.p)) / parent.t,
        [EFFECT_OBSERVABLE + BARYRAD_NEUTRINO_ASYMMETRY] = vec3_dot(parent.p, missing) / parent.t,
        [EFFECT_OBSERVABLE + BARYRAD_DAUGHTER_ASYMMETRY] = vec3_dot(parent.p, z) / parent.t,
        [EFFECT_OBSERVABLE + BARYRAD_LEPTON_NEUTRINO_CORRELATION] =
            2 * baryrad_sign_at(decay, BARYRAD_SIGN_OF_NEUTRINO, delta, sigma),
        [EFFECT_OBSERVABLE + BARYRAD_FORWARD_BACKWARD_ASYMMETRY] =
            baryrad_sign_at(decay, BARYRAD_SIGN_OF_THETA_L, delta, sigma),
        [EFFECT_OBSERVABLE + BARYRAD_DAUGHTER_POLARIZATION] = vec3_dot(daughter.p, z) / daughter.t,
        [EFFECT_OBSERVABLE + BARYRAD_TRANSVERSE_POLARIZATION] = vec3_dot(daughter.p, x) / daughter.t,
        [EFFECT_MEASURED_CORRELATION] = 2 * copysign(1, vec3_dot(p->l.p, missing)),
        [EFFECT_MEASURED_ASYMMETRY] = copysign(1, cos_theta_l)};
    for (int k = 0; k < EFFECTS; k++)
        sums[k] += weight * trial->density * factors[k];
}

static void add_plot(const density_model *model, try_function try_at, grid size, double sums[EFFECTS]) {
    for (int row = 0; row < NODES_IN_PANEL * size.panels; row++) {
        double s;
        const double weight = baryrad_gauss_node(row, size.panels, &s) / size.columns;
        const double start = fmod((row + 1) * GOLDEN_RATIO, 1);
        for (int column = 0; column < size.columns; column++) {
            density_trial trial = {.x = {[AT_Y] = s * s, [AT_T] = (column + start) / size.columns}};
            try_at(model, 1, (density_trial *[]){&trial});
            add_point(&model->decay, &trial, 2 * s * weight, sums);
        }
    }
}

static void add_photons(const density_model *model, double sums[EFFECTS]) {
    const lattice_shift shift = integrate_shift(0);
    for (int n = 0; n < PHOTON_POINTS; n++) {
        density_trial trial = {0};
        integrate_lattice_point(&shift, n, trial.x);
        const double root = trial.x[AT_DEPTH];
        trial.x[AT_DEPTH] = root * root;
        density_try_photon(model, 1, (density_trial *[]){&trial});
        add_point(&model->decay, &trial, 2 * root / PHOTON_POINTS, sums);
    }
}

static void divide_by_rate(double sums[EFFECTS]) {
    for (int k = EFFECT_OBSERVABLE; k < EFFECTS; k++)
        sums[k] /= sums[EFFECT_RATE];
}

static bool prepare(density_model *density, const coupling_request *request, const baryrad_model *model,
                    baryrad_couplings couplings, baryrad_failure why) {
    const baryrad_generator_options options = {
        .model = model,
        .soft_cut = BARYRAD_DEFAULT_SOFT_CUT,
        .couplings = couplings,
        .quark_masses = {request->quark_masses[0], request->quark_masses[1]}};
    return density_prepare(density, request->decay, &options, false, why);
}

static void find_values(const density_model *density, double born[EFFECTS], double corrected[EFFECTS]) {
    add_plot(density, density_try_born, for_values, born);
    add_plot(density, density_try_no_photon, for_values, corrected);
    add_photons(density, corrected);
    divide_by_rate(born);
    divide_by_rate(corrected);
    const baryrad_generator_rates rates = integrate_rates(density, TOLERANCE);
    born[EFFECT_RATE] = rates.born;
    corrected[EFFECT_RATE] = rates.total;
}

static bool find_changes(density_model *density, const coupling_request *request, coupling_effect *effect,
                         baryrad_failure why) {
    if (!baryrad_has_couplings(&request->couplings)) {
        effect->born[EFFECT_RATE] = effect->corrected[EFFECT_RATE] = 1;
        return true;
    }
    if (!prepare(density, request, request->model, request->couplings, why))
        return false;
    find_values(density, effect->born, effect->corrected);
    if (!(effect->born[EFFECT_RATE] > 0 && isfinite(effect->corrected[EFFECT_RATE])))
        return baryrad_refuse(why, "with these couplings the rate is %g: give others",
                              effect->born[EFFECT_RATE]);
    double born[EFFECTS] = {0}, corrected[EFFECTS] = {0};
    if (!prepare(density, request, request->model, (baryrad_couplings){0}, why))
        return false;
    find_values(density, born, corrected);
    effect->born[EFFECT_RATE] /= born[EFFECT_RATE];
    effect->corrected[EFFECT_RATE] /= corrected[EFFECT_RATE];
    for (int k = EFFECT_OBSERVABLE; k < EFFECTS; k++) {
        effect->born[k] -= born[k];
        effect->corrected[k] -= corrected[k];
    }
    return true;
}

/* Adds the share of one side of the central difference by parameter i. */
static bool add_side(density_model *density, const coupling_request *request, size_t i, double step,
                     coupling_effect *effect, baryrad_failure why) {
    double parameters[ANSATZ_MOST_PARAMETERS], values[EFFECTS] = {0};
    memcpy(parameters, request->ansatz->values, sizeof parameters);
    parameters[i] += step;
    baryrad_model *model = ansatz_model_at(request->ansatz, parameters, why);
    const bool prepared = model && prepare(density, request, model, request->couplings, why);
    baryrad_model_free(model);
    if (!prepared)
        return false;
    add_plot(density, density_try_born, for_slopes, values);
    divide_by_rate(values);
    values[EFFECT_RATE] = log(values[EFFECT_RATE]);
    for (int k = 0; k < EFFECTS; k++)
        effect->slopes[k][i] += values[k] / (2 * step);
    return true;
}

bool coupling_effect_find(const coupling_request *request, coupling_effect *effect, baryrad_failure why) {
    const baryrad_ansatz *ansatz = request->ansatz;
    density_model *density = malloc(sizeof *density);
    if (!density)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    *effect = (coupling_effect){0};
    bool found = find_changes(density, request, effect, why);
    for (size_t i = 0; found && ansatz && i < ansatz->size + ansatz->more_size; i++) {
        const double step = STEP * sqrt(ansatz_covariance(ansatz, i, i));
        found = step == 0 || (add_side(density, request, i, step, effect, why) &&
                              add_side(density, request, i, -step, effect, why));
    }
    free(density);
    return found;
}

double coupling_effect_error(const baryrad_ansatz *ansatz, const double slopes[ANSATZ_MOST_PARAMETERS]) {
    const size_t count = ansatz->size + ansatz->more_size;
    double variance = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            variance += slopes[i] * ansatz_covariance(ansatz, i, j) * slopes[j];
    return sqrt(fabs(variance));
}

/* With V = f1 (1 + C_VL + C_VR), A = g1 (1 + C_VL - C_VR), S = fS (C_SL + C_SR) and T = t1 C_T,
 *
 *     b = -e_l Re [2 V* S - 24 A* T]/(|V|^2 + 3 |A|^2 + |S|^2 + 48 |T|^2)
 */
bool coupling_effect_fierz(const coupling_request *request, double *b, baryrad_failure why) {
    enum { F1 = 0, G1 = 3 };
    const baryrad_decay *decay = request->decay;
    *b = NAN;
    if (decay->release > MOST_RECOIL * decay->M1)
        return true;
    const double q2 = (baryrad_least_q2(decay) + baryrad_greatest_q2(decay)) / 2;
    double f[BARYRAD_ALL_FORM_FACTORS];
    scalar_tensor_source source;
    if (!baryrad_model_at(request->model, decay, q2, f, why) ||
        !scalar_tensor_open(&source, request->model, decay, request->quark_masses, why) ||
        !scalar_tensor_eval(&source, 1, &q2, f + N, why))
        return false;
    const baryrad_map map = baryrad_basis_map(decay, request->model->basis, q2, 0);
    baryrad_map_apply(&map, f, f);
    scalar_tensor_to_standard(decay, source.basis, q2, f + N);

    const baryrad_strengths z = baryrad_strengths_of(&request->couplings, false);
    double interference = 0, squares = 0;
    for (int part = 0; part < 2; part++) {
        const double *C = part ? z.im : z.re;
        const double V = f[F1] * (C[BARYRAD_CVL] + C[BARYRAD_CVR]),
                     A = f[G1] * (C[BARYRAD_CVL] - C[BARYRAD_CVR]);
        const double S = f[BARYRAD_FS] * (C[BARYRAD_CSL] + C[BARYRAD_CSR]), T = f[BARYRAD_T1] * C[BARYRAD_CT];
        interference += 2 * V * S - 24 * A * T;
        squares += V * V + 3 * A * A + S * S + 48 * T * T;
    }
    *b = -decay->e_l * interference / squares;
    return true;
}
