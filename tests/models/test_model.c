/* Which dipoles and splines suit a decay. */
#include "models/check.h"
#include "support/check.h"

#include <string.h>

static const baryrad_decay neutron = {.M1 = 0.9395654219, .M2 = 0.93827208943, .m = 0.00051099895069};
static const baryrad_decay sigma = {.M1 = 1.18937, .M2 = 1.115683, .m = 0.00051099895069};
static const baryrad_decay lambda_c = {.M1 = 2.28646, .M2 = 1.115683, .m = 0.1056583755};
static const double values[12] = {1, 0, 0, 1, 0, 0, 2, 0, 0, 2, 0, 0};

static baryrad_model *line(double first, double last) {
    return baryrad_model_spline(BARYRAD_STANDARD, 2, (double[]){first, last}, values, NULL, 0);
}

static baryrad_model *dipole(double vector_mass, double axial_mass) {
    return baryrad_model_dipole(BARYRAD_STANDARD, values, vector_mass, axial_mass, NULL, 0);
}

/* `cause` is part of the refusal, or NULL if there must be none. */
static void expect(baryrad_model *model, const baryrad_decay *decay, const char *cause) {
    char error[512] = "";
    const bool suits = baryrad_model_check(model, decay, false, (baryrad_failure){error, sizeof error});
    baryrad_model_free(model);
    if (cause ? suits || !strstr(error, cause) : !suits)
        fail_msg("expected '%s', got '%s'", cause ? cause : "", error);
}

static void mev_is_refused_with_its_cause(void **state) {
    (void)state;
    expect(dipole(2112, 2460), &lambda_c, "vector mass, 2112, looks like MeV: give it in GeV, as 2.112");
    expect(dipole(0.84, 1080), &neutron, "axial mass, 1080, looks like MeV");
    expect(line(0, 1.4e6), &lambda_c, "looks like MeV^2");
    expect(line(0.26, 5430), &sigma, "looks like MeV^2");
}

static void great_values_in_gev_are_taken(void **state) {
    (void)state;
    expect(dipole(80.4, 1e9), &neutron, NULL);
    expect(dipole(INFINITY, 1e6), &lambda_c, NULL);
    expect(line(0, 2), &neutron, NULL);
    expect(line(-10, 25), &lambda_c, NULL);
}

static void ends_may_miss_by_the_rounding_of_masses(void **state) {
    (void)state;
    expect(line(pow(0.1057, 2), pow(2.2864 - 1.1157, 2)), &lambda_c, NULL);
    expect(line(0, pow(1.1893 - 1.1157, 2)), &sigma, NULL);
    expect(line(0, pow(2.286 - 1.116, 2)), &lambda_c, "add values up to both ends");
    expect(line(pow(0.106, 2), 2), &lambda_c, "add values up to both ends");
    /* That rounding would leave out a seventh of the neutron's range. */
    expect(line(0, pow(0.9395 - 0.9383, 2)), &neutron, "add values up to both ends");
}

static void a_spline_is_continued_as_far_as_it_is_accepted(void **state) {
    (void)state;
    const double last = pow(2.2864 - 1.1157, 2), greatest = baryrad_greatest_q2(&lambda_c);
    baryrad_model *model = line(0, last);
    double h[6];
    baryrad_model_eval(model, greatest, h);
    assert_near(h[0], 1 + greatest / last, 1e-14);
    baryrad_model_eval(model, 1.001 * last, h);
    assert_true(isnan(h[0]));
    baryrad_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(mev_is_refused_with_its_cause),
                                       cmocka_unit_test(great_values_in_gev_are_taken),
                                       cmocka_unit_test(ends_may_miss_by_the_rounding_of_masses),
                                       cmocka_unit_test(a_spline_is_continued_as_far_as_it_is_accepted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
