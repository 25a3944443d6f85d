/* The quadrature and interpolation rules, on functions with known answers. */
#include "baryrad_analysis.h"
#include "core/polynomial.h"
#include "core/quadrature.h"
#include "support/check.h"

#include <gsl/gsl_poly.h>
#include <gsl/gsl_sf_legendre.h>

#define LAYER 1e-4

static double logarithm(double x) {
    return log(x) * log(1 - x);
}

static double layer(double x) {
    return LAYER / (x * x + LAYER * LAYER);
}

static double integral_of(double (*function)(double), int steps) {
    const double range[2] = {0, 1};
    baryrad_rule rule;
    baryrad_rule_prepare(&rule, steps);
    double sum = 0, weight;
    for (int k = -rule.last; k <= rule.last; k++) {
        const double value = function(baryrad_rule_node(&rule, k, range, &weight));
        sum += weight * value;
    }
    return sum;
}

static void ends_may_hold_logarithms_roots_and_layers(void **state) {
    (void)state;
    assert_near(integral_of(logarithm, 8), 2 - BARYRAD_PI * BARYRAD_PI / 6, 1e-13);
    assert_near(integral_of(sqrt, 8), 2.0 / 3, 1e-13);
    assert_near(integral_of(layer, 32), atan(1 / LAYER), 1e-9);
    assert_near(integral_of(exp, BARYRAD_RULE_MAX_STEPS), exp(1) - 1, 1e-12);
}

static void nodes_are_the_zeros_of_legendre_polynomials(void **state) {
    (void)state;
    double nodes[BARYRAD_MAX_Q2_NODES];
    for (size_t count = 1; count <= BARYRAD_MAX_Q2_NODES; count++) {
        baryrad_legendre_nodes(count, nodes);
        for (size_t n = 0; n < count; n++) {
            assert_near(gsl_sf_legendre_Pl((int)count, nodes[n]), 0, 1e-14);
            assert_true(n == 0 || nodes[n] > nodes[n - 1]);
        }
    }
}

static double quintic_up_to(size_t degree, double x) {
    static const double factors[6] = {0.7, -1.3, 0.4, 0.9, -0.6, 0.2};
    return gsl_poly_eval(factors, (int)degree + 1, x);
}

static void lagrange_polynomials_interpolate(void **state) {
    (void)state;
    double nodes[6], sum = 0;
    baryrad_legendre_nodes(6, nodes);
    const baryrad_nodes polynomial = baryrad_nodes_of(6, nodes);
    baryrad_row row;
    baryrad_nodes_at(&polynomial, 0.37, row);
    for (size_t n = 0; n < 6; n++)
        sum += quintic_up_to(5, nodes[n]) * row[n];
    assert_near(sum, quintic_up_to(5, 0.37), 1e-14);
}

static void splines_are_exact_for_polynomials(void **state) {
    (void)state;
    const double q2[7] = {2, 0, 0.3, 1.7, 0.35, 1, 0.02};
    for (size_t count = 2; count <= 7; count++) {
        const size_t degree = count < 4 ? count - 1 : 3;
        double values[7][6], h[6];
        for (size_t k = 0; k < count; k++)
            for (int i = 0; i < 6; i++)
                values[k][i] = (i + 1) * quintic_up_to(degree, q2[k]);
        baryrad_model *model = baryrad_model_spline(BARYRAD_STANDARD, count, q2, values[0], NULL, 0);
        assert_non_null(model);
        for (int step = 0; step <= 200; step++) {
            baryrad_model_eval(model, step / 100.0, h);
            for (int i = 0; i < 6; i++)
                assert_near(h[i], (i + 1) * quintic_up_to(degree, step / 100.0), 1e-12);
        }
        baryrad_model_eval(model, 2.001, h);
        assert_true(isnan(h[0]));
        baryrad_model_eval(model, -0.001, h);
        assert_true(isnan(h[5]));
        baryrad_model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ends_may_hold_logarithms_roots_and_layers),
        cmocka_unit_test(nodes_are_the_zeros_of_legendre_polynomials),
        cmocka_unit_test(lagrange_polynomials_interpolate),
        cmocka_unit_test(splines_are_exact_for_polynomials),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
