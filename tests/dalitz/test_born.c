/* The multiplied-out Born term against the manual's Q_i, in long double. */
#include "dalitz/born.h"
#include "support/check.h"

typedef long double real;

static real manual(const baryrad_decay *d, const baryrad_point *p, const double f[6], baryrad_form form) {
    const real M1 = d->M1, r = d->M2 / M1, E2 = (real)d->M2 + p->T2, e = E2 / M1, t = 1 + r * r - 2 * e;
    const real g = -d->e_l, F1 = f[0] + (1 + r) * f[1], F2 = -2 * f[1], F3 = (real)f[1] + f[2];
    const real G1 = g * (f[3] - (1 - r) * f[4]), G2 = -2 * g * f[4], G3 = g * ((real)f[4] + f[5]);
    const real q5 = (e + r) * F3 * F3 + (e - r) * G3 * G3 - 2 * F1 * F3 + 2 * G1 * G3;
    const real mixed = (1 + r) * F1 * F3 - (1 - r) * G1 * G3;
    const real Q1 = (2 * e - r) * F1 * F1 + (2 * e + r) * G1 * G1 +
                    (e + r) * (F2 * F2 / 2 + F1 * F2 + (1 - e) * F2 * F3) +
                    (e - r) * (G2 * G2 / 2 - G1 * G2 + (1 - e) * G2 * G3) + (1 - e) * mixed +
                    q5 * ((1 - e) * (1 - e) - t / 2);
    const real Q2 = (-(F1 - G1) * (F1 - G1) - F1 * F2 + G1 * G2 + mixed + (e + r) * F2 * F3 +
                     (e - r) * G2 * G3 + (1 - e) * q5) /
                    M1;
    const real Q3 = Q1 - 2 * (e - r) * F1 * F1 - 2 * (e + r) * G1 * G1 - q5 * ((1 - e) * (1 - e) - t);
    const real Q4 = Q2 - 4 * F1 * G1 / M1, Q5 = form == BARYRAD_FORM_A ? q5 / (M1 * M1) : 0;
    const real E = (real)d->m + p->T, E_nu = M1 - d->M2 - p->T2 - E, ll = p->T * (E + d->m);
    const real pp = p->T2 * (E2 + d->M2), lp = (E_nu * E_nu - ll - pp) / 2;
    return Q1 * E * E_nu - Q2 * E * (pp + lp) - Q3 * (ll + lp) + Q4 * E_nu * lp - Q5 * lp * (pp + lp);
}

static void both_forms_follow_the_manual(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int n = 0; n < 200 * SAMPLE_DECAYS; n++) {
        const baryrad_decay decay = sample_decay(n % SAMPLE_DECAYS);
        const baryrad_form form = n % 2 ? BARYRAD_FORM_A : BARYRAD_FORM_B;
        double delta, sigma, f[6], b[BARYRAD_PAIRS], sum = 0;
        const baryrad_point point = sample_point(&decay, BARYRAD_THREE_BODY, &seed, &delta, &sigma);
        baryrad_born_factors factors;
        baryrad_born_prepare(&decay, &factors);
        baryrad_born_sum(&decay, &factors, form, point.T, point.T2, b);
        for (int i = 0; i < 6; i++)
            f[i] = 2 * sample_uniform(&seed) - 1;
        for (int i = 0, pair = 0; i < 6; i++)
            for (int j = i; j < 6; j++)
                sum += b[pair++] * f[i] * f[j];
        assert_near(sum, (double)manual(&decay, &point, f, form), 1e-14 * decay.E_m * decay.E_m);
    }
}

static void coulomb_factor_is_pi_squared_over_the_relative_speed(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int n = 0; n < 50 * SAMPLE_DECAYS; n++) {
        const baryrad_decay d = sample_decay(n % SAMPLE_DECAYS);
        double delta, sigma;
        const baryrad_point p = sample_point(&d, BARYRAD_THREE_BODY, &seed, &delta, &sigma);
        const double gamma = (p.E * p.E2 - (p.E_nu * p.E_nu - p.l * p.l - p.p2 * p.p2) / 2) / (d.m * d.M2);
        const double expected = d.w_N * BARYRAD_PI * BARYRAD_PI / sqrt(1 - 1 / (gamma * gamma));
        assert_near(baryrad_coulomb_factor(&d, p.T, p.T2), expected, 1e-12 * fabs(expected));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_forms_follow_the_manual),
        cmocka_unit_test(coulomb_factor_is_pi_squared_over_the_relative_speed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
