#include "physics/paper/appendix.h"

#include "physics/q_form.h"

/* What the H_i' are linear in: the Q_i; h^+/e and h^-/e; and, each over M1, A^+, A^-, B^+, B^-, C^- and three
 * products of form factors. */
enum { Q1, Q2, Q3, Q4, hp, hm, Ap, Am, Bp, Bm, Cm, f1f2, g1f2, g1g2, TERMS };

/* p2 l y0 */
static double l_dot_p2(const baryrad_point *point) {
    return point->d1 * point->d2 / 2 - point->p2 * point->l;
}

/* The factor of each term in the sum of H_i' theta_i. */
static void sum_H(const baryrad_decay *decay, const baryrad_point *point, const double theta[THETA_COUNT],
                  double sum[TERMS]) {
    const double E = point->E, N = point->E_nu, S = E + N, l = point->l, ll = l * l, pl = point->p2 * l;
    const double pp = point->p2 * point->p2, lp = l_dot_p2(point), Nlx0 = -lp - ll; /* E_nu l x0 */
    const double b2 = ll / (E * E), k = (decay->m / E) * (decay->m / E);            /* beta^2, 1 - beta^2 */
    // clang-format off
    const double H[THETA_COUNT][TERMS] = { /* H_i'/(p2 l) */
        [0]  = {[Q3] = 0.5, [Q4] = -N/2, [Bp] = -E/2, [Ap] = -E},
        [2]  = {[Q1] = -k*N/2, [Q2] = k*(lp + pp)/2, [Q3] = -k*N/2, [Q4] = k*(S*S + lp)/2},
        [3]  = {[Q1] = (N - E*(1 + b2)/2)/2, [Q2] = (E*S*(1 + b2)/2 - lp - pp)/2,
                [Q3] = -(E*(3 + b2)/2 + lp/E)/2, [Q4] = (N*lp/E - E*S*(1 - 3*b2)/2)/2,
                [Bm] = k*E*S/2, [Bp] = -k*E*E/2, [Am] = k*E*N, [hp] = k*E*(2*E + N),
                [g1f2] = k*E*(N - 2*E), [g1g2] = -k*E*(N + 2*E)},
        [4]  = {[Q1] = E/4, [Q2] = -E*(S + b2*E)/4, [Q3] = (2*N + 3*E)/4,
                [Q4] = -E*(S + b2*E)/4 - (N*S + lp)/2,
                [Bm] = -E*S/2, [Bp] = E*E/2, [Cm] = lp/2, [hp] = -E*(N + 2*k*E), [hm] = ll,
                [f1f2] = -E*N - Nlx0 - ll, [g1f2] = E*(N + (3 - k)*E), [g1g2] = 2*E*(N + (2*k - 1)*E) - Nlx0},
        [5]  = {[Q1] = l/4, [Q2] = -l*S/4, [Q3] = 3*l/4, [Q4] = -l*(3*E + 7*N)/4,
                [Bm] = l*(N - E)/2, [Bp] = l*E/2, [Cm] = l*N/2, [hp] = -l*(2*E + N), [hm] = -2*l*N,
                [f1f2] = 2*l*N, [g1f2] = l*(2*E - N), [g1g2] = l*(2*E + 3*N)},
        [6]  = {[Q1] = k/4, [Q2] = -k*S/4, [Q3] = k/4, [Q4] = -k*S/4},
        [7]  = {[Q1] = (N/E - 2)/4, [Q2] = (2*S + k*E - (lp + pp)/E)/4,
                [Q3] = (N/E - 2)/4, [Q4] = (2*S + k*E - (lp + S*S)/E)/4,
                [Bm] = -k*E/4, [Am] = -k*E/2, [hp] = (N - Nlx0/E)/2,
                [g1f2] = (N - Nlx0/E)/2, [g1g2] = -(N - Nlx0/E)/2},
        [8]  = {[Q1] = 0.25, [Q2] = -(2*E + N)/4, [Q3] = 0.25, [Q4] = (N - E)/4,
                [Bm] = (E - 2*N)/4, [Am] = E/2, [hp] = -N/2, [hm] = N, [f1f2] = -N, [g1f2] = N/2, [g1g2] = N/2},
        [9]  = {[Q1] = -1/(8*E), [Q2] = S/(8*E), [Q3] = -1/(8*E), [Q4] = S/(8*E)},
        [10] = {[Q2] = -ll/4, [Q4] = -5*ll/4, [Bm] = ll, [Cm] = ll/2, [hp] = -2*ll, [hm] = -3*ll,
                [f1f2] = 3*ll, [g1f2] = -3*ll, [g1g2] = 4*ll},
        [12] = {[Q4] = -pl/2, [Bp] = pl/2, [Ap] = pl, [hp] = pl, [g1f2] = pl, [g1g2] = -pl},
        [13] = {[Q4] = pl/2, [Cm] = -pl/2, [hp] = -pl, [f1f2] = -pl, [g1f2] = -pl},
        [14] = {[Q2] = -l/4, [Bm] = l/4, [Am] = l/2},
        [15] = {[Q2] = -0.125, [Q4] = -0.125, [Bm] = 0.25, [hm] = -0.5, [f1f2] = 0.5, [g1f2] = -0.5},
        [16] = {[hp] = -1/(4*E), [g1f2] = -1/(4*E), [g1g2] = 1/(4*E)},
    };
    // clang-format on
    for (int term = 0; term < TERMS; term++) {
        sum[term] = 0;
        for (int i = 0; i < THETA_COUNT; i++)
            sum[term] += H[i][term] * theta[i];
    }
}

void appendix_add_C_A(const baryrad_decay *decay, const baryrad_point *point, const double theta[THETA_COUNT],
                      double a[BARYRAD_PAIRS]) {
    double c[TERMS];
    sum_H(decay, point, theta, c);
    q_form_add(decay, point, &(q_form){.Q1 = c[Q1], .Q2 = c[Q2], .Q3 = c[Q3], .Q4 = c[Q4]}, a);

    const double M1 = decay->M1, g = baryrad_pair_sign(decay, F1G1);
    const double unit = 2 * BARYRAD_PROTON_MASS * decay->e_l, kappa1 = decay->a1 / unit,
                 kappa2 = decay->a2 / unit;
    const double A = c[Ap] + c[Am], B = c[Bp] + c[Bm];
    a[F1F1] += (B + c[Cm]) / M1;
    a[F1F2] += (A - 2 * (B + c[Cm]) + c[f1f2]) / M1;
    a[F1F3] += 2 * (B + c[Cm]) / M1;
    a[G1G1] += (B - c[Cm]) / M1 - (c[hp] + c[hm]) * (kappa1 + kappa2);
    a[G1G2] += (c[g1g2] - A) / M1;
    a[F1G1] += g * (2 * (c[Bp] - c[Bm]) / M1 + (c[hp] - c[hm]) * (kappa2 - kappa1));
    a[F2G1] += g * (2 * (c[Ap] - c[Am]) + c[g1f2]) / M1;
}

void appendix_add_C_NA(const baryrad_decay *decay, const baryrad_point *point,
                       const double theta[THETA_COUNT], double a[BARYRAD_PAIRS]) {
    const double E = point->E, N = point->E_nu, l = point->l, pl = point->p2 * l, lp = l_dot_p2(point);
    const double m2 = decay->m * decay->m, one_plus_y0 = point->d1 * point->d2 / (2 * pl);
    /* Each of the three is without its factor 1/(2 M1). */
    const double rho = (N - E) * theta[0] + m2 * (theta[3] - theta[4]) - l * (E + 2 * N) * theta[5] +
                       (E + N + (lp + m2) / E) * theta[7] / 2 + (N - 2 * E) * theta[8] / 2 -
                       3 * l * l * theta[10] + pl * (2 - N / E) * theta[12] - l * theta[14] - theta[15] / 2 -
                       theta[16] / (4 * E);
    const double rho_N1 = rho - pl * theta[13];
    const double rho_N2 = rho - (l * l + 4 * lp) * theta[4] - 4 * l * N * theta[5] + pl / E * theta[17] +
                          2 * N * one_plus_y0 * theta[18] - 3 * l * l * theta[10];
    a[F1F1] += decay->w_N * (rho_N1 + rho_N2) / (2 * decay->M1);
    a[G1G1] += decay->w_N * (3 * rho_N1 - rho_N2) / (2 * decay->M1);
}
