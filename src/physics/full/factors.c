#include "physics/full/factors.h"

#include <string.h>

static int pair_of(int i, int j) {
    return i <= j ? i * (11 - i) / 2 + j : j * (11 - j) / 2 + i;
}

static double monomial_value(const full_monomial *monomial, const double constant[FULL_CONSTANTS]) {
    double value = monomial->factor;
    for (int c = 0; c < FULL_CONSTANTS; c++)
        for (int n = 0; n < monomial->power[c]; n++)
            value *= constant[c];
    return value;
}

/* The pairs that the tables hold, or with `mirror` those with f and g exchanged. */
static void fill_pairs(const baryrad_decay *decay, bool mirror, full_factors *factors) {
    const double M1 = mirror ? -decay->M1 : decay->M1, M2 = decay->M2, magneton = 0.5 / BARYRAD_PROTON_MASS;
    const double k1 = (mirror ? -decay->a1 : decay->a1) * magneton, k2 = decay->a2 * magneton;
    const double constant[FULL_CONSTANTS] = {
        M1 - M2, M1 + M2, decay->m * decay->m, decay->e_l, decay->e1, decay->e2, k1, k2};
    double monomial[FULL_MONOMIALS];
    for (int n = 0; n < FULL_MONOMIALS; n++)
        monomial[n] = monomial_value(&full_monomials[n], constant);

    const double unit[3] = {1 / (8 * decay->M1), 1 / (8 * M1 * M1), 1 / (8 * M1 * M1)};
    const full_term *term = full_terms;
    for (const full_entry *entry = full_entries; entry < full_entries + FULL_ENTRIES; entry++) {
        double sum = 0;
        for (int n = 0; n < entry->terms; n++, term++)
            sum += term->factor * monomial[term->monomial];
        const int pair =
            mirror ? pair_of((entry->i + 3) % 6, (entry->j + 3) % 6) : pair_of(entry->i, entry->j);
        factors->of_row[entry->row][pair] =
            baryrad_pair_sign(decay, pair) * unit[entry->i % 3] * unit[entry->j % 3] * sum;
    }
}

void full_factors_prepare(const baryrad_decay *decay, full_factors *factors) {
    memset(factors, 0, sizeof *factors);
    fill_pairs(decay, false, factors);
    fill_pairs(decay, true, factors);
}

void full_factors_at(const full_factors *restrict factors, double L, double N,
                     double of_moment[restrict FULL_MOMENTS][BARYRAD_PAIRS]) {
    double L_to[FULL_POWERS] = {1}, N_to[FULL_POWERS] = {1};
    for (int n = 1; n < FULL_POWERS; n++) {
        L_to[n] = L * L_to[n - 1];
        N_to[n] = N * N_to[n - 1];
    }
    memset(of_moment, 0, FULL_MOMENTS * sizeof *of_moment);
    for (int n = 0; n < FULL_ROWS; n++) {
        const full_row row = full_rows[n];
        const double power = L_to[row.L] * N_to[row.N];
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            of_moment[row.moment][pair] += power * factors->of_row[n][pair];
    }
}
