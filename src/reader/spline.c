#include "reader/spline.h"

#include <stdlib.h>
#include <string.h>

#define NARROWEST_CELL 0x1p-11
/* In GeV^2. Smaller control values become 0: their products would be subnormal floats, which are slow. */
#define NEGLIGIBLE 1e-30

static double narrowest_cell(size_t count, const double *x) {
    double narrowest = INFINITY;
    for (size_t i = 1; i < count; i++)
        narrowest = fmin(narrowest, x[i] - x[i - 1]);
    return narrowest;
}

bool baryrad_axis_is_valid(size_t count, const double *coordinates) {
    for (size_t i = 0; i < count; i++)
        if (!(fabs(coordinates[i]) <= BARYRAD_LATTICE_REACH) || coordinates[i] != (float)coordinates[i])
            return false;
    return coordinates[0] == -BARYRAD_LATTICE_REACH && coordinates[count - 1] == BARYRAD_LATTICE_REACH &&
           narrowest_cell(count, coordinates) >= NARROWEST_CELL;
}

/* Knots go on past each end as their mirror image. */
static double knot_at(const baryrad_axis *axis, long i) {
    const long last = (long)axis->count - 1, end = i < 0 ? 0 : last;
    return i >= 0 && i <= last ? axis->knot[i] : 2.0 * axis->knot[end] - axis->knot[2 * end - i];
}

/* The Cox-de Boor recursion, on polynomials in x - knot[cell]: spline[k][n] is the n-th power's factor. */
static void cell_splines(const baryrad_axis *axis, long cell, double spline[4][4]) {
    memset(spline, 0, 4 * sizeof *spline);
    spline[0][0] = 1;
    for (int degree = 1; degree <= 3; degree++)
        for (int k = degree - 1; k >= 0; k--) {
            const double from = knot_at(axis, cell + k + 1 - degree), to = knot_at(axis, cell + k + 1);
            for (int n = degree; n >= 0; n--) {
                const double rising =
                    ((axis->knot[cell] - from) * spline[k][n] + (n ? spline[k][n - 1] : 0)) / (to - from);
                spline[k + 1][n] += rising;
                spline[k][n] -= rising;
            }
        }
}

static bool axis_init(baryrad_axis *axis, size_t count, const double *x) {
    axis->count = count;
    axis->buckets_per_unit = (float)(1.25 / narrowest_cell(count, x));
    const size_t buckets = (size_t)(2 * BARYRAD_LATTICE_REACH * axis->buckets_per_unit) + 1;
    axis->knot = calloc(count, sizeof *axis->knot);
    axis->basis = baryrad_allocate_lines(count * sizeof *axis->basis);
    axis->bucket_cell = calloc(buckets, sizeof *axis->bucket_cell);
    if (!axis->knot || !axis->basis || !axis->bucket_cell)
        return false;
    for (size_t i = 0; i < count; i++)
        axis->knot[i] = (float)x[i];
    for (size_t cell = 0; cell + 1 < count; cell++) {
        double spline[4][4];
        cell_splines(axis, (long)cell, spline);
        for (int n = 0; n < 4; n++)
            for (int k = 0; k < 4; k++)
                axis->basis[cell][n][k] = (float)spline[k][n];
    }
    for (size_t bucket = 0, cell = 0; bucket < buckets; bucket++) {
        cell += cell + 2 < count && x[cell + 1] <= x[0] + (double)bucket / axis->buckets_per_unit;
        axis->bucket_cell[bucket] = (uint16_t)cell;
    }
    return true;
}

bool baryrad_patch_init(baryrad_patch *patch, size_t lanes, const size_t counts[2], const double *x,
                        const double *y) {
    patch->lanes = lanes;
    patch->row_size = (counts[1] + 2) * lanes;
    /* A stencil's rows lie far apart, so large pages spare a tenth of the time. */
    patch->control = baryrad_allocate_large((counts[0] + 2) * patch->row_size * sizeof(float));
    return patch->control && axis_init(&patch->x, counts[0], x) && axis_init(&patch->y, counts[1], y);
}

float *baryrad_patch_node(const baryrad_patch *patch, size_t i, size_t j) {
    return patch->control + (i + 1) * patch->row_size + (j + 1) * patch->lanes;
}

/* One row of the tridiagonal system for the control values, after elimination. */
typedef struct {
    double below, per_pivot, above;
} equation;

/* With mirrored knots, a natural spline's control value at an end node is the node's value. */
static void eliminate(const baryrad_axis *axis, equation *rows) {
    rows[0] = rows[axis->count - 1] = (equation){0, 1, 0};
    for (size_t i = 1; i + 1 < axis->count; i++) {
        double spline[4][4];
        cell_splines(axis, (long)i, spline);
        const double per_pivot = 1 / (spline[1][0] - spline[0][0] * rows[i - 1].above);
        rows[i] = (equation){spline[0][0], per_pivot, spline[2][0] * per_pivot};
    }
}

/* Turns the node values at line[1..count], `step` floats apart, into control values at line[0..count + 1]. */
static void solve_line(const equation *rows, size_t count, float *line, size_t step,
                       double (*c)[BARYRAD_LANES]) {
    memset(c[0], 0, sizeof *c);
    for (size_t i = 1; i <= count; i++)
        for (int lane = 0; lane < BARYRAD_LANES; lane++)
            c[i][lane] = (line[i * step + lane] - rows[i - 1].below * c[i - 1][lane]) * rows[i - 1].per_pivot;
    for (size_t i = count - 1; i >= 1; i--)
        for (int lane = 0; lane < BARYRAD_LANES; lane++)
            c[i][lane] -= rows[i - 1].above * c[i + 1][lane];
    for (int lane = 0; lane < BARYRAD_LANES; lane++) {
        c[0][lane] = 2 * c[1][lane] - c[2][lane];
        c[count + 1][lane] = 2 * c[count][lane] - c[count - 1][lane];
    }
    for (size_t i = 0; i <= count + 1; i++)
        for (int lane = 0; lane < BARYRAD_LANES; lane++)
            line[i * step + lane] = (float)(fabs(c[i][lane]) < NEGLIGIBLE ? 0 : c[i][lane]);
}

bool baryrad_patch_solve(baryrad_patch *patch) {
    const size_t nx = patch->x.count, ny = patch->y.count, longest = nx > ny ? nx : ny;
    equation *rows = calloc(longest, sizeof *rows);
    double(*work)[BARYRAD_LANES] = calloc(longest + 2, sizeof *work);
    const bool allocated = rows && work;
    if (allocated) {
        eliminate(&patch->y, rows);
        for (size_t i = 1; i <= nx; i++)
            for (size_t lane = 0; lane < patch->lanes; lane += BARYRAD_LANES)
                solve_line(rows, ny, patch->control + i * patch->row_size + lane, patch->lanes, work);
        eliminate(&patch->x, rows);
        for (size_t lane = 0; lane < patch->row_size; lane += BARYRAD_LANES)
            solve_line(rows, nx, patch->control + lane, patch->row_size, work);
    }
    free(rows);
    free(work);
    return allocated;
}

static void axis_free(baryrad_axis *axis) {
    free(axis->knot);
    free(axis->basis);
    free(axis->bucket_cell);
}

void baryrad_patch_free(baryrad_patch *patch) {
    axis_free(&patch->x);
    axis_free(&patch->y);
    free(patch->control);
}
