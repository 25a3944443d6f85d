/* The likelihood's second derivatives, and the variance of its gradient. */
#include "fit/sample.h"

#include <string.h>

enum { N = BARYRAD_FORM_FACTORS };

/* A matrix over the inner parameters, with the row and the element of the moments' last axis beside it. */
typedef struct {
    const baryrad_space *space;
    size_t size;
    double *elements, last_row[BARYRAD_MAX_PARAMETERS], corner;
} matrix;

/* Adds the moments of the form factors i <= j, where these are polynomials with the factors `rows`. */
static void add_pair(matrix *m, size_t piece, size_t powers, const baryrad_row *rows, size_t i, size_t j,
                     const double moment[BARYRAD_PAIR_POWERS]) {
    const size_t nodes = m->space->nodes.count, start = baryrad_space_start(m->space, piece);
    for (size_t n = 0; n < nodes; n++) {
        double half[BARYRAD_POWERS] = {0};
        for (size_t a = 0; a < powers; a++)
            for (size_t b = 0; b < powers; b++)
                half[b] += rows[a][n] * moment[a + b];
        double *row = m->elements + (start + N * n + i) * m->size + start + j;
        for (size_t other = 0; other < nodes; other++) {
            double sum = 0;
            for (size_t b = 0; b < powers; b++)
                sum += half[b] * rows[b][other];
            row[N * other] += i == j ? sum / 2 : sum;
        }
    }
}

/* Adds the moments at a cell or a fine node. Of two elements that mirror each other it fills one, and of one
 * that may be its own mirror it fills half: `symmetrize` does the rest. */
static void add_moments(matrix *m, size_t piece, size_t powers, const baryrad_row *rows,
                        baryrad_moments moments) {
    const size_t floating = m->space->floating, first_floating = m->size - floating;
    BARYRAD_FOR_PAIRS(pair, i, j)
        add_pair(m, piece, powers, rows, i, j, moments[i][j]);
    for (size_t k = 0; k <= floating; k++) {
        double *row = k < floating ? m->elements + (first_floating + k) * m->size : m->last_row, by_h[N];
        for (size_t power = 0; power < powers; power++) {
            for (size_t i = 0; i < N; i++)
                by_h[i] = moments[i][N + k][power];
            baryrad_space_scatter(m->space, piece, rows[power], by_h, row);
        }
        for (size_t other = 0; other <= k && other < floating; other++)
            row[first_floating + other] += moments[N + other][N + k][0] / (other == k ? 2 : 1);
    }
    m->corner += moments[N + floating][N + floating][0];
}

static void add_events(matrix *m, const baryrad_sample *sample, const double *u, baryrad_matrix_kind kind) {
    for (size_t c = 0; c < baryrad_sample_cells(sample); c++) {
        const baryrad_cell cell = baryrad_sample_cell(sample, c, u);
        baryrad_moments moments = {0};
        sample->kernel->moments(&cell, &sample->cells[c].loose, kind, moments);
        sample->kernel->moments(&cell, &sample->cells[c].banded, kind, moments);
        add_moments(m, c / BARYRAD_CELLS, BARYRAD_POWERS, sample->space.to_cell[c % BARYRAD_CELLS], moments);
    }
}

/* The second derivatives of a fine node's part of the normalization, times `factor`. */
static void bend_form(const baryrad_space *space, const double *form, const double h[6],
                      const double *polarization, double factor, baryrad_moments moments) {
    memset(moments, 0, sizeof(baryrad_moments));
    for (size_t term = 0; term <= space->floating; term++)
        BARYRAD_FOR_PAIRS(pair, i, j) {
            const double c = factor * form[term * BARYRAD_PAIRS + pair];
            moments[i][j][0] += (i == j ? 2 : 1) * (term ? polarization[term - 1] : 1) * c;
            if (term) {
                moments[i][N + term - 1][0] += c * h[j];
                moments[j][N + term - 1][0] += c * h[i];
            }
        }
}

static void add_normalization(matrix *m, const baryrad_templates *normalization, const double *u,
                              double factor) {
    const baryrad_space *space = m->space;
    for (size_t piece = 0; piece < space->pieces; piece++)
        for (size_t node = 0; node < space->fine.count; node++) {
            double h[N];
            baryrad_moments moments;
            baryrad_space_gather(space, piece, space->to_fine[node], u, h);
            bend_form(space, normalization->forms + baryrad_form_start(space, 0, piece, node), h,
                      u + m->size - space->floating, factor, moments);
            add_moments(m, piece, 1, space->to_fine + node, moments);
        }
}

/* Completes the matrix, and turns it into one over x. */
static void symmetrize(matrix *m) {
    double *elements = m->elements;
    for (size_t k = 0; k < m->size; k++)
        baryrad_space_outer(m->space, elements + k * m->size, 1);
    for (size_t k = 0; k < m->size; k++)
        baryrad_space_outer(m->space, elements + k, m->size);
    baryrad_space_outer(m->space, m->last_row, 1);
    for (size_t k = 0; k < m->size; k++)
        for (size_t l = k; l < m->size; l++) {
            const double sum = elements[k * m->size + l] + elements[l * m->size + k];
            elements[k * m->size + l] = elements[l * m->size + k] = sum;
        }
}

static bool find_matrix(const baryrad_sample *sample, const double *x, double exposure,
                        baryrad_matrix_kind kind, double *elements, baryrad_failure why) {
    matrix m = {.space = &sample->space, .size = baryrad_sample_parameters(sample), .elements = elements};
    double value, rate, u[BARYRAD_MAX_PARAMETERS], s[BARYRAD_MAX_PARAMETERS];
    if (!baryrad_sample_nll(sample, x, exposure, &value, NULL, why.text, why.size))
        return false;
    baryrad_space_inner(m.space, x, u);
    baryrad_templates_predict(sample->normalization, x, &rate);
    memset(elements, 0, m.size * m.size * sizeof *elements);
    add_events(&m, sample, u, kind);
    if (kind == BARYRAD_HESSIAN)
        add_normalization(&m, sample->normalization, u, exposure > 0 ? exposure : sample->weight_sum / rate);
    symmetrize(&m);
    if (exposure > 0)
        return true;

    /* The terms with s, the gradient of ln N. */
    const double per_rate = 1 / rate;
    baryrad_templates_gradient(sample->normalization, x, &per_rate, s);
    for (size_t k = 0; k < m.size; k++)
        for (size_t l = 0; l < m.size; l++)
            *elements++ += kind == BARYRAD_HESSIAN
                               ? -sample->weight_sum * (s[k] * s[l])
                               : m.corner * (s[k] * s[l]) - (s[k] * m.last_row[l] + m.last_row[k] * s[l]);
    return true;
}

int baryrad_sample_hessian(const baryrad_sample *sample, const double *x, double exposure, double *hessian,
                           char *error, size_t error_size) {
    return find_matrix(sample, x, exposure, BARYRAD_HESSIAN, hessian, (baryrad_failure){error, error_size});
}

int baryrad_sample_variance(const baryrad_sample *sample, const double *x, double exposure, double *variance,
                            char *error, size_t error_size) {
    return find_matrix(sample, x, exposure, BARYRAD_VARIANCE, variance, (baryrad_failure){error, error_size});
}
