/* The tau's decay through the C interface. test_decays.py has its distributions. */
#include "core/boosts.h"
#include "sample.h"

#include <string.h>

enum { COUNT = 500 };

static vec3 direction_in_tau(const double product[4], double mass, const double tau[4], double tau_mass) {
    const on_shell frame = {vec4_of(tau), tau_mass * tau_mass};
    const vec3 p = boost_to_rest((on_shell){vec4_of(product), mass * mass}, frame).momentum.p;
    return vec3_scale(1 / sqrt(vec3_dot(p, p)), p);
}

/* The correlations know nothing of the decay, so with its analyser they must give the parent's. */
static void the_parents_analyser_knows_the_decay(void **state) {
    (void)state;
    const baryrad_decay decay = decay_named("Lambda_b0 -> Lambda_c+ tau");
    baryrad_generator_options options = options_of(BARYRAD_MANY_PHOTONS);
    options.lepton_decay = BARYRAD_TAU_TO_MU;
    options.correlations = true;
    baryrad_generator *generator = open_decay(&decay, options);
    static double tau[COUNT][4], neutrino[COUNT][4], analyser[COUNT][3], R[COUNT][4][4][4];
    const baryrad_event_arrays arrays = {.size = sizeof arrays,
                                         .lepton = tau[0],
                                         .product_neutrino = neutrino[0],
                                         .parent_analyser = analyser[0],
                                         .correlations = R[0][0][0]};
    assert_true(baryrad_generate_batch(generator, 1, 0, COUNT, NULL, 0, &arrays, NULL, NULL, NULL, 0));
    for (int k = 0; k < COUNT; k++) {
        const vec3 L = direction_in_tau(neutrino[k], 0, tau[k], decay.m);
        double sums[4];
        for (int a = 0; a < 4; a++)
            sums[a] = R[k][a][0][0] + vec3_dot(vec3_from(R[k][a][0] + 1), L);
        for (int a = 1; a < 4; a++)
            assert_near(analyser[k][a - 1], sums[a] / sums[0], 1e-10);
    }

    char error[512];
    baryrad_event event;
    assert_false(baryrad_generate(generator, 1, 0, NULL, &event, NULL, error, sizeof error));
    assert_non_null(strstr(error, "call baryrad_generate_batch"));
    baryrad_generator_close(generator);
}

static void a_value_that_is_no_decay_is_refused(void **state) {
    (void)state;
    const baryrad_decay decay = decay_named("Lambda_b0 -> Lambda_c+ tau");
    const baryrad_particles particles = particles_of(&decay);
    baryrad_generator_options options = options_of(BARYRAD_MANY_PHOTONS);
    options.lepton_decay = BARYRAD_TAU_TO_PI + 1;
    char error[512];
    assert_null(baryrad_generator_open_particles(&particles, &options, error, sizeof error));
    assert_non_null(strstr(error, "4 is no baryrad_lepton_decay"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_parents_analyser_knows_the_decay),
        cmocka_unit_test(a_value_that_is_no_decay_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
