/* The reader's interpolation against GSL's natural splines through the same nodes. */
#include "reader/setup.h"
#include "reader/table.h"
#include "support/check.h"

#include <gsl/gsl_spline.h>
#include <stdlib.h>

enum { NX = 19, NY = 12 };

static double natural_spline(size_t count, const double *knots, const double *values, double x) {
    gsl_spline *spline = gsl_spline_alloc(gsl_interp_cspline, count);
    gsl_spline_init(spline, knots, values, count);
    const double value = gsl_spline_eval(spline, x, NULL);
    gsl_spline_free(spline);
    return value;
}

static void random_nodes_give_the_natural_spline(void **state) {
    (void)state;
    const baryrad_decay decay = sample_decay(LAMBDA_C_E);
    baryrad_table *table = calloc(1, sizeof *table);
    double x[NX], y[NY], values[BARYRAD_PAIRS][NX][NY], a[BARYRAD_PAIRS];
    uint64_t seed = 1;
    baryrad_lattice_axis(NX, x);
    baryrad_lattice_axis(NY, y);
    baryrad_table_init(table, &decay, true);
    assert_true(baryrad_patch_init(&table->patches[0], BARYRAD_LANES, (size_t[]){NX, NY}, x, y));
    for (size_t node = 0; node < (size_t)NX * NY; node++) {
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            a[pair] = values[pair][node / NY][node % NY] = sample_uniform(&seed);
        assert_true(baryrad_table_set_node(table, BARYRAD_THREE_BODY, node / NY, node % NY, 0, 0, a));
    }
    assert_true(baryrad_patch_solve(&table->patches[0]));

    for (int n = 0; n < 3000; n++) {
        double delta, sigma, column[NX];
        const int pair = n % BARYRAD_PAIRS;
        baryrad_point p = baryrad_lattice_point(&decay, BARYRAD_THREE_BODY, 60 * sample_uniform(&seed) - 30,
                                                60 * sample_uniform(&seed) - 30);
        baryrad_point_coordinates(&decay, &p, &delta, &sigma);
        if (baryrad_point_at(&decay, delta, sigma, &p) != BARYRAD_THREE_BODY)
            continue;
        for (int i = 0; i < NX; i++)
            column[i] = natural_spline(NY, y, values[pair][i], log(p.d3 / (p.d1 + p.d2)));
        baryrad_eval(table, delta, sigma, a);
        assert_near(a[pair], natural_spline(NX, x, column, log(p.d1 / p.d2)), 2e-6);
    }
    baryrad_close(table);
}

static void the_builders_axes_are_valid_and_others_are_not(void **state) {
    (void)state;
    static double axis[BARYRAD_AXIS_MAX];
    for (size_t count = BARYRAD_AXIS_MAX; count >= BARYRAD_AXIS_MIN; count = count * 3 / 4) {
        baryrad_lattice_axis(count, axis);
        assert_true(baryrad_axis_is_valid(count, axis));
    }
    baryrad_lattice_axis(9, axis);
    const double wrong[] = {NAN, INFINITY, axis[3], axis[5] + 1, 0.1};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        axis[4] = wrong[i];
        assert_false(baryrad_axis_is_valid(9, axis));
    }
    axis[4] = 0;
    axis[8] = 36;
    assert_false(baryrad_axis_is_valid(9, axis));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_nodes_give_the_natural_spline),
        cmocka_unit_test(the_builders_axes_are_valid_and_others_are_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
