/* Events with spin: frames, antibaryons and bad input. The tables are coarse, as nothing here depends on
 * their accuracy. */
#include "analysis/spin/laboratory.h"
#include "baryrad_spin.h"
#include "reader/setup.h"
#include "support/check.h"
#include "support/tables.h"

#include <string.h>

/* More than two blocks, and no whole number of vectors. */
enum { TABLES = 3, EVENTS = 131 };
static const int decays[TABLES] = {XI0_E, XI_CC_MU, NEUTRON};
static baryrad_table *tables[TABLES];
static const double f[6] = {1, 1.3, -0.4, 1.2, 0.7, -2};
static const baryrad_form_factors standard = {BARYRAD_STANDARD, f, 0};

static int set_up(void **state) {
    (void)state;
    for (int t = 0; t < TABLES; t++)
        tables[t] = table_of_card(&(decay_card){.parent = "A",
                                                .daughter = "B",
                                                .lepton = "e",
                                                .decay = sample_decay(decays[t]),
                                                .spin = BARYRAD_SPIN_BOTH,
                                                .nodes = {16, 16}});
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    for (int t = 0; t < TABLES; t++)
        baryrad_close(tables[t]);
    return 0;
}

typedef struct {
    const baryrad_table *table;
    double scale;
    double parent[EVENTS][4], daughter[EVENTS][4], lepton[EVENTS][4], product[EVENTS][4], frame[EVENTS][4];
    double P[EVENTS][3], alpha[EVENTS];
    unsigned char antibaryon[EVENTS];
    baryrad_spin_events view;
} sample;

static lab_event event_of(const sample *s, int n) {
    lab_event event;
    memcpy(event.parent, s->parent[n], sizeof event.parent);
    memcpy(event.daughter, s->daughter[n], sizeof event.parent);
    memcpy(event.lepton, s->lepton[n], sizeof event.parent);
    memcpy(event.product, s->product[n], sizeof event.parent);
    return event;
}

static void set_event(sample *s, int n, const lab_event *event) {
    memcpy(s->parent[n], event->parent, sizeof event->parent);
    memcpy(s->daughter[n], event->daughter, sizeof event->parent);
    memcpy(s->lepton[n], event->lepton, sizeof event->parent);
    memcpy(s->product[n], event->product, sizeof event->parent);
}

/* Each event in a direction of its own. `frame` follows. */
static void boost(sample *s, double u, uint64_t seed) {
    for (int n = 0; n < EVENTS; n++) {
        lab_event event = event_of(s, n);
        double velocity[3];
        lab_direction(u, &seed, velocity);
        lab_boost_event(velocity, &event);
        lab_boost(velocity, s->frame[n]);
        set_event(s, n, &event);
    }
}

static baryrad_region region_of(int n) {
    return n % 5 == 4 ? BARYRAD_FOUR_BODY : BARYRAD_THREE_BODY;
}

/* The parents have the momentum u times their mass, and `frame` is at rest. */
static void draw(sample *s, int t, double u) {
    uint64_t seed = 1;
    s->table = tables[t];
    s->scale = baryrad_number(tables[t], "mean_born");
    for (int n = 0; n < EVENTS; n++) {
        const lab_event event = lab_draw(&tables[t]->decay, region_of(n), &seed);
        set_event(s, n, &event);
        lab_direction(n % 3 ? sample_uniform(&seed) : 1, &seed, s->P[n]);
        s->alpha[n] = 2 * sample_uniform(&seed) - 1;
        s->antibaryon[n] = n % 2;
    }
    memset(s->frame, 0, sizeof s->frame);
    boost(s, u, 2);
    for (int n = 0; n < EVENTS; n++)
        s->frame[n][0] = 3.0969;
    s->view = (baryrad_spin_events){.size = sizeof s->view,
                                    .count = EVENTS,
                                    .parent = s->parent[0],
                                    .daughter = s->daughter[0],
                                    .lepton = s->lepton[0],
                                    .polarization = s->P[0],
                                    .polarization_stride = 3,
                                    .frame_stride = 4,
                                    .product = s->product[0],
                                    .alpha = s->alpha,
                                    .alpha_stride = 1,
                                    .antibaryon = s->antibaryon,
                                    .antibaryon_stride = 1};
}

static void densities_of(const sample *s, baryrad_density densities[EVENTS]) {
    char error[512] = "";
    baryrad_region regions[EVENTS];
    if (!baryrad_contract_events(s->table, &s->view, standard, densities, NULL, regions, error, sizeof error))
        fail_msg("%s", error);
    for (int n = 0; n < EVENTS; n++)
        assert_int_equal(regions[n], region_of(n));
}

static void assert_same(const sample *s, const baryrad_density expected[EVENTS], double tolerance) {
    baryrad_density found[EVENTS];
    densities_of(s, found);
    for (int n = 0; n < EVENTS; n++) {
        assert_near(found[n].born, expected[n].born, tolerance * s->scale);
        assert_near(found[n].correction, expected[n].correction, tolerance * s->scale);
        assert_near(found[n].coulomb, expected[n].coulomb, tolerance * s->scale);
    }
}

static double between(const sample *s, int n, double matrix[4][4]) {
    const lab_event event = event_of(s, n);
    double D[4] = {1}, sum = 0;
    lab_analyser(&s->table->decay, &event, D + 1);
    for (int k = 0; k < 16; k++)
        sum += (k / 4 ? s->P[n][k / 4 - 1] : 1) * matrix[k / 4][k % 4] * (k % 4 ? s->alpha[n] : 1) * D[k % 4];
    return sum;
}

/* The neutron is left out: in flight, the spinors' own rounding is too much for it. */
static void spinors_in_the_laboratory_give_the_same_born_term(void **state) {
    (void)state;
    for (int k = 0; k < 2 * 3; k++) {
        sample s;
        baryrad_density densities[EVENTS];
        baryrad_spin_matrix matrices[EVENTS];
        draw(&s, k / 3, (double[]){0, 0.9, 8}[k % 3]);
        densities_of(&s, densities);
        assert_true(baryrad_contract_event_matrix(s.table, &s.view, standard, matrices, NULL, NULL, 0));
        for (int n = 0; n < EVENTS; n++) {
            const lab_event event = event_of(&s, n);
            double expected[4][4] = {{0}};
            if (region_of(n) == BARYRAD_THREE_BODY)
                lab_born(&s.table->decay, s.antibaryon[n], &event, f, expected);
            for (int i = 0; i < 16; i++)
                assert_near(matrices[n].born[i / 4][i % 4], expected[i / 4][i % 4], 1e-9 * s.scale);
            assert_near(densities[n].born, between(&s, n, expected), 1e-9 * s.scale);
            assert_near(densities[n].correction, between(&s, n, matrices[n].correction), 1e-6 * s.scale);
        }
    }
}

/* The neutron's plot is 1e-6 wide in sigma, which a large boost blurs. */
static void the_density_is_the_same_in_any_frame(void **state) {
    (void)state;
    for (int t = 0; t < TABLES; t++) {
        sample s;
        baryrad_density expected[EVENTS];
        baryrad_spin_matrix matrices[2][EVENTS];
        const double u = decays[t] == NEUTRON ? 3 : 200;
        draw(&s, t, 0);
        densities_of(&s, expected);
        draw(&s, t, u);
        assert_same(&s, expected, 1e-6);

        /* A second boost turns the parent's axes, unless the first frame is named. */
        draw(&s, t, 0.9);
        assert_true(baryrad_contract_event_matrix(s.table, &s.view, standard, matrices[0], NULL, NULL, 0));
        boost(&s, u, 3);
        s.view.frame = s.frame[0];
        assert_same(&s, expected, 1e-6);
        assert_true(baryrad_contract_event_matrix(s.table, &s.view, standard, matrices[1], NULL, NULL, 0));
        for (int k = 0; k < 16 * EVENTS; k++) {
            const int n = k / 16, mu = k / 4 % 4, nu = k % 4;
            assert_near(matrices[1][n].born[mu][nu], matrices[0][n].born[mu][nu], 1e-6 * s.scale);
            assert_near(matrices[1][n].correction[mu][nu], matrices[0][n].correction[mu][nu], 1e-6 * s.scale);
        }
        baryrad_density unnamed[EVENTS];
        s.view.frame = NULL;
        densities_of(&s, unnamed);
        assert_true(fabs(unnamed[0].born - expected[0].born) > 1e-3 * s.scale);
    }
}

static void an_event_and_its_cp_mirror_agree(void **state) {
    (void)state;
    for (int t = 0; t < TABLES; t++) {
        sample s;
        baryrad_density expected[EVENTS];
        draw(&s, t, 2);
        densities_of(&s, expected);
        for (int n = 0; n < EVENTS; n++) {
            for (int k = 1; k < 4; k++) {
                s.parent[n][k] *= -1;
                s.daughter[n][k] *= -1;
                s.lepton[n][k] *= -1;
                s.product[n][k] *= -1;
            }
            s.alpha[n] *= -1;
            s.antibaryon[n] = !s.antibaryon[n];
        }
        assert_same(&s, expected, 1e-12);
    }
}

static void add_share(const sample *s, double share, baryrad_density sum[EVENTS]) {
    baryrad_density part[EVENTS];
    densities_of(s, part);
    for (int n = 0; n < EVENTS; n++)
        sum[n] = (baryrad_density){sum[n].born + share * part[n].born,
                                   sum[n].correction + share * part[n].correction,
                                   sum[n].coulomb + share * part[n].coulomb, NAN};
}

static void reverse(double *values, int count) {
    for (int k = 0; k < count; k++)
        values[k] *= -1;
}

/* Leaving a spin out is the same as summing over it. */
static void summed_over_spins_it_is_the_plain_density(void **state) {
    (void)state;
    for (int t = 0; t < TABLES; t++) {
        sample s;
        baryrad_density sums[3][EVENTS] = {0}, plain[EVENTS];
        draw(&s, t, 2);
        for (int k = 0; k < 4; k++) {
            add_share(&s, 0.25, sums[BARYRAD_SPIN_NONE]);
            add_share(&s, k < 2 ? 0.5 : 0, sums[BARYRAD_SPIN_PARENT]);
            add_share(&s, k == 0 || k == 3 ? 0.5 : 0, sums[BARYRAD_SPIN_DAUGHTER]);
            reverse(k % 2 ? s.P[0] : s.alpha, k % 2 ? 3 * EVENTS : EVENTS);
        }
        for (baryrad_spin spin = BARYRAD_SPIN_NONE; spin < BARYRAD_SPIN_BOTH; spin++) {
            s.view.polarization = spin & BARYRAD_SPIN_PARENT ? s.P[0] : NULL;
            s.view.product = spin & BARYRAD_SPIN_DAUGHTER ? s.product[0] : NULL;
            s.view.alpha = s.view.product ? s.alpha : NULL;
            assert_same(&s, sums[spin], 1e-6);
        }
        s.view.product = s.view.alpha = NULL;
        for (int n = 0; n < EVENTS; n++) {
            double delta, sigma;
            baryrad_from_momenta(s.table, s.parent[n], s.daughter[n], s.lepton[n], &delta, &sigma);
            baryrad_contract(s.table, delta, sigma, f, &plain[n], NULL);
        }
        assert_same(&s, plain, 0);
    }
}

static void floats_at_250_gev_serve(void **state) {
    (void)state;
    sample s;
    baryrad_density expected[EVENTS];
    draw(&s, 0, 250 / tables[0]->decay.M1);
    densities_of(&s, expected);
    double *const momenta[] = {s.parent[0], s.daughter[0], s.lepton[0], s.product[0]};
    for (int k = 0; k < 4 * 4 * EVENTS; k++)
        momenta[k % 4][k / 4] = (float)momenta[k % 4][k / 4];
    s.view.product_mass = LAB_PRODUCT_SHARE * tables[0]->decay.M2;
    /* A float is good to 1e-5 GeV there, of momenta of 0.1 GeV in the parent's frame. */
    assert_same(&s, expected, 3e-3);
}

static void coefficients_and_gradients_give_the_density(void **state) {
    (void)state;
    static double b[EVENTS][21], a[EVENTS][21], c[EVENTS][21], h[EVENTS][6];
    static baryrad_density densities[EVENTS], gradients[EVENTS][6], moved[2][EVENTS];
    const double alpha_pi = BARYRAD_ALPHA / BARYRAD_PI, step = 1e-4;
    for (baryrad_basis basis = BARYRAD_STANDARD; basis <= BARYRAD_EVTGEN; basis++) {
        sample s;
        double delta[EVENTS], sigma[EVENTS];
        draw(&s, (int)basis % 2, 2);
        assert_true(baryrad_eval_events(s.table, &s.view, delta, sigma, b[0], a[0], c[0], NULL, NULL, 0));
        for (int n = 0; n < EVENTS; n++)
            baryrad_from_standard(s.table, basis, baryrad_q2_from_sigma(s.table, sigma[n]), f, h[n]);
        const baryrad_form_factors each = {basis, h[0], 6};
        assert_true(baryrad_contract_events(s.table, &s.view, each, densities, gradients[0], NULL, NULL, 0));
        for (int n = 0; n < EVENTS; n++) {
            assert_near(densities[n].born, baryrad_pair_sum(b[n], f), 1e-11 * s.scale);
            assert_near(densities[n].correction, alpha_pi * baryrad_pair_sum(a[n], f), 1e-11 * s.scale);
            assert_near(densities[n].coulomb, alpha_pi * baryrad_pair_sum(c[n], f), 1e-11 * s.scale);
            if (region_of(n) == BARYRAD_THREE_BODY)
                assert_near(densities[n].weight, 1 + densities[n].correction / densities[n].born, 1e-12);
            else
                assert_true(isnan(densities[n].weight));
        }
        for (int i = 0; i < 6; i++) {
            for (int side = 0; side < 3; side++) {
                for (int n = 0; n < EVENTS; n++)
                    h[n][i] += side == 1 ? 2 * step : -step;
                assert_true(side == 2 || baryrad_contract_events(s.table, &s.view, each, moved[side], NULL,
                                                                 NULL, NULL, 0));
            }
            for (int n = 0; n < EVENTS; n++) {
                const baryrad_density *low = &moved[0][n], *high = &moved[1][n], *slope = &gradients[n][i];
                assert_near(slope->born, (high->born - low->born) / (2 * step), 1e-8 * s.scale);
                assert_near(slope->correction, (high->correction - low->correction) / (2 * step),
                            1e-8 * s.scale);
                assert_near(slope->coulomb, (high->coulomb - low->coulomb) / (2 * step), 1e-8 * s.scale);
                if (region_of(n) == BARYRAD_THREE_BODY)
                    assert_near(slope->weight, (high->weight - low->weight) / (2 * step),
                                1e-4 * (1 + fabs(slope->weight)));
            }
        }
    }
}

static void kernels_agree_and_batches_give_the_bits_of_single_events(void **state) {
    (void)state;
    sample s;
    baryrad_density expected[EVENTS], all[EVENTS];
    const baryrad_kernel_code *kernels[3];
    draw(&s, 0, 2);
    densities_of(&s, expected);
    for (size_t k = baryrad_usable_kernels(kernels); k-- > 0;) {
        tables[0]->kernel = kernels[k];
        assert_same(&s, expected, 1e-7);
        densities_of(&s, all);
        for (int n = 0; n < EVENTS; n++) {
            const baryrad_spin_events one = {.size = sizeof one,
                                             .count = 1,
                                             .parent = s.parent[n],
                                             .daughter = s.daughter[n],
                                             .lepton = s.lepton[n],
                                             .polarization = s.P[n],
                                             .product = s.product[n],
                                             .alpha = &s.alpha[n],
                                             .antibaryon = &s.antibaryon[n]};
            baryrad_density single;
            assert_true(baryrad_contract_events(s.table, &one, standard, &single, NULL, NULL, NULL, 0));
            assert_true(single.born == all[n].born && single.correction == all[n].correction);
        }
    }
}

/* A lepton along the daughter leaves x open, and an event with a NaN must not spoil its neighbours. */
static void odd_events_give_values_or_nan(void **state) {
    (void)state;
    sample s;
    baryrad_density densities[EVENTS];
    baryrad_spin_matrix matrices[EVENTS];
    baryrad_region regions[EVENTS];
    draw(&s, 0, 0);
    for (int n = 4; n < 20; n += 5) {
        const double l = sqrt(s.lepton[n][0] * s.lepton[n][0] - pow(s.table->decay.m, 2));
        const double p2 = sqrt(s.daughter[n][0] * s.daughter[n][0] - pow(s.table->decay.M2, 2));
        for (int k = 1; k < 4; k++) {
            s.daughter[n][k] = n == 19 ? s.daughter[n][k] : k == 1 + n / 5 ? p2 : 0;
            s.lepton[n][k] = -l * s.daughter[n][k] / p2;
        }
    }
    s.lepton[0][2] = NAN;
    s.P[1][0] = NAN;
    for (int k = 0; k < 4; k++)
        s.lepton[2][k] *= 1000;
    assert_true(baryrad_contract_events(s.table, &s.view, standard, densities, NULL, regions, NULL, 0));
    assert_true(baryrad_contract_event_matrix(s.table, &s.view, standard, matrices, NULL, NULL, 0));
    for (int n = 0; n < EVENTS; n++) {
        assert_int_equal(regions[n], n == 0 || n == 2 ? BARYRAD_OUTSIDE : region_of(n));
        assert_int_equal(!isfinite(densities[n].born + densities[n].correction), n < 3);
        for (int k = 0; k < 16; k++)
            assert_int_equal(!isfinite(matrices[n].correction[k / 4][k % 4]), regions[n] == BARYRAD_OUTSIDE);
    }
}

static void assert_refused(const sample *s, const char *cause, const char *remedy) {
    char error[512] = "";
    baryrad_density densities[EVENTS];
    assert_false(baryrad_eval_events(s->table, &s->view, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0));
    assert_false(
        baryrad_contract_events(s->table, &s->view, standard, densities, NULL, NULL, error, sizeof error));
    if (!strstr(error, cause) || !strstr(error, remedy))
        fail_msg("'%s' lacks '%s' or '%s'", error, cause, remedy);
}

static void bad_input_names_its_remedy(void **state) {
    (void)state;
    sample s;
    draw(&s, 0, 2);
    s.P[100][0] = s.P[100][1] = 0.75;
    assert_refused(&s, "event 100: the polarization (0.75, 0.75", "as fractions");
    draw(&s, 0, 2);
    s.alpha[70] = -1.001;
    assert_refused(&s, "event 70: alpha is -1.001", "as a fraction");
    s.view.alpha = NULL;
    assert_refused(&s, "its alpha", "give both");
    draw(&s, 0, 2);
    s.view.product_mass = 938.272;
    assert_refused(&s, "938.272", "in GeV");
    s.view.product_mass = 0;
    for (int k = 0; k < 4 * EVENTS; k++)
        s.product[k / 4][k % 4] = s.daughter[k / 4][k % 4] - s.product[k / 4][k % 4];
    assert_refused(&s, "cannot have decayed", "the baryon and not the meson");
    draw(&s, 0, 2);
    s.view.frame = s.frame[0];
    s.frame[5][1] = 4;
    assert_refused(&s, "event 5: the frame", "massive");
    s.view.daughter = s.lepton[0];
    s.view.lepton = s.daughter[0];
    assert_refused(&s, "swapped", "give parent, daughter, lepton");
    s.view.lepton = NULL;
    assert_refused(&s, "lack", "all three");
    s.view.size = 0;
    assert_refused(&s, "size", "BARYRAD_SPIN_EVENTS");

    draw(&s, 0, 2);
    baryrad_table *plain = baryrad_open(SOURCE_ROOT "/tests/fixtures/format1-full.h5", NULL, 0);
    s.table = plain;
    assert_refused(&s, "was built with spin = none", "--spin both");
    assert_false(baryrad_contract_event_matrix(plain, &s.view, standard, NULL, NULL, NULL, 0));
    const baryrad_spin_events none = BARYRAD_SPIN_EVENTS;
    assert_true(baryrad_contract_events(plain, &none, standard, NULL, NULL, NULL, NULL, 0));
    assert_false(baryrad_contract_events(plain, &none, (baryrad_form_factors){(baryrad_basis)3, f, 0}, NULL,
                                         NULL, NULL, NULL, 0));
    baryrad_close(plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spinors_in_the_laboratory_give_the_same_born_term),
        cmocka_unit_test(the_density_is_the_same_in_any_frame),
        cmocka_unit_test(an_event_and_its_cp_mirror_agree),
        cmocka_unit_test(summed_over_spins_it_is_the_plain_density),
        cmocka_unit_test(floats_at_250_gev_serve),
        cmocka_unit_test(coefficients_and_gradients_give_the_density),
        cmocka_unit_test(kernels_agree_and_batches_give_the_bits_of_single_events),
        cmocka_unit_test(odd_events_give_values_or_nan),
        cmocka_unit_test(bad_input_names_its_remedy),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
