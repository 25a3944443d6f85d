/* What the kernels share: from a point to the control values around it. It is compiled once for each
 * instruction set, and its loops are written for the compiler to vectorize. Every fused multiply-add is
 * explicit, so a batch gives the same bits as single calls, and AVX-512 the same as AVX2. */
#ifndef BARYRAD_READER_STENCIL_H
#define BARYRAD_READER_STENCIL_H

#include "core/instruction_set.h"
#include "reader/spline.h"

#include <string.h>

#if defined(__FMA__) || defined(__aarch64__)
#define MULTIPLY_ADD(a, b, c) fmaf(a, b, c)
#define MULTIPLY_ADD_DOUBLES(a, b, c) fma(a, b, c)
#else
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
#define MULTIPLY_ADD_DOUBLES MULTIPLY_ADD
#endif

enum { STENCIL_ROW = 4 * BARYRAD_LANES };

/* ln(a/b), for a ratio that is a positive normal float: 2^e m with m within sqrt 2 of 1, and five terms of
 * ln m = 2 artanh z, whose remainder is below 1e-9 for |z| <= 0.172. */
INLINE float log_ratio(double a, double b) {
    const float ratio = (float)a / (float)b;
    const uint32_t root_half = 0x3f3504f3, fraction = 0x007fffff;
    uint32_t bits;
    memcpy(&bits, &ratio, sizeof bits);
    bits += 0x3f800000 - root_half;
    const float e = (float)((int32_t)(bits >> 23) - 127);
    bits = (bits & fraction) + root_half;
    float m;
    memcpy(&m, &bits, sizeof m);
    const float z = (m - 1) / (m + 1), z2 = z * z;
    const float low = MULTIPLY_ADD(z2, 2.0F / 5, 2.0F / 3), high = MULTIPLY_ADD(z2, 2.0F / 9, 2.0F / 7);
    const float tail = MULTIPLY_ADD(z2 * z2, high, low);
    return MULTIPLY_ADD(z * z2, tail, MULTIPLY_ADD(e, 0.693147181F, 2 * z));
}

INLINE double at_least(double value, double least) {
    return value > least ? value : least;
}

/* The lattice coordinates of a place inside the plot. They lie strictly within the axes. */
INLINE void coordinates(const baryrad_place *at, float *x, float *y) {
    const double s1 = at_least(at->s1, at->least), s2 = at_least(at->s2, at->least);
    *x = log_ratio(s1, s2);
    *y = log_ratio(at_least(at->s3, at->least), s1 + s2);
}

INLINE size_t cell_weights(const baryrad_axis *axis, float x, float *restrict weight) {
    size_t cell = axis->bucket_cell[(int32_t)((x + (float)BARYRAD_LATTICE_REACH) * axis->buckets_per_unit)];
    cell += x >= axis->knot[cell + 1];
    const float t = x - axis->knot[cell], *c = axis->basis[cell][0];
#pragma GCC unroll 1
    for (int k = 0; k < 4; k++)
        weight[k] = MULTIPLY_ADD(MULTIPLY_ADD(MULTIPLY_ADD(c[12 + k], t, c[8 + k]), t, c[4 + k]), t, c[k]);
    return cell;
}

/* The 4 x 4 control values around a point, and their weights. */
typedef struct {
    float wx[4], wy[4];
    const float *corner;
    size_t row_size;
} stencil;

INLINE void find_stencil(const baryrad_patch *patch, float x, float y, stencil *s) {
    const size_t i = cell_weights(&patch->x, x, s->wx), j = cell_weights(&patch->y, y, s->wy);
    s->corner = patch->control + i * patch->row_size + j * patch->lanes;
    s->row_size = patch->row_size;
}

/* Every second cache line: the processor fetches their neighbours by itself. */
INLINE void prefetch(const stencil *s) {
    for (size_t row = 0; row < 4; row++)
        for (size_t k = 0; k < STENCIL_ROW; k += 32)
            __builtin_prefetch(s->corner + row * s->row_size + k);
}

INLINE float weigh(const float weight[4], const float *value, size_t step) {
    const float two = MULTIPLY_ADD(weight[1], value[step], weight[0] * value[0]);
    return MULTIPLY_ADD(weight[3], value[3 * step], MULTIPLY_ADD(weight[2], value[2 * step], two));
}

/* For a patch of BARYRAD_LANES lanes. */
INLINE void stencil_sum(const stencil *s, float *restrict lanes) {
    float row[STENCIL_ROW];
    for (int k = 0; k < STENCIL_ROW; k++)
        row[k] = weigh(s->wx, s->corner + k, s->row_size);
    for (int lane = 0; lane < BARYRAD_LANES; lane++)
        lanes[lane] = weigh(s->wy, row + lane, BARYRAD_LANES);
}

INLINE void set_not_covered(float *lanes) {
    for (int lane = 0; lane < BARYRAD_LANES; lane++)
        lanes[lane] = NAN;
}

/* The f_i f_j, by lane. */
INLINE void multiply_out(const double *restrict f, double *restrict products) {
    baryrad_pair_products(f, products);
    for (int lane = BARYRAD_PAIRS; lane < BARYRAD_LANES; lane++)
        products[lane] = 0;
}

/* Four partial sums of the a_ij f_i f_j. */
INLINE void dot(const float *restrict lanes, const double *restrict products, double *restrict parts) {
    double a[BARYRAD_LANES];
    for (int lane = 0; lane < BARYRAD_LANES; lane++)
        a[lane] = lanes[lane];
#pragma GCC unroll 1
    for (int k = 0; k < 4; k++) {
        double part = a[k] * products[k];
#pragma GCC unroll 6
        for (int lane = 4; lane < BARYRAD_LANES; lane += 4)
            part = MULTIPLY_ADD_DOUBLES(a[lane + k], products[lane + k], part);
        parts[k] = part;
    }
}

INLINE double dot_total(const double parts[4]) {
    return (parts[0] + parts[1]) + (parts[2] + parts[3]);
}

#endif
