/* The way of event.c, backward: to the parent's rest frame, onto the amplitudes' axes, and back through the
 * later photons to the momenta at which the generator took its amplitudes.
 *
 * One thing the momenta do not tell: whether a first photon was too soft to be kept. The event's amplitudes
 * were then Born's, without the virtual photon's part, and all its photons are later ones. The polarizations
 * that the event has decide between the two readings. */
#include "events/reweight.h"

#include "events/placement.h"
#include "models/scalar_tensor.h"
#include "physics/amplitude/states.h"

/* A reading that gives both polarizations within this needs no rival. */
#define SURE_MISS 1e-9
/* Rounding, and form factors that were noted at few values of q2, stay far below this. */
#define MOST_MISS 0.02

/* The event's momenta and spin vectors, on the amplitudes' axes. */
typedef struct {
    event_parent parent;
    placement to;
    amplitude_momenta last;
    vec4 photons[BARYRAD_MAX_PHOTONS];
    int photon_count;
    vec3 P, D, L;
} taken_event;

typedef struct {
    amplitude_momenta p;
    bool resolved;
    vec4 v;
} reading;

typedef struct {
    double density;
    vec3 daughter, lepton; /* in the caller's frame */
} outcome;

static on_shell shell_of(const double p[4], double mass) {
    return (on_shell){vec4_on_shell(vec3_from(p + 1), mass), mass * mass};
}

static vec3 turned_back(const rotation *r, vec3 a) {
    return (vec3){vec3_dot(r->x, a), vec3_dot(r->y, a), vec3_dot(r->z, a)};
}

/* In the parent's rest frame, and mirrored for an antibaryon. */
static on_shell at_rest(const placement *to, const double p[4], double mass) {
    const on_shell parent = {to->parent->momentum, to->decay->M1 * to->decay->M1};
    on_shell seen = to->parent->moves ? boost_to_rest(shell_of(p, mass), parent) : shell_of(p, mass);
    seen.momentum.p = vec3_scale(to->mirror, seen.momentum.p);
    return seen;
}

/* The direction of a product in its mother's rest frame. Spins are not mirrored, and neither is this. */
static vec3 direction_in(const placement *to, on_shell mother, const double product[4], double mass) {
    return vec3_scale(to->mirror,
                      vec3_direction(boost_to_rest(at_rest(to, product, mass), mother).momentum.p));
}

/* The inverse of phase_space_emit. The neutrino had given r times what it kept to X = l + k. */
static void absorb(const baryrad_decay *decay, vec4 k, amplitude_momenta *p) {
    const double l_k = vec4_dot_massless(p->l, decay->m, k);
    const double r = l_k / (vec4_dot_massless(p->l, decay->m, p->nu) + vec4_dot_massless(k, 0, p->nu));
    p->l = vec4_add(vec4_add(p->l, 1, k), -r, p->nu);
    p->nu = vec4_scale(1 + r, p->nu);
}

/* The daughter is along -z, and the lepton before any photon has y = 0. */
static rotation axes_of(const taken_event *taken) {
    amplitude_momenta born = taken->last;
    for (int k = taken->photon_count - 1; k >= 0; k--)
        absorb(taken->to.decay, taken->photons[k], &born);
    const vec3 z = vec3_scale(-1, vec3_direction(born.p2.p)), y = vec3_direction(vec3_cross(z, born.l.p));
    return (rotation){vec3_cross(y, z), y, z};
}

static void turn_to_axes(taken_event *taken) {
    const rotation *axes = &taken->to.rotation;
    taken->last.p2.p = turned_back(axes, taken->last.p2.p);
    taken->last.l.p = turned_back(axes, taken->last.l.p);
    taken->last.nu.p = turned_back(axes, taken->last.nu.p);
    taken->P = turned_back(axes, taken->P);
    taken->D = turned_back(axes, taken->D);
    taken->L = turned_back(axes, taken->L);
    for (int k = 0; k < taken->photon_count; k++)
        taken->photons[k].p = turned_back(axes, taken->photons[k].p);
}

/* `taken` has its parent already. */
static void take(const baryrad_generator *generator, const event_whole *whole, taken_event *taken) {
    const baryrad_decay *decay = &generator->model.decay;
    const baryrad_event *event = &whole->event;
    placement *to = &taken->to;
    *to = placement_begin(generator, &taken->parent, &taken->last);
    const on_shell daughter = at_rest(to, event->daughter, decay->M2);
    const on_shell lepton = at_rest(to, event->lepton, decay->m);
    taken->last = (amplitude_momenta){
        .p2 = daughter.momentum, .l = lepton.momentum, .nu = at_rest(to, event->neutrino, 0).momentum};
    taken->photon_count = event->photon_count;
    for (int k = 0; k < event->photon_count; k++)
        taken->photons[k] = at_rest(to, event->photons[k], 0).momentum;

    taken->P = vec3_scale(taken->parent.degree, taken->parent.axis);
    taken->D = taken->L = (vec3){0};
    if (generator->product_momentum > 0)
        taken->D =
            vec3_scale(generator->alpha, direction_in(to, daughter, event->baryon, generator->baryon_mass));
    const tau_decay *tau = &generator->tau;
    if (tau->kind != BARYRAD_LEPTON_STAYS) {
        const lepton_product product = tau_analysing(tau);
        const double mass = product == CHARGED_PRODUCT ? tau->product_mass : 0;
        taken->L = vec3_scale(tau->power, direction_in(to, lepton, whole->lepton_products[product], mass));
    }
    to->rotation = axes_of(taken);
    turn_to_axes(taken);
}

static vec4 virtual_part(const density_model *model, const amplitude_momenta *p) {
    const baryrad_decay *decay = &model->decay;
    const double m2 = decay->m * decay->m, v_max = 2 * vec4_dot_massless(p->l, decay->m, p->nu);
    const vec4 seen = boost_to_rest((on_shell){p->l, m2}, (on_shell){p->p2, decay->M2 * decay->M2}).momentum;
    const born_point point = {.p = *p,
                              .q2 = m2 + v_max,
                              .v_max = v_max,
                              .log_v_max = log(v_max / m2),
                              .E_N = seen.t,
                              .p_N = sqrt(vec3_dot(seen.p, seen.p))};
    vec4 v;
    unresolved_no_photon(&model->unresolved, decay, &point, &v);
    return v;
}

static reading read_as(const density_model *model, const taken_event *taken, bool lost_first_photon) {
    reading result = {.p = taken->last, .resolved = taken->photon_count > 0 && !lost_first_photon};
    for (int k = taken->photon_count - 1; k >= result.resolved; k--)
        absorb(&model->decay, taken->photons[k], &result.p);
    if (result.resolved)
        result.p.k = taken->photons[0];
    else if (!lost_first_photon)
        result.v = virtual_part(model, &result.p);
    return result;
}

static placement placement_for(const taken_event *taken, const reading *read) {
    placement to = taken->to;
    to.turned = taken->photon_count > read->resolved ? &read->p.l : NULL;
    return to;
}

static amplitude_place place_of(const reading *read) {
    return (amplitude_place){&read->p, read->resolved, read->v};
}

static outcome evaluate(const taken_event *taken, const reading *read, reweight_physics physics) {
    const placement to = placement_for(taken, read);
    const baryrad_strengths z = baryrad_strengths_of(physics.couplings, to.mirror < 0);
    double f[BARYRAD_ALL_FORM_FACTORS];
    scalar_tensor_take(physics.f, f);
    amplitude_set M, weighed;
    couplings_amplitude(to.decay, place_of(read), &z, f, &M);
    states_weigh_parent(&M, (vec4){1, taken->P}, &weighed);
    const vec4 daughter = states_daughter(&M, &weighed);
    states_weigh_daughter(&weighed, (vec4){1, taken->D}, &weighed);
    const vec4 lepton = states_lepton(&M, &weighed);
    return (outcome){lepton.t + vec3_dot(placement_before_photons(&to, taken->L), lepton.p),
                     placed_spin(&to, DAUGHTER, polarization_of(daughter)),
                     placed_spin(&to, LEPTON, polarization_of(lepton))};
}

static double miss_of(const outcome *found, const baryrad_event *event) {
    const vec3 daughter = vec3_add(found->daughter, -1, vec3_from(event->daughter_polarization));
    const vec3 lepton = vec3_add(found->lepton, -1, vec3_from(event->lepton_polarization));
    return sqrt(vec3_dot(daughter, daughter) + vec3_dot(lepton, lepton));
}

static void put_coefficients(const taken_event *taken, const reading *read, const double *given,
                             double density, double c[BARYRAD_COUPLING_PAIRS]) {
    const placement to = placement_for(taken, read);
    const spin_vectors spins = {taken->P, taken->D, placement_before_photons(&to, taken->L)};
    double f[BARYRAD_ALL_FORM_FACTORS];
    scalar_tensor_take(given, f);
    couplings_coefficients(to.decay, place_of(read), f, &spins, to.mirror < 0, c);
    for (int pair = 0; pair < BARYRAD_COUPLING_PAIRS; pair++)
        c[pair] /= density;
}

bool reweight_event(const baryrad_generator *generator, vec3 parent_polarization, reweight_physics from,
                    reweight_physics to, event_whole *whole, double *factor,
                    double coefficients[BARYRAD_COUPLING_PAIRS], baryrad_failure why) {
    baryrad_event *event = &whole->event;
    baryrad_parent parent;
    vec3_to(vec3_from(event->parent + 1), parent.momentum);
    vec3_to(parent_polarization, parent.polarization);
    taken_event taken;
    if (!event_take_parent(generator, &parent, &taken.parent, why))
        return false;
    take(generator, whole, &taken);

    reading read = read_as(&generator->model, &taken, false);
    outcome old = evaluate(&taken, &read, from);
    if (miss_of(&old, event) > SURE_MISS) {
        const reading rival = read_as(&generator->model, &taken, true);
        const outcome other = evaluate(&taken, &rival, from);
        if (miss_of(&other, event) < miss_of(&old, event)) {
            read = rival;
            old = other;
        }
    }
    if (!(miss_of(&old, event) <= MOST_MISS))
        return baryrad_refuse(why,
                              "its polarizations differ by %.2g from those of its momenta and form factors: "
                              "give the events as they were generated, with their true momenta",
                              miss_of(&old, event));
    const outcome moved = evaluate(&taken, &read, to);
    *factor = moved.density / old.density;
    if (coefficients)
        put_coefficients(&taken, &read, to.f, old.density, coefficients);
    vec3_to(moved.daughter, event->daughter_polarization);
    vec3_to(moved.lepton, event->lepton_polarization);
    return true;
}
