#include "physics/q_form.h"

/* The factors of F1^2, F1 F2, F1 F3, F2^2, F2 F3 and F3^2, or those of the G_i. */
typedef struct {
    double c11, c12, c13, c22, c23, c33;
} block;

/* The terms in the F_i with sign = 1. Those in the G_i follow by r -> -r and G1 -> -G1: sign = -1. */
static block block_of(const baryrad_decay *decay, const baryrad_point *point, const q_form *form, int sign) {
    const double M1 = decay->M1, r = decay->M2 / M1, d = (M1 - decay->M2) / M1, tau = point->T2 / M1;
    const double e = r + tau, one_e = d - tau, t = d * d - 2 * tau;
    const double one_r = sign > 0 ? 1 + r : d;
    const double e_plus_r = sign > 0 ? e + r : tau, e_minus_r = sign > 0 ? tau : e + r;

    /* Q3 holds Q1, Q4 holds Q2, and all hold q5. */
    const double Q1 = form->Q1 + form->Q3, Q2 = (form->Q2 + form->Q4) / M1;
    const double q5 =
        form->Q1 * (one_e * one_e - t / 2) + form->Q3 * t / 2 + Q2 * one_e + form->Q5 / (M1 * M1);
    const double common = Q1 * one_e + Q2;
    return (block){.c11 = Q1 * (e + e_minus_r) - Q2 - 2 * form->Q3 * e_minus_r,
                   .c12 = sign * (Q1 * e_plus_r - Q2),
                   .c13 = sign * (common * one_r - 2 * q5),
                   .c22 = Q1 * e_plus_r / 2,
                   .c23 = common * e_plus_r,
                   .c33 = q5 * e_plus_r};
}

/* With F1 = f1 + k f2, F2 = -2 f2 and F3 = f2 + f3. `pair` lists the pairs 11, 12, 13, 22, 23 and 33. */
static void add_block(block b, double k, const int pair[6], double a[BARYRAD_PAIRS]) {
    a[pair[0]] += b.c11;
    a[pair[1]] += 2 * k * b.c11 - 2 * b.c12 + b.c13;
    a[pair[2]] += b.c13;
    a[pair[3]] += k * (k * b.c11 - 2 * b.c12 + b.c13) + 4 * b.c22 - 2 * b.c23 + b.c33;
    a[pair[4]] += k * b.c13 - 2 * b.c23 + 2 * b.c33;
    a[pair[5]] += b.c33;
}

void q_form_add(const baryrad_decay *decay, const baryrad_point *point, const q_form *form,
                double a[BARYRAD_PAIRS]) {
    static const int vector[6] = {F1F1, F1F2, F1F3, F2F2, F2F3, F3F3};
    static const int axial[6] = {G1G1, G1G2, G1G3, G2G2, G2G3, G3G3};
    const double k_F = (decay->M1 + decay->M2) / decay->M1, k_G = (decay->M2 - decay->M1) / decay->M1;
    add_block(block_of(decay, point, form, 1), k_F, vector, a);
    add_block(block_of(decay, point, form, -1), k_G, axial, a);

    const double F1_G1 = baryrad_pair_sign(decay, F1G1) * 2 * (form->Q2 - form->Q4) / decay->M1;
    a[F1G1] += F1_G1;
    a[F1G2] += F1_G1 * k_G;
    a[F2G1] += F1_G1 * k_F;
    a[F2G2] += F1_G1 * k_F * k_G;
}
