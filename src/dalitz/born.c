#include "dalitz/born.h"

void baryrad_born_prepare(const baryrad_decay *decay, baryrad_born_factors *factors) {
    const double r = decay->M2 / decay->M1, d = (decay->M1 - decay->M2) / decay->M1, s = 1 + r;
    const double mu = (decay->m / decay->M1) * (decay->m / decay->M1);
    // clang-format off
    const double factor[BARYRAD_PAIRS][BARYRAD_FORM_B] = {
        /*        L               L tau                      E E_nu  ..tau m^2 E_nu  L(E-E_nu) Z     Z tau */
        [F1F1] = {-1,             1,                         2,      0,    -1,       0,        0,    0},
        [F1F2] = {-mu,            2*s,                       0,      0,    d,        0,        2,    0},
        [F1F3] = {-mu,            0,                         0,      0,    s,        0,        2,    0},
        [F2F2] = {d*d - r*mu,     d*d - 4*d + 2 - mu/2,      -2*d*d, 4,    d*s + mu, -mu,      2,    -1},
        [F2F3] = {0,              0,                         0,      0,    mu,       -mu,      2*d,  -2},
        [F3F3] = {r*mu,           mu/2,                      0,      0,    0,        0,        -2*r, -1},
        [G1G1] = {r - d,          1,                         2,      0,    -1,       0,        0,    0},
        [G1G2] = {mu - 4*d*r,     -2*d,                      0,      0,    -s,       0,        -2,   0},
        [G1G3] = {mu,             0,                         0,      0,    -d,       0,        -2,   0},
        [G2G2] = {d*d*(1 + 2*r),  d*d - 2 - mu/2,            -2*d*d, 4,    d*s + mu, -mu,      2*d,  -1},
        [G2G3] = {0,              0,                         0,      0,    mu,       -mu,      2*d,  -2},
        [G3G3] = {0,              mu/2,                      0,      0,    0,        0,        0,    -1},
        [F1G1] = {0,              0,                         0,      0,    -2,       2,        0,    0},
        [F1G2] = {0,              0,                         0,      0,    2*d,      -2*d,     0,    0},
        [F2G1] = {0,              0,                         0,      0,    -2*s,     2*s,      0,    0},
        [F2G2] = {0,              0,                         0,      0,    2*d*s,    -2*d*s,   0,    0},
    };
    // clang-format on
    for (int k = 0; k < BARYRAD_FORM_B; k++)
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            factors->factor[k][pair] = baryrad_pair_sign(decay, pair) * factor[pair][k];
}

void baryrad_born_sum(const baryrad_decay *decay, const baryrad_born_factors *factors, baryrad_form form,
                      double T, double T2, double b[BARYRAD_PAIRS]) {
    double term[BARYRAD_FORM_B];
    baryrad_born_terms(decay, T, T2, term);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
        double sum = 0;
        for (int k = 0; k < BARYRAD_FORM_A; k++)
            sum += term[k] * factors->factor[k][pair];
        b[pair] = sum;
    }
    for (int k = BARYRAD_FORM_A; k < (int)form; k++)
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            b[pair] += term[k] * factors->factor[k][pair];
}

void baryrad_coulomb_sum(const baryrad_decay *decay, const baryrad_born_factors *factors, baryrad_form form,
                         double T, double T2, double c[BARYRAD_PAIRS]) {
    const double factor = baryrad_coulomb_factor(decay, T, T2);
    baryrad_born_sum(decay, factors, form, T, T2, c);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        c[pair] = decay->w_N ? factor * c[pair] : 0;
}
