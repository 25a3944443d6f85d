#include "calibration/reference.h"

#include "events/generate.h"

#include <stdlib.h>

/* Four of our events for each of the sample's add an eighth to the errors of theta. */
enum { EVENTS_PER_EVENT = 4, LEAST_EVENTS = 200000, EVENTS_FOR_BINS = 100000 };

/* Our events are numbered from here, so that they are none of those that a user makes with the same seed. */
#define FIRST_NUMBER (UINT64_C(1) << 63)

/* The least soft cut leaves no trace in functions that fade for soft photons. The direction in which the
 * daughter decays does not depend on the products' masses, and the tau's analyser is alike in all its decays.
 */
static baryrad_generator *open_generator(const calibration_target *target, double baryon_alpha,
                                         bool tau_decays, baryrad_failure why) {
    const decay_card *card = &target->card->card;
    const baryrad_generator_options options = {
        .size = sizeof options,
        .model = target->model,
        .soft_cut = BARYRAD_LEAST_SOFT_CUT,
        .lepton_decay = tau_decays ? BARYRAD_TAU_TO_PI : BARYRAD_LEPTON_STAYS,
        .baryon_mass = baryon_alpha != 0 ? card->decay.M2 / 2 : 0,
        .alpha = card_spin_sign(card, BARYRAD_SPIN_DAUGHTER) * baryon_alpha};
    return baryrad_generator_open(target->card, &options, why.text, why.size);
}

/* The result points into `whole`. */
static rest_event make_event(const calibration_target *target, const baryrad_generator *generator,
                             uint64_t seed, uint64_t number, double degree, double baryon_alpha,
                             event_whole *whole) {
    const baryrad_event *made = &whole->event;
    const decay_card *card = &target->card->card;
    const baryrad_parent parent = {.polarization = {0, 0, fmin(degree, 1)}};
    generate_whole(generator, seed, FIRST_NUMBER + number, &parent, whole, NULL, (baryrad_failure){0});
    const int64_t offsets[2] = {0, made->photon_count};
    const baryrad_foreign_events event = {
        .parent = made->parent,
        .daughter = made->daughter,
        .lepton = made->lepton,
        .neutrino = made->neutrino,
        .photons = *made->photons,
        .photon_offsets = offsets,
        .polarization = parent.polarization,
        .tau_analyser = generator->tau.kind ? whole->lepton_products[CHARGED_PRODUCT] : NULL,
        .baryon = baryon_alpha != 0 ? made->baryon : NULL,
        .alpha = card_spin_sign(card, BARYRAD_SPIN_DAUGHTER) * baryon_alpha};
    return rest_event_of(card, &event, 0);
}

static int by_value(const void *a, const void *b) {
    const double *one = a, *other = b;
    return (*one > *other) - (*one < *other);
}

static void put_quantiles(double *values, size_t count, double edges[FINE_BINS + 1]) {
    qsort(values, count, sizeof *values, by_value);
    for (size_t i = 0; i <= FINE_BINS; i++)
        edges[i] = count ? values[i * (count - 1) / FINE_BINS] : 0;
}

bool reference_bins(const calibration_target *target, variable_bins *bins, baryrad_failure why) {
    baryrad_generator *generator = open_generator(target, 0, false, why);
    if (!generator)
        return false;
    double(*columns)[EVENTS_FOR_BINS] = malloc(PLAIN_VARIABLES * sizeof *columns);
    if (!columns) {
        baryrad_generator_close(generator);
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    }
    size_t counts[PLAIN_VARIABLES] = {0};
    for (uint64_t k = 0; k < EVENTS_FOR_BINS; k++) {
        event_whole made;
        const rest_event event = make_event(target, generator, 0, k, 0, 0, &made);
        double values[VARIABLES];
        variables_of(&target->card->card.decay, &event, values);
        for (int i = 0; i < PLAIN_VARIABLES; i++)
            if (!isnan(values[i]))
                columns[i][counts[i]++] = values[i];
    }
    for (int i = 0; i < PLAIN_VARIABLES; i++)
        put_quantiles(columns[i], counts[i], bins->edges[i]);
    for (int i = PLAIN_VARIABLES; i < VARIABLES; i++)
        for (int edge = 0; edge <= FINE_BINS; edge++)
            bins->edges[i][edge] = 2.0 * edge / FINE_BINS - 1;
    free(columns);
    baryrad_generator_close(generator);
    return true;
}

bool reference_sum(const calibration_target *target, const variable_bins *bins, const kept_sample *sample,
                   work_part part, reference_sums *sums, baryrad_failure why) {
    baryrad_generator *generator = open_generator(target, sample->alpha, sample->set.has[POINT_LEPTON], why);
    if (!generator)
        return false;
    const size_t rounds =
        EVENTS_PER_EVENT * sample->count < LEAST_EVENTS ? 1 + LEAST_EVENTS / sample->count : EVENTS_PER_EVENT;
    const size_t count = rounds * sample->count;
    size_t k = 0;
    for (; k < count && work_report(part, k, count, why); k++) {
        /* The degrees of polarization must have the weights that they have in the sample. */
        const kept_event *theirs = &sample->events[k % sample->count];
        event_whole made;
        const rest_event event = make_event(target, generator, part.options->seed, EVENTS_FOR_BINS + k,
                                            point_degree(&theirs->point), sample->alpha, &made);
        const double weight = made.event.weight * (sample->set.has[POINT_PARENT] ? theirs->weight : 1);
        const event_point point = point_of(target, &event);
        double phi[FUNCTIONS_MOST];
        const size_t filled = functions_at(sample->set, &point, phi);
        for (size_t i = 0; i < filled; i++)
            sums->mean[i] += weight * phi[i];
        unsigned char found[VARIABLES];
        variables_find_bins(bins, &target->card->card.decay, &event, found);
        variables_count(&sums->counts, found, weight);
    }
    baryrad_generator_close(generator);
    for (size_t i = 0; i < FUNCTIONS_MOST; i++)
        sums->mean[i] /= sums->counts.all.weight;
    return k == count;
}
