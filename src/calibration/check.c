#include "calibration/check.h"

#include "calibration/rest.h"
#include "core/structs.h"
#include "events/generator.h"
#include "events/polarization.h"
#include "input/card/card_handle.h"

#include <string.h>

/* Momentum may be missing by this share of M1 - M2 - m, in the parent's rest frame, and by rounding. That
 * allows for photons that were too soft to be stored, and for masses from another edition of the tables. */
#define MOST_MISSING 1e-3
/* A baryon whose mass is off by this share of M1 - M2 - m belongs to another decay. */
#define MOST_OFF_SHELL 0.02
/* A squared mass counts as the lepton's, or as 0, within this share of the lepton's. */
#define LEPTON_MASS_TOLERANCE 0.01
/* A photon follows a particle if its 1 - cos to it is so many times less than to another. Fewer than one in a
 * hundred follow the neutrino by chance. */
#define FOLLOWS 100
#define MOST_FOLLOWING 0.15
enum { FEW_PHOTONS = 10, ENOUGH_PHOTONS = 1000 };
/* No baryon is lighter than this, in GeV, and no pion or kaon is heavier. */
#define LEAST_BARYON_MASS 0.7

static const char *const names[] = {"parent", "daughter", "lepton", "neutrino", "baryon"};
enum { PARENT, DAUGHTER, LEPTON, NEUTRINO, BARYON, PARTICLES };

static bool check_arrays(const baryrad_foreign_events *events, baryrad_failure why) {
    if (events->count && !(events->parent && events->daughter && events->lepton && events->neutrino))
        return baryrad_refuse(why,
                              "the events need a parent, a daughter, a lepton and a neutrino: one is NULL");
    if (!(fabs(events->alpha) <= 1))
        return baryrad_refuse(why, "the daughter's alpha is %g: give one from -1 to 1", events->alpha);
    if (events->count && events->alpha != 0 && !events->baryon)
        return baryrad_refuse(why,
                              "the events have an alpha, but no baryon from the daughter's decay: give both");
    const int64_t *offsets = events->photon_offsets;
    if (!offsets)
        return !events->photons ||
               baryrad_refuse(why, "the photons have no offsets: give photon_offsets too");
    for (size_t k = 0; k < events->count; k++)
        if (offsets[k] < 0 || offsets[k + 1] < offsets[k])
            return baryrad_refuse(why,
                                  "photon_offsets goes from %lld to %lld at event %zu: give the row of each "
                                  "event's first photon, and then the number of rows",
                                  (long long)offsets[k], (long long)offsets[k + 1], events->first + k);
    return events->photons || offsets[events->count] == offsets[0] ||
           baryrad_refuse(why, "photon_offsets counts photons, but `photons` is NULL");
}

static bool check_finite(const char *name, const double p[4], bool may_be_zero, baryrad_failure why) {
    if (!isfinite(p[0] * p[0] + p[1] * p[1] + p[2] * p[2] + p[3] * p[3]))
        return baryrad_refuse(why, "the %s is (%g, %g, %g, %g): give finite values, or leave the event out",
                              name, p[0], p[1], p[2], p[3]);
    return p[0] > 0 || (may_be_zero && p[0] == 0) ||
           baryrad_refuse(why, "the %s has the energy %g: give (E, px, py, pz), with E above 0", name, p[0]);
}

static bool check_baryon_mass(const baryrad_decay *decay, int whose, const double p[4], baryrad_failure why) {
    const double mass = whose == PARENT ? decay->M1 : decay->M2;
    const double own = sqrt(fmax(baryrad_on_shell(mass, p).mass_squared, 0));
    return fabs(own - mass) <= MOST_OFF_SHELL * decay->release ||
           baryrad_refuse(why,
                          "the %s's invariant mass is %.9g GeV, but the decay has %.9g: give true momenta of "
                          "this decay, or a card with your %s_mass",
                          names[whose], own, mass, names[whose]);
}

/* What the parent has, and the others lack. Each energy but the baryons' comes from the momentum. */
static bool check_balance(const baryrad_decay *decay, const double *const p[PARTICLES], vec4 photons,
                          baryrad_failure why) {
    vec4 missing = vec4_add(vec4_add(vec4_from(p[PARENT]), -1, vec4_from(p[DAUGHTER])), -1, photons);
    missing = vec4_add(missing, -1, vec4_on_shell(vec3_from(p[LEPTON] + 1), decay->m));
    missing = vec4_add(missing, -1, vec4_on_shell(vec3_from(p[NEUTRINO] + 1), 0));
    const double allowed =
        p[PARENT][0] * (MOST_MISSING * decay->release * decay->per_M1 + BARYRAD_SHELL_ROUNDING);
    return (fabs(missing.t) <= allowed && vec3_dot(missing.p, missing.p) <= allowed * allowed) ||
           baryrad_refuse(
               why,
               "momentum is not conserved: the parent has (%.3g, %.3g, %.3g, %.3g) GeV more than its "
               "products. Give true momenta in one frame, with the true neutrino and all of this "
               "decay's photons, but none from the daughter's decay",
               missing.t, missing.p.x, missing.p.y, missing.p.z);
}

static bool check_product(const baryrad_decay *decay, const double *const p[PARTICLES], baryrad_failure why) {
    const on_shell baryon = rest_baryon(decay, p[BARYON]),
                   daughter = baryrad_on_shell(decay->M2, p[DAUGHTER]);
    const double mass = sqrt(fmax(baryon.mass_squared, 0)),
                 energy = boost_to_rest(baryon, daughter).momentum.t;
    if (!(mass > LEAST_BARYON_MASS && mass < decay->M2))
        return baryrad_refuse(why,
                              "the baryon from the daughter's decay has the mass %.6g GeV: give the baryon, "
                              "not the meson, as (E, px, py, pz) in GeV",
                              mass);
    const double greatest = (decay->M2 * decay->M2 + baryon.mass_squared) / (2 * decay->M2);
    return energy <= greatest + MOST_OFF_SHELL * (decay->M2 - mass) ||
           baryrad_refuse(why,
                          "the baryon has %.6g GeV in the daughter's rest frame, where at most %.6g are "
                          "possible: give it in the frame of the other momenta",
                          energy, greatest);
}

static bool check_tau_product(const baryrad_decay *decay, const double tau[4], const double p[4],
                              baryrad_failure why) {
    if (!check_finite("tau's product", p, false, why))
        return false;
    const on_shell product = rest_tau_product(p);
    const double energy = boost_to_rest(product, baryrad_on_shell(decay->m, tau)).momentum.t;
    const double greatest = (decay->m * decay->m + product.mass_squared) / (2 * decay->m);
    return energy <= (1 + MOST_OFF_SHELL) * greatest ||
           baryrad_refuse(why,
                          "the tau's product has %.6g GeV in the lepton's rest frame, where at most %.6g are "
                          "possible: give a tau's true product, in the frame of the other momenta",
                          energy, greatest);
}

static bool check_event(const baryrad_decay *decay, const baryrad_foreign_events *events, size_t k,
                        baryrad_failure why) {
    const double *const p[PARTICLES] = {events->parent + 4 * k, events->daughter + 4 * k,
                                        events->lepton + 4 * k, events->neutrino + 4 * k,
                                        events->baryon ? events->baryon + 4 * k : NULL};
    for (int i = 0; i < PARTICLES; i++)
        if (p[i] && !check_finite(names[i], p[i], false, why))
            return false;
    vec4 photons = {0};
    if (events->photons)
        for (int64_t row = events->photon_offsets[k]; row < events->photon_offsets[k + 1]; row++) {
            if (!check_finite("photon", events->photons + 4 * row, true, why))
                return false;
            photons = vec4_add(photons, 1, vec4_on_shell(vec3_from(events->photons + 4 * row + 1), 0));
        }
    if (!isfinite(foreign_weight(events, k)))
        return baryrad_refuse(why, "the weight is %g: give a finite one", foreign_weight(events, k));
    if (events->polarization &&
        !polarization_check(vec3_from(events->polarization + k * events->polarization_stride),
                            "the parent's polarization", why))
        return false;
    const vec3 neutrino = vec3_from(events->neutrino + 4 * k + 1);
    if (vec3_dot(neutrino, neutrino) == 0)
        return baryrad_refuse(why, "the neutrino has no momentum: give its true one");
    return check_baryon_mass(decay, PARENT, p[PARENT], why) &&
           check_baryon_mass(decay, DAUGHTER, p[DAUGHTER], why) && check_balance(decay, p, photons, why) &&
           (!p[BARYON] || check_product(decay, p, why)) &&
           (!events->tau_analyser || check_tau_product(decay, p[LEPTON], events->tau_analyser + 4 * k, why));
}

/* An electron is so light that no other check would see this. */
static bool check_lepton_order(const baryrad_decay *decay, const baryrad_foreign_events *events,
                               baryrad_failure why) {
    const double m2 = decay->m * decay->m, tolerance = LEPTON_MASS_TOLERANCE * m2;
    size_t swapped = 0;
    for (size_t k = 0; k < events->count; k++)
        swapped += fabs(baryrad_own_shell(events->neutrino + 4 * k).mass_squared - m2) < tolerance &&
                   fabs(baryrad_own_shell(events->lepton + 4 * k).mass_squared) < tolerance;
    return 2 * swapped <= events->count ||
           baryrad_refuse(why,
                          "the neutrino has the lepton's mass, and the lepton has none: they are swapped. "
                          "Give parent, daughter, lepton, neutrino");
}

/* Rounding can hide an electron's mass, but its photons still follow it. */
static bool check_photons_side(const baryrad_foreign_events *events, baryrad_failure why) {
    size_t photons = 0, following = 0;
    for (size_t k = 0; events->photons && k < events->count && photons < ENOUGH_PHOTONS; k++) {
        const vec4 parent = vec4_from(events->parent + 4 * k);
        const vec4 l = vec4_on_shell(vec3_from(events->lepton + 4 * k + 1), 0);
        const vec4 nu = vec4_on_shell(vec3_from(events->neutrino + 4 * k + 1), 0);
        for (int64_t row = events->photon_offsets[k]; row < events->photon_offsets[k + 1]; row++) {
            const vec4 photon = vec4_on_shell(vec3_from(events->photons + 4 * row + 1), 0);
            photons++;
            following += FOLLOWS * vec4_dot_massless(nu, 0, photon) * vec4_dot(parent, l) <
                         vec4_dot_massless(l, 0, photon) * vec4_dot(parent, nu);
        }
    }
    return (double)following <= FEW_PHOTONS + MOST_FOLLOWING * (double)photons ||
           baryrad_refuse(why,
                          "%zu of %zu photons follow the neutrino: it is swapped with the lepton. Give "
                          "parent, daughter, lepton, neutrino",
                          following, photons);
}

static bool check_each(const baryrad_decay *decay, const baryrad_foreign_events *events,
                       unsigned char *refused, baryrad_failure why) {
    const baryrad_failure silent = {NULL, 0};
    size_t count = 0, first = 0;
    for (size_t k = 0; k < events->count; k++) {
        const bool good = check_event(decay, events, k, count ? silent : why);
        if (!good && !count++)
            first = k;
        if (refused)
            refused[k] = !good;
    }
    return !count ||
           baryrad_fail(why, BARYRAD_BAD_EVENTS, "%zu of %zu events cannot be used. In event %zu, %s", count,
                        events->count, events->first + first, why.text ? why.text : "");
}

static baryrad_verdict judge(baryrad_foreign_events *events, const baryrad_foreign_events *given,
                             const baryrad_card *card, unsigned char *refused, baryrad_failure why) {
    static const baryrad_mass_source source = {"decay", "give a decay with your masses"};
    if (!generator_check_card(card, why) ||
        !baryrad_take_struct(events, given, BARYRAD_STRUCT_TYPE(baryrad_foreign_events, alpha), why))
        return BARYRAD_WRONG;
    if (refused)
        memset(refused, 0, events->count);
    const baryrad_decay *decay = &card->card.decay;
    if (!check_arrays(events, why) || !check_lepton_order(decay, events, why))
        return BARYRAD_WRONG;
    char doubt[BARYRAD_MESSAGE_SIZE];
    const double *const p[3] = {events->parent, events->daughter, events->lepton};
    const baryrad_verdict masses = baryrad_check_masses(decay, source, events->count, p, doubt, sizeof doubt);
    if (masses != BARYRAD_WRONG && !check_each(decay, events, refused, why)) {
        if (masses == BARYRAD_DOUBTFUL)
            baryrad_fail_more(why, ". Besides, %s", doubt);
        return BARYRAD_WRONG;
    }
    if (masses != BARYRAD_WRONG && !check_photons_side(events, why))
        return BARYRAD_WRONG;
    if (masses != BARYRAD_SOUND)
        baryrad_refuse(why, "%s", doubt);
    return masses;
}

bool foreign_take(baryrad_foreign_events *events, const baryrad_foreign_events *given,
                  const baryrad_card *card, baryrad_failure why) {
    const baryrad_failure own = BARYRAD_OWN_FAILURE;
    return judge(events, given, card, NULL, own) != BARYRAD_WRONG || baryrad_fail_as(why, own);
}

baryrad_verdict baryrad_foreign_check(const baryrad_card *card, const baryrad_foreign_events *given,
                                      unsigned char *refused, char *reason, size_t reason_size) {
    baryrad_foreign_events events;
    if (reason && reason_size)
        *reason = '\0';
    return judge(&events, given, card, refused, (baryrad_failure){reason, reason_size});
}
