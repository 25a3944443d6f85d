/* What the tests and benchmarks of events share: decays, generators, and means with their errors. */
#ifndef BARYRAD_TESTS_EVENTS_SAMPLE_H
#define BARYRAD_TESTS_EVENTS_SAMPLE_H

#include "baryrad_events.h"
#include "core/vectors.h"
#include "input/card/card_handle.h"
#include "support/check.h"

#include <stdlib.h>

enum { MAIN_DECAYS = 5 };

static const char *const main_decays[MAIN_DECAYS] = {"n -> p e", "Lambda -> p e", "Lambda_c+ -> Lambda mu",
                                                     "Lambda_b0 -> Lambda_c+ tau", "Xi_cc++ -> Xi_c+ e"};

/* With the form factors of tests/reference/photons.csv, of which none vanishes. */
static inline baryrad_generator_options options_of(baryrad_order order) {
    return (baryrad_generator_options){.size = sizeof(baryrad_generator_options),
                                       .constants = {1, 0.8, -0.3, 0.7, 0.2, -0.5},
                                       .order = order};
}

static inline baryrad_decay decay_named(const char *name) {
    char error[512];
    baryrad_card *card = baryrad_card_open(name, error, sizeof error);
    if (!card)
        fail_msg("%s", error);
    const baryrad_decay decay = card ? card->card.decay : (baryrad_decay){0};
    baryrad_card_close(card);
    return decay;
}

static inline baryrad_particles particles_of(const baryrad_decay *d) {
    return (baryrad_particles){d->M1, d->M2, d->m, d->a1, d->a2, d->e1, d->e2, 0};
}

static inline baryrad_generator *open_particles(baryrad_particles particles,
                                                const baryrad_generator_options *options) {
    char error[512];
    baryrad_generator *generator = baryrad_generator_open_particles(&particles, options, error, sizeof error);
    if (!generator)
        fail_msg("%s", error);
    return generator;
}

static inline baryrad_generator *open_decay(const baryrad_decay *decay, baryrad_generator_options options) {
    return open_particles(particles_of(decay), &options);
}

static inline void make_event(const baryrad_generator *generator, uint64_t seed, uint64_t number,
                              const baryrad_parent *parent, baryrad_event *event) {
    if (!baryrad_generate(generator, seed, number, parent, event, NULL, NULL, 0))
        fail_msg("event %llu failed", (unsigned long long)number);
}

static inline vec4 vec4_of(const double p[4]) {
    return (vec4){p[0], vec3_from(p + 1)};
}

static inline vec3 direction_of(vec3 a) {
    return vec3_scale(1 / sqrt(vec3_dot(a, a)), a);
}

static inline vec3 flight_of(const double p[4]) {
    return direction_of(vec3_from(p + 1));
}

typedef struct {
    double count, sum, squares;
} mean;

static inline void mean_add(mean *m, double value) {
    m->count++;
    m->sum += value;
    m->squares += value * value;
}

static inline double mean_value(const mean *m) {
    return m->sum / m->count;
}

static inline double mean_error(const mean *m) {
    return sqrt((m->squares / m->count - pow(mean_value(m), 2)) / (m->count - 1));
}

/* Hundreds of means are checked, so each may be this many standard deviations off. */
#define MOST_PULL 4.0

#define assert_mean(m, expected) assert_near(mean_value(m), expected, MOST_PULL *mean_error(m))

/* The events of each sample. A benchmark gives a larger number as its argument. */
static inline uint64_t sample_size(int argc, char **argv, uint64_t usual) {
    return argc > 1 ? strtoull(argv[1], NULL, 10) : usual;
}

static inline void check_pull(const char *what, double value, double error, double expected, double allowed) {
    print_message("  %-24s %13.6e +- %.1e   expected %13.6e   pull %5.2f\n", what, value, error, expected,
                  (value - expected) / hypot(error, allowed));
    assert_near(value, expected, MOST_PULL * hypot(error, allowed));
}

/* Prints a mean, and checks it against a value with the error `allowed`. */
static inline void check_mean(const char *what, const mean *m, double expected, double allowed) {
    check_pull(what, mean_value(m), mean_error(m), expected, allowed);
}

#define FOR_DECAY(test, name)                                                                                \
    { #test ": " name, test, NULL, NULL, name }

#endif
