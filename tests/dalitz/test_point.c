/* Decays, points and the lattice mapping. */
#include "dalitz/lattice.h"
#include "support/check.h"

static void impossible_decays_are_refused(void **state) {
    (void)state;
    baryrad_decay bad[] = {
        {.M1 = 1e-40, .M2 = 5e-41, .m = 1e-42, .e2 = 1},
        {.M1 = 1e40, .M2 = 5e39, .m = 1, .e2 = 1},
        {.M1 = 1, .M2 = 0.5, .m = 0.5, .e1 = 0, .e2 = 1},
        {.M1 = 1, .M2 = 0.5, .m = 0, .e1 = 0, .e2 = 1},
        {.M1 = 1, .M2 = 0.5, .m = 0.1, .e1 = 1, .e2 = 1},
        {.M1 = 1, .M2 = 0.5, .m = 0.1, .e1 = 3, .e2 = 2},
        {.M1 = NAN, .M2 = 0.5, .m = 0.1, .e1 = 0, .e2 = 1},
        {.M1 = 1, .M2 = 0.5, .m = 0.1, .e2 = 1, .a1 = INFINITY},
    };
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_false(baryrad_decay_derive(&bad[i]));
}

static void regions_follow_y0(void **state) {
    (void)state;
    uint64_t seed = 3;
    const baryrad_decay d = sample_decay(LAMBDA_B_TAU);
    for (int n = 0; n < 20000; n++) {
        const double delta = 0.5 + 0.6 * sample_uniform(&seed), sigma = 0.38 + 0.2 * sample_uniform(&seed);
        const double E = delta * d.E_m, E2 = sigma * d.M1, E_nu = d.M1 - E - E2;
        const double l = sqrt(E * E - d.m * d.m), p2 = sqrt(E2 * E2 - d.M2 * d.M2);
        const double y0 = (E_nu * E_nu - l * l - p2 * p2) / (2 * p2 * l);
        baryrad_point point;
        assert_int_equal(baryrad_point_at(&d, delta, sigma, &point), !(E_nu > 0 && y0 >= -1) ? BARYRAD_OUTSIDE
                                                                     : y0 > 1 ? BARYRAD_FOUR_BODY
                                                                              : BARYRAD_THREE_BODY);
    }
}

static void every_node_is_physical_and_maps_back(void **state) {
    (void)state;
    double axis[21];
    baryrad_lattice_axis(21, axis);
    assert_true(axis[0] == -BARYRAD_LATTICE_REACH && axis[20] == BARYRAD_LATTICE_REACH);
    for (int n = 0; n < 2 * SAMPLE_DECAYS; n++) {
        const baryrad_decay d = sample_decay(n / 2);
        const baryrad_region region = n % 2 ? BARYRAD_FOUR_BODY : BARYRAD_THREE_BODY;
        for (int node = 0; node < 21 * 21; node++) {
            const double x = axis[node / 21], y = axis[node % 21];
            const baryrad_point p = baryrad_lattice_point(&d, region, x, y);
            const double s1 = fmin(p.d1, 2 * p.p2), s2 = fmin(p.d2, 2 * p.l);
            assert_near(p.T + p.T2 + p.E_nu, d.release, 1e-15 * d.release);
            assert_near(log(s1 / s2), x, 1e-13);
            assert_near(log(fabs(p.d3) / (s1 + s2)), y, 1e-13);
            if (fabs(x) > 3 || fabs(y) > 3)
                continue;
            double delta, sigma;
            baryrad_point again;
            baryrad_point_coordinates(&d, &p, &delta, &sigma);
            assert_int_equal(baryrad_point_at(&d, delta, sigma, &again), region);
            assert_near(again.d3, p.d3, 1e-7 * fabs(p.d3));
        }
    }
}

static void a_point_on_an_edge_moves_inside_by_rounding(void **state) {
    (void)state;
    const baryrad_decay d = sample_decay(LAMBDA_MU);
    baryrad_point p;
    assert_int_equal(baryrad_point_at(&d, d.delta_min, d.sigma_min + 1e-4, &p), BARYRAD_FOUR_BODY);
    assert_true(p.l > 0 && p.l < 1e-15 * d.release);
    assert_near(p.T2, 1e-4 * d.M1, 1e-15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(impossible_decays_are_refused),
        cmocka_unit_test(regions_follow_y0),
        cmocka_unit_test(every_node_is_physical_and_maps_back),
        cmocka_unit_test(a_point_on_an_edge_moves_inside_by_rounding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
