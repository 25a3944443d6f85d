#include "fit/space.h"

#include "models/basis.h"
#include "reader/table.h"

#include <math.h>
#include <string.h>

/* Enough for 1e-9 in a dipole whose pole is as near as that of Lambda_b -> p. */
#define DEFAULT_NODES 24

enum { N = BARYRAD_FORM_FACTORS };

/* The inner parameters of the helicity basis: each first form factor, less the second. */
enum { DIFFERENCES = 3 };
static const size_t differences[DIFFERENCES][2] = {{2, 0}, {4, 3}, {5, 3}};

static void set_inner(baryrad_space *space) {
    const bool helicity = space->basis == BARYRAD_HELICITY;
    space->to_inner = baryrad_basis_map(&space->decay, helicity ? BARYRAD_STANDARD : space->basis, 0, 0);
    space->from_inner = baryrad_basis_inverse(&space->decay, helicity ? BARYRAD_STANDARD : space->basis, 0);
    for (int k = 0; helicity && k < DIFFERENCES; k++) {
        space->to_inner.df_dh[differences[k][0]][differences[k][1]] = -1;
        space->from_inner.df_dh[differences[k][0]][differences[k][1]] = 1;
    }
}

void baryrad_nodes_in_cell(const baryrad_nodes *nodes, size_t cell, size_t powers, baryrad_row *rows) {
    const baryrad_nodes points = baryrad_chebyshev_nodes(powers);
    const double *t = points.node;
    for (size_t k = 0; k < powers; k++)
        baryrad_nodes_at(nodes, (2 * (double)cell + 1 + t[k]) / BARYRAD_CELLS - 1, rows[k]);
    /* Newton's divided differences through those points, multiplied out. */
    for (size_t n = 0; n < nodes->count; n++) {
        for (size_t level = 1; level < powers; level++)
            for (size_t k = powers - 1; k >= level; k--)
                rows[k][n] = (rows[k][n] - rows[k - 1][n]) / (t[k] - t[k - level]);
        for (size_t level = powers - 1; level-- > 0;)
            for (size_t k = level; k + 1 < powers; k++)
                rows[k][n] -= t[level] * rows[k + 1][n];
    }
}

static bool set_edges(baryrad_space *space, const baryrad_sample_options *options, baryrad_failure why) {
    const double least = space->decay.m * space->decay.m, greatest = baryrad_greatest_q2(&space->decay);
    if (options->break_count > BARYRAD_SAMPLE_MAX_BREAKS)
        return baryrad_refuse(why, "there are %zu breaks in q2: give at most %d", options->break_count,
                              BARYRAD_SAMPLE_MAX_BREAKS);
    if (options->break_count && !options->breaks)
        return baryrad_refuse(why, "break_count is %zu, but breaks is NULL", options->break_count);
    space->pieces = options->break_count + 1;
    space->edges[0] = least;
    space->edges[space->pieces] = greatest;
    for (size_t k = 0; k < options->break_count; k++) {
        const double q2 = space->edges[k + 1] = options->breaks[k];
        if (!(q2 > space->edges[k] && q2 < greatest))
            return baryrad_refuse(why,
                                  "break %zu is at q2 = %.9g: give increasing values between the ends, %.9g "
                                  "and %.9g GeV^2, and leave those out",
                                  k, q2, least, greatest);
    }
    return true;
}

bool baryrad_space_init(baryrad_space *space, const baryrad_table *table,
                        const baryrad_sample_options *options, size_t floating, baryrad_failure why) {
    const size_t count = options->nodes ? options->nodes : DEFAULT_NODES;
    space->decay = table->decay;
    space->paper = !table->covers_four_body;
    space->basis = options->basis;
    space->floating = floating;
    if (!baryrad_check_basis(options->basis, why) || !set_edges(space, options, why))
        return false;
    if (count > BARYRAD_SAMPLE_MAX_NODES || count * space->pieces > BARYRAD_MAX_ALL_NODES)
        return baryrad_refuse(why,
                              "%zu nodes in q2 are too many: a piece takes up to %d, and all %zu up to %d",
                              count, BARYRAD_SAMPLE_MAX_NODES, space->pieces, BARYRAD_MAX_ALL_NODES);
    set_inner(space);
    space->nodes = baryrad_chebyshev_nodes(count);
    space->fine = baryrad_chebyshev_nodes(2 * count - 1);
    for (size_t k = 0; k < count * space->pieces; k++) {
        const double *ends = space->edges + k / count;
        space->q2[k] = ends[0] + (ends[1] - ends[0]) * (1 + space->nodes.node[k % count]) / 2;
    }
    for (size_t n = 0; n < space->fine.count; n++)
        baryrad_nodes_at(&space->nodes, space->fine.node[n], space->to_fine[n]);
    for (size_t cell = 0; cell < BARYRAD_CELLS; cell++)
        baryrad_nodes_in_cell(&space->nodes, cell, BARYRAD_POWERS, space->to_cell[cell]);
    return true;
}

bool baryrad_space_match(const baryrad_space *sample, const baryrad_space *normalization,
                         baryrad_failure why) {
    const baryrad_decay *one = &sample->decay, *other = &normalization->decay;
    bool same_nodes = sample->nodes.count == normalization->nodes.count;
    for (size_t piece = 1; piece <= sample->pieces; piece++)
        same_nodes = same_nodes && sample->edges[piece] == normalization->edges[piece];
    const char *difference = NULL;
    if (one->M1 != other->M1 || one->M2 != other->M2 || one->m != other->m)
        difference = "their decays' masses";
    else if (one->e1 != other->e1 || one->e2 != other->e2)
        difference = "their decays' charges";
    else if (sample->paper != normalization->paper)
        difference = "their tables' scheme";
    else if (sample->basis != normalization->basis)
        difference = "their basis";
    else if (!same_nodes)
        difference = "their nodes or breaks in q2";
    else if (sample->floating != normalization->floating)
        difference = "the components of the polarization that float";
    return !difference ||
           baryrad_fail(why, BARYRAD_MISMATCH,
                        "the events and their normalization differ in %s: prepare both alike", difference);
}

void baryrad_space_gather(const baryrad_space *space, size_t piece, const baryrad_row row, const double *u,
                          double h[6]) {
    double sum[N] = {0};
    u += baryrad_space_start(space, piece);
    for (size_t n = 0; n < space->nodes.count; n++, u += N)
        for (int i = 0; i < N; i++)
            sum[i] += row[n] * u[i];
    memcpy(h, sum, sizeof sum);
}

void baryrad_space_scatter(const baryrad_space *space, size_t piece, const baryrad_row row,
                           const double by_h[6], double *restrict by_u) {
    by_u += baryrad_space_start(space, piece);
    for (size_t n = 0; n < space->nodes.count; n++, by_u += N)
        for (int i = 0; i < N; i++)
            by_u[i] += row[n] * by_h[i];
}

void baryrad_space_inner(const baryrad_space *space, const double *x, double *u) {
    memcpy(u, x, baryrad_space_parameters(space) * sizeof *u);
    for (size_t at = 0; at < baryrad_space_start(space, space->pieces); at += N)
        baryrad_map_apply(&space->to_inner, x + at, u + at);
}

void baryrad_space_outer(const baryrad_space *space, double *gradient, size_t stride) {
    for (size_t at = 0; at < baryrad_space_start(space, space->pieces); at += N) {
        double by_h[N] = {0};
        for (size_t i = 0; i < N; i++)
            for (size_t j = 0; j < N; j++)
                by_h[j] += gradient[(at + i) * stride] * space->to_inner.df_dh[i][j];
        for (size_t j = 0; j < N; j++)
            gradient[(at + j) * stride] = by_h[j];
    }
}

baryrad_map baryrad_space_helicity_map(const baryrad_space *space, double q2, double margin) {
    baryrad_map map = baryrad_basis_map(&space->decay, BARYRAD_HELICITY, q2, margin);
    for (int k = 0; k < DIFFERENCES; k++)
        for (int i = 0; i < N; i++)
            map.df_dh[i][differences[k][1]] += map.df_dh[i][differences[k][0]];
    return map;
}

bool baryrad_space_check(const baryrad_space *space, const double *x, baryrad_failure why) {
    const size_t first_floating = baryrad_space_start(space, space->pieces);
    for (size_t k = 0; k < first_floating; k++)
        if (!isfinite(x[k]))
            return baryrad_fail(why, BARYRAD_NO_LIKELIHOOD,
                                "the form factor %s is %g at q2 = %.9g GeV^2: it must be finite",
                                baryrad_form_factor_name(space->basis, (int)(k % N)), x[k], space->q2[k / N]);
    for (size_t k = 0; k < space->floating; k++)
        if (!isfinite(x[first_floating + k]))
            return baryrad_fail(why, BARYRAD_NO_LIKELIHOOD,
                                "component %zu of the polarization is %g: it must be finite", k,
                                x[first_floating + k]);
    return true;
}
