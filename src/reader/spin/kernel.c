/* Interpolation and contraction with spin. Like kernel.c, it is compiled once for each instruction set. */
#include "reader/quadratic.h"
#include "reader/spin/axes.h"
#include "reader/stencil.h"
#include "reader/table.h"
#include <string.h>

/* An event with both spins sums 00 and so many other components. */
enum { BLOCK = BARYRAD_BLOCK, SUMMED = BARYRAD_SPIN_WEIGHTS - 1, MOST_LANES = BARYRAD_SPIN_LANES(SUMMED) };

/* ---- From events to weights ---- */

/* Alpha times the product's direction in the daughter's rest frame, reached from the parent's. */
INLINE vec3 analyser(const baryrad_rest_event *event, const double product[4], double mass, double alpha) {
    const on_shell own = baryrad_own_shell(product);
    const vec4 exact = vec4_on_shell(own.momentum.p, mass);
    const on_shell given = {{mass > 0 ? exact.t : own.momentum.t, exact.p},
                            mass > 0 ? mass * mass : own.mass_squared};
    const vec3 p = boost_to_rest(boost_to_rest(given, event->parent), event->daughter).momentum.p;
    return vec3_scale(alpha / sqrt(vec3_dot(p, p)), p);
}

INLINE void project_with(const baryrad_decay *shared, bool analysed,
                         const baryrad_event_block *restrict events, baryrad_mixture *restrict m) {
    const baryrad_decay decay = *shared;
    const double *restrict parent = events->parent, *restrict daughter = events->daughter;
    const double *restrict lepton = events->lepton, *restrict product = events->product;
    for (size_t n = 0; n < m->count; n++) {
        const baryrad_rest_event event =
            baryrad_rest_event_of(&decay, parent + 4 * n, daughter + 4 * n, lepton + 4 * n);
        const baryrad_axes axes = baryrad_axes_of(&event);
        const vec3 P = {events->P[0][n], events->P[1][n], events->P[2][n]};
        const vec3 D =
            analysed ? analyser(&event, product + 4 * n, events->product_mass, events->alpha[n]) : (vec3){0};
        const double Px = vec3_dot(P, axes.x), Py = vec3_dot(P, axes.y), Pz = vec3_dot(P, axes.z);
        const double Dx = vec3_dot(D, axes.x), Dy = vec3_dot(D, axes.y), Dz = vec3_dot(D, axes.z);
        m->delta[n] = event.delta;
        m->sigma[n] = event.sigma;
        m->w[BARYRAD_00][n] = 1;
        m->w[BARYRAD_X0][n] = Px;
        m->w[BARYRAD_Z0][n] = Pz;
        m->w[BARYRAD_0X][n] = Dx;
        m->w[BARYRAD_0Z][n] = Dz;
        m->w[BARYRAD_XX][n] = Px * Dx;
        m->w[BARYRAD_XZ][n] = Px * Dz;
        m->w[BARYRAD_ZX][n] = Pz * Dx;
        m->w[BARYRAD_ZZ][n] = Pz * Dz;
        m->w[BARYRAD_YY][n] = Py * Dy;
    }
}

__attribute__((flatten)) static void project(const baryrad_decay *decay, const baryrad_event_block *events,
                                             baryrad_mixture *m) {
    if (events->product)
        project_with(decay, true, events, m);
    else
        project_with(decay, false, events, m);
}

/* ---- The correction ---- */

/* Adds up the first `size` lanes of a stencil whose nodes are `step` floats apart. */
INLINE void wide_sum(const stencil *s, size_t step, size_t size, float *restrict lanes) {
    const stencil own = *s;
    for (size_t lane = 0; lane < size; lane++) {
        float rows[4];
        for (size_t row = 0; row < 4; row++)
            rows[row] = weigh(own.wy, own.corner + row * own.row_size + lane, step);
        lanes[lane] = weigh(own.wx, rows, 1);
    }
}

/* The stencils of the points inside the plot, and those points' places in the block. */
typedef struct {
    size_t count, point[BLOCK];
    float x[BLOCK], y[BLOCK];
    stencil plain[BLOCK], spin[BLOCK];
} inside_points;

INLINE void find_stencils(const baryrad_patch patches[2], size_t offset, const baryrad_mixture *m,
                          const inside_points *in, stencil *found) {
    for (size_t k = 0; k < in->count; k++) {
        const size_t n = in->point[k];
        find_stencil(&patches[m->regions[n]], in->x[n], in->y[n], &found[k]);
        found[k].corner += offset;
    }
}

INLINE void weigh_components(baryrad_mixture *restrict m, size_t n, size_t count, baryrad_component first,
                             const float *restrict plain, const float *restrict lanes) {
    const float of_plain = (float)m->w[BARYRAD_00][n];
    float w[BARYRAD_SPIN_WEIGHTS];
    for (size_t c = 0; c < count; c++)
        w[c] = (float)m->w[first + c][n];
    for (size_t lane = 0; lane < BARYRAD_LANES; lane++) {
        float sum = of_plain * plain[lane];
#pragma GCC unroll 9
        for (size_t c = 0; c < count; c++)
            sum = MULTIPLY_ADD(w[c], lanes[c * BARYRAD_PAIRS + lane], sum);
        m->a[n][lane] = sum;
    }
}

/* 00, and `count` components from `first` on with their weights. They follow each other in the lanes. */
INLINE void mix(const baryrad_table *table, size_t step, size_t count, baryrad_component first,
                inside_points *in, baryrad_mixture *m, size_t mixtures) {
    const size_t size = BARYRAD_SPIN_LANES(count);
    find_stencils(table->patches, 0, m, in, in->plain);
    _Alignas(BARYRAD_CACHE_LINE) float lanes[2][MOST_LANES];
    /* A point's lanes are weighed one turn after they were stored: reading across fresh stores is slow. */
    for (size_t k = 0; k <= in->count; k++) {
        if (k < in->count) {
            prefetch(&in->plain[k]);
            wide_sum(&in->spin[k], step, size, lanes[k % 2]);
        }
        if (k == 0)
            continue;
        const size_t n = in->point[k - 1];
        float a[BARYRAD_LANES];
        stencil_sum(&in->plain[k - 1], a);
        for (size_t each = 0; each < mixtures; each++)
            weigh_components(m + each, n, count, first, a, lanes[(k - 1) % 2]);
    }
}

static void interpolate(const baryrad_table *table, baryrad_mixture *restrict m, size_t mixtures) {
    const baryrad_decay decay = table->decay;
    const size_t count = m->count;
    inside_points in;
    for (size_t n = 0; n < count; n++) {
        const baryrad_place at = baryrad_place_at(&decay, m->delta[n], m->sigma[n]);
        m->regions[n] = at.region;
        coordinates(&at, &in.x[n], &in.y[n]);
    }
    for (size_t each = 1; each < mixtures; each++)
        memcpy(m[each].regions, m->regions, sizeof m->regions);
    in.count = 0;
    for (size_t n = 0; n < count; n++) {
        if (m->regions[n] != BARYRAD_OUTSIDE)
            in.point[in.count++] = n;
        else
            for (size_t each = 0; each < mixtures; each++)
                set_not_covered(m[each].a[n]);
    }
    const baryrad_component first = m->component                    ? m->component
                                    : m->spin & BARYRAD_SPIN_PARENT ? BARYRAD_X0
                                                                    : BARYRAD_0X;
    size_t lane;
    const baryrad_patch *patches = baryrad_spin_table_find(&table->components, first, &lane);
    find_stencils(patches, lane, m, &in, in.spin);
    if (m->component)
        for (size_t k = 0; k < in.count; k++)
            wide_sum(&in.spin[k], patches->lanes, BARYRAD_LANES, m->a[in.point[k]]);
    else if (m->spin == BARYRAD_SPIN_BOTH)
        mix(table, MOST_LANES, SUMMED, first, &in, m, mixtures);
    else
        mix(table, patches->lanes, 2, first, &in, m, mixtures);
}

/* ---- The density ---- */

/* The Born term is a quadratic form in the amplitudes h. */
typedef struct {
    baryrad_amplitudes amplitudes;
    double h[BARYRAD_FORM_FACTORS], form[BARYRAD_PAIRS];
    double coulomb; /* (alpha/pi) times the Coulomb factor */
} born_term;

INLINE born_term born_term_of(const baryrad_decay *decay, const baryrad_mixture *m, size_t n,
                              const double *f) {
    const baryrad_point point = baryrad_place_at(decay, m->delta[n], m->sigma[n]).point;
    const baryrad_planar l = baryrad_lepton_momentum(&point);
    born_term term = {.amplitudes = baryrad_spin_amplitudes(decay, &point),
                      .coulomb = BARYRAD_ALPHA_PI * baryrad_coulomb_factor(decay, point.T, point.T2)};
    double w[BARYRAD_SPIN_WEIGHTS];
#pragma GCC unroll 10
    for (int c = 0; c < BARYRAD_SPIN_WEIGHTS; c++)
        w[c] = m->w[c][n];
    baryrad_spin_form(decay, &point, l, l, w, term.form);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        term.h[i] = vec3_dot(vec3_from(term.amplitudes.vector[i]), vec3_from(f));
        term.h[3 + i] = vec3_dot(vec3_from(term.amplitudes.axial[i]), vec3_from(f + 3));
    }
    return term;
}

/* A value of the Born term in the three-body region, and what takes its place elsewhere. */
INLINE double in_region(baryrad_region region, double value) {
    return region == BARYRAD_THREE_BODY ? value : region == BARYRAD_FOUR_BODY ? 0 : NAN;
}

INLINE void slopes(const baryrad_decay *decay, const baryrad_mixture *m, size_t n, const double *f,
                   const baryrad_density *density, baryrad_density *gradient) {
    const born_term term = born_term_of(decay, m, n, f);
    double a[BARYRAD_PAIRS], Theta[BARYRAD_FORM_FACTORS], by_h[BARYRAD_FORM_FACTORS];
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        a[pair] = m->a[n][pair];
    baryrad_pair_slopes(a, f, Theta);
    baryrad_pair_slopes(term.form, term.h, by_h);
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++) {
        double A0 = 0;
        for (int k = 0; k < 3; k++)
            A0 += i < 3 ? by_h[k] * term.amplitudes.vector[k][i]
                        : by_h[3 + k] * term.amplitudes.axial[k][i - 3];
        A0 = in_region(m->regions[n], A0);
        gradient[i] =
            baryrad_slope_of(density, A0, BARYRAD_ALPHA_PI * Theta[i] + term.coulomb * A0, term.coulomb * A0);
    }
}

__attribute__((flatten)) static void contract(const baryrad_decay *shared, const baryrad_mixture *restrict m,
                                              const double *restrict f, size_t f_stride,
                                              baryrad_density *restrict densities,
                                              baryrad_density *gradients) {
    const baryrad_decay decay = *shared;
    double products[BLOCK][BARYRAD_LANES], Theta[BLOCK][4];
    for (size_t n = 0; n < (f_stride ? m->count : 1); n++)
        multiply_out(f + n * f_stride, products[n]);
    for (size_t n = 0; n < m->count; n++)
        dot(m->a[n], products[f_stride ? n : 0], Theta[n]);
    for (size_t n = 0; n < m->count; n++) {
        const born_term term = born_term_of(&decay, m, n, f + n * f_stride);
        const double A0 = in_region(m->regions[n], baryrad_pair_sum(term.form, term.h));
        densities[n] = baryrad_density_of(A0, BARYRAD_ALPHA_PI * dot_total(Theta[n]) + term.coulomb * A0,
                                          term.coulomb * A0);
    }
    for (size_t n = 0; gradients && n < m->count; n++)
        slopes(&decay, m, n, f + n * f_stride, densities + n, gradients + n * BARYRAD_FORM_FACTORS);
}

/* ---- The Born term's coefficients ---- */

__attribute__((flatten)) static void born(const baryrad_decay *shared, const baryrad_mixture *restrict m,
                                          double b[restrict BARYRAD_PAIRS][BLOCK],
                                          double coulomb[restrict BLOCK]) {
    const baryrad_decay decay = *shared;
    const size_t count = m->count;
    for (size_t n = 0; n < count; n++) {
        const baryrad_point point = baryrad_place_at(&decay, m->delta[n], m->sigma[n]).point;
        double w[BARYRAD_SPIN_WEIGHTS], sum[BARYRAD_PAIRS];
#pragma GCC unroll 10
        for (int c = 0; c < BARYRAD_SPIN_WEIGHTS; c++)
            w[c] = m->w[c][n];
        baryrad_spin_sum(&decay, &point, baryrad_lepton_momentum(&point), w, sum);
#pragma GCC unroll 21
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            b[pair][n] = sum[pair];
        coulomb[n] = baryrad_coulomb_factor(&decay, point.T, point.T2);
    }
    for (size_t n = 0; n < count; n++)
        for (int pair = 0; m->regions[n] != BARYRAD_THREE_BODY && pair < BARYRAD_PAIRS; pair++)
            b[pair][n] = in_region(m->regions[n], 0);
}

const baryrad_spin_kernel_code OF_KERNEL(baryrad_spin_kernel) = {project, interpolate, born, contract};
