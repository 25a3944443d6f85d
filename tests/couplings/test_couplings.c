/* Couplings through the public C interface. */
#include "baryrad_card.h"
#include "baryrad_events.h"
#include "baryrad_fit.h"
#include "baryrad_models.h"
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { ALL_PARTS = BARYRAD_HAS_FS | BARYRAD_HAS_GP | BARYRAD_HAS_TENSOR };

static char error[1024];
static const double six[6] = {1, 0.4, 0, 0.7, 0, 0}, further[6] = {0.9, 1.1, 0.6, 0.3, -0.2, 0.4};

static baryrad_model *whole_model(void) {
    baryrad_model *model = baryrad_model_constant(BARYRAD_STANDARD, six, error, sizeof error);
    baryrad_model *more = baryrad_model_constant(BARYRAD_SCALAR_TENSOR, further, error, sizeof error);
    assert_true(baryrad_model_set_scalar_tensor(model, more, ALL_PARTS, error, sizeof error));
    return model;
}

static baryrad_generator_rates rates_of(const baryrad_particles *particles, const char *list) {
    baryrad_model *model = whole_model();
    baryrad_generator_options options = {
        .size = sizeof options, .model = model, .order = BARYRAD_ORDER_1, .soft_cut = 1e-3};
    assert_true(baryrad_couplings_parse(list, &options.couplings, error, sizeof error));
    baryrad_generator *generator = baryrad_generator_open_particles(particles, &options, error, sizeof error);
    assert_non_null(generator);
    const baryrad_generator_rates rates = baryrad_generator_integrate(generator, 2e-5);
    baryrad_generator_close(generator);
    baryrad_model_free(model);
    return rates;
}

/* A term (alpha/pi) ln m would move the correction by 0.5 % between these two masses. */
static void the_correction_of_a_pure_operator_has_no_logarithm_of_the_mass(void **state) {
    (void)state;
    static const char *const operators[] = {"CVL=-1,CT=1", "CVL=-1,CSL=1"};
    static const baryrad_particles decays[] = {{2.28646, 1.115683, 0, -0.11, -0.613, 1, 0, 0},
                                               {5.61957, 2.28646, 0, 0, 0.1, 0, 1, 0}};
    for (int k = 0; k < 4; k++) {
        double corrections[2];
        for (int light = 0; light < 2; light++) {
            baryrad_particles particles = decays[k / 2];
            particles.lepton_mass = light ? 5e-4 : 5e-3;
            const baryrad_generator_rates rates = rates_of(&particles, operators[k % 2]);
            corrections[light] = rates.total / rates.born - 1;
        }
        print_message("%s: %+.4f %% and %+.4f %%\n", operators[k % 2], 100 * corrections[0],
                      100 * corrections[1]);
        assert_near(corrections[0], corrections[1], 2e-4);
    }
}

static void lists_read_back(void **state) {
    (void)state;
    baryrad_couplings first, second;
    char text[BARYRAD_COUPLINGS_TEXT_SIZE];
    assert_true(
        baryrad_couplings_parse("C_T=3e-1 + 2E-1j, csl=-1e-3i,CVR=(1e+2-0.1j)", &first, error, sizeof error));
    const baryrad_couplings expected = {
        {[BARYRAD_CT] = {0.3, 0.2}, [BARYRAD_CSL] = {0, -1e-3}, [BARYRAD_CVR] = {100, -0.1}}};
    assert_memory_equal(&first, &expected, sizeof first);
    baryrad_couplings_format(&first, text);
    assert_true(baryrad_couplings_parse(text, &second, error, sizeof error));
    assert_memory_equal(&second, &expected, sizeof first);
    static const char *const wrong[] = {"CT",    "CT=", "CT=j", "CT=1+",  "CT=1+2",   "CT=nan",
                                        "CT=1,", "=1",  "CT=(", "CT=1 2", "CT=1,CT=1"};
    for (size_t k = 0; k < sizeof wrong / sizeof *wrong; k++)
        assert_false(baryrad_couplings_parse(wrong[k], &first, error, sizeof error));
}

static void a_file_that_is_cut_short_never_gives_other_couplings(void **state) {
    (void)state;
    static const char content[] = "{\"eft\": \"WET\", \"basis\": \"flavio\", \"scale\": 4.8,\n"
                                  "\t\"values\": {\"CT_bctaunutau\": {\"Re\": 0.25, \"Im\": -1e-1}}}";
    char path[] = "/tmp/baryrad-wcxf-XXXXXX", note[BARYRAD_COUPLINGS_TEXT_SIZE];
    const int file = mkstemp(path), ids[3] = {5122, 4122, 15};
    assert_true(file >= 0);
    for (size_t length = 0; length < sizeof content; length++) {
        assert_int_equal(pwrite(file, content, length, 0), length);
        baryrad_couplings couplings;
        const bool read = baryrad_couplings_read(path, ids, &couplings, note, error, sizeof error);
        assert_int_equal(read, length + 1 == sizeof content);
        assert_true(!read ||
                    (couplings.value[BARYRAD_CT][0] == 0.25 && couplings.value[BARYRAD_CT][1] == -0.1));
    }
    assert_non_null(strstr(note, "4.8 GeV"));
    close(file);
    unlink(path);
}

static void wrong_options_are_refused(void **state) {
    (void)state;
    const baryrad_particles particles = {5.61957, 2.28646, 1.77693, 0, 0, 0, 1, 0};
    baryrad_ansatz *ansatz =
        baryrad_ansatz_open("lattice", "Lambda_b0", "Lambda_c+", 5.61957, 2.28646, error, sizeof error);
    baryrad_model *model = baryrad_ansatz_model(ansatz, NULL, error, sizeof error);
    baryrad_generator_options options = {
        .size = sizeof options, .model = model, .couplings.value[BARYRAD_CSL][1] = NAN};
    assert_null(baryrad_generator_open_particles(&particles, &options, error, sizeof error));
    assert_non_null(strstr(error, "give a finite one"));
    options.couplings.value[BARYRAD_CSL][1] = 0.1;
    assert_null(baryrad_generator_open_particles(&particles, &options, error, sizeof error));
    assert_non_null(strstr(error, "fS"));
    assert_true(baryrad_quark_masses(-5122, -4122, options.quark_masses));
    baryrad_generator *generator =
        baryrad_generator_open_particles(&particles, &options, error, sizeof error);
    assert_non_null(generator);
    baryrad_generator_close(generator);
    assert_false(baryrad_quark_masses(5122, 3122, options.quark_masses));

    baryrad_model *alone = baryrad_model_constant(BARYRAD_SCALAR_TENSOR, further, error, sizeof error);
    options.model = alone;
    assert_null(baryrad_generator_open_particles(&particles, &options, error, sizeof error));
    assert_false(baryrad_model_set_scalar_tensor(alone, model, ALL_PARTS, error, sizeof error));
    baryrad_model_free(alone);
    baryrad_ansatz_close(ansatz);
}

static void templates_have_the_gradient_of_their_rates(void **state) {
    (void)state;
    enum { COUNT = 4, BINS = 2, PARAMETERS = 2 * BARYRAD_COUPLINGS };
    double coefficients[COUNT * BARYRAD_COUPLING_PAIRS], x[PARAMETERS], gradient[PARAMETERS];
    for (int k = 0; k < COUNT * BARYRAD_COUPLING_PAIRS; k++)
        coefficients[k] = sin(k * k + 1);
    for (int k = 0; k < PARAMETERS; k++)
        x[k] = cos(3 * k);
    const double weights[COUNT] = {1, 2, 0.5, 1}, by_rate[BINS] = {0.7, -1.3}, step = 1e-3;
    const ptrdiff_t bins[COUNT] = {0, 1, -1, 1};
    const baryrad_coupling_events events = {sizeof events, COUNT, weights, coefficients, bins, BINS, 0};
    baryrad_templates *templates = baryrad_coupling_templates(&events, error, sizeof error);
    assert_non_null(templates);
    baryrad_templates_gradient(templates, x, by_rate, gradient);
    for (int k = 0; k < PARAMETERS; k++) {
        double above[BINS], below[BINS];
        x[k] += step;
        baryrad_templates_predict(templates, x, above);
        x[k] -= 2 * step;
        baryrad_templates_predict(templates, x, below);
        x[k] += step;
        assert_near(gradient[k],
                    (by_rate[0] * (above[0] - below[0]) + by_rate[1] * (above[1] - below[1])) / (2 * step),
                    1e-9);
    }
    baryrad_templates_free(templates);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_correction_of_a_pure_operator_has_no_logarithm_of_the_mass),
        cmocka_unit_test(lists_read_back),
        cmocka_unit_test(a_file_that_is_cut_short_never_gives_other_couplings),
        cmocka_unit_test(wrong_options_are_refused),
        cmocka_unit_test(templates_have_the_gradient_of_their_rates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
