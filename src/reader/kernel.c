/* Interpolation and contraction without spin. This file is compiled once for each instruction set, with
 * KERNEL as its name. */
#include "reader/quadratic.h"
#include "reader/stencil.h"
#include "reader/table.h"

/* A batch asks for control values so many points before it needs them. */
enum { AHEAD = 3, BLOCK = BARYRAD_BLOCK };

#define NOINLINE static __attribute__((noinline))

/* Below, `form` is the number of Coulomb terms, 0 without them. It is a constant wherever code is inlined. */
#define WITH_FORM(table, function, ...)                                                                      \
    (!(table)->decay.w_N                       ? function(table, 0, __VA_ARGS__)                             \
     : (table)->coulomb_form == BARYRAD_FORM_A ? function(table, BARYRAD_FORM_A, __VA_ARGS__)                \
                                               : function(table, BARYRAD_FORM_B, __VA_ARGS__))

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

/* Adds up the stencil, and `form` Coulomb terms. */
INLINE void sum(const baryrad_table *table, const stencil *s, int form, const float *terms, size_t step,
                float *restrict lanes) {
    float regular[BARYRAD_LANES];
    stencil_sum(s, regular);
    for (int lane = 0; lane < BARYRAD_LANES; lane++) {
        float coulomb = 0;
#pragma GCC unroll 8
        for (int k = 0; k < form; k++)
            coulomb = MULTIPLY_ADD(terms[k * step], table->born_lanes[k][lane], coulomb);
        lanes[lane] = form ? regular[lane] + coulomb : regular[lane];
    }
}

INLINE void widen(const float *restrict lanes, double *restrict a) {
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        a[pair] = lanes[pair];
}

INLINE baryrad_region one_with(const baryrad_table *table, int form, double delta, double sigma, double *a) {
    const baryrad_place at = baryrad_place_at(&table->decay, delta, sigma);
    float x, y, terms[BARYRAD_FORM_B], lanes[BARYRAD_LANES];
    if (!baryrad_table_covers(table, at.region)) {
        set_not_covered(lanes);
        widen(lanes, a);
        return at.region;
    }
    stencil s;
    coordinates(&at, &x, &y);
    find_stencil(&table->patches[at.region], x, y, &s);
    if (form && at.region == BARYRAD_THREE_BODY) {
        coulomb_terms(&table->decay, at.point.T, at.point.T2, form, terms, 1);
        sum(table, &s, form, terms, 1, lanes);
    } else {
        sum(table, &s, 0, terms, 1, lanes);
    }
    widen(lanes, a);
    return at.region;
}

/* A block goes through each stage together: the first is vector code across points, and the others are short
 * enough for the processor to overlap neighbouring points. */
typedef struct {
    size_t count;
    baryrad_region regions[BLOCK];
    float terms[BARYRAD_FORM_B * BLOCK];
    stencil stencils[BLOCK];
} block;

INLINE void block_begin(const baryrad_table *table, int form, size_t count, const double *restrict delta,
                        const double *restrict sigma, block *restrict b) {
    const baryrad_decay decay = table->decay;
    float x[BLOCK], y[BLOCK];
    b->count = count;
    for (size_t n = 0; n < count; n++) {
        const baryrad_place at = baryrad_place_at(&decay, delta[n], sigma[n]);
        b->regions[n] = at.region;
        coordinates(&at, &x[n], &y[n]);
        coulomb_terms(&decay, at.point.T, at.point.T2, form, b->terms + n, BLOCK);
    }
    for (size_t n = 0; n < count; n++)
        if (baryrad_table_covers(table, b->regions[n]))
            find_stencil(&table->patches[b->regions[n]], x[n], y[n], &b->stencils[n]);
}

INLINE void block_point(const baryrad_table *table, int form, const block *b, size_t n,
                        float *restrict lanes) {
    if (n + AHEAD < b->count && baryrad_table_covers(table, b->regions[n + AHEAD]))
        prefetch(&b->stencils[n + AHEAD]);
    if (!baryrad_table_covers(table, b->regions[n]))
        set_not_covered(lanes);
    else if (form && b->regions[n] == BARYRAD_THREE_BODY)
        sum(table, &b->stencils[n], form, b->terms + n, BLOCK, lanes);
    else
        sum(table, &b->stencils[n], 0, b->terms, BLOCK, lanes);
}

INLINE void eval_block(const baryrad_table *table, int form, size_t count, const double *delta,
                       const double *sigma, double *a, block *b) {
    block_begin(table, form, count, delta, sigma, b);
    for (size_t n = 0; n < count; n++) {
        float lanes[BARYRAD_LANES];
        block_point(table, form, b, n, lanes);
        widen(lanes, a + n * BARYRAD_PAIRS);
    }
}

/* Five pairs are absent from the Born term. */
INLINE bool in_born(int pair) {
    return pair != F1G3 && pair != F2G3 && pair != F3G1 && pair != F3G2 && pair != F3G3;
}

/* For each set of form factors, the factors of the Born term's kinematic terms from `first` to before `end`.
 */
INLINE void contract_born(const baryrad_born_factors *born, int first, int end, size_t count, const double *f,
                          size_t f_stride, double (*restrict factors)[BLOCK]) {
    for (size_t n = 0; n < count; n++) {
        const double *own = f + n * f_stride;
        double total[BARYRAD_FORM_B] = {0};
        BARYRAD_FOR_PAIRS(pair, i, j)
#pragma GCC unroll 8
            for (int k = first; k < end; k++)
                if (in_born(pair))
                    total[k] = MULTIPLY_ADD_DOUBLES(own[i] * own[j], born->factor[k][pair], total[k]);
#pragma GCC unroll 8
        for (int k = first; k < end; k++)
            factors[k][n] = total[k];
    }
}

/* These two are long, so all forms share one copy of each. */
NOINLINE void contract_born_once(const baryrad_born_factors *born, int form, size_t count, const double *f,
                                 double (*restrict factors)[BLOCK]) {
    contract_born(born, 0, BARYRAD_FORM_A, 1, f, 0, factors);
    if (form == BARYRAD_FORM_B)
        contract_born(born, BARYRAD_FORM_A, BARYRAD_FORM_B, 1, f, 0, factors);
    for (int k = 0; count > 1 && k < (form ? form : BARYRAD_FORM_A); k++)
        for (size_t n = 1; n < count; n++)
            factors[k][n] = factors[k][0];
}

NOINLINE void contract_born_each(const baryrad_born_factors *born, int form, size_t count, const double *f,
                                 size_t f_stride, double (*restrict factors)[BLOCK]) {
    contract_born(born, 0, BARYRAD_FORM_A, count, f, f_stride, factors);
    if (form == BARYRAD_FORM_B)
        contract_born(born, BARYRAD_FORM_A, BARYRAD_FORM_B, count, f, f_stride, factors);
}

/* The Born term's kinematic terms and (alpha/pi) times the Coulomb factor. Both are 0 in the four-body
 * region. */
INLINE double exact_terms(const baryrad_decay *decay, int form, baryrad_region region, double delta,
                          double sigma, double term[BARYRAD_FORM_B]) {
    const double T = baryrad_T(decay, delta), T2 = baryrad_T2(decay, sigma);
    const double factor = BARYRAD_ALPHA_PI * baryrad_coulomb_factor(decay, T, T2);
    baryrad_born_terms(decay, T, T2, term);
#pragma GCC unroll 8
    for (int k = 0; k < BARYRAD_FORM_B; k++)
        term[k] = region == BARYRAD_THREE_BODY ? term[k] : 0;
    return form && region == BARYRAD_THREE_BODY ? factor : 0;
}

INLINE void slopes(const baryrad_table *table, int form, baryrad_region region, double delta, double sigma,
                   const float *lanes, const double *f, const baryrad_density *density,
                   baryrad_density *gradient) {
    double term[BARYRAD_FORM_B], a[BARYRAD_PAIRS], b[BARYRAD_PAIRS];
    double A0[BARYRAD_FORM_FACTORS], Theta[BARYRAD_FORM_FACTORS], B0[BARYRAD_FORM_FACTORS];
    const double factor = exact_terms(&table->decay, form, region, delta, sigma, term);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
        a[pair] = lanes[pair];
        b[pair] = baryrad_table_covers(table, region) ? 0 : NAN;
#pragma GCC unroll 8
        for (int k = 0; k < BARYRAD_FORM_A; k++)
            b[pair] += term[k] * table->born.factor[k][pair];
    }
    baryrad_pair_slopes(a, f, Theta);
    baryrad_pair_slopes(b, f, A0);
    for (int k = BARYRAD_FORM_A; k < form; k++)
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            b[pair] += term[k] * table->born.factor[k][pair];
    if (form > BARYRAD_FORM_A)
        baryrad_pair_slopes(b, f, B0);
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
        gradient[i] = baryrad_slope_of(density, A0[i], BARYRAD_ALPHA_PI * Theta[i],
                                       factor * (form > BARYRAD_FORM_A ? B0 : A0)[i]);
}

INLINE void contract_block(const baryrad_table *table, int form, size_t count, const double *restrict delta,
                           const double *restrict sigma, const double *f, size_t f_stride,
                           baryrad_density *restrict densities, baryrad_density *gradients, block *b) {
    const baryrad_decay decay = table->decay;
    const baryrad_region uncovered = table->covers_four_body ? BARYRAD_OUTSIDE : BARYRAD_FOUR_BODY;
    float lanes[BLOCK][BARYRAD_LANES];
    double Theta[BLOCK][4], born[BARYRAD_FORM_B][BLOCK];
    double products[BLOCK][BARYRAD_LANES];
    if (f_stride)
        contract_born_each(&table->born, form, count, f, f_stride, born);
    else
        contract_born_once(&table->born, form, count, f, born);
    for (size_t n = 0; n < (f_stride ? count : 1); n++)
        multiply_out(f + n * f_stride, products[n]);
    block_begin(table, form, count, delta, sigma, b);
    for (size_t n = 0; n < count; n++) {
        block_point(table, form, b, n, lanes[n]);
        dot(lanes[n], products[f_stride ? n : 0], Theta[n]);
    }
    for (size_t n = 0; n < count; n++) {
        double term[BARYRAD_FORM_B], A0 = b->regions[n] < uncovered ? 0 : NAN;
        const double factor = exact_terms(&decay, form, b->regions[n], delta[n], sigma[n], term);
#pragma GCC unroll 8
        for (int k = 0; k < BARYRAD_FORM_A; k++)
            A0 = MULTIPLY_ADD_DOUBLES(term[k], born[k][n], A0);
        double under_coulomb = A0;
        for (int k = BARYRAD_FORM_A; k < form; k++)
            under_coulomb += term[k] * born[k][n];
        const double correction = dot_total(Theta[n]);
        densities[n] = baryrad_density_of(A0, BARYRAD_ALPHA_PI * correction, factor * under_coulomb);
    }
    for (size_t n = 0; gradients && n < count; n++)
        slopes(table, form, b->regions[n], delta[n], sigma[n], lanes[n], f + n * f_stride, densities + n,
               gradients + n * BARYRAD_FORM_FACTORS);
}

static baryrad_region one(const baryrad_table *table, double delta, double sigma, double *a) {
    return WITH_FORM(table, one_with, delta, sigma, a);
}

static baryrad_region splines(const baryrad_table *table, double delta, double sigma, double *a) {
    return one_with(table, 0, delta, sigma, a);
}

static void many(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                 double *a, baryrad_region *regions) {
    block b;
    for (size_t n = 0; n < count; n += BLOCK) {
        const size_t size = baryrad_block_size(count, n);
        WITH_FORM(table, eval_block, size, delta + n, sigma + n, a + n * BARYRAD_PAIRS, &b);
        if (regions)
            memcpy(regions + n, b.regions, size * sizeof *regions);
    }
}

static baryrad_region contract_one(const baryrad_table *table, double delta, double sigma, const double *f,
                                   baryrad_density *density, baryrad_density *gradient) {
    block b;
    WITH_FORM(table, contract_block, 1, &delta, &sigma, f, 0, density, gradient, &b);
    return b.regions[0];
}

static void contract(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                     const double *f, size_t f_stride, baryrad_density *densities, baryrad_density *gradients,
                     baryrad_region *regions) {
    block b;
    for (size_t n = 0; n < count; n += BLOCK) {
        const size_t size = baryrad_block_size(count, n);
        WITH_FORM(table, contract_block, size, delta + n, sigma + n, f + n * f_stride, f_stride,
                  densities + n, gradients ? gradients + n * BARYRAD_FORM_FACTORS : NULL, &b);
        if (regions)
            memcpy(regions + n, b.regions, size * sizeof *regions);
    }
}

const baryrad_kernel_code OF_KERNEL(baryrad_kernel) = {KERNEL_NAME, OF_KERNEL(BARYRAD_SET), one,     splines,
                                                       many,        contract_one,           contract};
