/* Rates and spectra, against an integration of direct evaluations that shares no code with theirs. */
#include "physics/scheme.h"
#include "tables.h"

#include <gsl/gsl_integration.h>

#define GAUSS_NODES 48

static gsl_integration_glfixed_table *gauss;

/* Gauss-Legendre in u, with a share u^3 (10 - 15 u + 6 u^2) of the way that crowds both ends. */
static double crowded_node(size_t k, double from, double to, double *weight) {
    double u;
    gsl_integration_glfixed_point(0, 1, k, &u, weight, gauss);
    *weight *= (to - from) * 30 * u * u * (1 - u) * (1 - u);
    return from + (to - from) * u * u * u * (10 - 15 * u + 6 * u * u);
}

static baryrad_parts direct_density(const scheme_model *scheme, const baryrad_model *model, double E,
                                    double E2) {
    const double M1 = scheme->decay.M1, M2 = scheme->decay.M2, delta = E / scheme->decay.E_m, sigma = E2 / M1;
    const double norm = M1 / (4 * pow(BARYRAD_PI, 3)), radiative = norm * BARYRAD_ALPHA / BARYRAD_PI;
    double a[BARYRAD_PAIRS], b[BARYRAD_PAIRS], c[BARYRAD_PAIRS] = {0}, f[6];
    baryrad_region region;
    assert_true(scheme_eval(scheme, delta, sigma, &region, a));
    baryrad_model_eval(model, (M1 - M2) * (M1 - M2) - 2 * M1 * (E2 - M2), f);
    if (!scheme_covers(scheme->scheme, region))
        return (baryrad_parts){0};
    if (region == BARYRAD_FOUR_BODY)
        return (baryrad_parts){.four_body = radiative * quadratic_form(a, f)};
    scheme_born(scheme, delta, sigma, b);
    scheme_add_coulomb(scheme, delta, sigma, c);
    return (baryrad_parts){.born = norm * quadratic_form(b, f),
                           .three_body = radiative * (quadratic_form(a, f) - quadratic_form(c, f)),
                           .coulomb = radiative * quadratic_form(c, f)};
}

static baryrad_parts direct_spectrum(const scheme_model *scheme, const baryrad_model *model, double E) {
    const double M1 = scheme->decay.M1, M2 = scheme->decay.M2, m = scheme->decay.m, l = sqrt(E * E - m * m);
    const double slow = M1 - E - l, fast = M1 - E + l;
    const double E2[3] = {M2, M2 + (slow - M2) * (slow - M2) / (2 * slow),
                          M2 + (fast - M2) * (fast - M2) / (2 * fast)};
    baryrad_parts sum = {0};
    for (int piece = slow > M2 ? 0 : 1; piece < 2; piece++)
        for (size_t k = 0; k < GAUSS_NODES; k++) {
            double weight;
            const double node = crowded_node(k, E2[piece], E2[piece + 1], &weight);
            add_parts(&sum, weight, direct_density(scheme, model, E, node));
        }
    return sum;
}

static scheme_model scheme_of(const baryrad_table *table) {
    scheme_model scheme;
    scheme_prepare(&scheme, &table->decay, table->covers_four_body ? SCHEME_FULL : SCHEME_PAPER);
    return scheme;
}

/* Cut in E at the Coulomb pole, and where the four-body region ends. */
static baryrad_parts direct_rate(const baryrad_table *table, const baryrad_model *model) {
    const scheme_model scheme = scheme_of(table);
    const double M1 = table->decay.M1, M2 = table->decay.M2, m = table->decay.m;
    const double E[4] = {m, m * (M1 * M1 + (M2 + m) * (M2 + m)) / (2 * M1 * (M2 + m)),
                         ((M1 - M2) * (M1 - M2) + m * m) / (2 * (M1 - M2)), table->decay.E_m};
    baryrad_parts sum = {0};
    for (int piece = 0; piece < 3; piece++)
        for (size_t k = 0; k < GAUSS_NODES; k++) {
            double weight;
            const double node = crowded_node(k, E[piece], E[piece + 1], &weight);
            add_parts(&sum, weight, direct_spectrum(&scheme, model, node));
        }
    return sum;
}

static void rates_agree_with_direct_integration(void **state) {
    (void)state;
    for (int k = 0; k < TABLES; k++) {
        baryrad_model *model = typical_dipole(tables[k]);
        baryrad_parts error;
        const baryrad_parts rate = rate_of(tables[k], model, BARYRAD_COVERED_REGIONS, &error);
        const baryrad_parts direct = direct_rate(tables[k], model);
        check_parts(rate, direct, 1e-5);
        assert_near(rate.born, direct.born, error.born);
        assert_near(rate.total, direct.born + direct.three_body + direct.four_body + direct.coulomb,
                    1e-6 * rate.born);
        assert_true(error.total < 1e-7 * rate.total);
        baryrad_model_free(model);
    }
}

static void neutron_correction_is_known(void **state) {
    (void)state;
    const double f[6] = {1, 0, 0, 1.27, 0, 0};
    baryrad_model *model = baryrad_model_constant(BARYRAD_STANDARD, f, NULL, 0);
    const baryrad_parts rate = rate_of(tables[N_P_E], model, BARYRAD_BOTH_REGIONS, NULL);
    assert_near(100 * (rate.three_body + rate.four_body) / rate.born, 1.50, 0.005);
    baryrad_model_free(model);
}

static void regions_can_be_taken_apart(void **state) {
    (void)state;
    const baryrad_table *table = tables[XI0_SIGMA_E];
    baryrad_model *model = typical_dipole(table);
    baryrad_parts sum = rate_of(table, model, BARYRAD_THREE_BODY_ONLY, NULL);
    const baryrad_parts four_body = rate_of(table, model, BARYRAD_FOUR_BODY_ONLY, NULL);
    assert_true(sum.four_body == 0 && four_body.total == four_body.four_body && four_body.total > 0);
    add_parts(&sum, 1, four_body);
    check_parts(sum, rate_of(table, model, BARYRAD_BOTH_REGIONS, NULL), 1e-7);
    baryrad_model_free(model);
}

static void lepton_spectrum_agrees_with_direct_integration(void **state) {
    (void)state;
    for (int k = 0; k < TABLES; k++) {
        const scheme_model scheme = scheme_of(tables[k]);
        baryrad_model *model = typical_dipole(tables[k]);
        const double m = scheme.decay.m, width = scheme.decay.E_m - m;
        const double E[5] = {m + 0.1 * width, m + 0.5 * width, m + 0.99 * width, 0.99 * m, m + 1.01 * width};
        baryrad_parts spectrum[5];
        assert_true(baryrad_spectrum(tables[k], model, BARYRAD_COVERED_REGIONS, BARYRAD_LEPTON_ENERGY, 5, E,
                                     spectrum, NULL, 0));
        for (int point = 0; point < 3; point++)
            check_parts(spectrum[point], direct_spectrum(&scheme, model, E[point]), 1e-4);
        assert_true(spectrum[3].total == 0 && spectrum[4].total == 0);
        baryrad_model_free(model);
    }
}

/* By the midpoint rule in a variable that crowds the ends, which converges slowly at the spectra's kinks. */
static void spectra_add_up_to_the_rate(void **state) {
    (void)state;
    enum { POINTS = 400 };
    const baryrad_table *table = tables[LAMBDA_B_LAMBDA_C_TAU];
    baryrad_model *model = typical_dipole(table);
    for (baryrad_variable variable = BARYRAD_LEPTON_ENERGY; variable <= BARYRAD_Q2; variable++) {
        double range[2], x[POINTS];
        baryrad_parts spectrum[POINTS], sum = {0};
        baryrad_variable_range(table, variable, range);
        const double half = (range[1] - range[0]) / 2, step = BARYRAD_PI / POINTS;
        for (int k = 0; k < POINTS; k++)
            x[k] = range[0] + half * (1 - cos((k + 0.5) * step));
        assert_true(
            baryrad_spectrum(table, model, BARYRAD_BOTH_REGIONS, variable, POINTS, x, spectrum, NULL, 0));
        for (int k = 0; k < POINTS; k++)
            add_parts(&sum, half * step * sin((k + 0.5) * step), spectrum[k]);
        check_parts(sum, rate_of(table, model, BARYRAD_BOTH_REGIONS, NULL), 1e-5);
    }
    baryrad_model_free(model);
}

static void leave_unset(double q2, double h[6], void *context) {
    (void)context;
    h[0] = q2;
}

/* Takes the model over. */
static void check_refused(const baryrad_table *table, baryrad_model *model, baryrad_coverage coverage,
                          const char *words) {
    char error[512] = "";
    baryrad_parts rate;
    assert_false(baryrad_rate(table, model, coverage, &rate, NULL, error, sizeof error));
    assert_non_null(strstr(error, words));
    assert_false(baryrad_rate(table, model, coverage, &rate, NULL, NULL, 0));
    baryrad_model_free(model);
}

static void meaningless_requests_are_refused(void **state) {
    (void)state;
    const baryrad_table *table = tables[LAMBDA_C_LAMBDA_MU];
    const double short_range[2] = {0, 1.3}, values[12] = {1, 0, 0, 0, 0, 0, 1}, huge[6] = {1e200};
    check_refused(tables[PAPER_E], typical_dipole(table), BARYRAD_BOTH_REGIONS, "scheme = full");
    check_refused(tables[PAPER_E], typical_dipole(table), BARYRAD_FOUR_BODY_ONLY, "scheme = full");
    check_refused(table, typical_dipole(table), (baryrad_coverage)7, "7 is no baryrad_coverage");
    check_refused(table, baryrad_model_dipole(0, typical, 2, 1.1, NULL, 0), 0, "axial mass, 1.1 GeV");
    check_refused(table, baryrad_model_spline(0, 2, short_range, values, NULL, 0), 0, "from 0 to 1.3 GeV^2");
    check_refused(table, baryrad_model_function(0, leave_unset, NULL, NULL, 0), 0, "f2 is nan");
    check_refused(table, baryrad_model_constant(0, huge, NULL, 0), 0, "overflows");
}

static void bad_models_are_refused(void **state) {
    (void)state;
    const double twice[2] = {1, 1}, values[12] = {0}, broken[6] = {[4] = INFINITY};
    char error[256];
    assert_null(baryrad_model_spline(0, 2, twice, values, error, sizeof error));
    assert_non_null(strstr(error, "twice at q2 = 1"));
    assert_null(baryrad_model_constant(BARYRAD_HELICITY, broken, error, sizeof error));
    assert_non_null(strstr(error, "gperp is inf"));
    assert_null(baryrad_model_spline(0, 1, twice, values, NULL, 0));
    assert_null(baryrad_model_dipole(0, typical, NAN, 1, NULL, 0));
    assert_null(baryrad_model_constant((baryrad_basis)3, typical, NULL, 0));
    assert_null(baryrad_model_function(0, NULL, NULL, NULL, 0));
}

int test_rate(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rates_agree_with_direct_integration),
        cmocka_unit_test(neutron_correction_is_known),
        cmocka_unit_test(regions_can_be_taken_apart),
        cmocka_unit_test(lepton_spectrum_agrees_with_direct_integration),
        cmocka_unit_test(spectra_add_up_to_the_rate),
        cmocka_unit_test(meaningless_requests_are_refused),
        cmocka_unit_test(bad_models_are_refused),
    };
    gauss = gsl_integration_glfixed_table_alloc(GAUSS_NODES);
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    gsl_integration_glfixed_table_free(gauss);
    return failed;
}
