/* The closed forms of the theta_i against reference values and against integration over the photon. */
#include "input/csv/csv.h"
#include "physics/paper/moments.h"
#include "physics/paper/photon.h"
#include "physics/quadrature.h"
#include "support/check.h"

#include <stdio.h>

static double moment_integrand(double t, void *data) {
    const double *z_and_n = data;
    return pow(t, z_and_n[1]) / (1 - z_and_n[0] * t);
}

static void moments_hold_on_both_sides_of_the_switch(void **state) {
    (void)state;
    const double sizes[] = {0, 1e-9, MOMENTS_SERIES_RANGE - 1e-9, MOMENTS_SERIES_RANGE + 1e-9, 0.9};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        for (int sign = -1; sign <= 1; sign += 2)
            for (int n = 0; n < 4; n++) {
                const double c = 1 - sign * sizes[i];
                double z_and_n[] = {1 - c, n};
                assert_near(moments_of(c).mu[n], quadrature(moment_integrand, z_and_n, 0, 1, 1e-13), 2e-14);
            }
}

static void thetas_agree_with_the_reference(void **state) {
    (void)state;
    enum { GIVEN = 5, COLUMNS = GIVEN + THETA_COUNT };
    const char *names[COLUMNS] = {"parent_mass", "daughter_mass", "lepton_mass", "delta", "sigma"};
    char theta_names[THETA_COUNT][16];
    for (int i = 0; i < THETA_COUNT; i++) {
        snprintf(theta_names[i], sizeof theta_names[i], "theta%d", i);
        names[GIVEN + i] = theta_names[i];
    }
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    csv_reader *reader = csv_open(SOURCE_ROOT "/tests/reference/theta.csv", names, COLUMNS, GIVEN, why);
    assert_non_null(reader);
    double row[COLUMNS], theta[THETA_COUNT];
    int compared = 0;
    while (csv_next(reader, row, why) > 0) {
        baryrad_decay decay = {.M1 = row[0], .M2 = row[1], .m = row[2], .e2 = 1};
        baryrad_point point;
        assert_true(baryrad_decay_derive(&decay));
        assert_int_equal(baryrad_point_at(&decay, row[3], row[4], &point), BARYRAD_THREE_BODY);
        theta_at(&decay, &point, theta);
        for (int i = 0; i < THETA_COUNT; i++)
            if (csv_has(reader, GIVEN + i)) {
                assert_near(theta[i] / (point.p2 * point.l), row[GIVEN + i], 1e-7 * fabs(row[GIVEN + i]));
                compared++;
            }
    }
    csv_close(reader);
    assert_int_equal(compared, 3 * 16);
}

static void each_theta_is_its_integral_over_the_photon(void **state) {
    (void)state;
    uint64_t seed = 3;
    const int decays[] = {NEUTRON, XI_C0_MU, LAMBDA_B_TAU};
    for (size_t n = 0; n < sizeof decays / sizeof *decays; n++) {
        const baryrad_decay decay = sample_decay(decays[n]);
        double delta, sigma, theta[THETA_COUNT];
        const baryrad_point point = sample_point(&decay, BARYRAD_THREE_BODY, &seed, &delta, &sigma);
        theta_at(&decay, &point, theta);
        for (int i = 0; i < THETA_COUNT; i++) {
            double weight[THETA_COUNT] = {0};
            weight[i] = 1;
            const double tolerance = 1e-6 * fabs(theta[i]) + DBL_MIN;
            assert_near(theta[i], photon_integral(&point, weight, tolerance), tolerance);
        }
    }
}

static void both_forms_of_the_hard_part_agree(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (int n = 0; n < 2 * SAMPLE_DECAYS; n++) {
        const baryrad_decay decay = sample_decay(n % SAMPLE_DECAYS);
        const int pair = n < SAMPLE_DECAYS ? G1G1 : F2G1;
        double delta, sigma, a[BARYRAD_PAIRS];
        const baryrad_point point = sample_point(&decay, BARYRAD_THREE_BODY, &seed, &delta, &sigma);
        photon_closed_form(&decay, &point, a);
        const double tolerance = 1e-6 * largest_of(a);
        assert_near(a[pair], photon_hard_part(&decay, &point, pair, tolerance), tolerance);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(moments_hold_on_both_sides_of_the_switch),
        cmocka_unit_test(thetas_agree_with_the_reference),
        cmocka_unit_test(each_theta_is_its_integral_over_the_photon),
        cmocka_unit_test(both_forms_of_the_hard_part_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
