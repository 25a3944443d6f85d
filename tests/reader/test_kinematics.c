/* The helpers that give (delta, sigma) and the boundaries. */
#include "reader/setup.h"
#include "reader/table.h"
#include "support/check.h"

#include <string.h>

static const baryrad_table *plot_of(int index) {
    static baryrad_table plot;
    const baryrad_decay decay = sample_decay(index % SAMPLE_DECAYS);
    baryrad_table_init(&plot, &decay, false);
    return &plot;
}

static void boost(double p[4], int axis, double rapidity) {
    const double E = p[0], along = p[axis];
    p[0] = E * cosh(rapidity) + along * sinh(rapidity);
    p[axis] = along * cosh(rapidity) + E * sinh(rapidity);
}

/* The parent, the daughter and the lepton, for a lepton pair of mass q. */
static void event_at_rest(const baryrad_decay *decay, double q, double cosine, double p[3][4]) {
    const double M1 = decay->M1, M2 = decay->M2, m = decay->m;
    const double E2 = (M1 * M1 + M2 * M2 - q * q) / (2 * M1), p2 = sqrt(E2 * E2 - M2 * M2),
                 l = (q * q - m * m) / (2 * q);
    const double event[3][4] = {
        {M1, 0, 0, 0}, {E2, 0, 0, -p2}, {hypot(l, m), l * sqrt(1 - cosine * cosine), 0, l * cosine}};
    memcpy(p, event, sizeof event);
    boost(p[2], 3, asinh(p2 / q));
}

enum { EVENTS = 50 };

typedef struct {
    double p[3][EVENTS][4];
} events;

static events events_in_flight(const baryrad_decay *decay, double rapidity, bool as_floats) {
    uint64_t seed = 3;
    events all;
    for (int n = 0; n < EVENTS; n++) {
        double p[3][4];
        event_at_rest(decay, decay->m + decay->release * (0.1 + 0.8 * sample_uniform(&seed)),
                      1.8 * sample_uniform(&seed) - 0.9, p);
        const double own = rapidity * (0.9 + 0.1 * sample_uniform(&seed));
        for (int i = 0; i < 3; i++) {
            boost(p[i], 1, own / 10);
            boost(p[i], 3, own);
            for (int k = 0; k < 4; k++)
                all.p[i][n][k] = as_floats ? (float)p[i][k] : p[i][k];
        }
    }
    return all;
}

static void assert_verdict(const baryrad_table *table, const events *all, baryrad_verdict verdict,
                           const char *words) {
    char reason[512];
    const double *parent = all->p[0][0], *daughter = all->p[1][0], *lepton = all->p[2][0];
    assert_int_equal(baryrad_momenta_check(table, EVENTS, parent, daughter, lepton, NULL, 9), verdict);
    baryrad_momenta_check(table, EVENTS, parent, daughter, lepton, reason, sizeof reason);
    if (!strstr(reason, words))
        fail_msg("\"%s\" lacks \"%s\"", reason, words);
}

static void floats_serve_in_flight(void **state) {
    (void)state;
    for (int n = 0; n < 3 * SAMPLE_DECAYS; n++) {
        const baryrad_table *table = plot_of(n);
        const int rapidity = 3 * (n / SAMPLE_DECAYS);
        const events stored[2] = {events_in_flight(&table->decay, rapidity, false),
                                  events_in_flight(&table->decay, rapidity, true)};
        double deltas[2], sigmas[2], delta[2], sigma[2];
        baryrad_extent(table, BARYRAD_THREE_BODY, deltas, sigmas);
        for (int k = 0; k < EVENTS; k++) {
            for (int i = 0; i < 2; i++)
                baryrad_from_momenta(table, stored[i].p[0][k], stored[i].p[1][k], stored[i].p[2][k],
                                     &delta[i], &sigma[i]);
            assert_near(delta[1], delta[0], 1e-6);
            assert_near(sigma[1], sigma[0], 1e-3 * (sigmas[1] - sigmas[0]));
        }
        for (int i = 0; i < 2; i++)
            assert_verdict(table, &stored[i], BARYRAD_SOUND, "");
    }
}

static void the_cause_of_wrong_momenta_is_named(void **state) {
    (void)state;
    for (int n = 0; n < 2 * SAMPLE_DECAYS; n++) {
        const baryrad_table *table = plot_of(n);
        const events right = events_in_flight(&table->decay, n < SAMPLE_DECAYS ? 0 : 3, true);
        events in_MeV, rolled, swapped, stray = right;
        for (int i = 0; i < 3; i++)
            for (int event = 0; event < EVENTS; event++)
                for (int k = 0; k < 4; k++) {
                    in_MeV.p[i][event][k] = 1000 * right.p[i][event][k];
                    rolled.p[i][event][k] = right.p[i][event][(k + 1) % 4];
                    swapped.p[i][event][k] = right.p[(3 - i) % 3][event][k];
                }
        assert_verdict(table, &in_MeV, BARYRAD_WRONG, "in MeV");
        assert_verdict(table, &rolled, BARYRAD_WRONG, "energy first");
        assert_verdict(table, &swapped, BARYRAD_WRONG, "order parent, lepton, daughter");
        stray.p[1][3][0] = NAN;
        assert_verdict(table, &stray, BARYRAD_SOUND, "");
        stray.p[1][7][0] *= 1.01;
        assert_verdict(table, &stray, BARYRAD_DOUBTFUL, "in 1 of 50 events the daughter's");
    }
}

static void other_masses_and_frames_are_doubtful(void **state) {
    (void)state;
    for (int n = 0; n < SAMPLE_DECAYS; n++) {
        const baryrad_table *table = plot_of(n);
        baryrad_decay other = table->decay;
        other.M2 += 1e-3 * other.release;
        for (int rapidity = 0; rapidity <= 5; rapidity += 5) {
            const events heavier = events_in_flight(&other, rapidity, false);
            assert_verdict(table, &heavier, BARYRAD_DOUBTFUL, "daughter_mass");
        }
        events mixed = events_in_flight(&table->decay, 2, false);
        const events at_rest = events_in_flight(&table->decay, 0, false);
        memcpy(mixed.p[0], at_rest.p[0], sizeof mixed.p[0]);
        assert_verdict(table, &mixed, BARYRAD_DOUBTFUL, "in one frame");
    }
}

static void the_ends_of_the_angle_are_in_the_three_body_region(void **state) {
    (void)state;
    for (int n = 0; n < SAMPLE_DECAYS; n++) {
        const baryrad_table *table = plot_of(n);
        const double least = pow(table->decay.m, 2), greatest = pow(table->decay.M1 - table->decay.M2, 2);
        for (int k = 0; k <= 100; k++)
            for (int side = 0; side < 2; side++) {
                const double q2 = fmin(least + (greatest - least) * k / 100, greatest);
                double delta, sigma, range[2];
                assert_int_equal(baryrad_from_angle(table, q2, 2 * side - 1, &delta, &sigma),
                                 BARYRAD_THREE_BODY);
                assert_int_equal(baryrad_locate(table, delta, sigma), BARYRAD_THREE_BODY);
                assert_near(sigma, baryrad_sigma_from_q2(table, q2), 1e-14);
                if (k % 100 && baryrad_delta_range(table, BARYRAD_THREE_BODY, sigma, range))
                    assert_near(delta, range[side], 1e-8);
            }
    }
}

static void an_event_gives_one_point_in_every_form(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int n = 0; n < 100 * SAMPLE_DECAYS; n++) {
        const baryrad_table *table = plot_of(n);
        const double M1 = table->decay.M1, M2 = table->decay.M2, m = table->decay.m;
        const double q = m + (M1 - M2 - m) * (0.01 + 0.98 * sample_uniform(&seed)),
                     cosine = 1.98 * sample_uniform(&seed) - 0.99;
        double p[3][4];
        event_at_rest(&table->decay, q, cosine, p);

        double delta[3], sigma[3];
        assert_int_equal(baryrad_from_energies(table, p[2][0], p[1][0], &delta[0], &sigma[0]),
                         BARYRAD_THREE_BODY);
        assert_int_equal(baryrad_from_angle(table, q * q, cosine, &delta[1], &sigma[1]), BARYRAD_THREE_BODY);
        for (int k = 0; k < 9; k++)
            boost(p[k % 3], 1 + k / 3, 0.7);
        assert_int_equal(baryrad_from_momenta(table, p[0], p[1], p[2], &delta[2], &sigma[2]),
                         BARYRAD_THREE_BODY);
        for (int k = 1; k < 3; k++) {
            assert_near(delta[k], delta[0], 1e-8);
            assert_near(sigma[k], sigma[0], 1e-14);
        }
        assert_near(baryrad_q2_from_sigma(table, sigma[0]), q * q, 1e-15 * M1 * M1);
        assert_near(baryrad_sigma_from_q2(table, q * q), sigma[0], 1e-15);
    }
}

static void impossible_events_are_outside(void **state) {
    (void)state;
    const baryrad_table *table = plot_of(LAMBDA_B_TAU);
    const double wrong[][2] = {{5, 1.01}, {5, NAN}, {3, 0}, {12, 0}, {-1, 0}, {NAN, 0}}, zero[4] = {0};
    double delta, sigma, range[2];
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        assert_int_equal(baryrad_from_angle(table, wrong[i][0], wrong[i][1], &delta, &sigma),
                         BARYRAD_OUTSIDE);
        assert_true(isnan(delta) && isnan(sigma));
    }
    assert_int_equal(baryrad_from_momenta(table, zero, zero, zero, &delta, &sigma), BARYRAD_OUTSIDE);
    assert_false(baryrad_delta_range(table, BARYRAD_THREE_BODY, NAN, range));
    assert_false(baryrad_delta_range(table, BARYRAD_OUTSIDE, 0.45, range));
    assert_false(baryrad_sigma_range(table, BARYRAD_THREE_BODY, 1.001, range));
    assert_true(isnan(range[0]) && isnan(range[1]));
}

/* Any point of a rectangle around the plot is in a region exactly if it is within both of its ranges. */
static void ranges_bound_the_regions(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int n = 0; n < 2000 * SAMPLE_DECAYS; n++) {
        const baryrad_table *table = plot_of(n);
        double extent[2][2], point[2], range[2];
        baryrad_extent(table, BARYRAD_THREE_BODY, extent[0], extent[1]);
        for (int k = 0; k < 2; k++)
            point[k] = extent[k][0] + (extent[k][1] - extent[k][0]) * (1.2 * sample_uniform(&seed) - 0.1);
        for (baryrad_region region = BARYRAD_THREE_BODY; region < BARYRAD_OUTSIDE; region++) {
            const bool inside = baryrad_locate(table, point[0], point[1]) == region;
            assert_int_equal(inside, baryrad_delta_range(table, region, point[1], range) &&
                                         range[0] <= point[0] && point[0] <= range[1]);
            assert_int_equal(inside, baryrad_sigma_range(table, region, point[0], range) &&
                                         range[0] <= point[1] && point[1] <= range[1]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_event_gives_one_point_in_every_form),
        cmocka_unit_test(floats_serve_in_flight),
        cmocka_unit_test(the_cause_of_wrong_momenta_is_named),
        cmocka_unit_test(other_masses_and_frames_are_doubtful),
        cmocka_unit_test(the_ends_of_the_angle_are_in_the_three_body_region),
        cmocka_unit_test(impossible_events_are_outside),
        cmocka_unit_test(ranges_bound_the_regions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
