/* The built-in form factors against their sources, and files with a z expansion. */
#include "input/models/z_file.h"
#include "input/text/measured.h"
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FPLUS, FPERP, F0, GPLUS, GPERP, G0 };

#define LAMBDA_C "Lambda_c+", "Lambda", 2.28646, 1.115683
#define LAMBDA_B "Lambda_b0", "Lambda_c+", 5.61957, 2.28646
#define LAMBDA "Lambda", "p", 1.115683, 0.93827208943

static baryrad_ansatz *open_model(const char *model, const char *parent, const char *daughter, double M1,
                                  double M2) {
    char error[2048];
    baryrad_ansatz *ansatz = baryrad_ansatz_open(model, parent, daughter, M1, M2, error, sizeof error);
    if (!ansatz)
        fail_msg("%s", error);
    return ansatz;
}

static double value_at(baryrad_ansatz *ansatz, double q2, int i) {
    double h[6];
    baryrad_ansatz_function(q2, h, ansatz);
    return h[i];
}

static void lambda_b_has_its_values_at_zero(void **state) {
    (void)state;
    baryrad_ansatz *ansatz = open_model(NULL, LAMBDA_B);
    assert_int_equal(baryrad_ansatz_basis(ansatz), BARYRAD_HELICITY);
    assert_int_equal(baryrad_ansatz_size(ansatz), 11);
    assert_near(value_at(ansatz, 0, FPLUS), 0.4181, 5e-5);
    assert_near(value_at(ansatz, 0, GPLUS), 0.3774, 5e-5);
    /* The fit misses these two constraints by 0.3 %, and keeps the third. */
    assert_near(value_at(ansatz, 0, F0) / value_at(ansatz, 0, FPLUS), 1, 4e-3);
    assert_near(value_at(ansatz, 0, G0) / value_at(ansatz, 0, GPLUS), 1, 4e-3);
    const double greatest = pow(5.61957 - 2.28646, 2);
    assert_near(value_at(ansatz, greatest, GPLUS), value_at(ansatz, greatest, GPERP), 1e-14);
    baryrad_ansatz_close(ansatz);
}

/* EOS has the same fit a second time, as form factors at three values of q^2. */
static void lambda_c_has_the_values_that_eos_lists(void **state) {
    (void)state;
    const double values[6] = {0.791083, 1.32756, 0.762058, 0.65357, 0.66326, 0.711505};
    baryrad_ansatz *ansatz = open_model("lattice", LAMBDA_C);
    for (int i = 0; i < 6; i++)
        assert_near(value_at(ansatz, 0.548288, i), values[i], 5e-5);
    baryrad_ansatz_close(ansatz);
}

static void no_lattice_fit_needs_a_warning(void **state) {
    (void)state;
    baryrad_ansatz *fits[] = {open_model(NULL, LAMBDA_B), open_model(NULL, LAMBDA_C),
                              open_model(NULL, "Lambda_c+", "n", 2.28646, 0.939565),
                              open_model(NULL, "Xi_c0", "Xi-", 2.4705, 1.32171),
                              open_model(NULL, "Xi_c+", "Xi0", 2.46771, 1.31486)};
    for (size_t k = 0; k < sizeof fits / sizeof(baryrad_ansatz *); k++) {
        assert_null(baryrad_ansatz_note(fits[k], 0));
        const baryrad_ansatz *higher = fits[k] ? fits[k]->higher_order : NULL;
        assert_true(!higher || (!higher->note_count && higher->basis == baryrad_ansatz_basis(fits[k])));
        assert_near(value_at(fits[k], 0, F0) / value_at(fits[k], 0, FPLUS), 1, 0.02);
        baryrad_ansatz_close(fits[k]);
    }
}

static void cabibbos_model_has_the_known_ratios(void **state) {
    (void)state;
    const double F = 0.463, D = 0.804;
    const struct {
        const char *parent, *daughter;
        double f1, g1;
    } cases[] = {{"n", "p", 1, F + D},
                 {"Xi0", "Sigma+", 1, F + D},
                 {"Lambda", "p", -sqrt(1.5), -sqrt(1.5) * (F + D / 3)},
                 {"Sigma-", "n", -1, D - F},
                 {"Xi-", "Lambda", sqrt(1.5), sqrt(1.5) * (F - D / 3)},
                 {"Xi-", "Sigma0", sqrt(0.5), sqrt(0.5) * (F + D)},
                 {"anti-Sigma-", "anti-Lambda", 0, sqrt(2.0 / 3) * D}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        baryrad_ansatz *ansatz = open_model("cabibbo", cases[k].parent, cases[k].daughter, 1.2, 1.1);
        assert_near(value_at(ansatz, 0, 0), cases[k].f1, 1e-14);
        assert_near(value_at(ansatz, 0, 3), cases[k].g1, 1e-14);
        baryrad_ansatz_close(ansatz);
    }
    baryrad_ansatz *ansatz = open_model("Cabibbo:axial_mass=inf, D=0.9", LAMBDA);
    const double *C = baryrad_ansatz_covariance(ansatz);
    assert_near(value_at(ansatz, 0, 1) / value_at(ansatz, 0, 0), 1.115683 / 0.938272 * 1.792847 / 2, 1e-6);
    assert_near(value_at(ansatz, 0.03, 3), -sqrt(1.5) * (F + 0.3), 1e-14);
    assert_near(value_at(ansatz, 0.03, 0), -sqrt(1.5) / pow(1 - 0.03 / 0.97 / 0.97, 2), 1e-14);
    assert_near(sqrt(C[0] + 2 * C[1] + C[5]), 0.003, 1e-14);
    assert_near(sqrt(C[0] - 2 * C[4] + C[5]), 0.016, 1e-14);
    baryrad_ansatz_close(ansatz);
}

static void bad_names_are_refused(void **state) {
    (void)state;
    const char *const cases[][2] = {{"cabbibo", "Did you mean cabibbo?"},
                                    {"lattice", "is for Lambda_c+ -> Lambda"},
                                    {"missing.ini", "missing.ini"},
                                    {"cabibbo:", "is not NAME=VALUE"},
                                    {"cabibbo:G=1", "no parameter 'G'"},
                                    {"cabibbo:F=1,F=2", "F is given twice"},
                                    {"cabibbo:F=nan", "not a finite number"},
                                    {"cabibbo:vector_mass=970", "looks like MeV"},
                                    {"cabibbo:vector_mass=0.1", "inside the plot"},
                                    {"dipole", "all form factors are 0"},
                                    {"dipole:F1=1", "no parameter 'F1'"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        char error[2048];
        assert_null(baryrad_ansatz_open(cases[k][0], LAMBDA, error, sizeof error));
        if (!strstr(error, cases[k][1]))
            fail_msg("%s: %s", cases[k][0], error);
    }
    assert_null(baryrad_ansatz_open(NULL, NULL, NULL, 2, 1, NULL, 0));
}

#define MASSES "[poles]\nf1 = 2\ng1 = inf\n[thresholds]\nall = 3\n[coefficients]\n"
#define PLAIN MASSES "a0_f1 = 1\na1_f1 = -2\n"
#define WITH_ERRORS MASSES "a0_f1 = 1 +- 0.1\na1_f1 = -2.0(2)\n"

static bool parse(const char *content, baryrad_ansatz *ansatz, baryrad_failure why) {
    const ansatz_transition transition = {"Lambda_c+", "Lambda", 2.28646, 1.115683};
    memset(ansatz, 0, sizeof *ansatz);
    return z_file_read(content, "z.ini", &transition, ansatz, why);
}

static void a_file_gives_its_series(void **state) {
    (void)state;
    static baryrad_ansatz ansatz;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    assert_true(parse("t0 = 0 ; GeV^2\nparent = anti-Lambda_c-\n" PLAIN "a0_g1 = a1_f1\n", &ansatz, why));
    assert_int_equal(ansatz.size, 2);
    assert_near(value_at(&ansatz, 1, 0), (1 - 2 * (sqrt(8) - 3) / (sqrt(8) + 3)) / 0.75, 1e-14);
    assert_near(value_at(&ansatz, 1, 3), -2, 1e-14);
    assert_true(value_at(&ansatz, 1, 1) == 0);

    const char *const same[] = {PLAIN "[covariance]\n0.01 -0.01\n-0.01 0.04\n",
                                PLAIN "[Covariance]\n1e-2\n-1e-2, 4e-2\n",
                                WITH_ERRORS "[correlation]\n1\n-0.5\t1\n"};
    for (size_t k = 0; k < 3; k++) {
        assert_true(parse(same[k], &ansatz, why));
        for (int ij = 0; ij < 4; ij++)
            assert_near(ansatz.covariance[ij], ((double[]){0.01, -0.01, -0.01, 0.04})[ij], 1e-15);
    }
    assert_true(parse(WITH_ERRORS, &ansatz, why));
    assert_true(ansatz.covariance[1] == 0 && fabs(ansatz.covariance[3] - 0.04) < 1e-15);
}

static void bad_files_are_refused(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"", "no [coefficients]"},
        {"q2,f1\n0,1\n", "z.ini:1: 'q2,f1' is not of the form"},
        {"[pole]\n", "Did you mean poles?"},
        {"parent = Xi_c0\n", "the decay's is Lambda_c+"},
        {"[poles]\nall = 2112\n", "looks like MeV"},
        {"[poles]\nall = 2\nf1 = 3\n", "second time"},
        {"[thresholds]\nall = 1\n", "inside the plot"},
        {"t0 = 10\n" PLAIN, "not below the t+"},
        {MASSES "a1_f1 = 1\n", "a0_f1 is missing"},
        {MASSES "a0_f2 = 1\n", "f2 is missing from [poles]"},
        {MASSES "a0_fplus = 1\n", "no form factor of the standard basis"},
        {MASSES "a8_f1 = 1\n", "from a0 to a7"},
        {MASSES "a0_f1 = a0_g1\n", "the name of a coefficient above"},
        {PLAIN "a1_f1 = 1\n", "z.ini:9: 'a1_f1' is repeated"},
        {"[poles]\nall=2\n[thresholds]\nall=3\n[coefficients]\na0_fplus=1\n", "a0_fperp is missing"},
        {PLAIN "[covariance]\n1\n", "has 1 rows"},
        {PLAIN "[covariance]\n1\n0 1\n0 0 1\n", "more rows"},
        {PLAIN "[covariance]\n1 0 0\n", "needs 2 numbers"},
        {PLAIN "[covariance]\n1 0.5\n0.4 1\n", "not symmetric"},
        {PLAIN "[covariance]\n1 0\n0.4 1\n", "not symmetric"},
        {PLAIN "[covariance]\n1\n1.1 1\n", "negative variance"},
        {PLAIN "[covariance]\n0\n0.1 1\n", "negative variance"},
        {PLAIN "[covariance]\n1\n0 1\n[correlation]\n", "give one matrix"},
        {PLAIN "[correlation]\n1\n0 1\n", "needs the coefficients' errors"},
        {WITH_ERRORS "[covariance]\n1\n0 1\n", "given twice"},
        {WITH_ERRORS "[correlation]\n0.01\n0 0.04\n", "is this a [covariance]?"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        static baryrad_ansatz ansatz;
        const baryrad_failure why = BARYRAD_OWN_FAILURE;
        if (parse(cases[k][0], &ansatz, why) || !strstr(why.text, cases[k][1]))
            fail_msg("case %zu: %s", k, why.text);
    }
}

static void errors_are_read_as_people_write_them(void **state) {
    (void)state;
    const char *const good[] = {"8.34e-4+-1.4e-5",     "8.34e-4 +/- 0.14e-4", "8.34e-4 \xc2\xb1 1.4e-5",
                                "8.34(14)e-4",         "0.000834(14)",        "83.4(1.4)E-5",
                                "834(14)e-6",          "(8.34+-0.14)e-4",     "0.000834+-1.4e-5",
                                "(0.0834 +- 0.0014) %"};
    const char *const bad[] = {"", "1+-", "1+--1", "1(2", "1()", "1(2)3", "1e-4(2)", "(2)", "1(2)e", "nan"};
    measured number;
    for (size_t k = 0; k < sizeof good / sizeof *good; k++) {
        assert_true(measured_parse(word_of(good[k]), &number));
        assert_near(number.value, 8.34e-4, 1e-18);
        assert_false(number.doubts[MEASURED_LONE_POWER]);
        assert_near(number.error, 1.4e-5, 1e-18);
    }
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++)
        if (measured_parse(word_of(bad[k]), &number))
            fail_msg("%s is taken", bad[k]);
}

static void a_text_gives_its_notes_and_is_kept(void **state) {
    (void)state;
    char error[2048];
    baryrad_ansatz *ansatz = baryrad_ansatz_parse(MASSES "a0_f1 = 1.00(3)(4)\r\na1_f1 = -2.0(3)(4)", "z.ini",
                                                  LAMBDA_C, error, sizeof error);
    assert_non_null(ansatz);
    assert_string_equal(
        baryrad_ansatz_note(ansatz, 0),
        "warning: z.ini:7: '1.00(3)(4)' is read as 1 +- 0.05, with its errors added in quadrature "
        "(and likewise in 1 more place)");
    assert_null(baryrad_ansatz_note(ansatz, 1));
    baryrad_ansatz *copy = baryrad_ansatz_parse(baryrad_ansatz_text(ansatz, "file"), NULL, LAMBDA_C, NULL, 0);
    assert_memory_equal(baryrad_ansatz_covariance(copy), baryrad_ansatz_covariance(ansatz),
                        4 * sizeof(double));
    baryrad_ansatz_close(ansatz);
    baryrad_ansatz_close(copy);
    assert_null(baryrad_ansatz_parse(NULL, NULL, LAMBDA_C, NULL, 0));
}

/* Under the sanitizers this finds reads out of bounds. What is read must have no negative variance. */
static void edited_texts_are_read_or_refused(void **state) {
    (void)state;
    static const char *const pieces[] = {
        "\n", " ",  "&",     "\\\\", "[",   "]",   ";", ",",  "=", "(", ")", "{", "}",    "-",    "+-",   "^",
        "a0", "f1", "a1_f1", "1",    "0.5", "e-3", "%", "\"", "|", "#", "²", "×", "x10^", "\\pm", "a0_g1"};
    const char *const texts[] = {
        WITH_ERRORS "[correlation]\n& a1_f1 & a0_f1 \\\\\na1_f1 & 1 & -0,5\na0_f1 & & 1\n",
        MASSES "a0 a1\nf1 1 -2\ng1 0.7 -\n[covariance]\n[[0.01 0 0]\n [0 0.04\n 0]\n [0 0 0.09]]\n"};
    unsigned seed = 1;
    int read = 0;
    for (int trial = 0; trial < 6000; trial++) {
        char text[1024];
        snprintf(text, sizeof text, "%s", texts[trial % 2]);
        for (int edit = 0; edit <= trial % 3; edit++) {
            char tail[sizeof text];
            const size_t at = (size_t)rand_r(&seed) % strlen(text), lost = (size_t)rand_r(&seed) % 8;
            snprintf(tail, sizeof tail, "%s", text + at + strnlen(text + at, lost));
            snprintf(text + at, sizeof text - at, "%s%.500s",
                     pieces[(size_t)rand_r(&seed) % (sizeof pieces / sizeof *pieces)], tail);
        }
        char error[2048] = "";
        baryrad_ansatz *ansatz = baryrad_ansatz_parse(text, "z.ini", LAMBDA_C, error, sizeof error);
        assert_true(ansatz || strncmp(error, "z.ini", strlen("z.ini")) == 0);
        for (size_t k = 0; ansatz && k < ansatz->size; k++)
            assert_true(isfinite(ansatz->values[k]) && ansatz->covariance[k * ansatz->size + k] >= 0);
        read += ansatz != NULL;
        baryrad_ansatz_close(ansatz);
    }
    assert_true(read > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(lambda_b_has_its_values_at_zero),
                                       cmocka_unit_test(lambda_c_has_the_values_that_eos_lists),
                                       cmocka_unit_test(no_lattice_fit_needs_a_warning),
                                       cmocka_unit_test(cabibbos_model_has_the_known_ratios),
                                       cmocka_unit_test(bad_names_are_refused),
                                       cmocka_unit_test(a_file_gives_its_series),
                                       cmocka_unit_test(bad_files_are_refused),
                                       cmocka_unit_test(a_text_gives_its_notes_and_is_kept),
                                       cmocka_unit_test(edited_texts_are_read_or_refused),
                                       cmocka_unit_test(errors_are_read_as_people_write_them)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
