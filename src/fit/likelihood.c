/* A step of a fit: the likelihood and its gradient, and the events' densities.
 *
 * Each cell is summed by one thread, and the cells are added in their order. So the threads change no bit. */
#include "fit/sample.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SUMS = sizeof(baryrad_cell_sums) / sizeof(double) };

baryrad_cell baryrad_sample_cell(const baryrad_sample *sample, size_t cell, const double *u) {
    const baryrad_space *space = &sample->space;
    baryrad_cell result = {.floating = space->floating,
                           .polarization = u + baryrad_space_start(space, space->pieces)};
    for (int power = 0; power < BARYRAD_POWERS; power++)
        baryrad_space_gather(space, cell / BARYRAD_CELLS, space->to_cell[cell % BARYRAD_CELLS][power], u,
                             result.parabola[power]);
    return result;
}

/* The events whose density is not positive. */
typedef struct {
    size_t count, first;
    double rho;
} offenders;

/* `densities` may be NULL. */
static void look_at_run(const baryrad_sample *sample, const baryrad_cell *cell, const baryrad_run *run,
                        double *densities, offenders *found) {
    enum { BLOCK = 32 * BARYRAD_GROUP };
    double rho[BLOCK];
    for (size_t first = 0; first < run->count; first += BLOCK) {
        const size_t count = run->count - first < BLOCK ? run->count - first : BLOCK;
        sample->kernel->densities(cell, run->groups + baryrad_event_offset(cell->floating, first), count,
                                  rho);
        for (size_t k = 0; k < count; k++) {
            const size_t index = sample->index[run->first + first + k];
            if (densities)
                densities[index] = rho[k];
            if (baryrad_is_density(rho[k]))
                continue;
            found->count++;
            if (index < found->first)
                *found = (offenders){found->count, index, rho[k]};
        }
    }
}

static offenders find_densities(const baryrad_sample *sample, const double *x, double *densities) {
    offenders found = {.first = sample->count};
    double u[BARYRAD_MAX_PARAMETERS];
    baryrad_space_inner(&sample->space, x, u);
    for (size_t c = 0; c < baryrad_sample_cells(sample); c++) {
        const baryrad_cell cell = baryrad_sample_cell(sample, c, u);
        look_at_run(sample, &cell, &sample->cells[c].loose, densities, &found);
        look_at_run(sample, &cell, &sample->cells[c].banded, densities, &found);
    }
    return found;
}

int baryrad_sample_density(const baryrad_sample *sample, const double *x, double *densities,
                           double *normalization, char *error, size_t error_size) {
    if (!baryrad_space_check(&sample->space, x, (baryrad_failure){error, error_size}))
        return 0;
    if (densities)
        find_densities(sample, x, densities);
    if (normalization)
        baryrad_templates_predict(sample->normalization, x, normalization);
    return 1;
}

static bool check_densities(const baryrad_sample *sample, const double *x, baryrad_failure why) {
    const offenders found = find_densities(sample, x, NULL);
    if (found.count == 0)
        return true;
    const double *polarization = x + baryrad_space_start(&sample->space, sample->space.pieces);
    double square = 0;
    for (size_t k = 0; k < sample->space.floating; k++)
        square += polarization[k] * polarization[k];
    const char *cause = "the order-alpha correction outweighs the Born term there, as it can at the plot's "
                        "edge, or its own coefficients are not those of a density: leave such events out";
    if (!(found.rho <= BARYRAD_GREATEST_DENSITY))
        cause = "it overflows: scale the form factors down";
    else if (found.rho >= 0)
        cause = "these form factors give it no rate: start from others";
    else if (square > 1)
        cause = "the polarization is above 1: limit it";
    return baryrad_fail(why, BARYRAD_NO_LIKELIHOOD,
                        "the density is not positive at %zu of %zu events. The first is event %zu, with "
                        "%.3g: %s",
                        found.count, sample->count, found.first, found.rho, cause);
}

size_t baryrad_sample_sums_size(const baryrad_sample *sample) {
    return baryrad_sample_cells(sample) * SUMS;
}

static void add_sums(double *sums, double share, const baryrad_cell_sums *part) {
    double numbers[SUMS];
    memcpy(numbers, part, sizeof numbers);
    for (size_t k = 0; k < SUMS; k++)
        sums[k] += share * numbers[k];
}

/* As a band's last terms grow from their limit to twice that, its events take over. The two sums differ by
 * rounding, so a sudden switch would put a small step into the likelihood. */
static double share_of_band(double last_terms) {
    const double left = fmin(1, fmax(0, 2 - last_terms));
    return left * left * (3 - 2 * left);
}

static void sum_cell(const baryrad_sample *sample, size_t c, const double *u, double *sums) {
    const baryrad_cell_events *events = sample->cells + c;
    memset(sums, 0, SUMS * sizeof *sums);
    if (events->loose.count + events->banded.count == 0)
        return;
    const baryrad_cell cell = baryrad_sample_cell(sample, c, u);
    baryrad_cell_sums part;
    sample->kernel->sums(&cell, &events->loose, &part);
    add_sums(sums, 1, &part);
    if (!events->band)
        return;
    const double share = share_of_band(sample->kernel->band_sums(&cell, &sample->grid, events->band, &part));
    if (share > 0)
        add_sums(sums, share, &part);
    if (share < 1) {
        sample->kernel->sums(&cell, &events->banded, &part);
        add_sums(sums, 1 - share, &part);
    }
}

void baryrad_sample_sum(const baryrad_sample *sample, const double *x, size_t share, size_t shares,
                        double *sums) {
    const size_t cells = baryrad_sample_cells(sample);
    if (share >= shares)
        return;
    double u[BARYRAD_MAX_PARAMETERS];
    baryrad_space_inner(&sample->space, x, u);
    /* Neighbouring cells cost about the same, so dealing them out shares the work evenly. */
    for (size_t c = share; c < cells; c += shares < cells ? shares : cells)
        sum_cell(sample, c, u, sums + c * SUMS);
}

/* Returns the sum of w ln rho, and subtracts its gradient. */
static double add_cells(const baryrad_sample *sample, const double *sums, double *gradient) {
    const baryrad_space *space = &sample->space;
    double value = 0, by_u[BARYRAD_MAX_PARAMETERS] = {0};
    for (size_t c = 0; c < baryrad_sample_cells(sample); c++) {
        baryrad_cell_sums cell;
        memcpy(&cell, sums + c * SUMS, sizeof cell);
        value += cell.value;
        for (int power = 0; gradient && power < BARYRAD_POWERS; power++)
            baryrad_space_scatter(space, c / BARYRAD_CELLS, space->to_cell[c % BARYRAD_CELLS][power],
                                  cell.by_parabola[power], by_u);
        for (size_t k = 0; k < space->floating; k++)
            by_u[baryrad_space_start(space, space->pieces) + k] += cell.by_polarization[k];
    }
    baryrad_space_outer(space, by_u, 1);
    for (size_t k = 0; gradient && k < baryrad_space_parameters(space); k++)
        gradient[k] -= by_u[k];
    return value;
}

int baryrad_sample_finish(const baryrad_sample *sample, const double *x, double exposure, const double *sums,
                          double *value, double *gradient, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    const double W = sample->weight_sum;
    double rate;
    if (!baryrad_check_exposure(sample->normalization, exposure, why) ||
        !baryrad_sample_density(sample, x, NULL, &rate, error, error_size))
        return 0;
    const double by_rate = exposure > 0 ? exposure : W / rate;
    if (gradient)
        baryrad_templates_gradient(sample->normalization, x, &by_rate, gradient);
    const double logarithms = add_cells(sample, sums, gradient);
    if (isnan(logarithms) && !check_densities(sample, x, why))
        return 0;
    if (!baryrad_is_density(rate))
        return baryrad_fail(why, BARYRAD_NO_LIKELIHOOD,
                            "the normalization is %g at these parameters: it must be positive", rate);
    *value = (exposure > 0 ? exposure * rate - W * log(exposure) : W * log(rate)) - logarithms;
    bool finite = isfinite(*value);
    for (size_t k = 0; gradient && k < baryrad_sample_parameters(sample); k++)
        finite = finite && isfinite(gradient[k]);
    return finite || baryrad_fail(why, BARYRAD_NO_LIKELIHOOD,
                                  "the likelihood overflows, with weights that sum to %g: bring the "
                                  "weights and the form factors nearer to 1",
                                  W);
}

int baryrad_sample_nll(const baryrad_sample *sample, const double *x, double exposure, double *value,
                       double *gradient, char *error, size_t error_size) {
    double *sums = calloc(baryrad_sample_sums_size(sample), sizeof *sums);
    if (!sums)
        return baryrad_fail((baryrad_failure){error, error_size}, BARYRAD_NO_MEMORY,
                            "out of memory for a sample's sums");
    baryrad_sample_sum(sample, x, 0, 1, sums);
    const int done = baryrad_sample_finish(sample, x, exposure, sums, value, gradient, error, error_size);
    free(sums);
    return done;
}
