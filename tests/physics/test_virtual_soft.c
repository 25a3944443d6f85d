/* The virtual and soft photons against the integrals that define them. */
#include "dalitz/lattice.h"
#include "physics/q_form.h"
#include "physics/quadrature.h"
#include "physics/virtual_soft.h"
#include "support/check.h"

#include <complex.h>

enum { POINTS = 3 * SAMPLE_DECAYS };

typedef struct {
    baryrad_decay decay;
    baryrad_point point;
    double l_p2; /* p2 l y0 */
} sample;

static sample sample_of(int n) {
    uint64_t seed = (uint64_t)n;
    double delta, sigma;
    sample s = {.decay = sample_decay(n % SAMPLE_DECAYS)};
    s.point = sample_point(&s.decay, BARYRAD_THREE_BODY, &seed, &delta, &sigma);
    s.l_p2 = s.point.d1 * s.point.d2 / 2 - s.point.p2 * s.point.l;
    return s;
}

static virtual_soft_parts parts_of(const baryrad_decay *decay, const baryrad_point *point, double lambda) {
    virtual_soft_parts parts;
    assert_true(virtual_soft_at(decay, point, lambda, &parts));
    return parts;
}

static void the_photon_mass_cancels_in_each_pair(void **state) {
    (void)state;
    for (int n = 0; n < POINTS; n++) {
        const sample s = sample_of(n);
        const virtual_soft_parts a = parts_of(&s.decay, &s.point, 1), b = parts_of(&s.decay, &s.point, 1e-12);
        assert_true(a.I_C + a.I_N != b.I_C + b.I_N);
        assert_near(a.Phi_C + a.I_C, b.Phi_C + b.I_C, 1e-12);
        assert_near(a.Phi_N + a.I_N, b.Phi_N + b.I_N, 1e-12);
        assert_near(a.Phi_B + a.I_B, b.Phi_B + b.I_B, 1e-12);
    }
}

typedef struct {
    double Jz, J1, C0, ln_P;
} loop_integrals;

/* The real parts, for a photon of mass 1, by the trapezoid rule in ln w, where w = z/(1 - z). The path bends
 * around the zeros of P as its -i0 demands. */
static loop_integrals loop_by_quadrature(double m, double M, double t) {
    const double step = 0.02;
    loop_integrals sum = {0};
    for (int n = -3000; n <= 3000; n++) {
        const double bend = tanh(n * step);
        const double complex v = n * step - I * bend, w = M / m * cexp(v), z = w / (1 + w);
        const double complex dz = z / (1 + w) * (1 - I * (1 - bend * bend)) * step;
        double complex reduced = ccosh(v) + t / (m * M);
        if (n == 0)
            reduced = conj(creal(reduced)); /* on the cut, from below */
        const double complex ln_P = log(2 * M * M) + v - 2 * clog(1 + w) + clog(reduced), P = cexp(ln_P);
        sum.Jz += creal(z / P * dz);
        sum.J1 += creal(dz / ((1 + w) * P));
        sum.C0 -= creal(ln_P / (2 * P) * dz);
        sum.ln_P += creal(ln_P * dz);
    }
    return sum;
}

static void check_Phi(double m, double M, double t, double Phi, double Jz) {
    const loop_integrals J = loop_by_quadrature(m, M, t);
    assert_near(Jz, J.Jz, 1e-11 * fabs(J.Jz));
    assert_near(Phi, 2 * t * (J.C0 + J.Jz) + M * M * J.J1 + 1.5 * log(m) + 0.5 * log(M) - 11.0 / 8, 1e-10);
}

static void each_Phi_is_its_loop_integral(void **state) {
    (void)state;
    for (int n = 0; n < POINTS; n++) {
        const sample s = sample_of(n);
        const virtual_soft_parts parts = parts_of(&s.decay, &s.point, 1);
        const double m = s.decay.m, M1 = s.decay.M1, M2 = s.decay.M2;
        if (s.decay.w_C)
            check_Phi(m, M1, M1 * s.point.E, parts.Phi_C, parts.Jz_C);
        if (s.decay.w_N) {
            const double coulomb = baryrad_coulomb_factor(&s.decay, s.point.T, s.point.T2) / s.decay.w_N;
            check_Phi(m, M2, s.l_p2 - s.point.E * s.point.E2, parts.Phi_N + coulomb, parts.Jz_N);
        }
        if (s.decay.w_B) {
            const double t = M1 * s.point.E2;
            const loop_integrals J = loop_by_quadrature(M2, M1, t);
            assert_near(parts.Phi_B,
                        2 * t * J.C0 + (t + M2 * M2) * J.Jz + (t + M1 * M1) * J.J1 - J.ln_P / 2 +
                            1.5 * log(M1 * M2) - 2,
                        1e-10);
        }
    }
}

/* The eikonal of two of the particles, for a photon of mass lambda. Q = p_nu + k, and Q^2 = F. */
enum { PARENT, DAUGHTER, LEPTON };
typedef struct {
    const sample *s;
    int a, b;
    double lambda;
    double F, gamma, a_Q, b_Q; /* at one F: products of the four-velocities with each other and with Q */
} eikonal;

/* The mean of 1/(P.k)^2 over the photon's direction in Q's rest frame. */
static double pole(const eikonal *e, double P_squared, double P_Q) {
    const double lambda2 = e->lambda * e->lambda, excess = e->F - lambda2;
    return e->F / (P_squared * excess * excess / 4 + lambda2 * P_Q * P_Q);
}

/* Feynman's parameter joins the two denominators: P = z a + (1 - z) b. */
static double eikonal_at_z(double logit, void *data) {
    const eikonal *e = data;
    const double z = 1 / (1 + exp(-logit)), y = 1 / (1 + exp(logit));
    const double joint = pole(e, z * z + y * y + 2 * z * y * e->gamma, z * e->a_Q + y * e->b_Q);
    return z * y * (2 * e->gamma * joint - pole(e, 1, e->a_Q) - pole(e, 1, e->b_Q)) *
           (e->F - e->lambda * e->lambda) / 4;
}

static double eikonal_at_F(double ln_F, void *data) {
    eikonal *e = data;
    const baryrad_point *p = &e->s->point;
    const double m = e->s->decay.m, M2 = e->s->decay.M2, F = exp(ln_F), l_p2 = e->s->l_p2 - F / 2;
    const double with_Q[] = {p->E_nu, (p->E2 * p->E_nu + p->p2 * p->p2 + l_p2) / M2,
                             (p->E * p->E_nu + p->l * p->l + l_p2) / m};
    e->F = F;
    e->gamma = e->a == DAUGHTER ? (p->E * p->E2 - l_p2) / (m * M2) : e->b == LEPTON ? p->E / m : p->E2 / M2;
    e->a_Q = with_Q[e->a];
    e->b_Q = with_Q[e->b];
    return quadrature(eikonal_at_z, e, -45, 45, 1e-10);
}

static double soft_by_quadrature(const sample *s, int a, int b, double lambda) {
    eikonal e = {.s = s, .a = a, .b = b, .lambda = lambda};
    return quadrature(eikonal_at_F, &e, 2 * log(lambda), log(s->point.d1 * s->point.d2), 1e-8);
}

static void each_I_is_its_eikonal_integral(void **state) {
    (void)state;
    const double lambda = 1e-20;
    for (int n = 0; n < POINTS; n++) {
        const sample s = sample_of(n);
        const virtual_soft_parts parts = parts_of(&s.decay, &s.point, lambda);
        assert_near(parts.I_C, s.decay.w_C ? soft_by_quadrature(&s, PARENT, LEPTON, lambda) : 0, 1e-8);
        assert_near(parts.I_N, s.decay.w_N ? soft_by_quadrature(&s, DAUGHTER, LEPTON, lambda) : 0, 1e-8);
        assert_near(parts.I_B, s.decay.w_B ? soft_by_quadrature(&s, PARENT, DAUGHTER, lambda) : 0, 1e-8);
    }
}

static virtual_soft_parts static_parts(double M1, int node) {
    baryrad_decay decay = {.M1 = M1, .M2 = M1 - 0.002, .m = 0.0005, .e1 = 2, .e2 = 1};
    assert_true(baryrad_decay_derive(&decay));
    const baryrad_point point = baryrad_lattice_point(&decay, BARYRAD_THREE_BODY, node, 1 - node);
    return parts_of(&decay, &point, decay.m);
}

/* What tells them apart falls as ln(M1)/M1, so by more than 100 over three decades. */
static void both_baryons_radiate_alike_in_the_static_limit(void **state) {
    (void)state;
    for (int node = -3; node <= 3; node++) {
        const virtual_soft_parts heavy = static_parts(1e3, node), heavier = static_parts(1e6, node);
        assert_near(heavier.I_N, heavier.I_C, fabs(heavy.I_N - heavy.I_C) / 100);
        assert_near(heavier.Phi_N, heavier.Phi_C, fabs(heavy.Phi_N - heavy.Phi_C) / 100);
        assert_near(heavier.Phi_B + heavier.I_B, 0, 1e-13);
    }
}

static void the_Q_functions_give_the_born_term(void **state) {
    (void)state;
    for (int n = 0; n < POINTS; n++) {
        const sample s = sample_of(n);
        const baryrad_point *p = &s.point;
        const double p2_nu = -p->p2 * p->p2 - s.l_p2;
        const q_form A = {p->E * p->E_nu, p->E * p2_nu, -p->l * p->l - s.l_p2, p->E_nu * s.l_p2,
                          s.l_p2 * p2_nu};
        double a[BARYRAD_PAIRS] = {0}, b[BARYRAD_PAIRS];
        baryrad_born_factors factors;
        baryrad_born_prepare(&s.decay, &factors);
        baryrad_born_sum(&s.decay, &factors, BARYRAD_FORM_A, p->T, p->T2, b);
        q_form_add(&s.decay, p, &A, a);
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            assert_near(a[pair], b[pair], 1e-14 * s.decay.E_m * s.decay.E_m);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_photon_mass_cancels_in_each_pair),
        cmocka_unit_test(each_Phi_is_its_loop_integral),
        cmocka_unit_test(each_I_is_its_eikonal_integral),
        cmocka_unit_test(both_baryons_radiate_alike_in_the_static_limit),
        cmocka_unit_test(the_Q_functions_give_the_born_term),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
