/* The helpers that give (delta, sigma) and the boundaries. */
#include "reader/table.h"
#include "support/check.h"

static const baryrad_table *plot_of(int index) {
    static baryrad_table plot;
    const baryrad_decay decay = sample_decay(index % SAMPLE_DECAYS);
    baryrad_table_init(&plot, &decay, false);
    return &plot;
}

static void boost(double p[4], int axis, double rapidity) {
    const double E = p[0], along = p[axis];
    p[0] = E * cosh(rapidity) + along * sinh(rapidity);
    p[axis] = along * cosh(rapidity) + E * sinh(rapidity);
}

static void an_event_gives_one_point_in_every_form(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int n = 0; n < 100 * SAMPLE_DECAYS; n++) {
        const baryrad_table *table = plot_of(n);
        const double M1 = table->decay.M1, M2 = table->decay.M2, m = table->decay.m;
        const double q = m + (M1 - M2 - m) * (0.01 + 0.98 * sample_uniform(&seed)),
                     cosine = 1.98 * sample_uniform(&seed) - 0.99;
        const double E2 = (M1 * M1 + M2 * M2 - q * q) / (2 * M1), p2 = sqrt(E2 * E2 - M2 * M2),
                     l = (q * q - m * m) / (2 * q);
        double p[3][4] = {
            {M1, 0, 0, 0}, {E2, 0, 0, -p2}, {hypot(l, m), l * sqrt(1 - cosine * cosine), 0, l * cosine}};
        boost(p[2], 3, asinh(p2 / q));

        double delta[3], sigma[3];
        assert_int_equal(baryrad_from_energies(table, p[2][0], E2, &delta[0], &sigma[0]), BARYRAD_THREE_BODY);
        assert_int_equal(baryrad_from_angle(table, q * q, cosine, &delta[1], &sigma[1]), BARYRAD_THREE_BODY);
        for (int k = 0; k < 9; k++)
            boost(p[k % 3], 1 + k / 3, 0.7);
        assert_int_equal(baryrad_from_momenta(table, p[0], p[1], p[2], &delta[2], &sigma[2]),
                         BARYRAD_THREE_BODY);
        for (int k = 1; k < 3; k++) {
            assert_near(delta[k], delta[0], 1e-8);
            assert_near(sigma[k], sigma[0], 1e-14);
        }
        assert_near(baryrad_q2_from_sigma(table, sigma[0]), q * q, 1e-15 * M1 * M1);
        assert_near(baryrad_sigma_from_q2(table, q * q), sigma[0], 1e-15);
    }
}

static void impossible_events_are_outside(void **state) {
    (void)state;
    const baryrad_table *table = plot_of(LAMBDA_B_TAU);
    const double wrong[][2] = {{5, 1.01}, {5, NAN}, {3, 0}, {12, 0}, {-1, 0}, {NAN, 0}}, zero[4] = {0};
    double delta, sigma, range[2];
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        assert_int_equal(baryrad_from_angle(table, wrong[i][0], wrong[i][1], &delta, &sigma),
                         BARYRAD_OUTSIDE);
        assert_true(isnan(delta) && isnan(sigma));
    }
    assert_int_equal(baryrad_from_momenta(table, zero, zero, zero, &delta, &sigma), BARYRAD_OUTSIDE);
    assert_false(baryrad_delta_range(table, BARYRAD_THREE_BODY, NAN, range));
    assert_false(baryrad_delta_range(table, BARYRAD_OUTSIDE, 0.45, range));
    assert_false(baryrad_sigma_range(table, BARYRAD_THREE_BODY, 1.001, range));
    assert_true(isnan(range[0]) && isnan(range[1]));
}

/* Any point of a rectangle around the plot is in a region exactly if it is within both of its ranges. */
static void ranges_bound_the_regions(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int n = 0; n < 2000 * SAMPLE_DECAYS; n++) {
        const baryrad_table *table = plot_of(n);
        double extent[2][2], point[2], range[2];
        baryrad_extent(table, BARYRAD_THREE_BODY, extent[0], extent[1]);
        for (int k = 0; k < 2; k++)
            point[k] = extent[k][0] + (extent[k][1] - extent[k][0]) * (1.2 * sample_uniform(&seed) - 0.1);
        for (baryrad_region region = BARYRAD_THREE_BODY; region < BARYRAD_OUTSIDE; region++) {
            const bool inside = baryrad_locate(table, point[0], point[1]) == region;
            assert_int_equal(inside, baryrad_delta_range(table, region, point[1], range) &&
                                         range[0] <= point[0] && point[0] <= range[1]);
            assert_int_equal(inside, baryrad_sigma_range(table, region, point[0], range) &&
                                         range[0] <= point[1] && point[1] <= range[1]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_event_gives_one_point_in_every_form),
        cmocka_unit_test(impossible_events_are_outside),
        cmocka_unit_test(ranges_bound_the_regions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
