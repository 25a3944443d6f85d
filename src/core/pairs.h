/* The 21 pairs i <= j of six form factors, row by row, and quadratic forms in them.
 *
 * This is the one place that knows their order. The loops are unrolled, so they can be part of vector code.
 */
#ifndef BARYRAD_CORE_PAIRS_H
#define BARYRAD_CORE_PAIRS_H

#include "baryrad.h"

// clang-format off
enum {
    F1F1, F1F2, F1F3, F1G1, F1G2, F1G3,
          F2F2, F2F3, F2G1, F2G2, F2G3,
                F3F3, F3G1, F3G2, F3G3,
                      G1G1, G1G2, G1G3,
                            G2G2, G2G3,
                                  G3G3
};
// clang-format on

/* The head of a loop over the pairs, which declares the three variables. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in parentheses. */
#define BARYRAD_FOR_PAIRS(pair, i, j)                                                                        \
    _Pragma("GCC unroll 6") for (int i = 0, pair = 0; (i) < BARYRAD_FORM_FACTORS; (i)++)                     \
        _Pragma("GCC unroll 6") for (int j = (i); (j) < BARYRAD_FORM_FACTORS; (j)++, (pair)++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* The place of the pair i <= j. */
static inline size_t baryrad_pair_of(size_t i, size_t j) {
    return i * (2 * BARYRAD_FORM_FACTORS - 1 - i) / 2 + j;
}

/* The f_i f_j. */
static inline void baryrad_pair_products(const double *restrict f, double *restrict products) {
    BARYRAD_FOR_PAIRS(pair, i, j)
        products[pair] = f[i] * f[j];
}

/* The sum over i <= j of c_ij f_i f_j. */
static inline double baryrad_pair_sum(const double *c, const double f[BARYRAD_FORM_FACTORS]) {
    double row[BARYRAD_FORM_FACTORS] = {0};
    BARYRAD_FOR_PAIRS(pair, i, j)
        row[i] += c[pair] * f[j];
    double sum = 0;
#pragma GCC unroll 6
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
        sum += row[i] * f[i];
    return sum;
}

/* Its derivatives. */
static inline void baryrad_pair_slopes(const double *c, const double f[BARYRAD_FORM_FACTORS],
                                       double slope[BARYRAD_FORM_FACTORS]) {
    double sum[BARYRAD_FORM_FACTORS] = {0};
    BARYRAD_FOR_PAIRS(pair, i, j) {
        sum[i] += c[pair] * f[j];
        sum[j] += c[pair] * f[i];
    }
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
        slope[i] = sum[i];
}

/* A linear map from six values h to the form factors f. It never mixes the first three with the others. */
typedef struct {
    double df_dh[BARYRAD_FORM_FACTORS][BARYRAD_FORM_FACTORS];
} baryrad_map;

/* f may be h. */
static inline void baryrad_map_apply(const baryrad_map *map, const double h[6], double f[6]) {
    double result[BARYRAD_FORM_FACTORS] = {0};
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
        for (int j = 0; j < BARYRAD_FORM_FACTORS; j++)
            result[i] += map->df_dh[i][j] * h[j];
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
        f[i] = result[i];
}

/* The sum of v[i] df_i/dh_l over the three form factors that depend on h_l. */
static inline double baryrad_map_column(const baryrad_map *map, const double v[6], int l) {
    const int i = l / 3 * 3;
    return v[i] * map->df_dh[i][l] + v[i + 1] * map->df_dh[i + 1][l] + v[i + 2] * map->df_dh[i + 2][l];
}

/* Turns the 21 coefficients of a quadratic form in f into those of the same form in h. */
static inline void baryrad_map_pairs(const baryrad_map *map, const double in_f[BARYRAD_PAIRS],
                                     double in_h[BARYRAD_PAIRS]) {
    enum { SIZE = BARYRAD_FORM_FACTORS };
    double by_f_f[SIZE][SIZE], by_h_f[SIZE][SIZE]; /* second derivatives */
    BARYRAD_FOR_PAIRS(pair, i, j)
        by_f_f[i][j] = by_f_f[j][i] = (i == j ? 2 : 1) * in_f[pair];
#pragma GCC unroll 36
    for (int k = 0; k < SIZE * SIZE; k++)
        by_h_f[k / SIZE][k % SIZE] = baryrad_map_column(map, by_f_f[k % SIZE], k / SIZE);
    BARYRAD_FOR_PAIRS(pair, k, l)
        in_h[pair] = (k == l ? 0.5 : 1) * baryrad_map_column(map, by_h_f[l], k);
}

#endif
