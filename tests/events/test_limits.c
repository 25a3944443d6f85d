/* What the generator refuses, hard form factors, and weights that are not 1. */
#include "events/generator.h"
#include "events/sample.h"
#include "models/basis.h"

#include <string.h>

static const baryrad_particles lambda = {1.115683, 0.938272, 0.000511, -0.613, 1.793, 0, 1, 0};
static char error[1024];

static void assert_said(int succeeded, const char *words) {
    assert_false(succeeded);
    if (!strstr(error, words))
        fail_msg("\"%s\" lacks \"%s\"", error, words);
}

static void assert_refused(baryrad_particles particles, baryrad_generator_options options,
                           const char *words) {
    options.size = options.size ? options.size : sizeof options;
    assert_said(baryrad_generator_open_particles(&particles, &options, error, sizeof error) != NULL, words);
}

static void pole_inside(double q2, double h[6], void *context) {
    (void)context;
    for (int i = 0; i < 6; i++)
        h[i] = sqrt(0.01 - q2);
}

static void impossible_options_are_refused(void **state) {
    (void)state;
    typedef baryrad_generator_options given;
    assert_refused(lambda, (given){0}, "no rate");
    assert_refused(lambda, (given){.constants = {1e200}}, "not finite");
    assert_refused(lambda, (given){.constants = {1, 0, 0, NAN}}, "g1 is nan");
    assert_refused(lambda, (given){.function = pole_inside}, "at q2 = 0.010");
    assert_refused(lambda, (given){.size = 8}, "sizeof");
    assert_refused(lambda, (given){.basis = (baryrad_basis)3}, "3 is no basis");
    assert_refused(lambda, (given){.order = (baryrad_order)2}, "2 is no order");
    assert_refused(lambda, (given){.soft_cut = 0.03}, "soft cut is 0.03");
    assert_refused(lambda, (given){.soft_cut = -1}, "from 1e-06 to 0.02");
    assert_refused(lambda, (given){.alpha = 0.7}, "has no baryon");
    assert_refused(lambda, (given){.baryon_mass = 0.9, .meson_mass = 0.14}, "cannot decay");
    assert_refused(lambda, (given){.baryon_mass = 0.5, .alpha = -1.1}, "alpha is -1.1");
    assert_refused((baryrad_particles){1, 0.9, 0.2, 0, 0, 0, 1, 0}, (given){0}, "1 -> 0.9 + 0.2");
    assert_refused((baryrad_particles){1, 0.5, 0.2, 0, 0, 1, 1, 0}, (given){0}, "charges 1 -> 1");

    /* A muon that the daughter repels, with a Q value of 10 keV. */
    assert_refused((baryrad_particles){1.10566, 1, 0.10565, 0, 0, 2, 1, 0},
                   (given){.constants = {1}, .order = BARYRAD_ORDER_1}, "use many photons");
    assert_refused((baryrad_particles){5.62, 2.29, 0.10565, 0, 0, 0, 1, 0},
                   (given){.constants = {1, 1, 1, 1, 5, 1}, .basis = BARYRAD_HELICITY}, "make gplus = gperp");

    baryrad_card *paper = baryrad_card_open(SOURCE_ROOT "/lattices/paper/table5.ini", NULL, 0);
    const given options = options_of(BARYRAD_ORDER_1);
    assert_said(baryrad_generator_open(paper, &options, error, sizeof error) != NULL, "use scheme = full");
    assert_said(baryrad_generator_open(NULL, &options, error, sizeof error) != NULL, "NULL");
    assert_null(baryrad_generator_open_particles(&lambda, NULL, NULL, 0));
    baryrad_card_close(paper);
}

static double constant_random(void *value) {
    return *(double *)value;
}

static void impossible_requests_are_refused(void **state) {
    (void)state;
    const baryrad_generator_options options = options_of(BARYRAD_MANY_PHOTONS);
    baryrad_generator *generator = open_particles(lambda, &options);
    const baryrad_parent parents[3] = {
        {{0, 0, 0}, {0, 0, 1}}, {{0, 0, 0}, {0.8, 0.8, 0}}, {{INFINITY, 0, 0}, {0, 0, 0}}};
    baryrad_event event;
    assert_said(baryrad_generate(generator, 0, 0, &parents[1], &event, NULL, error, sizeof error),
                "length 1.13");
    assert_said(baryrad_generate(generator, 0, 0, &parents[2], &event, NULL, error, sizeof error),
                "(inf, 0, 0)");
    assert_said(baryrad_generate_with(generator, constant_random, &(double){1.5}, NULL, &event, NULL, error,
                                      sizeof error),
                "gave 1.5");

    double room[BARYRAD_PAIRS];
    size_t made = 0;
    baryrad_event_arrays arrays = {.size = sizeof arrays, .q2 = room};
    assert_said(
        baryrad_generate_batch(generator, 0, 0, 3, parents, 1, &arrays, &made, NULL, error, sizeof error),
        "length 1.13");
    assert_int_equal(made, 1);
    arrays.coefficients = room;
    assert_said(
        baryrad_generate_batch(generator, 0, 0, 1, NULL, 0, &arrays, &made, NULL, error, sizeof error),
        "gives no coefficients");
    baryrad_generator_close(generator);

    assert_said(
        baryrad_polarization_from_matrix((double[8]){1, 0, 0.5, 0, 0, 0, 1, 0}, room, error, sizeof error),
        "Hermitian");
    assert_said(
        baryrad_polarization_from_matrix((double[8]){2, 0, 0, 0, 0, 0, -1, 0}, room, error, sizeof error),
        "negative eigenvalue");
    assert_said(baryrad_polarization_from_matrix((double[8]){0}, room, error, sizeof error), "trace 0");

    baryrad_card *card = baryrad_card_open("Lambda -> p e", NULL, 0);
    const double in_mev[3] = {0, 0, 100}, small[3] = {0, 0.01, 0}, none[3] = {0};
    assert_said(baryrad_card_radiative(card, 1, in_mev, small, small, NULL, NULL, room, error, sizeof error),
                "give momenta in GeV");
    assert_said(baryrad_card_radiative(card, 1, small, small, none, NULL, NULL, room, error, sizeof error),
                "no energy");
    baryrad_card_close(card);
}

static void in_helicity_basis(double q2, double h[6], void *decay) {
    const baryrad_map map = baryrad_basis_inverse(decay, BARYRAD_HELICITY, q2);
    baryrad_map_apply(&map, options_of(BARYRAD_ORDER_1).constants, h);
}

static void the_basis_changes_no_rate(void **state) {
    (void)state;
    baryrad_decay decay = decay_named("Lambda_b0 -> Lambda_c+ mu");
    baryrad_generator_options options = options_of(BARYRAD_MANY_PHOTONS);
    baryrad_generator *standard = open_decay(&decay, options);
    options.basis = BARYRAD_HELICITY;
    options.function = in_helicity_basis;
    options.context = &decay;
    baryrad_generator *helicity = open_decay(&decay, options);
    assert_near(baryrad_generator_integrate(helicity, 1).total /
                    baryrad_generator_integrate(standard, 1).total,
                1, 1e-6);
    baryrad_generator_close(standard);
    baryrad_generator_close(helicity);
}

/* A peak at the middle of the range, of 1 % of its width. */
static void narrow_peak(double q2, double f[6], void *context) {
    (void)context;
    const double height = 1 + 10 / (1 + pow((q2 - 0.0153) / 3e-4, 2));
    for (int i = 0; i < 6; i++)
        f[i] = height;
}

/* The mean of 1/height^2 is the flat form factors' rate over the peaked ones'. */
static void a_narrow_peak_stays_below_the_bound(void **state) {
    (void)state;
    baryrad_generator_options options = {.size = sizeof options, .constants = {1, 1, 1, 1, 1, 1}};
    baryrad_generator *flat = open_particles(lambda, &options);
    options.function = narrow_peak;
    baryrad_generator *peaked = open_particles(lambda, &options);
    mean flattened = {0};
    for (uint64_t n = 0; n < 50000; n++) {
        baryrad_event event;
        double f[6];
        make_event(peaked, 41, n, NULL, &event);
        narrow_peak(event.q2, f, NULL);
        mean_add(&flattened, 1 / (f[0] * f[0]));
        assert_true(event.weight == 1);
    }
    const baryrad_generator_rates rates = baryrad_generator_integrate(peaked, 1e-3);
    const double expected = baryrad_generator_integrate(flat, 1e-3).total / rates.total;
    check_mean("flat over peaked", &flattened, expected, expected * rates.error / rates.total);
    baryrad_generator_close(flat);
    baryrad_generator_close(peaked);
}

/* An envelope of half the height: without the weights, events would follow the envelope. */
static void weights_put_a_low_bound_right(void **state) {
    (void)state;
    const baryrad_generator_options options = options_of(BARYRAD_MANY_PHOTONS);
    baryrad_generator *generator = open_particles(lambda, &options);
    mean photons[2] = {{0}}, unweighted = {0};
    baryrad_tally tally[2] = {{0}};
    for (int low = 0; low < 2; low++) {
        for (int photon = 0; low && photon < 2; photon++)
            generator->envelope.channels[photon].integral /= 2;
        for (uint64_t n = 0; n < 50000; n++) {
            baryrad_event event;
            assert_true(baryrad_generate(generator, 42 + low, n, NULL, &event, &tally[low], NULL, 0));
            mean_add(&photons[low], event.weight * event.photon_count);
            mean_add(&unweighted, low ? event.photon_count : -event.photon_count);
        }
    }
    assert_true(tally[0].above_bound == 0 && tally[1].above_bound > 10000);
    const double mean_weight = tally[1].weight_sum / (double)tally[1].events;
    check_pull("photons", mean_value(&photons[1]) / mean_weight, mean_error(&photons[1]) / mean_weight,
               mean_value(&photons[0]), mean_error(&photons[0]));
    assert_true(mean_value(&unweighted) > MOST_PULL * mean_error(&unweighted));
    baryrad_generator_close(generator);
}

/* At order 1 a repelled lepton has a negative density below the speed pi alpha. Sommerfeld's factor has none.
 */
static void negative_densities_give_negative_weights(void **state) {
    (void)state;
    const baryrad_particles slow = {1.1061, 1, 0.10565, 0, 0, 2, 1, 0};
    for (baryrad_order order = BARYRAD_MANY_PHOTONS; order <= BARYRAD_ORDER_1; order++) {
        const baryrad_generator_options options = options_of(order);
        baryrad_generator *generator = open_particles(slow, &options);
        baryrad_tally tally = {0};
        mean weight = {0};
        for (uint64_t n = 0; n < 20000; n++) {
            baryrad_event e;
            assert_true(baryrad_generate(generator, 43, n, NULL, &e, &tally, NULL, 0));
            const double gamma = vec4_dot(vec4_of(e.lepton), vec4_of(e.daughter)) / slow.lepton_mass;
            const double excess = sqrt(1 - 1 / (gamma * gamma)) / (BARYRAD_PI * BARYRAD_ALPHA) - 1;
            if (order == BARYRAD_ORDER_1 && fabs(excess) > 0.02 && !e.photon_count)
                assert_true(e.weight == copysign(1, excess));
            mean_add(&weight, e.weight);
        }
        assert_true(order == BARYRAD_ORDER_1 ? tally.below_zero > 50 : tally.below_zero == 0);
        assert_true(tally.weight_sum == weight.sum &&
                    weight.sum == (double)(tally.events - 2 * tally.below_zero));
        baryrad_generator_close(generator);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(impossible_options_are_refused),
        cmocka_unit_test(impossible_requests_are_refused),
        cmocka_unit_test(the_basis_changes_no_rate),
        cmocka_unit_test(a_narrow_peak_stays_below_the_bound),
        cmocka_unit_test(weights_put_a_low_bound_right),
        cmocka_unit_test(negative_densities_give_negative_weights),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
