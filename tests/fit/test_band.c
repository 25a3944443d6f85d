/* Bands against the sums over their events, for smooth form factors and for rough ones. */
#include "fitting.h"
#include "reader/setup.h"

#include <string.h>

enum { CELLS = 6, IN_CELL = 1000, COUNT = CELLS * IN_CELL, DECAYS = 3, MOST = BARYRAD_MAX_PARAMETERS };
static const size_t cells[CELLS] = {0, 30, 100, 170, 230, 255};

static baryrad_table *tables[DECAYS];
static double delta[COUNT], sigma[COUNT], weights[COUNT];

static double q2_in_cell(const baryrad_table *table, size_t cell, double share) {
    const double least = table->decay.m * table->decay.m, greatest = baryrad_greatest_q2(&table->decay);
    return least + (greatest - least) * ((double)cell + share) / BARYRAD_CELLS;
}

/* Events that crowd into a few cells. A tenth are four-body ones where there are any. */
static baryrad_sample_events draw(const baryrad_table *table, bool weighted) {
    uint64_t seed = 3;
    for (size_t k = 0; k < COUNT; k++) {
        double range[2];
        sigma[k] = baryrad_sigma_from_q2(table, q2_in_cell(table, cells[k % CELLS], sample_uniform(&seed)));
        if (sample_uniform(&seed) > 0.1 || !baryrad_delta_range(table, BARYRAD_FOUR_BODY, sigma[k], range))
            baryrad_delta_range(table, BARYRAD_THREE_BODY, sigma[k], range);
        delta[k] = range[0] + (range[1] - range[0]) * (1e-3 + 0.998 * sample_uniform(&seed));
        weights[k] = weighted ? 2 * sample_uniform(&seed) - 0.4 : 1;
    }
    return (baryrad_sample_events){.size = sizeof(baryrad_sample_events),
                                   .count = COUNT,
                                   .weights = weighted ? weights : NULL,
                                   .delta = delta,
                                   .sigma = sigma};
}

static double last_terms(const baryrad_sample *sample, const double *x, size_t c, baryrad_cell_sums *sums) {
    double u[MOST];
    baryrad_space_inner(&sample->space, x, u);
    const baryrad_cell cell = baryrad_sample_cell(sample, c, u);
    assert_non_null(sample->cells[c].band);
    return sample->kernel->band_sums(&cell, &sample->grid, sample->cells[c].band, sums);
}

/* The likelihood with every event summed. */
static double one_by_one(const baryrad_sample *sample, const double *x, double *gradient) {
    baryrad_sample *plain = test_malloc(sizeof *plain);
    *plain = *sample;
    double value = 0, part[MOST];
    const size_t size = baryrad_sample_parameters(sample), count = baryrad_sample_cells(sample);
    plain->cells = test_calloc(count, sizeof *plain->cells);
    for (int banded = 0; banded < 2; banded++) {
        for (size_t c = 0; c < count; c++)
            plain->cells[c].loose = banded ? sample->cells[c].banded : sample->cells[c].loose;
        plain->weight_sum = banded ? 0 : sample->weight_sum;
        value += nll(plain, x, 0, part);
        for (size_t k = 0; gradient && k < size; k++)
            gradient[k] = (banded ? gradient[k] : 0) + part[k];
    }
    test_free(plain->cells);
    test_free(plain);
    return value;
}

/* Single precision's rounding, as it adds up over the events. */
#define ROUNDING (1e-7 * sqrt(COUNT))

static void check_against_the_events(const baryrad_sample *sample, const double *x, double value_tolerance) {
    double gradient[2][MOST] = {{0}};
    const size_t size = baryrad_sample_parameters(sample);
    assert_near(nll(sample, x, 0, gradient[0]), one_by_one(sample, x, gradient[1]), value_tolerance);
    for (size_t k = 0; k < size; k++)
        assert_near(gradient[0][k], gradient[1][k], 1e-6 * greatest_of(size, gradient[1]));
}

static void test_against_the_table(void **state) {
    (void)state;
    const baryrad_kernel_code *kernels[3];
    for (size_t n = baryrad_usable_kernels(kernels); n-- > 0;)
        for (int k = 0; k < 3 * DECAYS; k++) {
            tables[k / 3]->kernel = kernels[n];
            const dipoles model = {tables[k / 3], (baryrad_basis)(k % 3), INFINITY};
            baryrad_sample *sample = prepare(model.table, draw(model.table, k % 2),
                                             (baryrad_sample_options){.basis = model.basis});
            double x[MOST], h[N], rate, exact = 0;
            at_nodes(sample, model, x);
            assert_true(baryrad_sample_density(sample, x, NULL, &rate, NULL, 0));
            for (size_t e = 0; e < COUNT; e++) {
                baryrad_density density;
                form_factors(baryrad_q2_from_sigma(model.table, sigma[e]), h, (void *)&model);
                baryrad_contract_basis(model.table, model.basis, delta[e], sigma[e], h, &density, NULL);
                exact -= weights[e] * log((density.born + density.correction) / rate);
            }
            assert_near(nll(sample, x, 0, NULL), exact, 10 * ROUNDING);
            check_against_the_events(sample, x, 3 * ROUNDING);
            /* The bands serve, but not at the singular end of q^2. */
            baryrad_cell_sums sums;
            for (size_t c = 2; c < CELLS - 1; c++)
                assert_true(last_terms(sample, x, cells[c], &sums) < 1);
            assert_true(last_terms(sample, x, cells[CELLS - 1], &sums) > 2);
            baryrad_sample_free(sample);
        }
}

static void test_bands_in_later_pieces(void **state) {
    (void)state;
    const dipoles model = {tables[0], BARYRAD_STANDARD, q2_in_cell(tables[0], 20, 0)};
    baryrad_sample *sample =
        prepare(model.table, draw(model.table, true),
                (baryrad_sample_options){.nodes = 12, .break_count = 1, .breaks = &model.step});
    double x[MOST];
    at_nodes(sample, model, x);
    size_t serving = 0;
    baryrad_cell_sums sums;
    for (size_t c = BARYRAD_CELLS; c < baryrad_sample_cells(sample); c++)
        serving += sample->cells[c].band && last_terms(sample, x, c, &sums) < 1;
    assert_true(serving >= 3);
    check_against_the_events(sample, x, 3 * ROUNDING);
    baryrad_sample_free(sample);
}

/* Form factors that all vanish at one q^2, near cell 100 or in it. */
static void with_zero(const baryrad_sample *sample, double share_of_cell, double *x) {
    size_t nodes;
    const double *q2 = baryrad_sample_q2(sample, &nodes), zero = q2_in_cell(tables[0], 100, share_of_cell);
    at_nodes(sample, (dipoles){tables[0], BARYRAD_STANDARD, INFINITY}, x);
    for (size_t k = 0; k < N * nodes; k++)
        x[k] *= q2[k / N] / zero - 1;
}

static void test_a_zero_is_not_missed(void **state) {
    (void)state;
    baryrad_sample *sample = prepare(tables[0], draw(tables[0], false), (baryrad_sample_options){0});
    double x[MOST], worst = 0;
    for (int k = 0; k < 150; k++) {
        with_zero(sample, k < 100 ? 0.003 + 0.01 * k : pow(1.1, k - 100), x);
        check_against_the_events(sample, x, 3 * ROUNDING);
        /* The band alone would be far off. */
        double u[MOST];
        baryrad_cell_sums of_band, of_events;
        last_terms(sample, x, 100, &of_band);
        baryrad_space_inner(&sample->space, x, u);
        const baryrad_cell cell = baryrad_sample_cell(sample, 100, u);
        sample->kernel->sums(&cell, &sample->cells[100].banded, &of_events);
        worst = fmax(worst, fabs(of_band.value - of_events.value));
    }
    assert_true(worst > 1);
    baryrad_sample_free(sample);
}

static void test_rough_form_factors(void **state) {
    (void)state;
    baryrad_sample *sample = prepare(tables[1], draw(tables[1], true), (baryrad_sample_options){0});
    uint64_t seed = 1;
    for (int k = 0; k < 60; k++) {
        double x[MOST] = {0}, size = pow(10, -3 * sample_uniform(&seed));
        at_nodes(sample, (dipoles){tables[1], BARYRAD_STANDARD, INFINITY}, x);
        for (size_t n = 0; n < baryrad_sample_parameters(sample); n++)
            x[n] *= 1 + size * (2 * sample_uniform(&seed) - 1);
        check_against_the_events(sample, x, 3 * ROUNDING);
    }
    baryrad_sample_free(sample);
}

/* As the zero moves away, the band takes over from the events. What that changes comes in small parts. */
static void test_the_handover_has_no_step(void **state) {
    (void)state;
    baryrad_sample_events events = draw(tables[0], false);
    for (size_t k = 0; k < IN_CELL; k++) {
        delta[k] = delta[CELLS * k + 2];
        sigma[k] = sigma[CELLS * k + 2];
    }
    events.count = IN_CELL;
    baryrad_sample *sample = prepare(tables[0], events, (baryrad_sample_options){0});
    double x[MOST], before = 0, step = 0;
    baryrad_cell_sums sums;
    for (int k = 0; k <= 200; k++) {
        with_zero(sample, 8 + 0.1 * k, x);
        assert_true(k > 0 || last_terms(sample, x, 100, &sums) > 2);
        const double change = nll(sample, x, 0, NULL) - one_by_one(sample, x, NULL);
        step = fmax(step, fabs(change - before));
        before = change;
    }
    assert_true(last_terms(sample, x, 100, &sums) < 1);
    assert_true(step < 0.2 * fabs(before));
    baryrad_sample_free(sample);
}

static void test_events_without_a_density_are_named(void **state) {
    (void)state;
    baryrad_sample *sample = prepare(tables[0], draw(tables[0], false), (baryrad_sample_options){.nodes = 1});
    const double x[N] = {0};
    double value;
    assert_false(baryrad_sample_nll(sample, x, 0, &value, NULL, error, sizeof error));
    assert_non_null(strstr(error, "at 6000 of 6000 events. The first is event 0,"));
    baryrad_sample_free(sample);
}

static void test_a_coarse_table_has_no_bands(void **state) {
    (void)state;
    baryrad_table *coarse = table_of_sample(XI0_E, SCHEME_FULL, 32);
    baryrad_sample *sample = prepare(coarse, draw(coarse, false), (baryrad_sample_options){0});
    assert_int_equal(sample->cells[100].loose.count, IN_CELL);
    assert_null(sample->bands);
    baryrad_sample_free(sample);
    baryrad_close(coarse);
}

int main(void) {
    const int decays[DECAYS] = {XI0_E, LAMBDA_C_E, LAMBDA_B_TAU};
    for (int k = 0; k < DECAYS; k++)
        tables[k] = table_of_sample(decays[k], SCHEME_FULL, 96);
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_against_the_table),
                                       cmocka_unit_test(test_bands_in_later_pieces),
                                       cmocka_unit_test(test_a_zero_is_not_missed),
                                       cmocka_unit_test(test_rough_form_factors),
                                       cmocka_unit_test(test_the_handover_has_no_step),
                                       cmocka_unit_test(test_events_without_a_density_are_named),
                                       cmocka_unit_test(test_a_coarse_table_has_no_bands)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    for (int k = 0; k < DECAYS; k++)
        baryrad_close(tables[k]);
    return failed;
}
