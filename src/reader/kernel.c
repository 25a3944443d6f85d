/* Interpolation. This file is compiled once for each instruction set, with KERNEL as its name, and its loops
 * are written for the compiler to vectorize. Every fused multiply-add is explicit, so a batch gives the same
 * bits as single calls, and AVX-512 the same as AVX2. */
#include "reader/table.h"

#include <string.h>

#if defined(__FMA__) || defined(__aarch64__)
#define MULTIPLY_ADD(a, b, c) fmaf(a, b, c)
#else
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
#endif
#define INLINE static inline __attribute__((always_inline))

/* A batch goes in blocks of points, and asks for control values a few points before it needs them. */
enum { BLOCK = 64, AHEAD = 3, STENCIL_ROW = 4 * BARYRAD_LANES };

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

/* The Born term's kinematic terms times the Coulomb factor, `step` floats apart. */
INLINE void coulomb_terms(const baryrad_decay *decay, double T, double T2, int form, float *terms,
                          size_t step) {
    const double factor = baryrad_exact_factor(decay, (baryrad_form)form, T, T2);
    double term[BARYRAD_FORM_B];
    baryrad_born_terms(decay, T, T2, term);
#pragma GCC unroll 8
    for (int k = 0; k < form; k++)
        terms[k * step] = (float)(factor * term[k]);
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
    s->corner = patch->control + i * patch->row_size + j * BARYRAD_LANES;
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

/* Adds up the stencil, and `form` Coulomb terms. */
INLINE void sum(const baryrad_table *table, const stencil *s, int form, const float *terms, size_t step,
                double *restrict a) {
    float row[STENCIL_ROW], lanes[BARYRAD_LANES];
    for (int k = 0; k < STENCIL_ROW; k++)
        row[k] = weigh(s->wx, s->corner + k, s->row_size);
    for (int lane = 0; lane < BARYRAD_LANES; lane++) {
        float coulomb = 0;
#pragma GCC unroll 8
        for (int k = 0; k < form; k++)
            coulomb = MULTIPLY_ADD(terms[k * step], table->born_lanes[k][lane], coulomb);
        const float regular = weigh(s->wy, row + lane, BARYRAD_LANES);
        lanes[lane] = form ? regular + coulomb : regular;
    }
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        a[pair] = lanes[pair];
}

static void not_covered(double *a) {
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        a[pair] = NAN;
}

/* `form` is the number of Coulomb terms, 0 without them. It is a constant wherever these are inlined. */
INLINE baryrad_region one_with(const baryrad_table *table, int form, double delta, double sigma, double *a) {
    const baryrad_place at = baryrad_place_at(&table->decay, delta, sigma);
    if (!baryrad_table_covers(table, at.region)) {
        not_covered(a);
        return at.region;
    }
    float x, y, terms[BARYRAD_FORM_B];
    stencil s;
    coordinates(&at, &x, &y);
    find_stencil(&table->patches[at.region], x, y, &s);
    if (form && at.region == BARYRAD_THREE_BODY) {
        coulomb_terms(&table->decay, at.point.T, at.point.T2, form, terms, 1);
        sum(table, &s, form, terms, 1, a);
    } else {
        sum(table, &s, 0, terms, 1, a);
    }
    return at.region;
}

/* A block goes through each stage together: the first is vector code across points, and the others are short
 * enough for the processor to overlap neighbouring points. */
INLINE void block_with(const baryrad_table *table, int form, size_t count, const double *restrict delta,
                       const double *restrict sigma, double *restrict a, baryrad_region *restrict regions) {
    const baryrad_decay decay = table->decay;
    float x[BLOCK], y[BLOCK], terms[BARYRAD_FORM_B * BLOCK];
    stencil stencils[BLOCK];
    for (size_t n = 0; n < count; n++) {
        const baryrad_place at = baryrad_place_at(&decay, delta[n], sigma[n]);
        regions[n] = at.region;
        coordinates(&at, &x[n], &y[n]);
        coulomb_terms(&decay, at.point.T, at.point.T2, form, terms + n, BLOCK);
    }
    for (size_t n = 0; n < count; n++)
        if (baryrad_table_covers(table, regions[n]))
            find_stencil(&table->patches[regions[n]], x[n], y[n], &stencils[n]);
    for (size_t n = 0; n < count; n++, a += BARYRAD_PAIRS) {
        if (n + AHEAD < count && baryrad_table_covers(table, regions[n + AHEAD]))
            prefetch(&stencils[n + AHEAD]);
        if (!baryrad_table_covers(table, regions[n]))
            not_covered(a);
        else if (form && regions[n] == BARYRAD_THREE_BODY)
            sum(table, &stencils[n], form, terms + n, BLOCK, a);
        else
            sum(table, &stencils[n], 0, terms, BLOCK, a);
    }
}

static baryrad_region one(const baryrad_table *table, double delta, double sigma, double *a) {
    if (!table->decay.w_N)
        return one_with(table, 0, delta, sigma, a);
    if (table->coulomb_form == BARYRAD_FORM_A)
        return one_with(table, BARYRAD_FORM_A, delta, sigma, a);
    return one_with(table, BARYRAD_FORM_B, delta, sigma, a);
}

static void many(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                 double *a, baryrad_region *regions) {
    baryrad_region unwanted[BLOCK];
    for (size_t first = 0; first < count; first += BLOCK, a += (size_t)BLOCK * BARYRAD_PAIRS) {
        const size_t size = count - first < BLOCK ? count - first : BLOCK;
        baryrad_region *found = regions ? regions + first : unwanted;
        if (!table->decay.w_N)
            block_with(table, 0, size, delta + first, sigma + first, a, found);
        else if (table->coulomb_form == BARYRAD_FORM_A)
            block_with(table, BARYRAD_FORM_A, size, delta + first, sigma + first, a, found);
        else
            block_with(table, BARYRAD_FORM_B, size, delta + first, sigma + first, a, found);
    }
}

#define DEFINE_KERNEL(name) const baryrad_kernel_code baryrad_kernel_##name = {#name, one, many}
#define DEFINE_NAMED_KERNEL(name) DEFINE_KERNEL(name)
DEFINE_NAMED_KERNEL(KERNEL);
