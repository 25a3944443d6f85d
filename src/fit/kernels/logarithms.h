/* The sum of w ln rho. */
#ifndef BARYRAD_FIT_LOGARITHMS_H
#define BARYRAD_FIT_LOGARITHMS_H

#include "fit/kernels/vector.h"

#include <math.h>

/* The bits of a double's fraction, and those of 1. */
#define FRACTION 0x000fffffffffffffU
#define ONE 0x3ff0000000000000U

/* ln x for a positive normal x = 2^e m, with m within sqrt 2 of 1: ten terms of ln m = 2 artanh z, whose
 * remainder is below 1e-17 for |z| <= 0.172. */
INLINE vector logarithm(vector x) {
    const uint64_t root_half = 0x3fe6a09e667f3bcd, two_to_52 = 0x4330000000000000;
    const bits shifted = (bits)x + (ONE - root_half);
    const vector e = (vector)(shifted >> 52 | two_to_52) - (0x1p52 + 1023);
    const vector m = (vector)((shifted & FRACTION) + root_half);
    const vector z = (m - 1) / (m + 1), z2 = z * z;
    vector series = all(2.0 / 19);
#pragma GCC unroll 9
    for (int k = 17; k > 0; k -= 2)
        series = MULTIPLY_ADD(series, z2, all(2.0 / k));
    return MULTIPLY_ADD(e, all(M_LN2), z * series);
}

/* Sets the highest bit unless rho is a density. Positive doubles have the order of their bits, and all others
 * lie beyond them. */
INLINE bits no_density(vector rho) {
    return ((bits)rho - (bits)all(BARYRAD_LEAST_DENSITY)) | ((bits)all(BARYRAD_GREATEST_DENSITY) - (bits)rho);
}

/* Without weights, the logarithms wait in a product: 2^exponent times `product`, which is 1 to 2. */
typedef struct {
    vector sum, product;
    bits exponent, invalid;
} logarithms;

INLINE logarithms no_logarithms(void) {
    return (logarithms){.product = all(1)};
}

INLINE void add_logarithms(logarithms *so_far, bool weighted, vector w, vector rho) {
    so_far->invalid |= no_density(rho);
    if (weighted) {
        so_far->sum = MULTIPLY_ADD(w, logarithm(rho), so_far->sum);
        return;
    }
    /* The weight is 1, or 0 for a filler. */
    const bits product = (bits)(so_far->product * MULTIPLY_ADD(w, rho, 1 - w));
    so_far->exponent += (product >> 52) - 1023;
    so_far->product = (vector)((product & FRACTION) | ONE);
}

/* NaN unless every rho was a density. */
INLINE double total_logarithm(const logarithms *so_far) {
    uint64_t exponent = 0;
    for (int lane = 0; lane < LANES; lane++)
        exponent += so_far->exponent[lane];
    const double rest = total(so_far->sum + logarithm(so_far->product));
    return anywhere(so_far->invalid) ? NAN : rest + M_LN2 * (double)(int64_t)exponent;
}

#endif
