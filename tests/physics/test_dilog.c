/* The dilogarithms against GSL's, and their means against quadrature. */
#include "physics/dilog.h"
#include "physics/quadrature.h"
#include "support/check.h"

#include <gsl/gsl_sf_dilog.h>

static void f_agrees_with_gsl(void **state) {
    (void)state;
    /* The series ends at ln 2 = 0.693147... */
    const double sizes[] = {1e-30, 1e-9, 0.01, 0.3, 0.693147, 0.693148, 1, 3, 10, 30, 80};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        for (int sign = -1; sign <= 1; sign += 2) {
            const double v = sign * sizes[i], x = -expm1(-v);
            const double expected = fabs(x) < 1e-8 ? x + x * x / 4 : gsl_sf_dilog(x);
            assert_near(dilog_f(v), expected, 4e-15 * fabs(expected));
        }
}

static void deficit_agrees_with_gsl_and_keeps_its_precision_near_zero(void **state) {
    (void)state;
    for (int n = -8; n <= 60; n++) {
        const double x = ldexp(1, n);
        assert_near(dilog_deficit(x), BARYRAD_PI * BARYRAD_PI / 6 - gsl_sf_dilog(1 / (1 + x)), 2e-15);
    }
    assert_near(dilog_deficit(1e-30), 1e-30 * (1 - log(1e-30)), 1e-43);
}

static double b(double v, void *data) {
    (void)data;
    return v == 0 ? 1 : v / expm1(v);
}

static double crossed(double v, void *data) {
    (void)data;
    return -v / (exp(v) + 1);
}

static double logarithm(double v, void *data) {
    (void)data;
    return log1p(exp(v));
}

static void means_hold_on_both_sides_of_the_switch(void **state) {
    (void)state;
    double (*const mean[])(double, double) = {dilog_mean_b, dilog_mean_crossed, dilog_mean_log};
    double (*const term[])(double, void *) = {b, crossed, logarithm};
    const double widths[] = {1e-12, DILOG_NARROW * (1 - 1e-9), DILOG_NARROW, 0.5, 4};
    for (int kind = 0; kind < 3; kind++)
        for (size_t i = 0; i < sizeof widths / sizeof *widths; i++)
            for (int n = -4; n <= 4; n++) {
                const double u = 0.25 * n, low = u - widths[i], high = u + widths[i];
                const double integral = quadrature(term[kind], NULL, low, high, 1e-13 * (high - low));
                assert_near(mean[kind](u, widths[i]), integral / (high - low), 2e-14);
            }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(f_agrees_with_gsl),
        cmocka_unit_test(deficit_agrees_with_gsl_and_keeps_its_precision_near_zero),
        cmocka_unit_test(means_hold_on_both_sides_of_the_switch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
