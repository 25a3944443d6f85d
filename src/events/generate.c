/* The public ways to ask for events: one at a time, or a batch into arrays. */
#include "events/generate.h"

#include "core/structs.h"

#include <string.h>

static void count_event(const baryrad_event *event, int trials, baryrad_tally *tally) {
    if (!tally)
        return;
    tally->events++;
    tally->trials += trials;
    tally->above_bound += fabs(event->weight) > 1;
    tally->below_zero += event->weight < 0;
    tally->weight_sum += event->weight;
}

static bool generate_one(const baryrad_generator *generator, uint64_t seed, uint64_t number,
                         const baryrad_parent *given, baryrad_event *event,
                         double lepton_products[LEPTON_PRODUCTS][4], baryrad_tally *tally,
                         baryrad_failure why) {
    event_parent parent;
    if (!event_take_parent(generator, given, &parent, why))
        return false;
    envelope_draw draw;
    envelope_sample(&generator->envelope, &generator->model, seed, number, 1, &draw);
    event_make(generator, &parent, &draw, event, lepton_products);
    count_event(event, draw.trials, tally);
    return true;
}

bool generate_whole(const baryrad_generator *generator, uint64_t seed, uint64_t number,
                    const baryrad_parent *parent, event_whole *whole, baryrad_tally *tally,
                    baryrad_failure why) {
    return generate_one(generator, seed, number, parent, &whole->event, whole->lepton_products, tally, why);
}

int baryrad_generate(const baryrad_generator *generator, uint64_t seed, uint64_t number,
                     const baryrad_parent *parent, baryrad_event *event, baryrad_tally *tally, char *error,
                     size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (generator->tau.kind != BARYRAD_LEPTON_STAYS)
        return baryrad_refuse(why, "this generator decays the tau, and a baryrad_event has no room for its "
                                   "products: call baryrad_generate_batch");
    return generate_one(generator, seed, number, parent, event, NULL, tally, why);
}

/* The caller's numbers become a seed and an event's number. So even a function with few bits gives events
 * their full resolution. */
static bool take_random(baryrad_random_function random, void *context, uint64_t words[2],
                        baryrad_failure why) {
    if (!random)
        return baryrad_refuse(why, "the random function is NULL: give one, or call baryrad_generate");
    for (int k = 0; k < 4; k++) {
        const double value = random(context);
        if (!(value >= 0 && value <= 1))
            return baryrad_refuse(
                why, "the random function gave %g: give one whose values are uniform from 0 to 1", value);
        words[k / 2] = words[k / 2] << 32 | (uint32_t)(value * UINT32_MAX);
    }
    return true;
}

int baryrad_generate_with(const baryrad_generator *generator, baryrad_random_function random, void *context,
                          const baryrad_parent *parent, baryrad_event *event, baryrad_tally *tally,
                          char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    uint64_t words[2] = {0};
    return take_random(random, context, words, why)
               ? baryrad_generate(generator, words[0], words[1], parent, event, tally, error, error_size)
               : 0;
}

static inline void put(double *array, size_t index, const void *values, size_t size) {
    if (array)
        memcpy((char *)array + index * size, values, size);
}

static void put_event(const baryrad_event_arrays *arrays, size_t k, size_t first_photon,
                      const baryrad_event *e) {
    put(arrays->weight, k, &e->weight, sizeof e->weight);
    put(arrays->q2, k, &e->q2, sizeof e->q2);
    put(arrays->parent, k, e->parent, sizeof e->parent);
    put(arrays->daughter, k, e->daughter, sizeof e->daughter);
    put(arrays->lepton, k, e->lepton, sizeof e->lepton);
    put(arrays->neutrino, k, e->neutrino, sizeof e->neutrino);
    put(arrays->baryon, k, e->baryon, sizeof e->baryon);
    put(arrays->meson, k, e->meson, sizeof e->meson);
    put(arrays->daughter_polarization, k, e->daughter_polarization, sizeof e->daughter_polarization);
    put(arrays->lepton_polarization, k, e->lepton_polarization, sizeof e->lepton_polarization);
    put(arrays->parent_analyser, k, e->parent_analyser, sizeof e->parent_analyser);
    put(arrays->coefficients, k, e->coefficients, sizeof e->coefficients);
    put(arrays->correlations, k, e->correlations, sizeof e->correlations);
    if (arrays->photon_count)
        arrays->photon_count[k] = e->photon_count;
    for (int n = 0; n < e->photon_count; n++)
        put(arrays->photons, first_photon + n, e->photons[n], sizeof e->photons[n]);
}

static void put_lepton_products(const baryrad_event_arrays *arrays, size_t k,
                                double products[LEPTON_PRODUCTS][4]) {
    put(arrays->lepton_product, k, products[CHARGED_PRODUCT], sizeof *products);
    put(arrays->tau_neutrino, k, products[TAU_NEUTRINO], sizeof *products);
    put(arrays->product_neutrino, k, products[PRODUCT_NEUTRINO], sizeof *products);
}

static bool check_arrays(const baryrad_generator *generator, const baryrad_event_arrays *arrays,
                         baryrad_failure why) {
    const char *missing = arrays->coefficients && !generator->coefficients   ? "coefficients"
                          : arrays->correlations && !generator->correlations ? "correlations"
                                                                             : NULL;
    if (missing)
        return baryrad_refuse(why, "this generator gives no %s: make it with that option", missing);
    return !arrays->photons || arrays->photon_capacity >= BARYRAD_MAX_PHOTONS ||
           baryrad_refuse(why, "there is room for %zu photons: give room for at least %d",
                          arrays->photon_capacity, BARYRAD_MAX_PHOTONS);
}

int baryrad_generate_batch(const baryrad_generator *generator, uint64_t seed, uint64_t first, size_t count,
                           const baryrad_parent *parents, size_t parent_stride,
                           const baryrad_event_arrays *given, size_t *made, baryrad_tally *tally, char *error,
                           size_t error_size) {
    const baryrad_failure why = {error, error_size};
    event_parent parent;
    baryrad_event_arrays own, *arrays = &own;
    bool good =
        baryrad_take_struct(arrays, given, BARYRAD_STRUCT_TYPE(baryrad_event_arrays, correlations), why) &&
        check_arrays(generator, arrays, why);
    envelope_draw draws[DENSITY_BATCH];
    double lepton_products[LEPTON_PRODUCTS][4] = {{0}};
    size_t k = 0;
    for (size_t photons = 0; good && k < count; k++) {
        if (k == 0 || (parents && parent_stride))
            good = event_take_parent(generator, parents ? parents + k * parent_stride : NULL, &parent, why);
        if (!good)
            break;
        baryrad_event event;
        envelope_draw *draw = draws + k % DENSITY_BATCH;
        if (draw == draws)
            envelope_sample(&generator->envelope, &generator->model, seed, first + k,
                            count - k < DENSITY_BATCH ? count - k : DENSITY_BATCH, draws);
        event_make(generator, &parent, draw, &event, lepton_products);
        if (arrays->photons && photons + event.photon_count > arrays->photon_capacity)
            break;
        put_event(arrays, k, photons, &event);
        put_lepton_products(arrays, k, lepton_products);
        count_event(&event, draw->trials, tally);
        photons += event.photon_count;
    }
    if (made)
        *made = k;
    return good;
}
