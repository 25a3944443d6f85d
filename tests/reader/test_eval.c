/* Coefficients and contractions, through every kernel that this processor runs. */
#include "reader/setup.h"
#include "support/check.h"
#include "support/tables.h"

#include <string.h>

enum { TABLES = 4, POINTS = 1003 };
static const struct {
    int decay;
    scheme_id scheme;
} cases[TABLES] = {
    {NEUTRON, SCHEME_FULL}, {LAMBDA_C_E, SCHEME_FULL}, {LAMBDA_MU, SCHEME_PAPER}, {SIGMA_B_E, SCHEME_PAPER}};
static baryrad_table *tables[TABLES];
static scheme_model models[TABLES];
static double delta[TABLES][POINTS], sigma[TABLES][POINTS];
static const double f[6] = {1, 1.3, -0.4, 1.2, 0.7, -2};

/* Points of both regions, some outside, and some that are no numbers. */
static int set_up(void **state) {
    (void)state;
    static const double odd[] = {NAN, INFINITY, -INFINITY, 0, -1, DBL_MAX, -DBL_MAX, 1e-320, 2};
    uint64_t seed = 1;
    for (int t = 0; t < TABLES; t++) {
        tables[t] = table_of_sample(cases[t].decay, cases[t].scheme, 96);
        scheme_prepare(&models[t], &tables[t]->decay, cases[t].scheme);
        for (int n = 0; n < POINTS; n++) {
            sample_point(&tables[t]->decay, n % 7 < 2 ? 1 + n % 7 : 0, &seed, &delta[t][n], &sigma[t][n]);
            if (n % 11 == 0)
                (n % 2 ? delta : sigma)[t][n] = odd[n / 11 % 9];
        }
    }
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    for (int t = 0; t < TABLES; t++)
        baryrad_close(tables[t]);
    return 0;
}

static void with_each_kernel(void (*check)(int t)) {
    const baryrad_kernel_code *kernels[3];
    for (size_t k = baryrad_usable_kernels(kernels); k-- > 0;)
        for (int t = 0; t < TABLES; t++) {
            tables[t]->kernel = kernels[k];
            check(t);
        }
}

static void check_against_direct(int t) {
    const probe_set scale = {.mean_born = baryrad_number(tables[t], "mean_born")};
    for (int n = 0; n < POINTS; n++) {
        probe at = {.delta = delta[t][n], .sigma = sigma[t][n]};
        double direct[BARYRAD_PAIRS], a[BARYRAD_PAIRS];
        assert_true(scheme_eval(&models[t], at.delta, at.sigma, &at.region, direct));
        assert_int_equal(baryrad_eval(tables[t], at.delta, at.sigma, a), at.region);
        if (n % 11 == 0)
            assert_int_equal(at.region, BARYRAD_OUTSIDE);
        if (scheme_covers(cases[t].scheme, at.region))
            assert_near(probes_error(&scale, tables[t], BARYRAD_00, &at, direct), 0,
                        2 * baryrad_number(tables[t], "error_even"));
        else
            for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
                assert_true(isnan(a[pair]));
    }
}

static void tables_are_as_accurate_as_they_say(void **state) {
    (void)state;
    with_each_kernel(check_against_direct);
}

static void check_batches(int t) {
    typedef baryrad_region one(const baryrad_table *, double, double, double[21]);
    typedef void many(const baryrad_table *, size_t, const double *, const double *, double *,
                      baryrad_region *);
    one *const ones[] = {baryrad_eval, baryrad_born, baryrad_coulomb};
    many *const manys[] = {baryrad_eval_batch, baryrad_born_batch, baryrad_coulomb_batch};
    for (size_t k = 0; k < 6; k++) {
        /* Exactly as large as it must be, so that ASan sees a write past the end. */
        double *all = malloc(sizeof(double) * POINTS * BARYRAD_PAIRS), single[BARYRAD_PAIRS];
        baryrad_region regions[POINTS];
        manys[k / 2](tables[t], 0, NULL, NULL, NULL, NULL);
        manys[k / 2](tables[t], POINTS, delta[t], sigma[t], all, k % 2 ? regions : NULL);
        for (size_t n = 0; n < POINTS; n++) {
            const baryrad_region region = ones[k / 2](tables[t], delta[t][n], sigma[t][n], single);
            assert_true(k % 2 == 0 || regions[n] == region);
            assert_memory_equal(single, all + n * BARYRAD_PAIRS, sizeof single);
        }
        free(all);
    }
}

static void batches_give_the_bits_of_single_calls(void **state) {
    (void)state;
    with_each_kernel(check_batches);
}

/* The portable kernel comes last, and may lack the fused multiply-add. */
static void kernels_agree(void **state) {
    (void)state;
    static double first[POINTS * BARYRAD_PAIRS], other[POINTS * BARYRAD_PAIRS];
    const baryrad_kernel_code *kernels[3];
    const size_t count = baryrad_usable_kernels(kernels);
    for (int t = 0; t < TABLES; t++) {
        const double unit = BARYRAD_ALPHA / BARYRAD_PI / baryrad_number(tables[t], "mean_born");
        kernels[0]->many(tables[t], POINTS, delta[t], sigma[t], first, NULL);
        for (size_t k = 1; k < count; k++) {
            kernels[k]->many(tables[t], POINTS, delta[t], sigma[t], other, NULL);
            if (k + 1 < count)
                assert_memory_equal(first, other, sizeof first);
            for (int n = 0; n < POINTS * BARYRAD_PAIRS; n++)
                if (isnan(first[n]))
                    assert_true(isnan(other[n]));
                else
                    assert_near(unit * other[n], unit * first[n], 1e-7);
        }
    }
}

static double nudged(double value, int steps) {
    for (int i = 0; i < abs(steps); i++)
        value = nextafter(value, steps < 0 ? -INFINITY : INFINITY);
    return value;
}

/* The 7 x 7 doubles around a point, singly and as a batch. Returns how many the table covers. */
static int check_neighbours(int t, double around_delta, double around_sigma) {
    enum { COUNT = 49 };
    double d[COUNT], s[COUNT], all[COUNT][BARYRAD_PAIRS], a[BARYRAD_PAIRS];
    int covered = 0;
    for (int n = 0; n < COUNT; n++) {
        d[n] = nudged(around_delta, n / 7 - 3);
        s[n] = nudged(around_sigma, n % 7 - 3);
    }
    baryrad_eval_batch(tables[t], COUNT, d, s, all[0], NULL);
    for (int n = 0; n < COUNT; n++) {
        const bool inside = baryrad_table_covers(tables[t], baryrad_eval(tables[t], d[n], s[n], a));
        covered += inside;
        assert_memory_equal(a, all[n], sizeof a);
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            assert_true(inside ? isfinite(a[pair]) : isnan(a[pair]));
    }
    return covered;
}

static void check_boundary(int t) {
    const baryrad_decay *decay = &tables[t]->decay;
    int covered = 0;
    for (baryrad_region region = BARYRAD_THREE_BODY; region < BARYRAD_OUTSIDE; region++) {
        double deltas[2], sigmas[2];
        baryrad_extent(tables[t], region, deltas, sigmas);
        for (int n = 0; n <= 100; n++) {
            const double at = n == 100 ? sigmas[1] : sigmas[0] + (sigmas[1] - sigmas[0]) * n / 100;
            assert_true(baryrad_delta_range(tables[t], region, at, deltas));
            covered += check_neighbours(t, deltas[0], at) + check_neighbours(t, deltas[1], at);
        }
    }
    const double share = decay->m / (decay->m + decay->M2);
    covered += check_neighbours(t, baryrad_delta(decay, decay->pole * share),
                                baryrad_sigma(decay, decay->pole * (1 - share)));
    assert_true(covered > 1000);
}

static void the_boundary_gives_finite_values_or_none(void **state) {
    (void)state;
    with_each_kernel(check_boundary);
}

static void born_and_coulomb_terms_are_exact(void **state) {
    (void)state;
    for (int t = 0; t < TABLES; t++)
        for (int n = 0; n < POINTS; n++) {
            double read[BARYRAD_PAIRS], direct[BARYRAD_PAIRS], coulomb[BARYRAD_PAIRS] = {0};
            const baryrad_region region = scheme_born(&models[t], delta[t][n], sigma[t][n], direct);
            assert_int_equal(baryrad_born(tables[t], delta[t][n], sigma[t][n], read), region);
            assert_memory_equal(read, direct, sizeof read);
            if (region == BARYRAD_THREE_BODY)
                scheme_add_coulomb(&models[t], delta[t][n], sigma[t][n], coulomb);
            baryrad_coulomb(tables[t], delta[t][n], sigma[t][n], read);
            for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
                assert_true(scheme_covers(cases[t].scheme, region) ? read[pair] == coulomb[pair]
                                                                   : isnan(read[pair]));
        }
}

static void check_gradient(int t, int n, const baryrad_density gradient[6], double scale) {
    for (int i = 0; i < 6; i++) {
        const double h = 4e-6;
        baryrad_density side[2];
        for (int k = 0; k < 2; k++) {
            double moved[6];
            memcpy(moved, f, sizeof f);
            moved[i] += k ? h : -h;
            baryrad_contract(tables[t], delta[t][n], sigma[t][n], moved, &side[k], NULL);
        }
        assert_near(gradient[i].born, (side[1].born - side[0].born) / (2 * h), 1e-8 * scale);
        assert_near(gradient[i].correction, (side[1].correction - side[0].correction) / (2 * h),
                    1e-8 * scale);
        assert_near(gradient[i].coulomb, (side[1].coulomb - side[0].coulomb) / (2 * h), 1e-8 * scale);
        if (side[0].born > 0)
            assert_near(gradient[i].weight, (side[1].weight - side[0].weight) / (2 * h),
                        1e-8 * fabs(side[0].weight));
    }
}

static void contraction_sums_the_coefficients(void **state) {
    (void)state;
    const double alpha_pi = BARYRAD_ALPHA / BARYRAD_PI;
    for (int k = 0; k < TABLES * POINTS; k++) {
        const int t = k / POINTS, n = k % POINTS;
        const double scale = baryrad_number(tables[t], "mean_born");
        double a[BARYRAD_PAIRS], b[BARYRAD_PAIRS], c[BARYRAD_PAIRS];
        baryrad_density density, gradient[6];
        const baryrad_region region =
            baryrad_contract(tables[t], delta[t][n], sigma[t][n], f, &density, gradient);
        if (!scheme_covers(cases[t].scheme, region)) {
            assert_true(isnan(density.born) && isnan(density.correction) && isnan(density.coulomb) &&
                        isnan(density.weight) && isnan(gradient[5].coulomb));
            continue;
        }
        baryrad_eval(tables[t], delta[t][n], sigma[t][n], a);
        baryrad_born(tables[t], delta[t][n], sigma[t][n], b);
        baryrad_coulomb(tables[t], delta[t][n], sigma[t][n], c);
        assert_near(density.born, baryrad_pair_sum(b, f), 1e-13 * scale);
        assert_near(density.correction, alpha_pi * baryrad_pair_sum(a, f), 1e-13 * scale);
        assert_near(density.coulomb, alpha_pi * baryrad_pair_sum(c, f), 1e-13 * scale);
        if (region == BARYRAD_THREE_BODY)
            assert_near(density.weight, 1 + alpha_pi * baryrad_pair_sum(a, f) / baryrad_pair_sum(b, f),
                        1e-11);
        else
            assert_true(isnan(density.weight));
        check_gradient(t, n, gradient, scale);
    }
}

static void batches_contract_as_single_calls(void **state) {
    (void)state;
    static baryrad_density densities[POINTS], gradients[POINTS][6];
    static double each[POINTS * 6];
    baryrad_region regions[POINTS];
    uint64_t seed = 2;
    for (int i = 0; i < POINTS * 6; i++)
        each[i] = sample_uniform(&seed);
    for (size_t stride = 0; stride <= 6; stride += 6) {
        baryrad_contract_batch(tables[0], POINTS, delta[0], sigma[0], each, stride, densities, gradients[0],
                               regions);
        for (size_t n = 0; n < POINTS; n++) {
            baryrad_density density, gradient[6];
            assert_int_equal(
                baryrad_contract(tables[0], delta[0][n], sigma[0][n], each + n * stride, &density, gradient),
                regions[n]);
            if (regions[n] == BARYRAD_THREE_BODY) {
                assert_memory_equal(&density, &densities[n], sizeof density);
                assert_memory_equal(gradient, gradients[n], sizeof gradient);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_are_as_accurate_as_they_say),
        cmocka_unit_test(batches_give_the_bits_of_single_calls),
        cmocka_unit_test(kernels_agree),
        cmocka_unit_test(the_boundary_gives_finite_values_or_none),
        cmocka_unit_test(born_and_coulomb_terms_are_exact),
        cmocka_unit_test(contraction_sums_the_coefficients),
        cmocka_unit_test(batches_contract_as_single_calls),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
