/* What must hold in every event, and the ways to ask for events. */
#include "events/sample.h"
#include "physics/full/decays.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static const baryrad_parent flying = {.momentum = {3, -40, 120}, .polarization = {0.6, 0, -0.8}};

static double length(const double a[3]) {
    return sqrt(vec3_dot(vec3_from(a), vec3_from(a)));
}

static double off_shell(const double p[4], double mass) {
    return fabs(p[0] - hypot(length(p + 1), mass));
}

static double size_of(vec4 a) {
    return fabs(a.t) + fabs(a.p.x) + fabs(a.p.y) + fabs(a.p.z);
}

/* The sum of all that is amiss with the masses and the total momentum. */
static double defect(const baryrad_decay *decay, const baryrad_generator_options *options,
                     const baryrad_event *e) {
    vec4 rest = vec4_add(vec4_of(e->parent), -1, vec4_of(e->daughter));
    double sum = fabs(vec4_dot(rest, rest) - e->q2) / e->parent[0] + off_shell(e->parent, decay->M1) +
                 off_shell(e->daughter, decay->M2) + off_shell(e->lepton, decay->m) +
                 off_shell(e->neutrino, 0);
    rest = vec4_add(vec4_add(rest, -1, vec4_of(e->lepton)), -1, vec4_of(e->neutrino));
    for (int k = 0; k < e->photon_count; k++) {
        rest = vec4_add(rest, -1, vec4_of(e->photons[k]));
        sum += off_shell(e->photons[k], 0);
    }
    if (options->baryon_mass)
        sum +=
            off_shell(e->baryon, options->baryon_mass) + off_shell(e->meson, options->meson_mass) +
            size_of(vec4_add(vec4_add(vec4_of(e->baryon), 1, vec4_of(e->meson)), -1, vec4_of(e->daughter)));
    return sum + size_of(rest);
}

/* Every charge assignment with every lepton, from a Q value of 1 keV to one of 5 GeV. */
static void events_are_whole_for_any_decay(void **state) {
    (void)state;
    uint64_t seed = 1;
    double worst = 0;
    for (int index = 0; index < 18; index++) {
        const baryrad_decay decay = random_decay(index, 6, index % 4 ? 1e-2 : 1e-6, &seed);
        baryrad_generator_options options = options_of(BARYRAD_MANY_PHOTONS);
        for (int i = 0; i < 6; i++)
            options.constants[i] = 4 * sample_uniform(&seed) - 2;
        options.baryon_mass = 0.7 * decay.M2;
        options.meson_mass = 0.14;
        options.alpha = -0.98;
        baryrad_particles particles = particles_of(&decay);
        particles.antibaryon = index / 2 % 2;
        baryrad_generator *generator = open_particles(particles, &options);
        for (uint64_t n = 0; n < 4000; n++) {
            baryrad_event event;
            make_event(generator, 1, n, n % 2 ? &flying : NULL, &event);
            assert_near(defect(&decay, &options, &event), 0, 1e-9 * decay.M1);
            worst = fmax(worst, defect(&decay, &options, &event) / decay.M1);
            assert_true(event.weight == 1);
            assert_near(length(event.daughter_polarization), 0, 1 + 1e-9);
            assert_near(length(event.lepton_polarization), 0, 1 + 1e-9);
            assert_near(length(event.parent_analyser), 0, 1 + 1e-9);
        }
        baryrad_generator_close(generator);
    }
    print_message("momenta and masses hold within %.1e of M1\n", worst);
}

enum { COUNT = 600 };

typedef struct {
    double weight[COUNT], lepton[COUNT][4], polarization[COUNT][3], photons[COUNT][4];
    int32_t photon_count[COUNT];
    baryrad_tally tally;
    const baryrad_generator *generator;
    size_t capacity, calls;
} batch;

/* Fills a batch with the events from 1000 on, in as many calls as its capacity takes. */
static void *fill(void *argument) {
    batch *b = argument;
    for (size_t done = 0, photons = 0, made = 1; done < COUNT && made; b->calls++) {
        const baryrad_event_arrays arrays = {.size = sizeof arrays,
                                             .weight = b->weight + done,
                                             .lepton = b->lepton[done],
                                             .lepton_polarization = b->polarization[done],
                                             .photon_count = b->photon_count + done,
                                             .photons = b->photons[photons],
                                             .photon_capacity = b->capacity};
        baryrad_generate_batch(b->generator, 7, 1000 + done, COUNT - done, &flying, 0, &arrays, &made,
                               &b->tally, NULL, 0);
        for (size_t end = done + made; done < end; done++)
            photons += b->photon_count[done];
    }
    return NULL;
}

static void an_event_depends_on_its_seed_and_number_alone(void **state) {
    (void)state;
    const baryrad_decay decay = decay_named("Lambda -> p e");
    baryrad_generator_options extras = options_of(BARYRAD_MANY_PHOTONS);
    extras.coefficients = extras.correlations = 1;
    baryrad_generator *plain = open_decay(&decay, options_of(BARYRAD_MANY_PHOTONS));
    baryrad_generator *other = open_decay(&decay, extras);
    static batch whole = {.capacity = COUNT}, pieces = {.capacity = BARYRAD_MAX_PHOTONS};
    whole.generator = pieces.generator = plain;
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, fill, &pieces), 0);
    fill(&whole);
    pthread_join(thread, NULL);
    assert_true(whole.calls == 1 && pieces.calls > 3);
    assert_memory_equal(&whole, &pieces, offsetof(batch, generator));
    assert_true(whole.tally.events == COUNT && whole.tally.weight_sum == COUNT && whole.tally.trials > COUNT);

    for (size_t k = 0, photons = 0; k < COUNT; photons += whole.photon_count[k++]) {
        baryrad_event event;
        make_event(other, 7, 1000 + k, &flying, &event);
        assert_memory_equal(event.lepton, whole.lepton[k], sizeof event.lepton);
        assert_memory_equal(event.lepton_polarization, whole.polarization[k],
                            sizeof event.lepton_polarization);
        assert_int_equal(event.photon_count, whole.photon_count[k]);
        assert_memory_equal(event.photons, whole.photons[photons],
                            event.photon_count * sizeof *event.photons);

        /* All 64 bits of both count. */
        make_event(other, 7 + (UINT64_C(1) << 32), 1000 + k, &flying, &event);
        assert_true(event.lepton[0] != whole.lepton[k][0]);
        make_event(other, 7, 1000 + k + (UINT64_C(1) << 32), &flying, &event);
        assert_true(event.lepton[0] != whole.lepton[k][0]);
    }
    baryrad_generator_close(plain);
    baryrad_generator_close(other);
}

static double own_random(void *seed) {
    return sample_uniform(seed);
}

static void the_callers_random_numbers_give_the_same_distribution(void **state) {
    (void)state;
    const baryrad_decay decay = decay_named("Lambda -> p e");
    baryrad_generator *generator = open_decay(&decay, options_of(BARYRAD_MANY_PHOTONS));
    uint64_t seed = 5;
    mean energy = {0}, photons = {0};
    for (uint64_t n = 0; n < 30000; n++) {
        baryrad_event own, seeded;
        assert_true(baryrad_generate_with(generator, own_random, &seed, NULL, &own, NULL, NULL, 0));
        make_event(generator, 5, n, NULL, &seeded);
        mean_add(&energy, own.lepton[0] - seeded.lepton[0]);
        mean_add(&photons, own.photon_count - seeded.photon_count);
    }
    assert_mean(&energy, 0);
    assert_mean(&photons, 0);
    baryrad_generator_close(generator);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(events_are_whole_for_any_decay),
        cmocka_unit_test(an_event_depends_on_its_seed_and_number_alone),
        cmocka_unit_test(the_callers_random_numbers_give_the_same_distribution),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
