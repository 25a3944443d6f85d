/* A fit's parameters x, and how they give the form factors at any q^2.
 *
 * The breaks cut the range of q^2 into pieces. In each, a form factor is the polynomial through its values at
 * K Chebyshev nodes. The product of two is then fixed by its values at 2K - 1 fine nodes, where
 * normalizations keep their coefficients. For the events, a piece is cut into cells so narrow that a parabola
 * stands for the polynomial, in a coordinate t from -1 to 1.
 *
 * Coefficients in single precision must not have to cancel, so they are kept for inner parameters u. For
 * EvtGen's basis these are the standard form factors. The helicity basis has poles at the ends of q^2, which
 * its constraints cancel. There f0, gperp and g0 give way to f0 - fplus, gperp - gplus and g0 - gplus, so
 * that a large coefficient meets a small factor. */
#ifndef BARYRAD_FIT_SPACE_H
#define BARYRAD_FIT_SPACE_H

#include "baryrad_sample.h"
#include "core/failure.h"
#include "core/polynomial.h"
#include "models/basis.h"

enum {
    BARYRAD_CELLS = 256,     /* in each piece */
    BARYRAD_POWERS = 3,      /* the powers of t in a form factor, */
    BARYRAD_PAIR_POWERS = 5, /* and in the product of two */
    BARYRAD_MAX_PIECES_OF_Q2 = BARYRAD_SAMPLE_MAX_BREAKS + 1,
    BARYRAD_MAX_FINE_NODES = 2 * BARYRAD_SAMPLE_MAX_NODES - 1,
    BARYRAD_MAX_ALL_NODES = 256,
    BARYRAD_MAX_TERMS = 1 + BARYRAD_SAMPLE_MAX_FLOATING,
    BARYRAD_MAX_PARAMETERS = BARYRAD_FORM_FACTORS * BARYRAD_MAX_ALL_NODES + BARYRAD_SAMPLE_MAX_FLOATING
};

_Static_assert((int)BARYRAD_MAX_FINE_NODES <= (int)BARYRAD_MAX_POLYNOMIAL_NODES,
               "a row holds the fine nodes");

typedef struct {
    baryrad_decay decay;
    bool paper; /* the table's scheme */
    baryrad_basis basis;
    baryrad_map to_inner, from_inner; /* at each node */
    size_t floating, pieces;
    double edges[BARYRAD_MAX_PIECES_OF_Q2 + 1];
    double q2[BARYRAD_MAX_ALL_NODES];
    baryrad_nodes nodes, fine;
    /* These turn values at the nodes into those at the fine nodes, and into each cell's parabola. */
    baryrad_row to_fine[BARYRAD_MAX_FINE_NODES], to_cell[BARYRAD_CELLS][BARYRAD_POWERS];
} baryrad_space;

bool baryrad_space_init(baryrad_space *space, const baryrad_table *table,
                        const baryrad_sample_options *options, size_t floating, baryrad_failure why);
/* Fails unless the normalization's parameters mean what the sample's do. */
bool baryrad_space_match(const baryrad_space *sample, const baryrad_space *normalization,
                         baryrad_failure why);

/* Fails unless all of x is finite. */
bool baryrad_space_check(const baryrad_space *space, const double *x, baryrad_failure why);

/* Where a piece's form factors start in x. After the last piece come the floating components. */
static inline size_t baryrad_space_start(const baryrad_space *space, size_t piece) {
    return BARYRAD_FORM_FACTORS * space->nodes.count * piece;
}

static inline size_t baryrad_space_parameters(const baryrad_space *space) {
    return baryrad_space_start(space, space->pieces) + space->floating;
}

/* The cell of q2, counted through all pieces, and its t there. */
static inline size_t baryrad_space_cell(const baryrad_space *space, double q2, double *t) {
    size_t piece = 0;
    while (piece + 1 < space->pieces && q2 >= space->edges[piece + 1])
        piece++;
    const double *ends = space->edges + piece, place = BARYRAD_CELLS * (q2 - ends[0]) / (ends[1] - ends[0]);
    /* Rounding may put q2 just beyond its range. */
    const int cell = place < 0 ? 0 : place < BARYRAD_CELLS ? (int)place : BARYRAD_CELLS - 1;
    *t = 2 * (place - cell) - 1;
    return piece * BARYRAD_CELLS + (size_t)cell;
}

/* The way back. */
static inline double baryrad_space_q2(const baryrad_space *space, size_t cell, double t) {
    const double *ends = space->edges + cell / BARYRAD_CELLS;
    return ends[0] + (ends[1] - ends[0]) * ((double)(cell % BARYRAD_CELLS) + (1 + t) / 2) / BARYRAD_CELLS;
}

/* The factors of the first `powers` powers of t in the nodes' Lagrange polynomials, within one cell of a
 * piece. */
void baryrad_nodes_in_cell(const baryrad_nodes *nodes, size_t cell, size_t powers, baryrad_row *rows);

/* The sum of a piece's form factors with a row's factors, and the step back for a gradient, which it adds. */
void baryrad_space_gather(const baryrad_space *space, size_t piece, const baryrad_row row, const double *u,
                          double h[6]);
void baryrad_space_scatter(const baryrad_space *space, size_t piece, const baryrad_row row,
                           const double by_h[6], double *by_u);

void baryrad_space_inner(const baryrad_space *space, const double *x, double *u);
/* Turns derivatives by u, `stride` apart, into those by x. */
void baryrad_space_outer(const baryrad_space *space, double *gradient, size_t stride);
/* The map from the helicity basis's inner parameters to the standard form factors. */
baryrad_map baryrad_space_helicity_map(const baryrad_space *space, double q2, double margin);

#endif
