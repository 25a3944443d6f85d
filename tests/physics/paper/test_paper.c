/* Scheme `paper` against the reference coefficients and high-precision arithmetic, and over whole lattices.
 */
#include "dalitz/lattice.h"
#include "input/csv/csv.h"
#include "physics/scheme.h"
#include "physics/virtual_soft.h"
#include "support/reference.h"

/* The manual's accuracy, as a share of the plot's typical coefficient. */
#define ACCURACY 1e-12

static void check_reference_rows(const char *part, bool born) {
    FILE *file = reference_open();
    reference_row row;
    int rows = 0;
    for (; reference_next(file, part, &row); rows++) {
        scheme_model model;
        baryrad_region region;
        double value[BARYRAD_PAIRS];
        scheme_prepare(&model, &row.decay, SCHEME_PAPER);
        if (born)
            region = scheme_born(&model, row.delta, row.sigma, value);
        else
            assert_true(scheme_eval(&model, row.delta, row.sigma, &region, value));
        assert_int_equal(region, row.region);
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            assert_near(value[pair], row.value[pair], 1e-9 * largest_of(row.value));
    }
    assert_int_equal(rows, 11);
}

static void born_rows_agree(void **state) {
    (void)state;
    check_reference_rows("born", true);
}

static void paper_rows_agree(void **state) {
    (void)state;
    check_reference_rows("paper", false);
}

static scheme_value value_at(const scheme_model *model, double x, double y) {
    const baryrad_point point = baryrad_lattice_point(&model->decay, BARYRAD_THREE_BODY, x, y);
    scheme_value value;
    if (!scheme_regular(model, &point, &value))
        fail_msg("M1 = %g, m = %g: no value at x = %g, y = %g", model->decay.M1, model->decay.m, x, y);
    return value;
}

/* The mean over the plot of a point's largest coefficient. */
static double typical_size(const scheme_model *model) {
    enum { POINTS = 50 };
    uint64_t seed = 6;
    double sum = 0;
    for (int n = 0; n < POINTS; n++) {
        const double a = sample_uniform(&seed), b = sample_uniform(&seed);
        sum += largest_of(value_at(model, log(a / (1 - a)), log(1 / sqrt(b) - 1)).a);
    }
    return sum / POINTS;
}

static scheme_model model_of(const double given[7]) {
    baryrad_decay decay = {.M1 = given[0],
                           .M2 = given[1],
                           .m = given[2],
                           .e1 = (int)given[3],
                           .e2 = (int)given[4],
                           .a1 = given[5],
                           .a2 = given[6]};
    scheme_model model;
    assert_true(baryrad_decay_derive(&decay));
    scheme_prepare(&model, &decay, SCHEME_PAPER);
    return model;
}

static void check_edge_row(const scheme_model *model, double x, double y, double Phi_plus_I,
                           const double a[BARYRAD_PAIRS]) {
    const baryrad_decay *d = &model->decay;
    const baryrad_point point = baryrad_lattice_point(d, BARYRAD_THREE_BODY, x, y);
    virtual_soft_parts p;
    assert_true(virtual_soft_at(d, &point, d->m, &p));
    assert_near(d->w_C * (p.Phi_C + p.I_C) + d->w_N * (p.Phi_N + p.I_N) + d->w_B * (p.Phi_B + p.I_B),
                Phi_plus_I, 1e-13 * (1 + fabs(Phi_plus_I)));

    const scheme_value value = value_at(model, x, y);
    const double tolerance = fmin(value.error, ACCURACY * fmax(largest_of(a), typical_size(model)));
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        assert_near(value.a[pair], a[pair], tolerance);
}

static void edges_and_corners_agree_with_high_precision(void **state) {
    (void)state;
    enum { X = 7, Y, PHI_PLUS_I, FIRST_PAIR, COLUMNS = FIRST_PAIR + BARYRAD_PAIRS };
    const char *names[COLUMNS] = {"parent_mass",
                                  "daughter_mass",
                                  "lepton_mass",
                                  "parent_charge",
                                  "daughter_charge",
                                  "parent_anomalous_moment",
                                  "daughter_anomalous_moment",
                                  "x",
                                  "y",
                                  "Phi_plus_I"};
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        names[FIRST_PAIR + pair] = baryrad_pair_name(pair);
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    csv_reader *reader =
        csv_open(SOURCE_ROOT "/tests/reference/paper_edges.csv", names, COLUMNS, COLUMNS, why);
    assert_non_null(reader);
    double row[COLUMNS];
    int rows = 0;
    for (; csv_next(reader, row, why) > 0; rows++) {
        const scheme_model model = model_of(row);
        check_edge_row(&model, row[X], row[Y], row[PHI_PLUS_I], row + FIRST_PAIR);
    }
    csv_close(reader);
    assert_int_equal(rows, 80);
}

/* Over so short a step the second difference is rounding alone, and holds four times the error at most. */
static void check_smooth(const scheme_model *model) {
    enum { NODES = 41 };
    const double step = 1e-8, typical = typical_size(model);
    double axis[NODES];
    baryrad_lattice_axis(NODES, axis);
    for (int i = 0; i < NODES; i++)
        for (int j = 0; j < NODES; j++) {
            const scheme_value value = value_at(model, axis[i], axis[j]);
            const scheme_value before = value_at(model, axis[i] - step, axis[j] - 2 * step);
            const scheme_value after = value_at(model, axis[i] + step, axis[j] + 2 * step);
            const double tolerance = 4 * fmin(value.error, ACCURACY * fmax(largest_of(value.a), typical));
            for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
                assert_near(before.a[pair] + after.a[pair], 2 * value.a[pair], tolerance);
        }
}

static void whole_lattices_are_finite_and_free_of_noise(void **state) {
    (void)state;
    const double extremes[][7] = {
        {5.61957, 0.93827, 0.000511, 0, 1, -0.06, 1.793}, {1.31486, 1.18937, 0.10566, 0, 1, -1.25, 1.669},
        {1.2, 1.094, 0.10566, -1, 0, -0.4, -1.9},         {1e3, 1e3 - 0.002, 0.000511, 2, 1, 0, 0},
        {1e6, 1e6 - 0.001, 0.000511, 0, -1, 0, 0},
    };
    for (size_t n = 0; n < sizeof extremes / sizeof *extremes; n++) {
        const scheme_model model = model_of(extremes[n]);
        check_smooth(&model);
    }
    for (int n = 0; n < SAMPLE_DECAYS; n++) {
        const baryrad_decay decay = sample_decay(n);
        scheme_model model;
        scheme_prepare(&model, &decay, SCHEME_PAPER);
        check_smooth(&model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(born_rows_agree),
        cmocka_unit_test(paper_rows_agree),
        cmocka_unit_test(edges_and_corners_agree_with_high_precision),
        cmocka_unit_test(whole_lattices_are_finite_and_free_of_noise),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
