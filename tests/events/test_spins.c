/* Spins of antibaryons and of parents in flight, an event's correlations and coefficients, and the matrix
 * element for the user's own events. */
#include "core/boosts.h"
#include "events/circle.h"
#include "events/sample.h"

#include <string.h>

static const baryrad_parent tilted = {.polarization = {0.3, -0.4, 0.7}};

static baryrad_generator_options with_everything(const baryrad_decay *decay, baryrad_order order) {
    baryrad_generator_options options = options_of(order);
    options.baryon_mass = 0.75 * decay->M2;
    options.meson_mass = 0.135;
    options.alpha = -0.9;
    options.coefficients = options.correlations = 1;
    return options;
}

static vec4 at_rest_of(vec4 a, const double p[4], double mass) {
    return boost_from_rest(a, vec4_mirror(vec4_scale(1 / mass, vec4_of(p))));
}

static vec3 analyser_of(const baryrad_event *e, double daughter_mass, double alpha) {
    return vec3_scale(alpha, direction_of(at_rest_of(vec4_of(e->baryon), e->daughter, daughter_mass).p));
}

static void assert_same(vec3 a, vec3 b, double tolerance) {
    const vec3 difference = vec3_add(a, -1, b);
    assert_near(sqrt(vec3_dot(difference, difference)), 0, tolerance);
}

/* With the opposite alpha, an antibaryon's event is the baryon's with every momentum reversed. */
static void an_antibaryon_is_the_cp_mirror(void **state) {
    (void)state;
    const baryrad_decay decay = decay_named("Xi0 -> Sigma+ e");
    baryrad_generator_options options = with_everything(&decay, BARYRAD_MANY_PHOTONS);
    baryrad_generator *baryon = open_decay(&decay, options);
    baryrad_particles particles = particles_of(&decay);
    particles.antibaryon = 1;
    options.alpha = -options.alpha;
    baryrad_generator *anti = open_particles(particles, &options);
    mean change[2] = {{0}}, asymmetry = {0};
    for (uint64_t n = 0; n < 5000; n++) {
        baryrad_event a, b;
        make_event(baryon, 31, n, &tilted, &a);
        make_event(anti, 31, n, &tilted, &b);
        assert_same(vec3_from(a.lepton + 1), vec3_scale(-1, vec3_from(b.lepton + 1)), 1e-15);
        assert_same(vec3_from(a.daughter_polarization), vec3_from(b.daughter_polarization), 1e-15);
        const vec3 n_a = analyser_of(&a, decay.M2, 1), n_b = analyser_of(&b, decay.M2, 1);
        mean_add(&asymmetry, vec3_dot(n_a, flight_of(a.daughter)));
        mean_add(&change[0], vec3_dot(n_a, flight_of(a.daughter)) - vec3_dot(n_b, flight_of(b.daughter)));
        mean_add(&change[1], vec3_dot(vec3_add(n_a, 1, n_b), vec3_from(tilted.polarization)));
        if (!a.photon_count)
            assert_true(vec3_dot(vec3_from(b.lepton_polarization), flight_of(b.lepton)) > 0.5 ||
                        b.lepton[0] < 0.01);
    }
    assert_true(mean_value(&asymmetry) > 20 * mean_error(&asymmetry));
    assert_mean(&change[0], 0);
    assert_mean(&change[1], 0);
    baryrad_generator_close(baryon);
    baryrad_generator_close(anti);
}

/* A spin's four-vector, boosted with the parent, and taken back to the particle's rest frame. */
static vec3 spin_in_flight(const double spin[3], const double p[4], const double boosted[4], double mass,
                           vec4 velocity) {
    const vec4 s = boost_from_rest((vec4){0, vec3_from(spin)}, vec4_scale(1 / mass, vec4_of(p)));
    return at_rest_of(boost_from_rest(s, velocity), boosted, mass).p;
}

static void spins_turn_with_the_boost(void **state) {
    (void)state;
    const baryrad_decay decay = decay_named("Lambda_c+ -> Lambda mu");
    baryrad_generator *generator = open_decay(&decay, with_everything(&decay, BARYRAD_MANY_PHOTONS));
    const baryrad_parent flying = {{4, -9, 2}, {0.3, -0.4, 0.7}};
    for (uint64_t n = 0; n < 1000; n++) {
        baryrad_event a, b;
        make_event(generator, 32, n, &tilted, &a);
        make_event(generator, 32, n, &flying, &b);
        const vec4 velocity = vec4_scale(1 / decay.M1, vec4_of(b.parent));
        assert_same(velocity.p, vec3_scale(1 / decay.M1, vec3_from(flying.momentum)), 1e-14);
        assert_same(boost_from_rest(vec4_of(a.baryon), velocity).p, vec3_from(b.baryon + 1), 1e-12);
        assert_same(spin_in_flight(a.daughter_polarization, a.daughter, b.daughter, decay.M2, velocity),
                    vec3_from(b.daughter_polarization), 1e-10);
        assert_same(spin_in_flight(a.lepton_polarization, a.lepton, b.lepton, decay.m, velocity),
                    vec3_from(b.lepton_polarization), 1e-10);
        assert_same(vec3_from(a.parent_analyser), vec3_from(b.parent_analyser), 1e-14);
    }
    baryrad_generator_close(generator);
}

/* The polarization of one particle, given (1, vector) for the other two. */
static vec3 from_correlations(const baryrad_event *e, int whose, const vec3 given[3]) {
    double sum[4] = {0}, side[3][4] = {{1}, {1}, {1}};
    for (int k = 0; k < 3; k++)
        vec3_to(given[k], side[k] + 1);
    for (int index = 0; index < 64; index++) {
        const int at[3] = {index / 16, index / 4 % 4, index % 4};
        double term = e->correlations[at[0]][at[1]][at[2]];
        for (int k = 0; k < 3; k++)
            term *= k == whose ? 1 : side[k][at[k]];
        sum[at[whose]] += term;
    }
    return vec3_scale(1 / sum[0], vec3_from(sum + 1));
}

static void correlations_hold_the_polarizations(void **state) {
    (void)state;
    const baryrad_decay decay = decay_named("Lambda_c+ -> Lambda e");
    const baryrad_generator_options options = with_everything(&decay, BARYRAD_MANY_PHOTONS);
    baryrad_generator *generator = open_decay(&decay, options);
    const baryrad_parent flying = {{4, -9, 2}, {0.3, -0.4, 0.7}};
    mean helicity = {0};
    for (uint64_t n = 0; n < 4000; n++) {
        baryrad_event e;
        make_event(generator, 33, n, &flying, &e);
        const vec3 given[3] = {vec3_from(flying.polarization), analyser_of(&e, decay.M2, options.alpha)};
        assert_near(e.correlations[0][0][0], 1, 1e-14);
        assert_same(from_correlations(&e, 0, given), vec3_from(e.parent_analyser), 1e-9);
        assert_same(from_correlations(&e, 1, given), vec3_from(e.daughter_polarization), 1e-9);
        assert_same(from_correlations(&e, 2, given), vec3_from(e.lepton_polarization), 1e-9);
        if (e.photon_count > 1)
            mean_add(&helicity, vec3_dot(vec3_from(e.lepton_polarization), flight_of(e.lepton)));
    }
    assert_true(helicity.count > 50 && mean_value(&helicity) > 0.95); /* later photons turn the spin too */
    baryrad_generator_close(generator);
}

static void other_form_factors(double q2, double f[6], void *context) {
    (void)context;
    const double at_zero[6] = {1, 0.3, 0.2, 1.1, -0.4, 0.6};
    for (int i = 0; i < 6; i++)
        f[i] = at_zero[i] / pow(1 - q2 / (i < 3 ? 4.4 : 6.3), 2);
}

static void observe(const baryrad_event *e, double daughter_mass, double weight, mean sums[4]) {
    mean_add(&sums[0], weight * e->q2);
    mean_add(&sums[1], weight * e->photon_count);
    mean_add(&sums[2], weight * vec3_dot(flight_of(e->neutrino), vec3_from(tilted.polarization)));
    mean_add(&sums[3], weight * vec3_dot(analyser_of(e, daughter_mass, 1), flight_of(e->lepton)));
}

static void coefficients_move_a_sample_to_other_form_factors(void **state) {
    (void)state;
    const baryrad_decay decay = decay_named("Lambda_c+ -> Lambda e");
    baryrad_generator_options options = with_everything(&decay, BARYRAD_MANY_PHOTONS);
    options.correlations = 0;
    baryrad_generator *from = open_decay(&decay, options);
    options.function = other_form_factors;
    options.coefficients = 0;
    baryrad_generator *to = open_decay(&decay, options);
    const double ratio =
        baryrad_generator_integrate(to, 1e-3).total / baryrad_generator_integrate(from, 1e-3).total;
    mean weights = {0}, moved[4] = {{0}}, direct[4] = {{0}};
    for (uint64_t n = 0; n < 40000; n++) {
        baryrad_event e;
        double f[6];
        make_event(from, 34, n, &tilted, &e);
        assert_near(baryrad_pair_sum(e.coefficients, options.constants), 1, 1e-12);
        other_form_factors(e.q2, f, NULL);
        const double weight = baryrad_pair_sum(e.coefficients, f) / ratio;
        mean_add(&weights, weight);
        observe(&e, decay.M2, weight, moved);
        make_event(to, 35, n, &tilted, &e);
        observe(&e, decay.M2, 1, direct);
    }
    check_mean("mean weight", &weights, 1, 0);
    for (int k = 0; k < 4; k++)
        check_mean("moved sample", &moved[k], mean_value(&direct[k]), mean_error(&direct[k]));
    baryrad_generator_close(from);
    baryrad_generator_close(to);
}

/* The public matrix element gives an event's own coefficients, for an antibaryon too. */
static void radiative_is_the_events_matrix_element(void **state) {
    baryrad_card *card = baryrad_card_open(*state, NULL, 0);
    assert_non_null(card);
    const baryrad_decay decay = card->card.decay;
    const baryrad_generator_options options = with_everything(&decay, BARYRAD_ORDER_1);
    baryrad_generator *generator = baryrad_generator_open(card, &options, NULL, 0);
    assert_non_null(generator);
    int checked = 0;
    for (uint64_t n = 0; n < 500; n++) {
        baryrad_event e;
        double D[3], S[BARYRAD_PAIRS];
        make_event(generator, 36, n, &tilted, &e);
        if (!e.photon_count)
            continue;
        vec3_to(analyser_of(&e, decay.M2, options.alpha), D);
        assert_true(baryrad_card_radiative(card, 1, e.daughter + 1, e.lepton + 1, e.photons[0] + 1,
                                           tilted.polarization, D, S, NULL, 0));
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            assert_near(S[pair] / baryrad_pair_sum(S, options.constants), e.coefficients[pair],
                        1e-7 * largest_of(e.coefficients));
        checked++;
    }
    assert_true(checked > 50);
    baryrad_generator_close(generator);
    baryrad_card_close(card);
}

static void matrices_are_polarizations(void **state) {
    (void)state;
    const double along_y[8] = {1, 0, 0, -1, 0, 1, 1, 0}; /* the state (1, i), not normalized */
    double P[3], matrix[8];
    assert_true(baryrad_polarization_from_matrix(along_y, P, NULL, 0));
    assert_same(vec3_from(P), (vec3){0, 1, 0}, 0);
    baryrad_polarization_to_matrix(tilted.polarization, matrix);
    assert_near(matrix[0], 0.85, 1e-15);
    assert_true(baryrad_polarization_from_matrix(matrix, P, NULL, 0));
    assert_same(vec3_from(P), vec3_from(tilted.polarization), 1e-15);
}

static void the_circle_is_libms(void **state) {
    (void)state;
    for (int i = 0; i <= 1000; i++) {
        const circle_point at = circle_at(i / 1000.0);
        assert_near(at.cos, cos(2 * BARYRAD_PI * i / 1000), 1e-12);
        assert_near(at.sin, sin(2 * BARYRAD_PI * i / 1000), 1e-12);
        assert_near(hypot(at.cos, at.sin), 1, 1e-15);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_antibaryon_is_the_cp_mirror),
        cmocka_unit_test(spins_turn_with_the_boost),
        cmocka_unit_test(correlations_hold_the_polarizations),
        cmocka_unit_test(coefficients_move_a_sample_to_other_form_factors),
        FOR_DECAY(radiative_is_the_events_matrix_element, "Lambda_c+ -> Lambda e"),
        FOR_DECAY(radiative_is_the_events_matrix_element, "anti-Xi0 -> anti-Sigma+ e"),
        cmocka_unit_test(matrices_are_polarizations),
        cmocka_unit_test(the_circle_is_libms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
