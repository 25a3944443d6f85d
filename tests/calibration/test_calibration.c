/* The public functions for events of any origin and their calibration, as a C program calls them. */
#include "baryrad_calibration.h"
#include "baryrad_events.h"
#include "support/check.h"

#include <stdlib.h>
#include <string.h>

#define FIXTURE SOURCE_ROOT "/tests/fixtures/calibration-format1"

enum { EVENTS = 4000 };

static char error[2048];

static struct {
    double parent[EVENTS][4], daughter[EVENTS][4], lepton[EVENTS][4], neutrino[EVENTS][4], photons[EVENTS][4];
    int64_t offsets[EVENTS + 1];
    baryrad_card *card;
    baryrad_model *target;
    baryrad_foreign_events events;
} sample;

static int set_up(void **state) {
    (void)state;
    sample.card = baryrad_card_open("Lambda -> p e", error, sizeof error);
    sample.target = baryrad_model_dipole(BARYRAD_STANDARD, (double[]){1, 1, 0, 0.7, 0, 0}, 1, 1.2, NULL, 0);
    const baryrad_generator_options options = {.size = sizeof options, .constants = {1, 0, 0, 1.5, 0, 0}};
    baryrad_generator *generator = baryrad_generator_open(sample.card, &options, error, sizeof error);
    int32_t counts[EVENTS];
    const baryrad_event_arrays arrays = {.size = sizeof arrays,
                                         .parent = *sample.parent,
                                         .daughter = *sample.daughter,
                                         .lepton = *sample.lepton,
                                         .neutrino = *sample.neutrino,
                                         .photon_count = counts,
                                         .photons = *sample.photons,
                                         .photon_capacity = EVENTS};
    size_t made = 0;
    baryrad_generate_batch(generator, 1, 0, EVENTS, NULL, 0, &arrays, &made, NULL, error, sizeof error);
    baryrad_generator_close(generator);
    for (size_t k = 0; k < made; k++)
        sample.offsets[k + 1] = sample.offsets[k] + counts[k];
    sample.events = (baryrad_foreign_events){.size = sizeof sample.events,
                                             .count = EVENTS,
                                             .parent = *sample.parent,
                                             .daughter = *sample.daughter,
                                             .lepton = *sample.lepton,
                                             .neutrino = *sample.neutrino,
                                             .photons = *sample.photons,
                                             .photon_offsets = sample.offsets};
    return made != EVENTS;
}

static int tear_down(void **state) {
    (void)state;
    baryrad_model_free(sample.target);
    baryrad_card_close(sample.card);
    return 0;
}

/* Goes on while `limit` is above the share. */
static int watch(double share, void *limit) {
    return share < *(double *)limit;
}

static void a_calibration_from_start_to_end(void **state) {
    (void)state;
    double limit = 0.1;
    const baryrad_calibrator_options options = {sizeof options, 7, watch, &limit};
    baryrad_calibrator *calibrator = baryrad_calibrator_open(sample.card, sample.target, &options, NULL, 0);
    assert_null(baryrad_calibrator_fit(calibrator, error, sizeof error));
    assert_int_equal(baryrad_status_of(error, sizeof error), BARYRAD_BAD_EVENTS);
    assert_true(baryrad_calibrator_add(calibrator, &sample.events, error, sizeof error));
    assert_null(baryrad_calibrator_fit(calibrator, error, sizeof error));
    assert_int_equal(baryrad_status_of(error, sizeof error), BARYRAD_STOPPED);
    limit = 2;
    baryrad_calibration *found = baryrad_calibrator_fit(calibrator, error, sizeof error);
    baryrad_calibrator_close(calibrator);

    const char *text = baryrad_calibration_file(found);
    assert_null(baryrad_calibration_parse(text, strlen(text) - 1, error, sizeof error));
    assert_int_equal(baryrad_status_of(error, sizeof error), BARYRAD_BAD_FILE);
    baryrad_calibration *read = baryrad_calibration_parse(text, strlen(text), error, sizeof error);
    baryrad_calibration_close(found);
    assert_near(baryrad_calibration_number(read, "seed"), 7, 0);
    assert_true(isnan(baryrad_calibration_number(read, "unknown")));
    assert_string_equal(baryrad_calibration_closure(read, 8)->name, "lepton_to_daughter");
    assert_null(baryrad_calibration_closure(read, 9));

    /* The weights must be near to the ratio of the two densities, which the coefficients give. */
    static double weights[EVENTS], q2[EVENTS], c[EVENTS][BARYRAD_PAIRS];
    baryrad_calibration_tally tally = {0};
    assert_true(baryrad_calibration_weights(read, &sample.events, weights, &tally, NULL, 0));
    assert_int_equal(baryrad_calibration_check(read, &tally, NULL, 0), BARYRAD_SOUND);
    assert_true(baryrad_foreign_coefficients(sample.card, &sample.events, q2, *c, NULL, 0));
    double ratios[EVENTS], mean = 0, before = 0, after = 0;
    for (int k = 0; k < EVENTS; k++) {
        double f[BARYRAD_FORM_FACTORS];
        baryrad_model_eval(sample.target, q2[k], f);
        ratios[k] = baryrad_pair_sum(c[k], f) / baryrad_pair_sum(c[k], (double[]){1, 0, 0, 1.5, 0, 0});
        mean += ratios[k] / EVENTS;
    }
    for (int k = 0; k < EVENTS; k++) {
        before += fabs(1 - ratios[k] / mean);
        after += fabs(weights[k] - ratios[k] / mean);
    }
    assert_true(after < before / 3);
    baryrad_calibration_close(read);
}

static void incomplete_events_are_refused(void **state) {
    (void)state;
    baryrad_foreign_events wrong[5] = {sample.events, sample.events, sample.events, sample.events,
                                       sample.events};
    wrong[0].neutrino = NULL;
    wrong[1].photons = NULL;
    wrong[2].photon_offsets = NULL;
    wrong[3].alpha = 0.5;
    wrong[4].size = 0;
    for (int i = 0; i < 5; i++)
        assert_int_equal(baryrad_foreign_check(sample.card, &wrong[i], NULL, NULL, 0), BARYRAD_WRONG);
    assert_false(baryrad_foreign_coefficients(sample.card, NULL, NULL, NULL, NULL, 0));
    assert_null(baryrad_calibrator_open(sample.card, NULL, NULL, NULL, 0));
    assert_null(baryrad_calibration_open(NULL, NULL, 0));
    assert_int_equal(baryrad_foreign_check(sample.card, &sample.events, NULL, error, sizeof error),
                     BARYRAD_SOUND);
    assert_string_equal(error, "");
}

static void a_file_is_read_and_weighed(void **state) {
    (void)state;
    baryrad_calibration *calibration = baryrad_calibration_open(FIXTURE ".txt", error, sizeof error);
    const baryrad_card *card = baryrad_calibration_card(calibration);
    baryrad_hepmc *file = baryrad_hepmc_open(FIXTURE ".hepmc", card, NULL, error, sizeof error);
    const baryrad_hepmc_batch *batch = baryrad_hepmc_read(file, error, sizeof error);
    double weights[20];
    assert_int_equal(batch->events->count, 20);
    assert_near(batch->events->alpha, baryrad_calibration_number(calibration, "alpha"), 0);
    assert_true(baryrad_calibration_weights(calibration, batch->events, weights, NULL, error, sizeof error));
    assert_true(batch->last);
    baryrad_hepmc_close(file);
    baryrad_calibration_close(calibration);

    file = baryrad_hepmc_open(FIXTURE ".hepmc", sample.card, NULL, error, sizeof error);
    assert_null(baryrad_hepmc_read(file, error, sizeof error));
    assert_non_null(strstr(error, "none of its 20 events"));
    baryrad_hepmc_close(file);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_calibration_from_start_to_end),
                                       cmocka_unit_test(incomplete_events_are_refused),
                                       cmocka_unit_test(a_file_is_read_and_weighed)};
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
