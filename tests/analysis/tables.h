/* What the tests of integrals share: tables, form factors for them, and comparisons. */
#ifndef BARYRAD_TESTS_ANALYSIS_TABLES_H
#define BARYRAD_TESTS_ANALYSIS_TABLES_H

#include "models/basis.h"
#include "reader/table.h"
#include "support/check.h"

#include <string.h>

enum { N_P_E, XI0_SIGMA_E, LAMBDA_C_LAMBDA_MU, LAMBDA_B_LAMBDA_C_TAU, PAPER_E, TABLES };
extern baryrad_table *tables[TABLES];

/* Each runs one file's tests, and returns the number that failed. */
int test_basis(void);
int test_bins(void);
int test_rate(void);

static const double typical[6] = {1, 1.3, -0.4, 0.9, 0.3, -1.1};

/* Dipoles whose masses scale with the decay, so that each changes by a factor near 2 over the plot. */
static inline baryrad_model *typical_dipole(const baryrad_table *table) {
    const double gap = table->decay.M1 - table->decay.M2;
    return baryrad_model_dipole(BARYRAD_STANDARD, typical, 1.8 * gap, 2.1 * gap, NULL, 0);
}

static inline double quadratic_form(const double coefficients[BARYRAD_PAIRS], const double h[6]) {
    double sum = 0;
    for (int pair = 0, i = 0, j = 0; pair < BARYRAD_PAIRS; pair++) {
        sum += coefficients[pair] * h[i] * h[j];
        j = j < 5 ? j + 1 : ++i;
    }
    return sum;
}

static inline baryrad_parts rate_of(const baryrad_table *table, const baryrad_model *model,
                                    baryrad_coverage coverage, baryrad_parts *uncertainty) {
    char error[512];
    baryrad_parts rate;
    if (!baryrad_rate(table, model, coverage, &rate, uncertainty, error, sizeof error))
        fail_msg("%s", error);
    return rate;
}

/* Each part within `tolerance` of the Born term's size, or of the correction's. */
static inline void check_parts(baryrad_parts actual, baryrad_parts expected, double tolerance) {
    const double size = fabs(expected.three_body) + fabs(expected.four_body) + fabs(expected.coulomb);
    assert_near(actual.born, expected.born, tolerance * expected.born);
    assert_near(actual.three_body, expected.three_body, tolerance * size);
    assert_near(actual.four_body, expected.four_body, tolerance * size);
    assert_near(actual.coulomb, expected.coulomb, tolerance * size);
}

static inline void add_parts(baryrad_parts *sum, double weight, baryrad_parts parts) {
    sum->born += weight * parts.born;
    sum->three_body += weight * parts.three_body;
    sum->four_body += weight * parts.four_body;
    sum->coulomb += weight * parts.coulomb;
}

#endif
