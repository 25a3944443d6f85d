/* The formulas are in light-cone components, v+ = v.t + v.z and v- = v.t - v.z, which a boost along z scales.
 */
#include "events/phase_space.h"

#include "events/circle.h"

static vec4 from_light_cone(double plus, double minus, double x) {
    return (vec4){(plus + minus) / 2, {x, 0, (plus - minus) / 2}};
}

void phase_space_born(const baryrad_decay *decay, double y, double t, born_point *point) {
    const double M1 = decay->M1, M2 = decay->M2, m2 = decay->m * decay->m, range = phase_space_range(decay);
    const double v_max = range * phase_space_share(y), q2 = m2 + v_max, rest = 1 - y * y;
    const double T2 = range * rest * rest * decay->per_M1 / 2, p2 = sqrt(T2 * (T2 + 2 * M2));
    const double q_plus = M1 - M2 - T2 + p2, q_minus = q2 / q_plus;
    const double per_q2 = 1 / q2, of_nu = v_max * per_q2, of_l = m2 * per_q2;

    /* In the daughter's frame the lepton is fastest along +z, and slowest when it leaves q along -z. */
    const double per_M2 = 1 / M2, Q_plus = q_plus * (M2 + T2 + p2) * per_M2, Q_minus = q2 / Q_plus;
    const double E_fast = (Q_plus + of_l * Q_minus) / 2, p_fast = (Q_plus - of_l * Q_minus) / 2;
    const double E_slow = (Q_minus + of_l * Q_plus) / 2, p_slow = fabs(Q_minus - of_l * Q_plus) / 2;
    const double p_N = p_slow + t * (p_fast - p_slow), E_N = sqrt(p_N * p_N + m2);

    /* (1 + cos)/2 and (1 - cos)/2 of the lepton's angle to z in q's frame, which are linear in E_N. */
    const double scale = (E_fast + E_slow) / (p_fast + p_slow);
    const double ahead = t * scale * (p_N + p_slow) / (E_N + E_slow);
    const double behind = (1 - t) * scale * (p_N + p_fast) / (E_N + E_fast);
    const double across = of_nu * sqrt(q2 * ahead * behind);

    point->p.p2 = (vec4){M2 + T2, {0, 0, -p2}};
    point->p.l = from_light_cone(q_plus * (of_l + of_nu * ahead), q_minus * (of_l + of_nu * behind), across);
    point->p.nu = from_light_cone(q_plus * of_nu * behind, q_minus * of_nu * ahead, -across);
    point->p.k = (vec4){0};
    point->q2 = q2;
    point->v_max = v_max;
    point->E_N = E_N;
    point->p_N = p_N;
    point->measure = p2 * of_nu * (range * 4 * y * rest) * (scale * p_N / E_N) *
                     (1 / (8 * BARYRAD_PI * BARYRAD_PI * BARYRAD_PI));
    point->log_v_max = log(v_max / m2);
}

/* From the rest frame of a particle that moves along z with the four-velocity (gamma, 0, 0, u). */
static vec4 boost_along_z(vec4 a, double gamma, double u) {
    return (vec4){gamma * a.t + u * a.p.z, {a.p.x, a.p.y, gamma * a.p.z + u * a.t}};
}

/* Where nothing cancels, log and exp are as exact as log1p and expm1, and take half the time. */
#define NO_CANCELLING 0.25

static inline double log_1_plus(double x) {
    return x > NO_CANCELLING ? log(1 + x) : log1p(x);
}

static inline double exp_less_1(double x) {
    return x > NO_CANCELLING ? exp(x) - 1 : expm1(x);
}

double phase_space_emit(const baryrad_decay *decay, double u, double xi, double turns, amplitude_momenta *p) {
    const vec4 emitter = phase_space_emitter(decay, p);
    const double gamma = emitter.p.z != 0 ? emitter.t / decay->M2 : 1, u_z = emitter.p.z / decay->M2;
    const double v = 2 * u * vec4_dot_massless(p->l, decay->m, p->nu), s = decay->m * decay->m + v;
    const vec4 total = vec4_add(p->l, u, p->nu), X = boost_along_z(total, gamma, -u_z);

    /* X has the rapidity chi there. The tiny term gives it a direction even at rest. */
    const vec3 moving = {X.p.x, X.p.y, X.p.z + 1e-100};
    const double momentum = sqrt(vec3_dot(moving, moving)), X_plus = X.t + momentum, per_s = 1 / s;
    const double growth = 2 * momentum * X_plus * per_s, two_chi = log_1_plus(growth); /* e^(2 chi) - 1 */
    const double per_growth = 1 / growth, ahead = exp_less_1(two_chi * xi) * per_growth;

    const double share = v * per_s, k_plus = share * X_plus * ahead, k_minus = v * (1 - ahead) / X_plus;
    const double k_across = sqrt(fabs(k_plus * k_minus));
    const vec3 along = vec3_scale(1 / momentum, moving);
    const double in_plane = sqrt(along.x * along.x + along.z * along.z);
    const vec3 first = {along.z / in_plane, 0, -along.x / in_plane}, second = vec3_cross(along, first);
    const circle_point azimuth = circle_at(turns);
    const vec3 k =
        vec3_add(vec3_add(vec3_scale((k_plus - k_minus) / 2, along), k_across * azimuth.cos, first),
                 k_across * azimuth.sin, second);

    p->k = boost_along_z((vec4){(k_plus + k_minus) / 2, k}, gamma, u_z);
    p->l = vec4_add(total, -1, p->k);
    p->nu = vec4_scale(1 - u, p->nu);
    return BARYRAD_ALPHA / (4 * BARYRAD_PI) * (1 - u) * share * v * two_chi * (ahead + per_growth);
}

/* That of b in a's rest frame, when a decays to b and to a body of this mass. */
static double rapidity_in_decay(double a, double b, double rest) {
    return 2 * asinh(sqrt((a - b - rest) * (a - b + rest) / (4 * a * b)));
}

rapidities phase_space_rapidities(const baryrad_decay *decay) {
    const double M1 = decay->M1, M2 = decay->M2, m = decay->m;
    return (rapidities){.C = rapidity_in_decay(M1, m, M2),
                        .N = 2 * asinh(sqrt(decay->release * (M1 + M2 + m) / (4 * M2 * m))),
                        .B = rapidity_in_decay(M1, M2, m)};
}

/* The lepton and the emitter give at most (alpha/pi) 2 chi/tanh chi. The other baryon, if it is charged, adds
 * at most sinh chi_B times their current. X is no faster than the fastest lepton. */
double phase_space_soft_bound(const baryrad_decay *decay) {
    const rapidities most = phase_space_rapidities(decay);
    const double chi = fmax(most.C, most.N), current = 1 + (decay->w_B ? sinh(most.B) : 0);
    return BARYRAD_ALPHA / BARYRAD_PI * 2 * chi / tanh(chi) * current * current;
}
