#include "core/pairs.h"

#include <string.h>

enum { N = BARYRAD_FORM_FACTORS };

void baryrad_map_apply(const baryrad_map *map, const double h[6], double f[6]) {
    double result[N] = {0};
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            result[i] += map->df_dh[i][j] * h[j];
    memcpy(f, result, sizeof result);
}

void baryrad_map_pairs(const baryrad_map *map, const double in_f[BARYRAD_PAIRS], double in_h[BARYRAD_PAIRS]) {
    double half[N][N] = {{0}}; /* the factor of f_i h_l */
    BARYRAD_FOR_PAIRS(pair, i, j)
        for (int l = 0; l < N; l++)
            half[i][l] += in_f[pair] * map->df_dh[j][l];
    BARYRAD_FOR_PAIRS(pair, k, l) {
        in_h[pair] = 0;
        for (int i = 0; i < N; i++)
            in_h[pair] += map->df_dh[i][k] * half[i][l] + (l > k ? map->df_dh[i][l] * half[i][k] : 0);
    }
}
