#include "bindings/python/event_loops.h"

#include "analysis/measured.h"
#include "dalitz/momenta.h"
#include "events/reweight.h"
#include "input/card/card_handle.h"

#include <string.h>

enum { MASS_OF_PARENT, MASS_OF_DAUGHTER, MASS_OF_LEPTON, MASS_OF_BARYON };

void baryrad_loop_angles(const double masses[4], size_t count, const double *parent, const double *daughter,
                         const double *lepton, const double *baryon, double *cos_theta_l, double *cos_theta_b,
                         double *chi) {
    for (size_t k = 0; k < count; k++) {
        const on_shell p1 = baryrad_on_shell(masses[MASS_OF_PARENT], parent + 4 * k);
        const on_shell p2 = boost_to_rest(baryrad_on_shell(masses[MASS_OF_DAUGHTER], daughter + 4 * k), p1);
        const vec4 l = boost_to_rest(baryrad_on_shell(masses[MASS_OF_LEPTON], lepton + 4 * k), p1).momentum;
        if (!baryon) {
            cos_theta_l[k] = baryrad_measured_cos_theta_l(sqrt(p1.mass_squared), p2, l);
            continue;
        }
        const on_shell product = boost_to_rest(baryrad_on_shell(masses[MASS_OF_BARYON], baryon + 4 * k), p1);
        const baryrad_direction direction = baryrad_measured_direction(p2, l, product);
        cos_theta_b[k] = direction.cos_theta;
        chi[k] = direction.chi;
    }
}

static void get_momentum(const double *array, size_t k, double p[4]) {
    if (array)
        memcpy(p, array + 4 * k, 4 * sizeof *p);
}

static void get_event(const baryrad_event_arrays *arrays, size_t k, const double *photons,
                      event_whole *whole) {
    baryrad_event *event = &whole->event;
    get_momentum(arrays->parent, k, event->parent);
    get_momentum(arrays->daughter, k, event->daughter);
    get_momentum(arrays->lepton, k, event->lepton);
    get_momentum(arrays->neutrino, k, event->neutrino);
    get_momentum(arrays->baryon, k, event->baryon);
    get_momentum(arrays->lepton_product, k, whole->lepton_products[CHARGED_PRODUCT]);
    get_momentum(arrays->product_neutrino, k, whole->lepton_products[PRODUCT_NEUTRINO]);
    vec3_to(vec3_from(arrays->daughter_polarization + 3 * k), event->daughter_polarization);
    vec3_to(vec3_from(arrays->lepton_polarization + 3 * k), event->lepton_polarization);
    event->photon_count = arrays->photon_count[k];
    for (int n = 0; n < event->photon_count; n++)
        get_momentum(photons, (size_t)n, event->photons[n]);
}

int baryrad_loop_reweight(const baryrad_generator *generator, size_t first, size_t count,
                          const baryrad_event_arrays *events, const double *parent_polarization,
                          const event_move *move, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    const double *photons = events->photons;
    event_whole whole = {0};
    for (size_t k = 0; k < count; k++) {
        const size_t set = k * BARYRAD_ALL_FORM_FACTORS;
        const reweight_physics from = {move->source + set, &move->source_couplings},
                               to = {move->target + set, &move->target_couplings};
        double *coefficients = move->coefficients ? move->coefficients + k * BARYRAD_COUPLING_PAIRS : NULL;
        if (events->photon_count[k] > BARYRAD_MAX_PHOTONS)
            return baryrad_refuse(why, "row %zu has %d photons, more than the generator gives", first + k,
                                  events->photon_count[k]);
        get_event(events, k, photons, &whole);
        photons += 4 * (size_t)whole.event.photon_count;
        if (!reweight_event(generator, vec3_from(parent_polarization + 3 * k), from, to, &whole,
                            move->factors + k, coefficients, why))
            return baryrad_fail_in(why, "the event in row %zu", first + k);
        vec3_to(vec3_from(whole.event.daughter_polarization), events->daughter_polarization + 3 * k);
        vec3_to(vec3_from(whole.event.lepton_polarization), events->lepton_polarization + 3 * k);
    }
    return true;
}

void baryrad_loop_coupling_products(const baryrad_couplings *couplings,
                                    double products[BARYRAD_COUPLING_PAIRS]) {
    const baryrad_strengths z = baryrad_strengths_of(couplings, false);
    baryrad_strengths_products(&z, products);
}

int baryrad_loop_lepton_decay(const char *text, baryrad_lepton_decay *kind, char *error, size_t error_size) {
    return products_lepton_parse(text, "lepton_decay", kind, (baryrad_failure){error, error_size});
}

const char *baryrad_loop_lepton_decay_name(baryrad_lepton_decay kind) {
    return products_lepton_name(kind);
}

int baryrad_loop_lepton_products(const baryrad_card *card, baryrad_lepton_decay kind, tau_products *products,
                                 char *error, size_t error_size) {
    return products_of_lepton(kind, &card->card.decay, card->card.antibaryon, products,
                              (baryrad_failure){error, error_size});
}

const char *baryrad_loop_meson_word(const decay_products *products) {
    return products_meson_word(products);
}
