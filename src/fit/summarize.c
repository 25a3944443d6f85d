#include "fit/summarize.h"

#include "core/memory.h"
#include "fit/coefficients.h"
#include "reader/table.h"

#include <math.h>

enum { S = BARYRAD_BAND_S, T = BARYRAD_BAND_T };

bool baryrad_has_bands(const baryrad_source *source) {
    /* A coarser table's splines ripple between a band's nodes by more than single precision's rounding. */
    enum { LEAST_NODES = 96 };
    const baryrad_patch *lattice = source->table->patches + BARYRAD_THREE_BODY;
    return source->events.delta && !source->events.spin && lattice->x.count >= LEAST_NODES &&
           lattice->y.count >= LEAST_NODES;
}

/* Not positive outside the three-body region. */
static double odds_at(const baryrad_table *table, double delta, double sigma) {
    double range[2];
    if (!baryrad_delta_range(table, BARYRAD_THREE_BODY, sigma, range))
        return 0;
    return delta < range[1] ? (delta - range[0]) / (range[1] - delta) : 0;
}

bool baryrad_is_in_band(const baryrad_source *source, size_t index) {
    const double odds = odds_at(source->table, source->events.delta[index], source->events.sigma[index]);
    return odds >= exp(-BARYRAD_BAND_REACH) && odds <= exp(BARYRAD_BAND_REACH);
}

/* `to_term` is a square matrix. */
static void set_axis(size_t count, double *nodes, double *to_term) {
    for (size_t n = 0; n < count; n++) {
        const double angle = BARYRAD_PI * ((double)n + 0.5) / (double)count;
        nodes[n] = cos(angle);
        for (size_t k = 0; k < count; k++)
            to_term[k * count + n] = (k ? 2 : 1) * cos((double)k * angle) / (double)count;
    }
}

/* The nodes are read from the table as events are. */
static void set_coefficients(baryrad_band *band, const baryrad_grid *grid, const baryrad_source *source,
                             size_t cell) {
    _Static_assert((int)S <= (int)BARYRAD_SOURCE_BLOCK, "a row of nodes is read as one block");
    double delta[S], sigma[S], range[2];
    size_t index[S];
    const baryrad_source nodes = {.table = source->table,
                                  .space = source->space,
                                  .events = {.count = S, .delta = delta, .sigma = sigma}};
    for (size_t row = 0; row < T; row++) {
        const double at =
            baryrad_sigma_from_q2(source->table, baryrad_space_q2(source->space, cell, grid->t[row]));
        baryrad_delta_range(source->table, BARYRAD_THREE_BODY, at, range);
        for (size_t n = 0; n < S; n++) {
            delta[n] = range[0] + (range[1] - range[0]) / (1 + exp(-BARYRAD_BAND_REACH * grid->s[n]));
            sigma[n] = at;
            index[n] = n;
        }
        baryrad_block found;
        baryrad_source_read(&nodes, S, index, &found);
        for (size_t pair = 0; pair < BARYRAD_PAIRS; pair++)
            for (size_t n = 0; n < S; n++)
                band->coefficients[row][pair][n] = found[n][pair];
    }
}

/* The sums of w T_j(t) T_k(s) over a run. */
static void sum_terms(const baryrad_sample *sample, const baryrad_source *source, const baryrad_run *run,
                      baryrad_on_grid sums) {
    for (size_t first = 0; first < run->count; first += BARYRAD_BAND_BLOCK) {
        baryrad_band_block block;
        double delta[BARYRAD_BAND_BLOCK], sigma[BARYRAD_BAND_BLOCK];
        /* In a loop of their own, the scattered reads overlap. The last event, with the weight 0, fills up.
         */
        for (size_t n = 0, k = first; n < BARYRAD_BAND_BLOCK; n++, k++) {
            const size_t index = sample->index[run->first + (k < run->count ? k : run->count - 1)];
            delta[n] = source->events.delta[index];
            sigma[n] = source->events.sigma[index];
            block.weights[n] = k >= run->count ? 0 : run->weights ? run->weights[k] : 1;
        }
        for (size_t n = 0; n < BARYRAD_BAND_BLOCK; n++) {
            block.odds[n] = odds_at(source->table, delta[n], sigma[n]);
            baryrad_space_cell(source->space, baryrad_q2_from_sigma(source->table, sigma[n]), block.t + n);
        }
        sample->kernel->band_terms(&block, sums);
    }
}

static void set_weights(baryrad_band *band, const baryrad_grid *grid, baryrad_on_grid sums) {
    for (size_t j = 0; j < T; j++) {
        double along_s[S] = {0};
        for (size_t k = 0; k < S; k++)
            for (size_t n = 0; n < S; n++)
                along_s[n] += sums[j][k] * grid->to_s_term[k][n];
        for (size_t row = 0; row < T; row++)
            for (size_t n = 0; n < S; n++)
                band->weights[row][n] += along_s[n] * grid->to_t_term[j][row];
    }
}

bool baryrad_make_bands(baryrad_sample *sample) {
    size_t count = 0;
    for (size_t cell = 0; cell < baryrad_sample_cells(sample); cell++)
        count += sample->cells[cell].banded.count > 0;
    if (count == 0)
        return true;
    baryrad_band *band = sample->bands = baryrad_allocate_large(count * sizeof *band);
    if (!band)
        return false;
    set_axis(S, sample->grid.s, (double *)sample->grid.to_s_term);
    set_axis(T, sample->grid.t, (double *)sample->grid.to_t_term);
    for (size_t cell = 0; cell < baryrad_sample_cells(sample); cell++)
        if (sample->cells[cell].banded.count > 0)
            sample->cells[cell].band = band++;
    return true;
}

void baryrad_summarize(const baryrad_sample *sample, const baryrad_source *source, size_t cell) {
    const baryrad_cell_events *events = sample->cells + cell;
    if (!events->band)
        return;
    baryrad_on_grid sums = {0};
    *events->band = (baryrad_band){0};
    set_coefficients(events->band, &sample->grid, source, cell);
    sum_terms(sample, source, &events->banded, sums);
    set_weights(events->band, &sample->grid, sums);
}
