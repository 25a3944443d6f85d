/* The density is linear in the parent's polarization and in each decay's analyser, so spin costs no
 * rejection. An event is drawn without spin, on the axes of phase_space.h. Its amplitudes then give the
 * distribution of the polarization's direction on those axes, next that of the daughter's decay, and then
 * that of the tau's. Last, the event is rotated so that the polarization is the caller's, and boosted.
 *
 * An antibaryon's event is the baryon's with every momentum reversed and every spin kept. */
#include "events/event.h"

#include "events/placement.h"
#include "events/polarization.h"
#include "events/shower.h"
#include "physics/amplitude/coefficients.h"
#include "physics/amplitude/lepton_spin.h"
#include "physics/amplitude/states.h"

#include <float.h>

bool event_take_parent(const baryrad_generator *generator, const baryrad_parent *given, event_parent *parent,
                       baryrad_failure why) {
    const baryrad_decay *decay = &generator->model.decay;
    const vec3 P = given ? vec3_from(given->polarization) : (vec3){0},
               p = given ? vec3_from(given->momentum) : (vec3){0};
    if (!polarization_check(P, "the parent's polarization", why))
        return false;
    const double squared = vec3_dot(P, P), degree = sqrt(squared);
    parent->axis = squared >= DBL_MIN ? vec3_scale(1 / degree, P) : (vec3){0, 0, 1};
    parent->degree = degree < 1 ? degree : 1;
    parent->moves = p.x != 0 || p.y != 0 || p.z != 0;
    parent->momentum = parent->moves ? vec4_on_shell(p, decay->M1) : (vec4){.t = decay->M1};
    parent->velocity = vec4_scale(decay->per_M1, parent->momentum);
    return isfinite(parent->momentum.t) ||
           baryrad_refuse(why, "the parent's momentum is (%g, %g, %g) GeV: give a finite one", p.x, p.y, p.z);
}

static void put_correlations(const placement *to, const amplitude_set *M, double R[4][4][4]) {
    static const vec4 sigma[4] = {{1, {0, 0, 0}}, {0, {1, 0, 0}}, {0, {0, 1, 0}}, {0, {0, 0, 1}}};
    vec4 axes[2][4] = {{sigma[0]}, {sigma[0]}}; /* the caller's, on those of the amplitudes */
    for (spin_owner whose = PARENT; whose <= DAUGHTER; whose++) {
        const vec3 x = placed_spin(to, whose, sigma[1].p), y = placed_spin(to, whose, sigma[2].p),
                   z = vec3_cross(x, y);
        axes[whose][1].p = (vec3){x.x, y.x, z.x};
        axes[whose][2].p = (vec3){x.y, y.y, z.y};
        axes[whose][3].p = (vec3){x.z, y.z, z.z};
    }
    const double norm = 1 / states_product(M, M);
    for (int a = 0; a < 4; a++) {
        amplitude_set parent, both;
        states_weigh_parent(M, vec4_scale(norm, axes[PARENT][a]), &parent);
        for (int b = 0; b < 4; b++) {
            states_weigh_daughter(&parent, axes[DAUGHTER][b], &both);
            const vec4 lepton = states_lepton(M, &both);
            R[a][b][0] = lepton.t;
            vec3_to(placed_spin(to, LEPTON, lepton.p), R[a][b] + 1);
        }
    }
}

/* L is NULL unless the lepton decays. */
static void put_coefficients(const baryrad_decay *decay, const density_point *point, vec3 P, vec3 D,
                             const vec3 *L, double c[BARYRAD_PAIRS]) {
    if (L)
        lepton_spin_coefficients(decay, &point->at.p, point->resolved, point->v, P, D, *L, c);
    else if (point->resolved)
        coefficients_emission(decay, &point->at.p, P, D, c);
    else
        coefficients_born(decay, &point->at.p, point->v, P, D, c);
    const double norm = 1 / baryrad_pair_sum(c, point->f);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        c[pair] *= norm;
}

/* Returns the analyser D. */
static vec3 decay_daughter(const baryrad_generator *generator, const placement *to, vec3 polarization,
                           random_stream *random, baryrad_event *event) {
    const vec3 n = frames_draw_direction(vec3_scale(generator->alpha, polarization), random);
    const vec3 p = vec3_scale(to->mirror * generator->product_momentum, n);
    const vec4 velocity = vec4_scale(1 / to->decay->M2, to->last->p2);
    put_momentum(to, boost_from_rest((vec4){generator->baryon_energy, p}, velocity), event->baryon);
    put_momentum(to, boost_from_rest((vec4){generator->meson_energy, vec3_scale(-1, p)}, velocity),
                 event->meson);
    return vec3_scale(generator->alpha, n);
}

/* Returns the analyser L. */
static vec3 decay_lepton(const tau_decay *tau, const placement *to, vec3 polarization, random_stream *random,
                         double out[LEPTON_PRODUCTS][4]) {
    vec4 products[LEPTON_PRODUCTS];
    const vec3 L = tau_draw(tau, placement_after_photons(to, polarization), random, products);
    const vec4 velocity = vec4_scale(1 / to->decay->m, to->last->l);
    for (int k = 0; k < LEPTON_PRODUCTS; k++) {
        const vec4 mirrored = {products[k].t, vec3_scale(to->mirror, products[k].p)};
        put_momentum(to, boost_from_rest(mirrored, velocity), out[k]);
    }
    return placement_before_photons(to, L);
}

/* Draws the event's orientation and its decays, and fills in all that depends on spin. */
static void add_spins(const baryrad_generator *generator, const density_point *point, placement *to,
                      random_stream *random, baryrad_event *event,
                      double lepton_products[LEPTON_PRODUCTS][4]) {
    const amplitude_set *M = &point->amplitudes;
    vec3 analyser = polarization_of(states_parent(M, M)), D = {0}, L = {0};
    const vec3 axis = frames_draw_direction(vec3_scale(to->parent->degree, analyser), random);
    const vec3 P = vec3_scale(to->parent->degree, axis);
    to->rotation = frames_draw_rotation(axis, to->parent->axis, random);

    amplitude_set weighed;
    states_weigh_parent(M, (vec4){1, P}, &weighed);
    const vec3 daughter = polarization_of(states_daughter(M, &weighed));
    if (generator->product_momentum > 0) {
        D = decay_daughter(generator, to, daughter, random, event);
        states_weigh_daughter(M, (vec4){1, D}, &weighed);
        analyser = polarization_of(states_parent(M, &weighed));
        states_weigh_parent(&weighed, (vec4){1, P}, &weighed);
    } else {
        for (int k = 0; k < 4; k++)
            event->baryon[k] = event->meson[k] = 0;
    }
    const vec3 lepton = polarization_of(states_lepton(M, &weighed));
    const bool lepton_decays = generator->tau.kind != BARYRAD_LEPTON_STAYS;
    if (lepton_decays) {
        L = decay_lepton(&generator->tau, to, lepton, random, lepton_products);
        states_weigh_daughter(M, (vec4){1, D}, &weighed);
        lepton_spin_weigh(&weighed, L, &weighed);
        analyser = polarization_of(states_parent(M, &weighed));
    }
    vec3_to(placed_spin(to, PARENT, analyser), event->parent_analyser);
    vec3_to(placed_spin(to, DAUGHTER, daughter), event->daughter_polarization);
    vec3_to(placed_spin(to, LEPTON, lepton), event->lepton_polarization);
    if (generator->coefficients)
        put_coefficients(to->decay, point, P, D, lepton_decays ? &L : NULL, event->coefficients);
    if (generator->correlations)
        put_correlations(to, M, event->correlations);
}

void event_make(const baryrad_generator *generator, const event_parent *parent, envelope_draw *draw,
                baryrad_event *event, double lepton_products[LEPTON_PRODUCTS][4]) {
    const density_model *model = &generator->model;
    const density_point *point = &draw->trial.point;
    random_stream *random = &draw->random;
    event->weight = draw->weight;

    amplitude_momenta p = point->at.p;
    vec4 photons[BARYRAD_MAX_PHOTONS];
    photons[0] = p.k;
    int count = point->resolved;
    if (point->log_u > point->log_least_u && model->unresolved.order == BARYRAD_MANY_PHOTONS)
        count = shower_add(model, generator->soft_bound, point, random, &p, photons, count);

    placement to = placement_begin(generator, parent, &p);
    to.turned = count > point->resolved ? &point->at.p.l : NULL;
    add_spins(generator, point, &to, random, event, lepton_products);
    event->q2 = point->at.q2;
    event->parent[0] = parent->momentum.t;
    vec3_to(parent->momentum.p, event->parent + 1);
    put_momentum(&to, p.p2, event->daughter);
    put_momentum(&to, p.l, event->lepton);
    put_momentum(&to, p.nu, event->neutrino);
    event->photon_count = count;
    for (int k = 0; k < count; k++)
        put_momentum(&to, photons[k], event->photons[k]);
}
