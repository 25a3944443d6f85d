/* Integrals of components and observables, against plain Gauss sums in the angles, tilings and published
 * values. */
#include "baryrad_models.h"
#include "baryrad_observables.h"
#include "baryrad_spin.h"
#include "support/tables.h"
#include "tables.h"

#include <gsl/gsl_integration.h>

enum { OBSERVABLES = BARYRAD_TRANSVERSE_POLARIZATION + 1, GAUSS_NODES = 40 };

/* Lambda_b -> Lambda_c mu with both spins, and Sigma- -> n e with none. They are coarse, so corrections are
 * compared with sums over the same table. */
static baryrad_table *heavy, *light;
static gsl_integration_glfixed_table *gauss;

static baryrad_table *build_table(const char *name, baryrad_spin spin) {
    decay_card card = shipped_card(name);
    card.nodes[0] = card.nodes[1] = 32;
    card.tolerance = 0;
    card.spin = spin;
    return table_of_card(&card);
}

static int open_tables(void **state) {
    (void)state;
    heavy = build_table("Lambda_b0_Lambda_c+_mu", BARYRAD_SPIN_BOTH);
    light = build_table("Sigma-_n_e", BARYRAD_SPIN_NONE);
    gauss = gsl_integration_glfixed_table_alloc(GAUSS_NODES);
    return !gauss;
}

static int close_tables(void **state) {
    (void)state;
    baryrad_close(heavy);
    baryrad_close(light);
    gsl_integration_glfixed_table_free(gauss);
    return 0;
}

/* Gauss-Legendre with both ends crowded. */
static double node(size_t k, double from, double to, double *weight) {
    double u;
    gsl_integration_glfixed_point(0, 1, k, &u, weight, gauss);
    *weight *= (to - from) * 30 * u * u * (1 - u) * (1 - u);
    return from + (to - from) * u * u * u * (10 - 15 * u + 6 * u * u);
}

/* Adds a component's density times M1/(4 pi^3) and a weight. The Coulomb term is counted in `correction` too.
 */
static void add_density(const baryrad_table *table, baryrad_component component, const baryrad_model *model,
                        double E, double E2, double weight, baryrad_parts *sum) {
    const double delta = E / table->decay.E_m, sigma = E2 / table->decay.M1;
    double f[6];
    baryrad_density density;
    baryrad_model_eval(model, baryrad_q2_from_sigma(table, sigma), f);
    assert_true(baryrad_contract_component(table, component, 1, &delta, &sigma,
                                           (baryrad_form_factors){BARYRAD_STANDARD, f, 0}, &density, NULL,
                                           NULL, NULL, 0));
    if (isnan(density.born)) /* an outermost node, rounded across the boundary */
        return;
    weight *= table->decay.M1 / (4 * pow(BARYRAD_PI, 3));
    sum->born += weight * density.born;
    sum->correction += weight * density.correction;
    sum->coulomb += weight * density.coulomb;
}

/* dGamma/dq2 between two values of cos(theta_l), on one side of -1. */
static baryrad_parts between_cosines(const baryrad_table *table, baryrad_component component,
                                     const baryrad_model *model, double q2, double from, double to) {
    const double M1 = table->decay.M1, M2 = table->decay.M2, m = table->decay.m;
    const double E2 = (M1 * M1 + M2 * M2 - q2) / (2 * M1),
                 slope = sqrt(E2 * E2 - M2 * M2) * (q2 - m * m) / (2 * q2);
    const double middle = (M1 - E2) * (q2 + m * m) / (2 * q2), least = fmax(middle + slope * from, m);
    baryrad_parts sum = {0};
    for (size_t k = 0; k < GAUSS_NODES; k++) {
        double dE;
        const double E = node(k, least, middle + slope * to, &dE);
        add_density(table, component, model, E, E2, dE / (2 * M1), &sum);
    }
    return sum;
}

/* dGamma/dE between two values of the cosine between lepton and neutrino, on one side of -1. */
static baryrad_parts between_neutrino_cosines(const baryrad_table *table, baryrad_component component,
                                              const baryrad_model *model, double E, double from, double to) {
    const double M1 = table->decay.M1, l = sqrt(E * E - table->decay.m * table->decay.m);
    const double above = M1 * (table->decay.E_m - E);
    const double least = isinf(from) ? table->decay.M2 : M1 - E - above / (M1 - E + l * from);
    baryrad_parts sum = {0};
    for (size_t k = 0; k < GAUSS_NODES; k++) {
        double dE2;
        const double E2 = node(k, least, M1 - E - above / (M1 - E + l * to), &dE2);
        add_density(table, component, model, E, E2, dE2, &sum);
    }
    return sum;
}

/* Where the plot has both regions: the four-body one, and the three-body one's backward and forward halves.
 */
static baryrad_parts plain_spectrum(const baryrad_table *table, baryrad_component component,
                                    const baryrad_model *model, baryrad_variable variable, double x,
                                    double backward) {
    const double cosines[4] = {-INFINITY, -1, 0, 1};
    baryrad_parts sum = {0};
    for (int k = 0; k < 3; k++) {
        const baryrad_parts part = (variable == BARYRAD_Q2 ? between_cosines : between_neutrino_cosines)(
            table, component, model, x, cosines[k], cosines[k + 1]);
        const double sign = k < 2 ? backward : 1;
        sum.born += sign * part.born;
        sum.correction += sign * part.correction;
        sum.coulomb += sign * part.coulomb;
    }
    sum.total = sum.born + sum.correction;
    return sum;
}

static double inside(const baryrad_table *table, baryrad_variable variable, double share) {
    double range[2];
    baryrad_variable_range(table, variable, range);
    return range[0] + share * (range[1] - range[0]);
}

static void spectra_of_components_agree_with_plain_sums(void **state) {
    (void)state;
    baryrad_model *model = typical_dipole(heavy);
    for (int n = 0; n < 2 * BARYRAD_COMPONENTS; n++) {
        const baryrad_component component = (baryrad_component)(n / 2);
        const baryrad_variable variable = n % 2 ? BARYRAD_Q2 : BARYRAD_LEPTON_ENERGY;
        const double x = inside(heavy, variable, 0.45);
        const double size = plain_spectrum(heavy, BARYRAD_00, model, variable, x, 1).born;
        const baryrad_parts expected = plain_spectrum(heavy, component, model, variable, x, 1);
        baryrad_parts found;
        assert_true(baryrad_spectrum_component(heavy, component, model, BARYRAD_BOTH_REGIONS, variable, 1, &x,
                                               &found, NULL, 0));
        assert_near(found.born, expected.born, 1e-9 * size);
        assert_near(found.coulomb, expected.coulomb, 1e-9 * size);
        assert_near(found.correction, expected.correction, 1e-6 * size);
    }
    baryrad_model_free(model);
}

static void signed_observables_agree_with_plain_sums(void **state) {
    (void)state;
    for (int n = 0; n < 4; n++) {
        const baryrad_table *table = n / 2 ? heavy : light;
        const baryrad_variable variable = n % 2 ? BARYRAD_Q2 : BARYRAD_LEPTON_ENERGY;
        baryrad_model *model = typical_dipole(table);
        const double x = inside(table, variable, 0.4), factor = n % 2 ? 1 : 2;
        const baryrad_parts all = plain_spectrum(table, BARYRAD_00, model, variable, x, 1);
        const baryrad_parts excess = plain_spectrum(table, BARYRAD_00, model, variable, x, -1);
        baryrad_ratio found;
        assert_true(baryrad_observe_spectrum(
            table, n % 2 ? BARYRAD_FORWARD_BACKWARD_ASYMMETRY : BARYRAD_LEPTON_NEUTRINO_CORRELATION, model,
            BARYRAD_BOTH_REGIONS, variable, 1, &x, &found, NULL, 0));
        assert_near(found.born, factor * excess.born / all.born, 1e-9);
        assert_near(found.total, factor * excess.total / all.total, 1e-6);
        assert_near(found.correction, found.total - found.born, 1e-15);
        assert_true(fabs(found.correction) > 1e-4);
        baryrad_model_free(model);
    }
}

/* The integral over E and the one over q2 are cut at different places, and meet only if all cuts are right.
 */
static void an_observable_is_the_mean_of_its_spectrum(void **state) {
    (void)state;
    baryrad_model *model = typical_dipole(light);
    const double gap = light->decay.M1 - light->decay.M2, m = light->decay.m;
    /* The spectra have kinks where cos(theta_l) = 0 first occurs, and where the four-body region ends. */
    const double first = pow(m + sqrt(gap * (light->decay.M1 + light->decay.M2)), 2) / (4 * light->decay.M1);
    const double limits[4] = {m, first, (gap * gap + m * m) / (2 * gap), light->decay.E_m};
    for (baryrad_observable observable = BARYRAD_LEPTON_NEUTRINO_CORRELATION;
         observable <= BARYRAD_FORWARD_BACKWARD_ASYMMETRY; observable++) {
        double top = 0, bottom = 0, dE;
        for (size_t k = 0; k < 3 * (size_t)GAUSS_NODES; k++) {
            const double E = node(k % GAUSS_NODES, limits[k / GAUSS_NODES], limits[k / GAUSS_NODES + 1], &dE);
            baryrad_ratio ratio;
            baryrad_parts rate;
            assert_true(baryrad_observe_spectrum(light, observable, model, BARYRAD_BOTH_REGIONS,
                                                 BARYRAD_LEPTON_ENERGY, 1, &E, &ratio, NULL, 0));
            assert_true(baryrad_spectrum(light, model, BARYRAD_BOTH_REGIONS, BARYRAD_LEPTON_ENERGY, 1, &E,
                                         &rate, NULL, 0));
            top += dE * rate.total * ratio.total;
            bottom += dE * rate.total;
        }
        baryrad_ratio value, uncertainty;
        assert_true(
            baryrad_observe(light, observable, model, BARYRAD_BOTH_REGIONS, &value, &uncertainty, NULL, 0));
        assert_near(value.total, top / bottom, 1e-7);
        assert_true(uncertainty.total > 0 && uncertainty.total < 1e-6);
    }
    baryrad_model_free(model);
}

/* From EOS 1.0.21's K of Boeer et al., arXiv:1907.12554, which have alpha = -0.78 and the supplement of
 * theta_l. */
static void born_values_follow_from_those_of_eos(void **state) {
    (void)state;
    const double K1c = -0.13369, K2ss = 0.27278, K2cc = 0.10945, K4s = 0.11853, alpha = -0.78;
    const double expected[3] = {-1.5 * K1c, (2 * K2ss + K2cc) / alpha, -0.75 * BARYRAD_PI * K4s / alpha};
    baryrad_ansatz *ansatz =
        baryrad_ansatz_open("lattice", "Lambda_b0", "Lambda_c+", heavy->decay.M1, heavy->decay.M2, NULL, 0);
    baryrad_model *model =
        baryrad_model_function(baryrad_ansatz_basis(ansatz), baryrad_ansatz_function, ansatz, NULL, 0);
    for (int k = 0; k < 3; k++) {
        baryrad_ratio value;
        assert_true(baryrad_observe(heavy, (baryrad_observable)(BARYRAD_FORWARD_BACKWARD_ASYMMETRY + k),
                                    model, BARYRAD_THREE_BODY_ONLY, &value, NULL, NULL, 0));
        assert_near(value.born, expected[k], 1e-4);
    }
    baryrad_model_free(model);
    baryrad_ansatz_close(ansatz);
}

static void the_asymmetries_are_their_components_over_the_rate(void **state) {
    (void)state;
    const baryrad_component components[3] = {BARYRAD_L0, BARYRAD_N0, BARYRAD_Z0};
    const double q2 = 5;
    baryrad_model *model = typical_dipole(heavy);
    const baryrad_parts rate = plain_spectrum(heavy, BARYRAD_00, model, BARYRAD_Q2, q2, 1);
    for (int k = 0; k < 3; k++) {
        baryrad_ratio value;
        assert_int_equal(baryrad_observable_spin((baryrad_observable)k), BARYRAD_SPIN_PARENT);
        assert_true(baryrad_observe_spectrum(heavy, (baryrad_observable)k, model, BARYRAD_BOTH_REGIONS,
                                             BARYRAD_Q2, 1, &q2, &value, NULL, 0));
        assert_near(value.total,
                    plain_spectrum(heavy, components[k], model, BARYRAD_Q2, q2, 1).total / rate.total, 1e-6);
    }
    baryrad_model_free(model);
}

static void a_bin_in_the_angle_agrees_with_a_plain_sum(void **state) {
    (void)state;
    const baryrad_bin_variable variables[] = {BARYRAD_BY_COS_THETA_L, BARYRAD_BY_Q2};
    const double limits[2][4] = {{-0.3, 0.8, 2, 7}, {-1.2, -1, 3, 4}};
    baryrad_model *model = baryrad_model_constant(BARYRAD_STANDARD, typical, NULL, 0);
    for (int k = 0; k < 2; k++) {
        double b[BARYRAD_PAIRS], a[BARYRAD_PAIRS], born = 0, correction = 0, dq2;
        assert_true(baryrad_integrate_component(heavy, BARYRAD_XZ, BARYRAD_STANDARD, BARYRAD_BOTH_REGIONS,
                                                &(baryrad_bins){1, 2, variables, limits[k]}, 1, NULL, b, a,
                                                NULL, NULL, 0));
        for (size_t n = 0; n < GAUSS_NODES; n++) {
            const double q2 = node(n, limits[k][2], limits[k][3], &dq2);
            const baryrad_parts part =
                between_cosines(heavy, BARYRAD_XZ, model, q2, limits[k][0], limits[k][1]);
            born += dq2 * part.born;
            correction += dq2 * part.correction;
        }
        assert_near(quadratic_form(b, typical), born, 1e-9 * fabs(born) + 1e-12 * fabs(correction));
        assert_near(BARYRAD_ALPHA / BARYRAD_PI * quadratic_form(a, typical), correction,
                    1e-4 * fabs(correction));
    }
    baryrad_model_free(model);
}

/* Three bins along each of E and cos(theta_l), and two along E2, with random edges. */
static void check_tiling(const baryrad_table *table, baryrad_observable observable, uint64_t *seed) {
    enum { BINS = 18 };
    const baryrad_bin_variable variables[] = {BARYRAD_BY_E, BARYRAD_BY_COS_THETA_L, BARYRAD_BY_E2};
    const double E[4] = {0, inside(table, BARYRAD_LEPTON_ENERGY, sample_uniform(seed) / 2),
                         inside(table, BARYRAD_LEPTON_ENERGY, (1 + sample_uniform(seed)) / 2), INFINITY};
    const double cosine[4] = {-INFINITY, -1.3 * sample_uniform(seed), sample_uniform(seed), 1};
    const double E2[3] = {-INFINITY, inside(table, BARYRAD_DAUGHTER_ENERGY, sample_uniform(seed)), INFINITY};
    double limits[BINS][3][2], b[BINS][BARYRAD_PAIRS], a[BINS][BARYRAD_PAIRS], born = 0, correction = 0;
    for (int bin = 0; bin < BINS; bin++) {
        memcpy(limits[bin][0], E + bin % 3, sizeof limits[bin][0]);
        memcpy(limits[bin][1], cosine + bin / 3 % 3, sizeof limits[bin][1]);
        memcpy(limits[bin][2], E2 + bin / 9, sizeof limits[bin][2]);
    }
    assert_true(baryrad_integrate_observable(table, observable, BARYRAD_STANDARD, BARYRAD_BOTH_REGIONS,
                                             &(baryrad_bins){BINS, 3, variables, (double *)limits}, 1, NULL,
                                             (double *)b, (double *)a, NULL, NULL, 0));
    for (int bin = 0; bin < BINS; bin++) {
        born += quadratic_form(b[bin], typical);
        correction += BARYRAD_ALPHA / BARYRAD_PI * quadratic_form(a[bin], typical);
    }
    assert_true(baryrad_integrate_observable(table, observable, BARYRAD_STANDARD, BARYRAD_BOTH_REGIONS,
                                             &(baryrad_bins){.count = 1}, 1, NULL, b[0], a[0], NULL, NULL,
                                             0));
    const double whole = quadratic_form(b[0], typical);
    assert_near(born, whole, 1e-9 * fabs(whole));
    assert_near(correction, BARYRAD_ALPHA / BARYRAD_PI * quadratic_form(a[0], typical), 1e-6 * fabs(whole));
}

static void bins_in_energies_and_angle_add_up(void **state) {
    (void)state;
    uint64_t seed = 3;
    check_tiling(heavy, BARYRAD_TRANSVERSE_POLARIZATION, &seed);
    for (int n = 0; n < 4; n++)
        check_tiling(n / 2 ? heavy : light,
                     n % 2 ? BARYRAD_FORWARD_BACKWARD_ASYMMETRY : BARYRAD_LEPTON_NEUTRINO_CORRELATION, &seed);
}

static void ratios_are_nan_where_nothing_decays(void **state) {
    (void)state;
    baryrad_model *model = typical_dipole(light);
    const double x = -1;
    baryrad_ratio value;
    assert_true(baryrad_observe_spectrum(light, BARYRAD_FORWARD_BACKWARD_ASYMMETRY, model,
                                         BARYRAD_BOTH_REGIONS, BARYRAD_Q2, 1, &x, &value, NULL, 0));
    assert_true(isnan(value.born) && isnan(value.total));
    assert_true(baryrad_observe(light, BARYRAD_FORWARD_BACKWARD_ASYMMETRY, model, BARYRAD_FOUR_BODY_ONLY,
                                &value, NULL, NULL, 0));
    assert_true(isnan(value.born));
    assert_near(value.total, -1, 1e-9);
    baryrad_model_free(model);
}

static void bad_requests_name_their_cause(void **state) {
    (void)state;
    char error[512];
    baryrad_model *model = typical_dipole(light);
    baryrad_ratio value;
    baryrad_parts rate;
    assert_false(baryrad_observe(light, BARYRAD_LEPTON_ASYMMETRY, model, BARYRAD_BOTH_REGIONS, &value, NULL,
                                 error, sizeof error));
    assert_non_null(strstr(error, "parent"));
    assert_false(baryrad_rate_component(light, BARYRAD_ZZ, model, BARYRAD_BOTH_REGIONS, &rate, NULL, error,
                                        sizeof error));
    assert_non_null(strstr(error, "both"));
    assert_null(baryrad_observable_name((baryrad_observable)OBSERVABLES));
    assert_false(baryrad_observe(light, (baryrad_observable)OBSERVABLES, model, BARYRAD_BOTH_REGIONS, &value,
                                 NULL, error, sizeof error));
    assert_string_equal(error, "7 is no baryrad_observable");
    const baryrad_bin_variable variables[] = {BARYRAD_BY_COS_THETA_L, (baryrad_bin_variable)8};
    const double limits[] = {1, -1, 0, 1};
    for (size_t count = 1; count <= 2; count++) {
        assert_false(baryrad_integrate_component(light, BARYRAD_00, BARYRAD_STANDARD, BARYRAD_BOTH_REGIONS,
                                                 &(baryrad_bins){1, count, variables, limits}, 1, NULL, NULL,
                                                 NULL, NULL, error, sizeof error));
        assert_non_null(strstr(error, count == 1 ? "bin 0 has cos_theta_l from 1 to -1"
                                                 : "8 is no baryrad_bin_variable"));
    }
    baryrad_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spectra_of_components_agree_with_plain_sums),
        cmocka_unit_test(signed_observables_agree_with_plain_sums),
        cmocka_unit_test(an_observable_is_the_mean_of_its_spectrum),
        cmocka_unit_test(born_values_follow_from_those_of_eos),
        cmocka_unit_test(the_asymmetries_are_their_components_over_the_rate),
        cmocka_unit_test(a_bin_in_the_angle_agrees_with_a_plain_sum),
        cmocka_unit_test(bins_in_energies_and_angle_add_up),
        cmocka_unit_test(ratios_are_nan_where_nothing_decays),
        cmocka_unit_test(bad_requests_name_their_cause),
    };
    return cmocka_run_group_tests(tests, open_tables, close_tables);
}
