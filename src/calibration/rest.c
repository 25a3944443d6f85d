/* Stored momenta are rounded, and an electron's photon can be within 1e-4 of its direction. So each particle
 * is put on its shell, and each invariant is a sum of products that cannot cancel. */
#include "calibration/rest.h"

#include "input/card/card.h"
#include "input/card/particle.h"

/* A photon below this share of M1 changes no digit of any result, and its amplitude would overflow. */
#define LEAST_PHOTON 1e-30

static vec4 at_rest(const rest_event *event, const double p[4], double mass) {
    const on_shell given = {vec4_on_shell(vec3_from(p + 1), mass), mass * mass};
    return vec4_on_shell(boost_to_rest(given, event->parent).momentum.p, mass);
}

static vec4 turned(const rest_event *event, vec4 p) {
    return (vec4){p.t, rest_turn(event, p.p)};
}

static vec4 photon_at(const rest_event *event, size_t index) {
    return turned(event, at_rest(event, event->photons + 4 * index, 0));
}

static void set_axes(rest_event *event, vec3 daughter, vec3 neutrino) {
    const vec3 z = vec3_dot(daughter, daughter) > 0 ? vec3_direction(daughter) : (vec3){0, 0, 1};
    vec3 across[2];
    vec3_across(z, across);
    const vec3 against = {-vec3_dot(neutrino, across[0]), -vec3_dot(neutrino, across[1]), 0};
    const vec3 turn = vec3_dot(against, against) > 0 ? vec3_direction(against) : (vec3){1, 0, 0};
    event->axes[0] = vec3_add(vec3_scale(turn.x, across[0]), turn.y, across[1]);
    event->axes[1] = vec3_cross(z, event->axes[0]);
    event->axes[2] = z;
}

/* p.t + sign p.z */
static double light_cone(vec4 p, double mass, double sign) {
    const double along = sign * p.p.z;
    return along >= 0 ? p.t + along : (mass * mass + p.p.x * p.p.x + p.p.y * p.p.y) / (p.t - along);
}

static void add_photon(on_shell *sum, vec4 k) {
    sum->mass_squared += 2 * vec4_dot_massless(sum->momentum, sqrt(sum->mass_squared), k);
    sum->momentum = vec4_add(sum->momentum, 1, k);
}

static void take_photons(const baryrad_decay *decay, rest_event *event) {
    const vec4 l = event->p.l, nu = event->p.nu;
    double greatest = 0;
    for (size_t index = 0; index < event->photon_count; index++) {
        const vec4 k = photon_at(event, index);
        if (k.t < LEAST_PHOTON * decay->M1)
            continue;
        const double l_k = vec4_dot_massless(l, decay->m, k);
        if (l_k > greatest) {
            greatest = l_k;
            event->p.k = k;
            event->k_index = index;
        }
        if (k.t > event->hardest.t)
            event->hardest = k;
        add_photon(&event->K, k);
        event->v += 2 * l_k;
        event->K_nu += vec4_dot_massless(nu, 0, k);
    }
    event->v += event->K.mass_squared;
    event->X_nu = event->K_nu + vec4_dot_massless(l, decay->m, nu);
}

/* The boost to the rest frame of q = l + nu + K scales each light-cone component by that of q. */
static double neutrino_cosine(const baryrad_decay *decay, const rest_event *event) {
    double share[2];
    for (int side = 0; side < 2; side++) {
        const double sign = side ? -1 : 1, nu = light_cone(event->p.nu, 0, sign);
        const double K = light_cone(event->K.momentum, sqrt(event->K.mass_squared), sign);
        share[side] = nu / (nu + light_cone(event->p.l, decay->m, sign) + K);
    }
    return share[0] + share[1] > 0 ? (share[0] - share[1]) / (share[0] + share[1]) : 0;
}

static double q_energy(const baryrad_decay *decay, vec4 p2) {
    return decay->M1 - decay->M2 - p2.p.z * p2.p.z / (p2.t + decay->M2);
}

/* Rounding can put the daughter beyond the least q2. The leptons and the photons then give it. */
static double q2_of(const baryrad_decay *decay, const rest_event *event) {
    const double q0 = q_energy(decay, event->p.p2), p2 = event->p.p2.p.z, q2 = (q0 - p2) * (q0 + p2);
    return q2 > baryrad_least_q2(decay) ? q2 : baryrad_least_q2(decay) + event->v + 2 * event->X_nu;
}

on_shell rest_baryon(const baryrad_decay *decay, const double p[4]) {
    const double own = baryrad_own_shell(p).mass_squared;
    double nearest = 0;
    const particle *known;
    for (size_t i = 0; (known = particle_baryon_at(i)); i++)
        if (known->mass < decay->M2 && fabs(known->mass * known->mass - own) < fabs(nearest * nearest - own))
            nearest = known->mass;
    return baryrad_on_shell(nearest, p);
}

on_shell rest_tau_product(const double p[4]) {
    const double mass = sqrt(fmax(baryrad_own_shell(p).mass_squared, 0));
    return (on_shell){vec4_on_shell(vec3_from(p + 1), mass), mass * mass};
}

static void take_spins(const decay_card *card, const baryrad_foreign_events *events, size_t k,
                       rest_event *event) {
    const bool anti = events->antibaryon ? events->antibaryon[k] : card->antibaryon;
    if (events->polarization) {
        const vec3 P = vec3_from(events->polarization + k * events->polarization_stride);
        event->P = rest_turn(event, vec3_scale(anti ? baryrad_antibaryon_sign(BARYRAD_SPIN_PARENT) : 1, P));
    }
    if (events->baryon) {
        on_shell baryon = boost_to_rest(rest_baryon(&card->decay, events->baryon + 4 * k), event->parent);
        baryon.momentum = turned(event, baryon.momentum);
        const on_shell daughter = {event->p.p2, card->decay.M2 * card->decay.M2};
        event->n = vec3_direction(boost_to_rest(baryon, daughter).momentum.p);
        event->alpha = card_spin_sign(card, BARYRAD_SPIN_DAUGHTER) * events->alpha;
    }
    if (events->tau_analyser) {
        on_shell product = boost_to_rest(rest_tau_product(events->tau_analyser + 4 * k), event->parent);
        product.momentum = turned(event, product.momentum);
        const on_shell tau = {event->p.l, card->decay.m * card->decay.m};
        event->L = vec3_scale(-card->decay.e_l, vec3_direction(boost_to_rest(product, tau).momentum.p));
    }
}

rest_event rest_event_of(const decay_card *card, const baryrad_foreign_events *events, size_t k) {
    const baryrad_decay *decay = &card->decay;
    rest_event event = {.parent = baryrad_on_shell(decay->M1, events->parent + 4 * k)};
    if (events->photon_offsets && events->photons) {
        event.photons = events->photons + 4 * events->photon_offsets[k];
        event.photon_count = (size_t)(events->photon_offsets[k + 1] - events->photon_offsets[k]);
    }
    const vec3 p2 =
        boost_to_rest(baryrad_on_shell(decay->M2, events->daughter + 4 * k), event.parent).momentum.p;
    const vec4 nu = at_rest(&event, events->neutrino + 4 * k, 0);
    set_axes(&event, p2, nu.p);
    event.p.p2 = vec4_on_shell((vec3){0, 0, sqrt(vec3_dot(p2, p2))}, decay->M2);
    event.p.l = turned(&event, at_rest(&event, events->lepton + 4 * k, decay->m));
    event.p.nu = turned(&event, nu);
    take_photons(decay, &event);
    event.q2 = q2_of(decay, &event);
    event.c = neutrino_cosine(decay, &event);
    take_spins(card, events, k, &event);
    return event;
}

amplitude_momenta rest_born(const baryrad_decay *decay, const rest_event *event) {
    const double q_minus = q_energy(decay, event->p.p2) + event->p.p2.p.z, q_plus = event->q2 / q_minus;
    const double share = 1 - baryrad_least_q2(decay) / event->q2;
    const double plus = share * q_plus * (1 + event->c) / 2, minus = share * q_minus * (1 - event->c) / 2;
    const vec4 q = {(q_plus + q_minus) / 2, {0, 0, (q_plus - q_minus) / 2}};
    const vec4 nu = {(plus + minus) / 2, {-sqrt(plus * minus), 0, (plus - minus) / 2}};
    return (amplitude_momenta){.p2 = event->p.p2, .l = vec4_add(q, -1, nu), .nu = nu};
}

amplitude_momenta rest_one_photon(const baryrad_decay *decay, const rest_event *event) {
    amplitude_momenta p = event->p;
    on_shell X = {p.l, decay->m * decay->m};
    for (size_t index = 0; index < event->photon_count; index++)
        if (index != event->k_index)
            add_photon(&X, photon_at(event, index));
    const double X_nu = vec4_dot_massless(X.momentum, sqrt(X.mass_squared), p.nu);
    const double growth = (X.mass_squared - decay->m * decay->m) / (2 * X_nu);
    p.l = vec4_on_shell(vec3_add(X.momentum.p, -growth, p.nu.p), decay->m);
    p.nu = vec4_scale(1 + growth, p.nu);
    return p;
}
