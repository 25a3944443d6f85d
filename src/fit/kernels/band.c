/* The sums over a band's nodes, and those over its events from which the nodes get their weights. */
#include "fit/kernels/logarithms.h"

enum { N = BARYRAD_FORM_FACTORS, S = BARYRAD_BAND_S, T = BARYRAD_BAND_T, ROW = S / LANES };

/* The sizes that the last terms of ln rho may have: four in s, which converges slowly, and one in t. What the
 * polynomial leaves out is some ten times smaller. Since one term can vanish by chance, the one before it in
 * t has a limit too. */
enum { LAST_IN_S = 4 };
#define LAST_TERM 1e-7
#define TERM_BEFORE 1e-5

/* Sets ln rho in a row of nodes, and adds the row's sums. */
INLINE void add_row(const baryrad_cell *cell, double t, const double (*c)[S], const double *weights,
                    vector ln_rho[ROW], bits *invalid, baryrad_cell_sums *sums) {
    double h[N], by_h[N] = {0};
    for (int i = 0; i < N; i++)
        h[i] = (cell->parabola[2][i] * t + cell->parabola[1][i]) * t + cell->parabola[0][i];
    vector rho[ROW] = {0}, factor[ROW], value = {0};
    BARYRAD_FOR_PAIRS(pair, i, j) {
        prefetch_after(c[pair], sizeof *c);
        for (size_t n = 0; n < ROW; n++)
            rho[n] = MULTIPLY_ADD(load(c[pair] + n * LANES), all(h[i] * h[j]), rho[n]);
    }
    for (size_t n = 0; n < ROW; n++) {
        const vector w = load(weights + n * LANES);
        *invalid |= no_density(rho[n]);
        ln_rho[n] = logarithm(rho[n]);
        value = MULTIPLY_ADD(w, ln_rho[n], value);
        factor[n] = w / rho[n];
    }
    BARYRAD_FOR_PAIRS(pair, i, j) {
        vector sum = {0};
        for (size_t n = 0; n < ROW; n++)
            sum = MULTIPLY_ADD(load(c[pair] + n * LANES), factor[n], sum);
        const double by_product = total(sum);
        by_h[i] += by_product * h[j];
        by_h[j] += by_product * h[i];
    }
    sums->value += total(value);
    double power_of_t = 1;
    for (int power = 0; power < BARYRAD_POWERS; power++, power_of_t *= t)
        for (int i = 0; i < N; i++)
            sums->by_parabola[power][i] += by_h[i] * power_of_t;
}

/* The mean square of the last terms in s, over the rows. */
INLINE double last_in_s(const baryrad_grid *grid, vector ln_rho[T][ROW]) {
    double squares = 0;
    for (size_t k = S - LAST_IN_S; k < S; k++)
        for (size_t row = 0; row < T; row++) {
            vector sum = {0};
            for (size_t n = 0; n < ROW; n++)
                sum = MULTIPLY_ADD(load(grid->to_s_term[k] + n * LANES), ln_rho[row][n], sum);
            squares += total(sum) * total(sum);
        }
    return squares / (LAST_IN_S * T);
}

/* The mean square of one term in t, over the nodes in s. */
INLINE double term_in_t(const baryrad_grid *grid, size_t k, vector ln_rho[T][ROW]) {
    vector squares = {0};
    for (size_t n = 0; n < ROW; n++) {
        vector term = {0};
        for (size_t row = 0; row < T; row++)
            term = MULTIPLY_ADD(all(grid->to_t_term[k][row]), ln_rho[row][n], term);
        squares = MULTIPLY_ADD(term, term, squares);
    }
    return total(squares) / S;
}

double OURS(band_sums)(const baryrad_cell *cell, const baryrad_grid *grid, const baryrad_band *band,
                       baryrad_cell_sums *sums) {
    vector ln_rho[T][ROW];
    bits invalid = {0};
    *sums = (baryrad_cell_sums){0};
    for (size_t row = 0; row < T; row++)
        add_row(cell, grid->t[row], band->coefficients[row], band->weights[row], ln_rho[row], &invalid, sums);
    if (anywhere(invalid))
        return INFINITY;
    return sqrt((last_in_s(grid, ln_rho) + term_in_t(grid, T - 1, ln_rho)) / (LAST_TERM * LAST_TERM) +
                term_in_t(grid, T - 2, ln_rho) / (TERM_BEFORE * TERM_BEFORE));
}

/* Both kinds of term follow T_(k+1)(x) = 2 x T_k(x) - T_(k-1)(x), where T_(-1) = T_1. */
void OURS(band_terms)(const baryrad_band_block *block, baryrad_on_grid sums) {
    enum { VECTORS = BARYRAD_BAND_BLOCK / LANES };
    vector in_t[VECTORS][T], twice_s[VECTORS], in_s[2][VECTORS];
    for (size_t n = 0; n < VECTORS; n++) {
        const vector t = load(block->t + n * LANES),
                     s = logarithm(load(block->odds + n * LANES)) / BARYRAD_BAND_REACH;
        in_t[n][0] = load(block->weights + n * LANES);
        in_t[n][1] = in_t[n][0] * t;
        for (size_t j = 2; j < T; j++)
            in_t[n][j] = MULTIPLY_ADD(2 * t, in_t[n][j - 1], -in_t[n][j - 2]);
        twice_s[n] = 2 * s;
        in_s[0][n] = all(1);
        in_s[1][n] = s;
    }
    for (size_t k = 0; k < S; k++) {
        const vector *now = in_s[k % 2];
        vector *other = in_s[1 - k % 2], sum[T] = {0};
        for (size_t n = 0; n < VECTORS; n++) {
            for (size_t j = 0; j < T; j++)
                sum[j] = MULTIPLY_ADD(now[n], in_t[n][j], sum[j]);
            other[n] = MULTIPLY_ADD(twice_s[n], now[n], -other[n]);
        }
        for (size_t j = 0; j < T; j++)
            sums[j][k] += total(sum[j]);
    }
}
