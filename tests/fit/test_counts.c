/* Counts in bins, and the errors of a fit, as a C program has them. */
#include "baryrad_fit.h"
#include "fit/fitting.h"
#include <string.h>

enum { COUNT = 2000, BINS = 5, YIELD = N, SIZE, G1 = 3, FREE = 2 };

static baryrad_table *table;
static baryrad_sample *simulated;
static baryrad_templates *templates;
static size_t bins[COUNT];
static const double x[SIZE] = {1, 0.5, 0, 0.8, 0, 0, 300};
static const double shape[BINS] = {1, 2, 3, 4, 5};
static const baryrad_fold_options folded = {
    .size = sizeof folded, .bin_count = BINS, .bins = bins, .generated_with = x, .generated = COUNT};

/* The last bin has no simulated event. */
static int set_up(void **state) {
    (void)state;
    static double delta[COUNT], sigma[COUNT];
    uint64_t seed = 3;
    decay_card card = shipped_card("Lambda_c+_Lambda_e");
    card.nodes[0] = card.nodes[1] = 24;
    table = table_of_card(&card);
    for (size_t k = 0; k < COUNT; k++) {
        baryrad_from_angle(table, 0.1 + 1.1 * sample_uniform(&seed), 1.6 * sample_uniform(&seed) - 0.8,
                           delta + k, sigma + k);
        bins[k] = (size_t)(delta[k] * (BINS - 1));
    }
    const baryrad_sample_events events = {
        .size = sizeof events, .count = COUNT, .delta = delta, .sigma = sigma};
    simulated = prepare(table, events, (baryrad_sample_options){.nodes = 1});
    templates = baryrad_sample_fold(simulated, &folded, error, sizeof error);
    return !templates;
}

static int tear_down(void **state) {
    (void)state;
    baryrad_templates_free(templates);
    baryrad_sample_free(simulated);
    baryrad_close(table);
    return 0;
}

/* The counts that x expects, with COUNT events of signal. */
static baryrad_counts perfect_counts(double n[BINS], int exact) {
    double sum = 0;
    baryrad_templates_predict(templates, x, n);
    for (int bin = 0; bin < BINS; bin++)
        sum += n[bin];
    for (int bin = 0; bin < BINS; bin++)
        n[bin] = COUNT * n[bin] / sum + x[YIELD] * shape[bin] / 15;
    return (baryrad_counts){.size = sizeof(baryrad_counts),
                            .counts = n,
                            .shape_count = 1,
                            .shapes = shape,
                            .exact_templates = exact};
}

static void gradient_at(const baryrad_counts *counts, int moved, double step, double gradient[SIZE]) {
    double at[SIZE], value;
    memcpy(at, x, sizeof at);
    at[moved] += step;
    assert_true(baryrad_counts_nll(templates, counts, at, &value, gradient, NULL, error, sizeof error));
    assert_true(step == 0 ? fabs(value) < 1e-9 : value > 0);
}

/* For a true likelihood the gradient's variance is its curvature, and the covariance that one's inverse. */
static void the_variance_is_the_curvature(void **state) {
    (void)state;
    const int free_ones[FREE] = {G1, YIELD};
    const double jacobian[FREE][SIZE] = {{[G1] = 1}, {[YIELD] = 1}};
    for (int exact = 0; exact < 2; exact++) {
        double n[BINS], H[FREE][FREE], V[FREE][FREE], C[FREE][FREE], above[SIZE], below[SIZE];
        const baryrad_counts counts = perfect_counts(n, exact);
        gradient_at(&counts, G1, 0, above);
        for (int i = 0; i < FREE; i++) {
            const double step = 1e-3 * x[free_ones[i]];
            gradient_at(&counts, free_ones[i], step, above);
            gradient_at(&counts, free_ones[i], -step, below);
            for (int j = 0; j < FREE; j++)
                H[i][j] = (above[free_ones[j]] - below[free_ones[j]]) / (2 * step);
        }
        const baryrad_term term = {.size = sizeof term,
                                   .factor = 1,
                                   .templates = templates,
                                   .counts = &counts,
                                   .x = x,
                                   .jacobian = *jacobian,
                                   .simulated = exact ? NULL : simulated,
                                   .folded = &folded};
        assert_true(baryrad_fit_variance(FREE, 1, (const baryrad_term *[]){&term}, *V, error, sizeof error));
        assert_true(baryrad_fit_covariance(FREE, *H, *V, *C, error, sizeof error));
        for (int i = 0; i < FREE; i++) {
            assert_near(V[i][i] / H[i][i], 1, 1e-3);
            assert_near(C[i][0] * H[0][i] + C[i][1] * H[1][i], 1, 1e-3);
        }
    }
}

static void a_simulation_adds_the_variance_of_its_events(void **state) {
    (void)state;
    double delta = 0.5, sigma = 0.55, weight = COUNT, alone, both;
    const double jacobian[N] = {[G1] = 1};
    const baryrad_sample_events events = {
        .size = sizeof events, .count = 1, .weights = &weight, .delta = &delta, .sigma = &sigma};
    baryrad_sample *one =
        prepare(table, events, (baryrad_sample_options){.nodes = 1, .normalization = templates});
    baryrad_term term = {.size = sizeof term, .factor = 1, .sample = one, .x = x, .jacobian = jacobian};
    assert_true(baryrad_fit_variance(1, 1, (const baryrad_term *[]){&term}, &alone, error, sizeof error));
    term.simulated = simulated;
    term.folded = &folded;
    assert_true(baryrad_fit_variance(1, 1, (const baryrad_term *[]){&term}, &both, error, sizeof error));
    /* The same events as data, about their own mean. */
    double V[N][N], gradient[N];
    assert_true(baryrad_sample_variance(simulated, x, 0, *V, error, sizeof error));
    nll(simulated, x, 0, gradient);
    assert_near((both - alone) / (V[G1][G1] - gradient[G1] * gradient[G1] / COUNT), 1, 1e-4);
    baryrad_sample_free(one);
}

static void expect_status(int succeeded, baryrad_status status) {
    assert_false(succeeded);
    assert_int_equal(baryrad_status_of(error, sizeof error), status);
}

static int stop(const baryrad_work *work) {
    (void)work;
    return 0;
}

static void failures_have_their_status(void **state) {
    (void)state;
    double n[BINS], value, own[N];
    baryrad_counts counts = perfect_counts(n, 1);
    counts.shape_count = 0;
    expect_status(baryrad_counts_nll(templates, &counts, x, &value, NULL, NULL, error, sizeof error),
                  BARYRAD_NO_LIKELIHOOD);
    expect_status(baryrad_fit_covariance(2, (double[]){1, 2, 2, 4}, own, own, error, sizeof error),
                  BARYRAD_BAD_INPUT);
    baryrad_fold_options options = folded;
    options.generated = COUNT / 2.0;
    expect_status(baryrad_sample_fold(simulated, &options, error, sizeof error) != NULL, BARYRAD_MISMATCH);
    options = folded;
    options.workers = stop;
    expect_status(baryrad_sample_fold(simulated, &options, error, sizeof error) != NULL, BARYRAD_STOPPED);
    options.size += sizeof(double);
    expect_status(baryrad_sample_fold(simulated, &options, error, sizeof error) != NULL, BARYRAD_TOO_NEW);
    const struct {
        double mass;
        baryrad_basis basis;
        baryrad_status status;
    } cases[] = {{1, BARYRAD_STANDARD, BARYRAD_BAD_FORM_FACTORS},
                 {2000, BARYRAD_STANDARD, BARYRAD_WRONG_UNITS},
                 {2, BARYRAD_HELICITY, BARYRAD_BROKEN_CONSTRAINT},
                 {2, BARYRAD_EVTGEN, BARYRAD_MISMATCH}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        baryrad_model *model = baryrad_model_dipole(cases[k].basis, x, cases[k].mass, 2, NULL, 0);
        expect_status(baryrad_sample_take_model(simulated, model, own, error, sizeof error), cases[k].status);
        expect_status(baryrad_templates_take_model(templates, model, own, error, sizeof error),
                      cases[k].status);
        baryrad_model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_variance_is_the_curvature),
                                       cmocka_unit_test(a_simulation_adds_the_variance_of_its_events),
                                       cmocka_unit_test(failures_have_their_status)};
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
