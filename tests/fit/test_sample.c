/* Prepared samples against plain sums over the events, and their derivatives against differences. */
#include "fit/templates.h"
#include "fitting.h"
#include "reader/setup.h"

#include <pthread.h>
#include <string.h>

enum { COUNT = 1001, TERMS = 3, FEW = 3, SIZE = 2 * FEW * N + TERMS - 1, DECAYS = 4 };

static baryrad_table *tables[DECAYS];

typedef struct {
    double delta[COUNT], sigma[COUNT], q2[COUNT], weights[COUNT];
} points;

/* Points of both regions. A tenth are within 1e-3 to 1e-6 of an end of q^2. Some weights are negative. */
static points draw(const baryrad_table *table) {
    points p;
    uint64_t seed = 5;
    double deltas[2], sigmas[2];
    baryrad_extent(table, BARYRAD_THREE_BODY, deltas, sigmas);
    for (size_t k = 0; k < COUNT; k++) {
        sample_point(&table->decay, k % 7 ? BARYRAD_THREE_BODY : BARYRAD_FOUR_BODY, &seed, p.delta + k,
                     p.sigma + k);
        if (k % 10 == 0) {
            const double step = (sigmas[1] - sigmas[0]) * pow(10, -3 - 3 * sample_uniform(&seed));
            p.sigma[k] = k % 20 ? sigmas[0] + step : sigmas[1] - step;
            baryrad_delta_range(table, BARYRAD_THREE_BODY, p.sigma[k], deltas);
            p.delta[k] = (deltas[0] + deltas[1]) / 2;
        }
        p.q2[k] = baryrad_q2_from_sigma(table, p.sigma[k]);
        p.weights[k] = 2 * sample_uniform(&seed) - 0.4;
    }
    return p;
}

static baryrad_sample_events events_of(const points *p) {
    return (baryrad_sample_events){.size = sizeof(baryrad_sample_events),
                                   .count = COUNT,
                                   .weights = p->weights,
                                   .delta = p->delta,
                                   .sigma = p->sigma};
}

static double rate_of(dipoles model) {
    baryrad_parts rate;
    baryrad_model *function = baryrad_model_function(model.basis, form_factors, &model, NULL, 0);
    assert_true(baryrad_rate(model.table, function, BARYRAD_COVERED_REGIONS, &rate, NULL, NULL, 0));
    baryrad_model_free(function);
    return rate.total;
}

static double density_of(dipoles model, const points *p, size_t k) {
    double h[N];
    baryrad_density density;
    form_factors(p->q2[k], h, &model);
    baryrad_contract_basis(model.table, model.basis, p->delta[k], p->sigma[k], h, &density, NULL);
    return density.born + density.correction;
}

static void test_against_the_plain_sum(void **state) {
    (void)state;
    for (int k = 0; k < 3 * DECAYS; k++) {
        const dipoles model = {tables[k / 3], (baryrad_basis)(k % 3), INFINITY};
        const points p = draw(model.table);
        baryrad_sample *sample =
            prepare(model.table, events_of(&p), (baryrad_sample_options){.basis = model.basis});
        double x[BARYRAD_MAX_PARAMETERS], densities[COUNT], rate, sum = 0, W = 0;
        at_nodes(sample, model, x);
        assert_true(baryrad_sample_density(sample, x, densities, &rate, NULL, 0));
        assert_near(rate / rate_of(model), 1, 1e-8);
        for (size_t n = 0; n < COUNT; n++) {
            const double exact = density_of(model, &p, n);
            assert_near(densities[n] / exact, 1, 1e-5);
            sum += p.weights[n] * log(exact);
            W += p.weights[n];
        }
        const double exposure = 700 / rate;
        assert_near(nll(sample, x, 0, NULL), W * log(rate) - sum, 1e-7 * COUNT);
        assert_near(nll(sample, x, exposure, NULL), 700 - W * log(exposure) - sum, 1e-7 * COUNT);
        baryrad_sample_free(sample);
    }
}

static void test_a_step_at_a_break(void **state) {
    (void)state;
    const dipoles model = {tables[1], BARYRAD_STANDARD, 0.3 * baryrad_greatest_q2(&tables[1]->decay)};
    const points p = draw(model.table);
    baryrad_sample *sample =
        prepare(model.table, events_of(&p),
                (baryrad_sample_options){.nodes = 14, .break_count = 1, .breaks = &model.step});
    double x[BARYRAD_MAX_PARAMETERS], densities[COUNT], rate, exact = 0;
    at_nodes(sample, model, x);
    assert_true(baryrad_sample_density(sample, x, densities, &rate, NULL, 0));
    for (size_t n = 0; n < COUNT; n++)
        assert_near(densities[n] / density_of(model, &p, n), 1, 1e-5);
    for (int side = 0; side < 2; side++) {
        const baryrad_bin bin = {{0, 1}, {0, 1}, {side ? model.step : 0, side ? INFINITY : model.step}};
        double q2[12], b[12][BARYRAD_PAIRS], a[12][BARYRAD_PAIRS], h[N];
        assert_true(
            baryrad_integrate_bins(model.table, model.basis, 0, 1, &bin, 12, q2, *b, *a, NULL, NULL, 0));
        for (int n = 0; n < 12; n++) {
            form_factors(q2[n], h, (void *)&model);
            exact += baryrad_pair_sum(b[n], h) + BARYRAD_ALPHA / BARYRAD_PI * baryrad_pair_sum(a[n], h);
        }
    }
    assert_near(rate / exact, 1, 1e-8);
    baryrad_sample_free(sample);
}

/* Everything at once: a tau, which feels all six, the helicity basis, a break, weights, own coefficients with
 * two floating components, and a simulated normalization. The parameters follow no smooth model. */
typedef struct {
    points p;
    double coefficients[COUNT][TERMS][BARYRAD_PAIRS], x[SIZE], split;
    baryrad_sample_events events;
    baryrad_sample_options options;
    baryrad_templates *templates;
    baryrad_sample *simulated, *sample;
} setting;

static int set_up(void **state) {
    setting *s = *state = calloc(1, sizeof *s);
    const baryrad_table *table = tables[3];
    uint64_t seed = 9;
    if (!s)
        return -1;
    s->p = draw(table);
    for (size_t k = 0; k < COUNT; k++) {
        double delta, sigma;
        sample_point(&table->decay, BARYRAD_THREE_BODY, &seed, &delta, &sigma);
        s->p.q2[k] = baryrad_q2_from_sigma(table, sigma);
        baryrad_born(table, delta, sigma, s->coefficients[k][0]);
        for (int term = 1; term < TERMS; term++) {
            sample_point(&table->decay, BARYRAD_THREE_BODY, &seed, &delta, &sigma);
            baryrad_born(table, delta, sigma, s->coefficients[k][term]);
        }
    }
    s->split = 0.6 * baryrad_greatest_q2(&table->decay);
    s->events = (baryrad_sample_events){.size = sizeof s->events,
                                        .count = COUNT,
                                        .floating = TERMS - 1,
                                        .q2 = s->p.q2,
                                        .coefficients = (const double *)s->coefficients};
    s->options = (baryrad_sample_options){
        .basis = BARYRAD_HELICITY, .nodes = FEW, .break_count = 1, .breaks = &s->split};
    s->simulated = prepare(table, s->events, s->options);
    for (int k = 0; k < SIZE; k++)
        s->x[k] = 0.5 + 0.3 * sample_uniform(&seed);
    s->options.normalization = s->templates = baryrad_sample_fold(s->simulated, NULL, NULL, 0);
    s->templates->scale_is_known = true; /* any scale will do for the extended likelihood's derivatives */
    s->events.count = COUNT / 2;
    s->events.weights = s->p.weights;
    s->sample = prepare(table, s->events, s->options);
    assert_int_equal(baryrad_sample_parameters(s->sample), SIZE);
    return 0;
}

static int tear_down(void **state) {
    setting *s = *state;
    baryrad_sample_free(s->sample);
    baryrad_sample_free(s->simulated);
    baryrad_templates_free(s->templates);
    free(s);
    return 0;
}

#define STEP 1e-5

static void test_derivatives(void **state) {
    const setting *s = *state;
    for (int extended = 0; extended < 2; extended++) {
        const double exposure = extended * 0.01;
        double gradient[SIZE], hessian[SIZE][SIZE], x[SIZE], ends[2], slopes[2][SIZE];
        nll(s->sample, s->x, exposure, gradient);
        assert_true(baryrad_sample_hessian(s->sample, s->x, exposure, *hessian, NULL, 0));
        for (int k = 0; k < SIZE; k++) {
            for (int side = 0; side < 2; side++) {
                memcpy(x, s->x, sizeof x);
                x[k] += side ? STEP : -STEP;
                ends[side] = nll(s->sample, x, exposure, slopes[side]);
            }
            assert_near(gradient[k], (ends[1] - ends[0]) / (2 * STEP), 1e-7 * greatest_of(SIZE, gradient));
            for (int l = 0; l < SIZE; l++)
                assert_near(hessian[k][l], (slopes[1][l] - slopes[0][l]) / (2 * STEP),
                            1e-6 * greatest_of(SIZE, hessian[k]));
        }
    }
}

static void test_variance(void **state) {
    const setting *s = *state;
    static double scores[SIZE][COUNT];
    for (int extended = 0; extended < 2; extended++) {
        double variance[SIZE][SIZE], x[SIZE], rho[2][COUNT], rate[2];
        assert_true(baryrad_sample_variance(s->sample, s->x, extended, *variance, NULL, 0));
        for (int k = 0; k < SIZE; k++) {
            for (int side = 0; side < 2; side++) {
                memcpy(x, s->x, sizeof x);
                x[k] += side ? STEP : -STEP;
                assert_true(baryrad_sample_density(s->sample, x, rho[side], rate + side, NULL, 0));
            }
            for (size_t n = 0; n < s->events.count; n++)
                scores[k][n] = s->p.weights[n] *
                               log(rho[1][n] / rho[0][n] * (extended ? 1 : rate[0] / rate[1])) / (2 * STEP);
            for (int l = 0; l <= k; l++) {
                double sum = 0;
                for (size_t n = 0; n < s->events.count; n++)
                    sum += scores[k][n] * scores[l][n];
                assert_near(variance[k][l], sum, 1e-6 * sqrt(variance[k][k] * variance[l][l]));
                assert_true(variance[k][l] == variance[l][k]);
            }
        }
    }
}

static void test_templates(void **state) {
    const setting *s = *state;
    enum { BINS = 5 };
    size_t bins[COUNT];
    double x[SIZE], rho[COUNT], before[COUNT], rate, rates[BINS], exact[BINS] = {0}, gradient[SIZE];
    for (size_t k = 0; k < COUNT; k++)
        bins[k] = k % 6 == 4 ? BARYRAD_NO_BIN : k % 6 % 4;
    for (int k = 0; k < SIZE; k++)
        x[k] = s->x[SIZE - 1 - k];
    const baryrad_fold_options options = {
        .size = sizeof options, .bin_count = BINS, .bins = bins, .generated_with = s->x, .generated = 4000};
    baryrad_templates *templates = baryrad_sample_fold(s->sample, &options, NULL, 0);
    assert_true(baryrad_sample_density(s->sample, s->x, before, &rate, NULL, 0));
    assert_true(baryrad_sample_density(s->sample, x, rho, NULL, NULL, 0));
    for (size_t k = 0; k < s->events.count; k++)
        if (bins[k] != BARYRAD_NO_BIN)
            exact[bins[k]] += s->p.weights[k] * rho[k] / before[k] * rate / options.generated;
    baryrad_templates_predict(templates, x, rates);
    for (int bin = 0; bin < BINS; bin++)
        assert_near(rates[bin], exact[bin], 1e-7 * exact[bin]);

    const double by_rate[BINS] = {1, -2, 0.5, 3, 7};
    baryrad_templates_gradient(templates, x, by_rate, gradient);
    for (int k = 0; k < SIZE; k++) {
        double slope = 0;
        x[k] += 0.25;
        baryrad_templates_predict(templates, x, rates);
        x[k] -= 0.5;
        baryrad_templates_predict(templates, x, exact);
        x[k] += 0.25;
        for (int bin = 0; bin < BINS; bin++)
            slope += by_rate[bin] * (rates[bin] - exact[bin]) / 0.5;
        assert_near(gradient[k], slope, 1e-11 * greatest_of(SIZE, gradient));
    }
    baryrad_templates_free(templates);
}

typedef struct {
    const setting *s;
    size_t share, shares;
    double *sums;
} task;

static void *work(void *context) {
    const task *t = context;
    baryrad_sample_sum(t->s->sample, t->s->x, t->share, t->shares, t->sums);
    return NULL;
}

static void test_threads_change_no_bit(void **state) {
    const setting *s = *state;
    enum { MOST = 300 };
    const size_t counts[] = {2, 3, 7, MOST}, bytes = baryrad_sample_sums_size(s->sample) * sizeof(double);
    double alone[1 + SIZE], together[1 + SIZE], *sums = test_malloc(bytes);
    alone[0] = nll(s->sample, s->x, 0, alone + 1);
    for (size_t k = 0; k < sizeof counts / sizeof *counts; k++) {
        pthread_t threads[MOST];
        task tasks[MOST];
        memset(sums, 0xff, bytes);
        for (size_t n = 0; n < counts[k]; n++) {
            tasks[n] = (task){s, n, counts[k], sums};
            assert_int_equal(pthread_create(threads + n, NULL, work, tasks + n), 0);
        }
        for (size_t n = 0; n < counts[k]; n++)
            pthread_join(threads[n], NULL);
        assert_true(baryrad_sample_finish(s->sample, s->x, 0, sums, together, together + 1, NULL, 0));
        assert_memory_equal(alone, together, sizeof alone);
    }
    test_free(sums);
}

static void test_the_kernels_agree(void **state) {
    const setting *s = *state;
    const baryrad_kernel_code *kernels[3];
    double value[2], gradient[2][SIZE], hessian[2][SIZE * SIZE];
    value[0] = nll(s->sample, s->x, 0, gradient[0]);
    assert_true(baryrad_sample_hessian(s->sample, s->x, 0, hessian[0], NULL, 0));
    /* The table ends with the kernel that it had. */
    for (size_t n = baryrad_usable_kernels(kernels); n-- > 0;) {
        tables[3]->kernel = kernels[n];
        baryrad_sample *other = prepare(tables[3], s->events, s->options);
        assert_string_equal(baryrad_sample_kernel(other), kernels[n]->name);
        value[1] = nll(other, s->x, 0, gradient[1]);
        assert_true(baryrad_sample_hessian(other, s->x, 0, hessian[1], NULL, 0));
        assert_near(value[0], value[1], 1e-13 * fabs(value[1]));
        for (size_t k = 0; k < (size_t)SIZE * SIZE; k++) {
            assert_near(gradient[0][k % SIZE], gradient[1][k % SIZE], 1e-11 * greatest_of(SIZE, gradient[1]));
            assert_near(hessian[0][k], hessian[1][k], 1e-11 * fabs(hessian[1][k / SIZE * (SIZE + 1)]));
        }
        baryrad_sample_free(other);
    }
}

/* The kernel's own logarithm, across the range of doubles, with weights far beyond that of floats. */
static void test_scales(void **state) {
    (void)state;
    const double q2 = 0.001, coefficients[BARYRAD_PAIRS] = {1}, weight = 0x1p-300;
    const baryrad_sample_events events = {
        .size = sizeof events, .count = 1, .weights = &weight, .q2 = &q2, .coefficients = coefficients};
    baryrad_sample *sample = prepare(tables[1], events, (baryrad_sample_options){.nodes = 1});
    uint64_t seed = 1;
    for (int k = 0; k < 300; k++) {
        const double x[N] = {exp((k % 2 ? 300 : 1) * (2 * sample_uniform(&seed) - 1))};
        double rate;
        assert_true(baryrad_sample_density(sample, x, NULL, &rate, NULL, 0));
        const double logarithm = log(x[0] * x[0]);
        assert_near(nll(sample, x, 0, NULL) / weight, log(rate) - logarithm, 2e-15 * (8 + fabs(logarithm)));
    }
    baryrad_sample_free(sample);
}

static void check_error(const char *expected) {
    if (!strstr(error, expected))
        fail_msg("\"%s\" lacks \"%s\"", error, expected);
}

static void check_refusal(baryrad_sample_events events, baryrad_sample_options options,
                          const char *expected) {
    options.size = sizeof options;
    assert_null(baryrad_sample_prepare(tables[3], &events, &options, error, sizeof error));
    check_error(expected);
    assert_null(baryrad_sample_prepare(tables[3], &events, &options, NULL, 0));
}

static void test_bad_events_are_named(void **state) {
    setting *s = *state;
    unsigned char refused[COUNT] = {0};
    points p = draw(tables[3]);
    check_refusal(events_of(&p), (baryrad_sample_options){.coverage = BARYRAD_THREE_BODY_ONLY}, "event 7: ");
    check_error("four-body region");
    p.delta[17] = 1.5;
    p.sigma[400] = NAN;
    p.weights[1000] = INFINITY;
    check_refusal(events_of(&p), (baryrad_sample_options){.refused = refused},
                  "3 of 1001 events cannot be used. The first is event 17: delta = 1.5");
    for (size_t k = 0; k < COUNT; k++)
        assert_int_equal(refused[k], k == 17 || k == 400 || k == 1000);
    s->coefficients[8][2][3] = 1e60;
    check_refusal(s->events, s->options, "event 8: its coefficient f1g1 is 1e+60");
    s->p.q2[3] *= 1e6;
    check_refusal(s->events, s->options, "event 3: q2 = ");
}

static void test_bad_options_are_refused(void **state) {
    const setting *s = *state;
    const points p = draw(tables[3]);
    const double breaks[2] = {5, 4};
    baryrad_sample_events events = events_of(&p);
    check_refusal(events, (baryrad_sample_options){.basis = (baryrad_basis)3}, "no basis");
    check_refusal(events, (baryrad_sample_options){.nodes = 33}, "33 nodes");
    check_refusal(events, (baryrad_sample_options){.break_count = 2, .breaks = breaks},
                  "break 1 is at q2 = 4");
    check_refusal(events, (baryrad_sample_options){.break_count = 2}, "NULL");
    check_refusal(events, (baryrad_sample_options){.normalization = s->templates}, "their basis");
    check_refusal(events, s->options, "float");
    events.floating = 1;
    check_refusal(events, s->options, "cannot float");
    events.q2 = p.q2;
    check_refusal(events, s->options, "one way");
    events.count = 0;
    check_refusal(events, s->options, "at least one event");
    events.size = 0;
    check_refusal(events, s->options, "sizeof");

    const size_t bins[COUNT] = {[12] = 3};
    const baryrad_fold_options options = {.size = sizeof options, .bin_count = 3, .bins = bins};
    assert_null(baryrad_sample_fold(s->sample, &options, error, sizeof error));
    check_error("event 12 is in bin 3");
}

static void test_bad_steps_are_refused(void **state) {
    setting *s = *state;
    double value, rho[COUNT], matrix[SIZE * SIZE];
    assert_false(baryrad_sample_nll(s->sample, s->x, -1, &value, NULL, error, sizeof error));
    check_error("exposure is -1");
    for (size_t k = 0; k < COUNT; k++)
        s->p.weights[k] *= 1e306;
    baryrad_sample *heavy = prepare(tables[3], s->events, s->options);
    assert_false(baryrad_sample_nll(heavy, s->x, 0, &value, NULL, error, sizeof error));
    check_error("the likelihood overflows");
    baryrad_sample_free(heavy);
    s->x[SIZE - 1] = -1.1;
    assert_true(baryrad_sample_density(s->sample, s->x, rho, NULL, NULL, 0));
    size_t count = 0, first = 0;
    for (size_t k = s->events.count; k-- > 0;)
        if (rho[k] <= 0) {
            count++;
            first = k;
        }
    char expected[100];
    snprintf(expected, sizeof expected, "at %zu of 500 events. The first is event %zu,", count, first);
    assert_false(baryrad_sample_hessian(s->sample, s->x, 0, matrix, error, sizeof error));
    check_error(expected);
    check_error("polarization is above 1");
    s->x[N + 3] = NAN;
    assert_false(baryrad_sample_nll(s->sample, s->x, 0, &value, NULL, error, sizeof error));
    check_error("gplus is nan");
}

#define WITH_SETTING(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const int decays[DECAYS] = {NEUTRON, XI0_E, LAMBDA_C_E, LAMBDA_B_TAU};
    for (int k = 0; k < DECAYS; k++)
        tables[k] = table_of_sample(decays[k], SCHEME_FULL, 48);
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_against_the_plain_sum),
                                       cmocka_unit_test(test_a_step_at_a_break),
                                       cmocka_unit_test(test_scales),
                                       WITH_SETTING(test_derivatives),
                                       WITH_SETTING(test_variance),
                                       WITH_SETTING(test_templates),
                                       WITH_SETTING(test_threads_change_no_bit),
                                       WITH_SETTING(test_the_kernels_agree),
                                       WITH_SETTING(test_bad_events_are_named),
                                       WITH_SETTING(test_bad_options_are_refused),
                                       WITH_SETTING(test_bad_steps_are_refused)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    for (int k = 0; k < DECAYS; k++)
        baryrad_close(tables[k]);
    return failed;
}
