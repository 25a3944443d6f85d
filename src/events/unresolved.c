/* The photon's mass is taken as m. A cut on v is one on the photon's energy in the lepton's rest frame, and
 * the soft photons of a pair are then 2 (R - 1) ln(v/m^2) and a constant. */
#include "events/unresolved.h"

#include "core/quadrature.h"
#include "dalitz/coulomb.h"
#include "physics/dilog.h"
#include "physics/virtual.h"

#define ALPHA_PI (BARYRAD_ALPHA / BARYRAD_PI)

/* The formulas need a rapidity above 0, and are even in it. */
#define LEAST_RAPIDITY 1e-7

/* Below this ln(v/m^2) the collinear integral is less than 1e-6. */
#define LEAST_LOG_V (-14.0)

/* Where 1 + the corrections is nearer to 0 than this, dividing by it would blow up the spin-dependent part's
 * square. That part is then left out: it happens only on a thin ring around a repulsive Coulomb pole. */
#define LEAST_FACTOR 0.02

enum { CONSTANT, SLOPE, JZ, PAIR_TERMS };

static double R_of(double chi) {
    return chi > LEAST_RAPIDITY ? chi / tanh(chi) : 1;
}

static double R_of_gamma(double gamma) {
    const double u = gamma > 1 ? sqrt((gamma - 1) * (gamma + 1)) : 0;
    return u > LEAST_RAPIDITY ? log1p(gamma - 1 + u) * gamma / u : 1;
}

static void tabulate_pair(curve *pair, double m, double M, int sign, double greatest) {
    curve_span(pair, 0, greatest);
    for (int i = 0; i <= CURVE_STEPS; i++) {
        const double chi = fmax(curve_node(pair, i), LEAST_RAPIDITY), R = R_of(chi);
        const double soft = 1 + R - R * (chi + dilog_f(2 * chi) / chi);
        pair->value[i][CONSTANT] = virtual_lepton(m, M, chi, sign, m, &pair->value[i][JZ]) + soft;
        pair->value[i][SLOPE] = 2 * (R - 1);
    }
}

void unresolved_prepare(unresolved_model *model, const baryrad_decay *decay, baryrad_order order,
                        double least_v, double soft_u) {
    const rapidities most = phase_space_rapidities(decay);
    model->order = order;
    model->log_least_v = log(least_v / (decay->m * decay->m));
    model->log_soft_u = log(soft_u);
    tabulate_pair(&model->parent, decay->m, decay->M1, 1, most.C);
    tabulate_pair(&model->daughter, decay->m, decay->M2, -1, most.N);
    curve_span(&model->baryons, 0, most.B);
    for (int i = 0; i <= CURVE_STEPS; i++) {
        const double chi = fmax(curve_node(&model->baryons, i), LEAST_RAPIDITY);
        model->baryons.value[i][0] = virtual_baryons(decay->M2, decay->M1, chi, decay->m);
        model->baryons.value[i][1] = R_of(chi);
    }
    curve_span(&model->collinear, LEAST_LOG_V, log1p(phase_space_range(decay) / (decay->m * decay->m)));
    for (int i = 0; i <= CURVE_STEPS; i++) {
        const double r = exp(curve_node(&model->collinear, i)), L = log1p(r);
        model->collinear.value[i][0] = -dilog_f(-L) - (L - r / (1 + r)) / 4; /* -Li2(-r) - ... */
    }
}

static double collinear_integral(const unresolved_model *model, double log_v) {
    double value = 0;
    if (log_v > LEAST_LOG_V)
        curve_at(&model->collinear, log_v, 1, &value);
    return value;
}

/* Virtual and soft photons are (alpha/pi) [constant + slope ln(v/m^2)], and the spin-dependent part. */
typedef struct {
    double constant, slope;
    vec4 v;
} pair_sums;

static inline void add_lepton_pair(const curve *pair, double chi, int weight, vec4 signed_baryon,
                                   pair_sums *sums) {
    double term[PAIR_TERMS];
    curve_at(pair, chi, PAIR_TERMS, term);
    sums->constant += weight * term[CONSTANT];
    sums->slope += weight * term[SLOPE];
    sums->v = vec4_add(sums->v, weight * term[JZ], signed_baryon);
}

/* The baryons' soft photons need their Lorentz factors in the lepton's frame. Their interference is an
 * integral along the straight path from one velocity to the other. */
static void add_baryon_pair(const curve *pair, const baryrad_decay *decay, const born_point *point,
                            pair_sums *sums) {
    const double sinh_chi = -point->p.p2.p.z / decay->M2, chi = asinh(sinh_chi);
    const double gamma_1 = point->p.l.t / decay->m, gamma_2 = point->E_N / decay->m;
    const int panels = 1 + (int)(2 * chi);
    double term[2], mean = 0;
    curve_at(pair, chi, 2, term);
    for (int node = 0; node < 3 * panels; node++) {
        double x;
        const double weight = baryrad_gauss_node(node, panels, &x), part = sinh(chi * x) / sinh_chi;
        const double rest = sqrt(1 + part * part * sinh_chi * sinh_chi) - part * point->p.p2.t / decay->M2;
        mean += weight * R_of_gamma(rest * gamma_1 + part * gamma_2);
    }
    sums->constant += decay->w_B * (term[0] + R_of_gamma(gamma_1) + R_of_gamma(gamma_2) - 2 * term[1] * mean);
    sums->slope += decay->w_B * 2 * (term[1] - 1);
}

static inline pair_sums sum_pairs(const unresolved_model *model, const baryrad_decay *decay,
                                  const born_point *point) {
    const double m = decay->m;
    const vec4 l = point->p.l, p2 = point->p.p2;
    pair_sums sums = {0};
    if (decay->w_C)
        add_lepton_pair(&model->parent, log((l.t + sqrt(vec3_dot(l.p, l.p))) / m), decay->w_C,
                        (vec4){.t = -decay->M1}, &sums);
    if (decay->w_N)
        add_lepton_pair(&model->daughter, log((point->E_N + point->p_N) / m), decay->w_N, p2, &sums);
    if (decay->w_B)
        add_baryon_pair(&model->baryons, decay, point, &sums);
    return sums;
}

/* Twice the Coulomb term over A0. */
static double coulomb_x(const baryrad_decay *decay, const born_point *point) {
    return decay->w_N ? 2 * BARYRAD_PI * BARYRAD_ALPHA * decay->w_N * point->E_N / point->p_N : 0;
}

/* F Delta(v), and 1 + delta. */
static inline double resummed(const unresolved_model *model, const baryrad_decay *decay,
                              const born_point *point, const pair_sums *sums, double log_u,
                              double *one_plus_delta) {
    const double log_v_max = point->log_v_max;
    const double collinear = collinear_integral(model, log_v_max);
    *one_plus_delta = 1 + ALPHA_PI * (sums->constant + sums->slope * log_v_max - collinear);
    return baryrad_sommerfeld(coulomb_x(decay, point)) *
           exp(ALPHA_PI * (sums->slope * log_u + collinear - collinear_integral(model, log_v_max + log_u)));
}

double unresolved_no_photon(const unresolved_model *model, const baryrad_decay *decay,
                            const born_point *point, vec4 *v) {
    const pair_sums sums = sum_pairs(model, decay, point);
    const double log_u = unresolved_log_least_u(model, point);
    double linear, common = 1;
    if (model->order == BARYRAD_ORDER_1) {
        const double log_v = point->log_v_max + log_u;
        linear = 1 + ALPHA_PI * (sums.constant + sums.slope * log_v) + coulomb_x(decay, point) / 2;
    } else {
        common = resummed(model, decay, point, &sums, log_u, &linear);
    }
    *v = vec4_scale(fabs(linear) > LEAST_FACTOR ? ALPHA_PI / 2 * decay->m / linear : 0, sums.v);
    return common * linear;
}

double unresolved_first_photon(const unresolved_model *model, const baryrad_decay *decay,
                               const born_point *point, double log_u) {
    if (model->order == BARYRAD_ORDER_1)
        return 1;
    const pair_sums sums = sum_pairs(model, decay, point);
    double linear;
    const double common = resummed(model, decay, point, &sums, log_u, &linear);
    return common * linear;
}
