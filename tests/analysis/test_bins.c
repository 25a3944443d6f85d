/* Bin integrals: tilings against the rate, single bins against plain sums, and bins off the plot. */
#include "tables.h"

#define MOST_BINS 20

static const baryrad_bin unlimited = {{-INFINITY, INFINITY}, {-INFINITY, INFINITY}, {-INFINITY, INFINITY}};

static double q2[MOST_BINS * BARYRAD_MAX_Q2_NODES];
static double b[MOST_BINS * BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS],
    a[MOST_BINS * BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS], c[MOST_BINS * BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS];

static void integrate(const baryrad_table *table, baryrad_basis basis, baryrad_coverage coverage,
                      size_t count, const baryrad_bin *bins, size_t nodes) {
    assert_true(
        baryrad_integrate_bins(table, basis, coverage, count, bins, nodes, q2, b[0], a[0], c[0], NULL, 0));
}

/* `model` is in the standard basis. */
static void check_tiling(const baryrad_table *table, const baryrad_model *model, baryrad_basis basis,
                         baryrad_coverage coverage, size_t count, const baryrad_bin *bins, size_t nodes) {
    integrate(table, basis, coverage, count, bins, nodes);
    baryrad_parts sum = {0};
    for (size_t row = 0; row < count * nodes; row++) {
        double h[6];
        baryrad_model_eval(model, q2[row], h);
        baryrad_from_standard(table, basis, q2[row], h, h);
        sum.born += quadratic_form(b[row], h);
        sum.correction += BARYRAD_ALPHA / BARYRAD_PI * quadratic_form(a[row], h);
        sum.coulomb += BARYRAD_ALPHA / BARYRAD_PI * quadratic_form(c[row], h);
    }
    const baryrad_parts rate = rate_of(table, model, coverage, NULL);
    const double size = fabs(rate.three_body) + rate.four_body + fabs(rate.coulomb);
    assert_near(sum.born + sum.correction, rate.total, 1e-7 * rate.total);
    assert_near(sum.correction, rate.correction, 1e-6 * size);
    assert_near(sum.coulomb, rate.coulomb, 1e-6 * size);
}

/* Random edges, the outer ones beyond `range`. */
static void random_edges(const double range[2], int count, uint64_t *seed, double *edges) {
    const double step = (range[1] - range[0]) / count;
    for (int k = 1; k < count; k++)
        edges[k] = range[0] + step * (k + sample_uniform(seed) - 0.5);
    edges[0] = range[0] - step;
    edges[count] = INFINITY;
}

static void rectangles_add_up_to_the_rate(void **state) {
    (void)state;
    uint64_t seed = 5;
    for (int k = 0; k < TABLES; k++) {
        double delta[2], sigma[2], columns[6], rows[5];
        baryrad_extent(tables[k], BARYRAD_THREE_BODY, delta, sigma);
        random_edges(delta, 5, &seed, columns);
        random_edges(sigma, 4, &seed, rows);
        baryrad_bin bins[MOST_BINS];
        for (int bin = 0; bin < MOST_BINS; bin++) {
            bins[bin] = unlimited;
            memcpy(bins[bin].delta, columns + bin / 4, sizeof bins[bin].delta);
            memcpy(bins[bin].sigma, rows + bin % 4, sizeof bins[bin].sigma);
        }
        const bool constant = k == LAMBDA_B_LAMBDA_C_TAU;
        baryrad_model *model =
            constant ? baryrad_model_constant(BARYRAD_STANDARD, typical, NULL, 0) : typical_dipole(tables[k]);
        check_tiling(tables[k], model, BARYRAD_STANDARD,
                     constant ? BARYRAD_THREE_BODY_ONLY : BARYRAD_COVERED_REGIONS, MOST_BINS, bins,
                     constant ? 1 : 6);
        baryrad_model_free(model);
    }
}

static void q2_bins_add_up_to_the_rate_in_every_basis(void **state) {
    (void)state;
    uint64_t seed = 6;
    const int table_of[3] = {LAMBDA_B_LAMBDA_C_TAU, XI0_SIGMA_E, LAMBDA_C_LAMBDA_MU};
    for (baryrad_basis basis = BARYRAD_STANDARD; basis <= BARYRAD_EVTGEN; basis++) {
        const int k = table_of[basis];
        double range[2], edges[4];
        baryrad_variable_range(tables[k], BARYRAD_Q2, range);
        random_edges(range, 3, &seed, edges);
        baryrad_bin bins[3] = {unlimited, unlimited, unlimited};
        for (int bin = 0; bin < 3; bin++)
            memcpy(bins[bin].q2, edges + bin, sizeof bins[bin].q2);
        baryrad_model *model = typical_dipole(tables[k]);
        check_tiling(tables[k], model, basis, BARYRAD_BOTH_REGIONS, 3, bins, 8);
        check_tiling(tables[k], model, BARYRAD_STANDARD, BARYRAD_FOUR_BODY_ONLY, 1, &unlimited,
                     BARYRAD_MAX_Q2_NODES);
        baryrad_model_free(model);
    }
}

/* The bin holds parts of both regions and of the outside. The plain sum is only good to its cell's size. */
static void a_cut_bin_agrees_with_a_plain_sum(void **state) {
    (void)state;
    enum { CELLS = 500, NODES = 3 };
    const baryrad_table *table = tables[LAMBDA_C_LAMBDA_MU];
    const baryrad_bin bin = {{0.05, 0.45}, {0.52, 0.6}, {-INFINITY, INFINITY}};
    const double M1 = table->decay.M1, area = 0.4 * table->decay.E_m * 0.08 * M1 / (CELLS * CELLS);
    double sum[BARYRAD_PAIRS] = {0}, at_point[BARYRAD_PAIRS];
    for (int i = 0; i < CELLS; i++)
        for (int j = 0; j < CELLS; j++) {
            const double delta = 0.05 + 0.4 * (i + 0.5) / CELLS, sigma = 0.52 + 0.08 * (j + 0.5) / CELLS;
            if (baryrad_eval(table, delta, sigma, at_point) != BARYRAD_OUTSIDE)
                for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
                    sum[pair] += M1 / (4 * pow(BARYRAD_PI, 3)) * area * at_point[pair];
        }
    integrate(table, BARYRAD_STANDARD, BARYRAD_BOTH_REGIONS, 1, &bin, NODES);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        assert_near(a[0][pair] + a[1][pair] + a[2][pair], sum[pair], 1e-3 * largest_of(sum));
    for (int n = 0; n < NODES; n++)
        assert_true(q2[n] > (n ? q2[n - 1] : baryrad_q2_from_sigma(table, 0.6)));
    assert_true(q2[NODES - 1] < baryrad_q2_from_sigma(table, 0.52));
}

static void bins_off_the_plot_are_empty(void **state) {
    (void)state;
    const baryrad_table *table = tables[LAMBDA_C_LAMBDA_MU];
    const baryrad_bin bins[4] = {{{1.1, 1.2}, {0, 1}, {0, 9}},
                                 {{0.95, 1}, {0.48, 0.5}, {0, 9}},   /* within the plot's extent */
                                 {{0.2, 0.25}, {0.49, 0.5}, {0, 9}}, /* in the four-body region */
                                 {{0, 1}, {0, 1}, {2, 3}}};
    double range[2];
    baryrad_variable_range(table, BARYRAD_Q2, range);
    integrate(table, BARYRAD_HELICITY, BARYRAD_THREE_BODY_ONLY, 4, bins, 2);
    for (int row = 0; row < 8; row++) {
        assert_true(q2[row] > range[0] && q2[row] < range[1]);
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            assert_true(a[row][pair] == 0 && b[row][pair] == 0 && c[row][pair] == 0);
    }
    integrate(table, BARYRAD_STANDARD, BARYRAD_BOTH_REGIONS, 4, bins, 1);
    assert_true(a[2][F1F1] > 0 && b[2][F1F1] == 0);
}

static void check_refused(const baryrad_table *table, baryrad_bin bin, size_t nodes, const char *words) {
    char error[256] = "";
    assert_false(baryrad_integrate_bins(table, BARYRAD_STANDARD, BARYRAD_BOTH_REGIONS, 1, &bin, nodes, NULL,
                                        NULL, NULL, NULL, error, sizeof error));
    assert_non_null(strstr(error, words));
}

static void bad_bins_are_refused(void **state) {
    (void)state;
    check_refused(tables[PAPER_E], unlimited, 1, "four-body");
    check_refused(tables[N_P_E], unlimited, 0, "1 to 16");
    check_refused(tables[N_P_E], unlimited, BARYRAD_MAX_Q2_NODES + 1, "not 17");
    check_refused(tables[N_P_E], (baryrad_bin){.delta = {0, 1}, .sigma = {0, 1}}, 1,
                  "bin 0 has q2 from 0 to 0");
    check_refused(tables[N_P_E], (baryrad_bin){.delta = {0, NAN}}, 1, "delta from 0 to nan");
}

int test_bins(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rectangles_add_up_to_the_rate),
        cmocka_unit_test(q2_bins_add_up_to_the_rate_in_every_basis),
        cmocka_unit_test(a_cut_bin_agrees_with_a_plain_sum),
        cmocka_unit_test(bins_off_the_plot_are_empty),
        cmocka_unit_test(bad_bins_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
