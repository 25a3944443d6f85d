/* Conversions between bases, densities and rates in them, and the helicity basis at the ends of q^2. */
#include "tables.h"

static void conversions_undo_each_other(void **state) {
    (void)state;
    const baryrad_table *table = tables[LAMBDA_C_LAMBDA_MU];
    const double q2[3] = {0.012, 0.7, 1.37};
    for (baryrad_basis basis = BARYRAD_STANDARD; basis <= BARYRAD_EVTGEN; basis++) {
        double h[3][6], f[3][6], jacobian[36];
        baryrad_from_standard_batch(table, basis, 3, q2, typical, 0, h[0]);
        baryrad_to_standard_batch(table, basis, 3, q2, h[0], 6, f[0]);
        baryrad_basis_jacobian(table, basis, q2[1], jacobian);
        for (int i = 0; i < 6; i++) {
            double product = 0;
            for (int j = 0; j < 6; j++)
                product += jacobian[6 * i + j] * h[1][j];
            assert_near(product, typical[i], 1e-13);
            for (int k = 0; k < 3; k++)
                assert_near(f[k][i], typical[i], 1e-8);
        }
    }
    double f[6];
    baryrad_to_standard(table, (baryrad_basis)3, 1, typical, f);
    assert_true(isnan(f[0]));
    assert_null(baryrad_basis_name((baryrad_basis)-1));
    assert_null(baryrad_form_factor_name(BARYRAD_EVTGEN, 6));
}

static void conversion_is_finite_at_both_ends(void **state) {
    (void)state;
    for (int k = 0; k < TABLES; k++)
        for (int end = 0; end < 2; end++) {
            const double q2 = end * baryrad_greatest_q2(&tables[k]->decay);
            double h[6], f[6], back[6];
            baryrad_from_standard(tables[k], BARYRAD_HELICITY, q2, typical, h);
            baryrad_to_standard(tables[k], BARYRAD_HELICITY, q2, h, f);
            baryrad_from_standard(tables[k], BARYRAD_HELICITY, q2, f, back);
            for (int i = 0; i < 6; i++)
                assert_near(back[i], h[i], 1e-12);
            assert_true(end ? f[4] == 0 : f[2] == 0 && f[5] == 0);
        }
}

static void check_gradient(const baryrad_table *table, baryrad_basis basis, double delta, double sigma) {
    const double step = 1e-4;
    double h[13][6], deltas[13], sigmas[13];
    for (int k = 0; k < 13; k++) {
        for (int i = 0; i < 6; i++)
            h[k][i] = typical[i] + (k / 2 != i ? 0 : k % 2 ? step : -step);
        deltas[k] = delta;
        sigmas[k] = sigma;
    }
    baryrad_density at[13], gradients[13][6];
    baryrad_region regions[13];
    baryrad_contract_basis_batch(table, basis, 13, deltas, sigmas, h[0], 6, at, gradients[0], regions);
    assert_int_equal(regions[12], BARYRAD_THREE_BODY);
    assert_near(at[12].weight, 1 + at[12].correction / at[12].born, 1e-12 * fabs(at[12].weight));
    for (size_t i = 0; i < 6; i++) {
        const baryrad_density *below = &at[2 * i], *above = below + 1, *slope = &gradients[12][i];
        const double size = fabs(at[12].correction) + at[12].born;
        assert_near(slope->born, (above->born - below->born) / (2 * step), 1e-2 * size);
        assert_near(slope->correction, (above->correction - below->correction) / (2 * step), 1e-2 * size);
        assert_near(slope->coulomb, (above->coulomb - below->coulomb) / (2 * step), 1e-2 * size);
        assert_near(slope->weight, (above->weight - below->weight) / (2 * step), 1e-2 * size / at[12].born);
    }
}

static void gradients_are_in_the_basis(void **state) {
    (void)state;
    const baryrad_table *table = tables[LAMBDA_B_LAMBDA_C_TAU];
    const double shares[2] = {0.6, 1 - BARYRAD_POLE_MARGIN / 2};
    for (int k = 0; k < 2; k++) {
        const double sigma = baryrad_sigma_from_q2(table, shares[k] * baryrad_greatest_q2(&table->decay));
        double delta[2];
        assert_true(baryrad_delta_range(table, BARYRAD_THREE_BODY, sigma, delta));
        for (baryrad_basis basis = BARYRAD_STANDARD; basis <= BARYRAD_EVTGEN; basis++)
            check_gradient(table, basis, 0.3 * delta[0] + 0.7 * delta[1], sigma);
    }
}

typedef struct {
    const baryrad_table *table;
    const baryrad_model *standard;
    baryrad_basis basis;
    double shift[6];
} converted;

static void convert(double q2, double h[6], void *context) {
    const converted *source = context;
    baryrad_model_eval(source->standard, q2, h);
    baryrad_from_standard(source->table, source->basis, q2, h, h);
    for (int i = 0; i < 6; i++)
        h[i] += source->shift[i];
}

static baryrad_parts converted_rate(converted source, baryrad_parts *error) {
    baryrad_model *model = baryrad_model_function(source.basis, convert, &source, NULL, 0);
    const baryrad_parts rate = rate_of(source.table, model, BARYRAD_COVERED_REGIONS, error);
    baryrad_model_free(model);
    return rate;
}

/* The neutron's conversion is the worst conditioned. */
static void rate_does_not_depend_on_the_basis(void **state) {
    (void)state;
    baryrad_model *model = typical_dipole(tables[N_P_E]);
    const baryrad_parts rate = rate_of(tables[N_P_E], model, BARYRAD_COVERED_REGIONS, NULL);
    for (baryrad_basis basis = BARYRAD_HELICITY; basis <= BARYRAD_EVTGEN; basis++) {
        baryrad_parts error;
        check_parts(converted_rate((converted){tables[N_P_E], model, basis, {0}}, &error), rate, 1e-6);
        assert_true(error.total < 1e-7 * rate.total);
    }
    baryrad_model_free(model);
}

static void rounded_form_factors_change_the_rate_as_little(void **state) {
    (void)state;
    const baryrad_table *table = tables[XI0_SIGMA_E];
    baryrad_model *model = typical_dipole(table);
    const converted rounded = {table, model, BARYRAD_HELICITY, {1e-4, 0, -1e-4, 1e-4, -1e-4, -1e-4}};
    check_parts(converted_rate(rounded, NULL), rate_of(table, model, BARYRAD_COVERED_REGIONS, NULL), 1e-3);
    baryrad_model_free(model);
}

/* The Born spectrum from the helicity amplitudes. */
static double born_spectrum(const baryrad_decay *decay, double q2, const double h[6]) {
    const double sum = pow(decay->M1 + decay->M2, 2), difference = pow(decay->M1 - decay->M2, 2);
    const double s_plus = sum - q2, s_minus = difference - q2, flip = decay->m * decay->m / (2 * q2);
    const double spin_1 = s_minus * (sum * h[0] * h[0] + 2 * q2 * h[1] * h[1]) +
                          s_plus * (difference * h[3] * h[3] + 2 * q2 * h[4] * h[4]);
    const double spin_0 = s_plus * difference * h[2] * h[2] + s_minus * sum * h[5] * h[5];
    return sqrt(s_plus * s_minus) / (192 * pow(BARYRAD_PI * decay->M1, 3)) * pow(1 - 2 * flip, 2) *
           ((1 + flip) * spin_1 + 3 * flip * spin_0);
}

static void born_term_is_right_with_broken_constraints(void **state) {
    (void)state;
    const double h[6] = {1, 1.4, 0.97, 0.8, 0.83, 0.85}, shares[4] = {2e-5, 0.01, 0.5, 1 - 2e-5};
    baryrad_model *model = baryrad_model_constant(BARYRAD_HELICITY, h, NULL, 0);
    for (int k = XI0_SIGMA_E; k < PAPER_E; k++) {
        double range[2], q2[4];
        baryrad_parts spectrum[4];
        baryrad_variable_range(tables[k], BARYRAD_Q2, range);
        for (int point = 0; point < 4; point++)
            q2[point] = range[0] + shares[point] * (range[1] - range[0]);
        assert_true(
            baryrad_spectrum(tables[k], model, BARYRAD_BOTH_REGIONS, BARYRAD_Q2, 4, q2, spectrum, NULL, 0));
        for (int point = 0; point < 4; point++)
            assert_near(spectrum[point].born / born_spectrum(&tables[k]->decay, q2[point], h), 1, 1e-7);
    }
    baryrad_model_free(model);
}

static void badly_broken_constraints_are_refused(void **state) {
    (void)state;
    const double broken[2][6] = {{1, 1, 1, 1, -1, 1}, {1, 1, 0, 1, 1, 1}};
    const int table_of[2] = {LAMBDA_C_LAMBDA_MU, PAPER_E};
    for (int k = 0; k < 2; k++) {
        char error[512] = "";
        baryrad_parts rate;
        baryrad_model *model = baryrad_model_constant(BARYRAD_HELICITY, broken[k], NULL, 0);
        assert_false(baryrad_rate(tables[table_of[k]], model, 0, &rate, NULL, error, sizeof error));
        assert_non_null(strstr(error, "gplus = gperp"));
        baryrad_model_free(model);
    }
}

int test_basis(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(conversions_undo_each_other),
        cmocka_unit_test(conversion_is_finite_at_both_ends),
        cmocka_unit_test(gradients_are_in_the_basis),
        cmocka_unit_test(rate_does_not_depend_on_the_basis),
        cmocka_unit_test(rounded_form_factors_change_the_rate_as_little),
        cmocka_unit_test(born_term_is_right_with_broken_constraints),
        cmocka_unit_test(badly_broken_constraints_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
