/* Four-momenta against a decay's masses: what is amiss, and its likely cause. */
#include "dalitz/momenta.h"

#include <float.h>
#include <stdbool.h>
#include <stdio.h>

enum { PARTICLES = 3 };

/* A mass counts as another if it differs by this share of M1 - M2 - m, and by more than a float's rounding.
 */
#define MASS_TOLERANCE 1e-5
/* Rounding scatters the masses of events. They share a mass if they agree within this share of its offset. */
#define SHARED_MASS 1e-3
/* Another reading explains an event if it brings the squared masses this much nearer, and this near in M1^2.
 */
#define EXPLAINED 0.1

static const char *const names[PARTICLES] = {"parent", "daughter", "lepton"};

/* The ways in which momenta are commonly written. The first of each list is the right one. */
static const struct {
    double per_GeV;
    const char *remedy;
} units[] = {{1, ""},
             {1e3, " They are in MeV: divide them by 1000, to give GeV."},
             {1e6, " They are in keV: divide them by 1e6, to give GeV."},
             {1e9, " They are in eV: divide them by 1e9, to give GeV."}};
static const char *const energy_remedies[] = {"", " Their order is px, py, pz, E: give the energy first."};
static const int orders[][PARTICLES] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef struct {
    size_t unit, energy_last, order;
    double misfit;
} reading;

/* One particle's invariant masses over the events. */
typedef struct {
    size_t off_shell, first_off_shell;
    double mass[2], energy[2]; /* the least and the greatest */
} survey;

/* It is negative for a spacelike momentum. */
static double own_mass(const double p[4]) {
    const double squared = baryrad_own_shell(p).mass_squared;
    return copysign(sqrt(fabs(squared)), squared);
}

static bool differs(const baryrad_decay *decay, double own, double mass) {
    return fabs(own - mass) > MASS_TOLERANCE * decay->release + FLT_EPSILON * mass;
}

static void widen(double range[2], double x) {
    range[0] = x < range[0] ? x : range[0];
    range[1] = x > range[1] ? x : range[1];
}

static survey survey_of(const baryrad_decay *decay, double mass, size_t count, const double *p) {
    survey found = {.mass = {INFINITY, -INFINITY}, .energy = {INFINITY, -INFINITY}};
    for (size_t k = 0; k < count; k++, p += 4) {
        const double own = own_mass(p);
        widen(found.mass, own);
        widen(found.energy, p[0]);
        if (differs(decay, own, mass) && baryrad_on_shell(mass, p).mass_squared != mass * mass &&
            !found.off_shell++)
            found.first_off_shell = k;
    }
    return found;
}

static bool share_another_mass(const baryrad_decay *decay, const survey *found, double mass) {
    return found->energy[0] < found->energy[1] && differs(decay, found->mass[0], mass) &&
           found->mass[1] - found->mass[0] < SHARED_MASS * fabs(found->mass[0] - mass);
}

static reading read_as(size_t unit, size_t energy_last, size_t order, const double mass[PARTICLES],
                       const double *const p[PARTICLES]) {
    reading result = {unit, energy_last, order, 0};
    for (int i = 0; i < PARTICLES; i++) {
        const double *v = p[i], rolled[4] = {v[3], v[0], v[1], v[2]};
        const double own = own_mass(energy_last ? rolled : v) / units[unit].per_GeV;
        const double meant = mass[orders[order][i]];
        result.misfit += fabs(own * fabs(own) - meant * meant);
    }
    return result;
}

/* Whether other units or another order give an event the decay's masses. If so, it says which. */
static bool explain(const char *source, const double mass[PARTICLES], const double *const p[PARTICLES],
                    char *reason, size_t reason_size) {
    const reading given = read_as(0, 0, 0, mass, p);
    reading best = given;
    for (size_t unit = 0; unit < LENGTH(units); unit++)
        for (size_t energy_last = 0; energy_last < 2; energy_last++)
            for (size_t order = 0; order < LENGTH(orders); order++) {
                const reading other = read_as(unit, energy_last, order, mass, p);
                best = other.misfit < best.misfit ? other : best;
            }
    if (!(best.misfit < EXPLAINED * fmin(given.misfit, mass[0] * mass[0])))
        return false;
    char swapped[128] = "";
    const int *order = orders[best.order];
    if (best.order)
        snprintf(swapped, sizeof swapped,
                 " The particles are swapped, in the order %s, %s, %s: give parent, daughter, lepton.",
                 names[order[0]], names[order[1]], names[order[2]]);
    snprintf(reason, reason_size, "the four-momenta do not have the %s's masses.%s%s%s", source,
             units[best.unit].remedy, energy_remedies[best.energy_last], swapped);
    return true;
}

baryrad_verdict baryrad_check_masses(const baryrad_decay *decay, baryrad_mass_source source, size_t count,
                                     const double *const p[3], char *reason, size_t reason_size) {
    const double mass[PARTICLES] = {decay->M1, decay->M2, decay->m};
    snprintf(reason, reason_size, "%s", "");
    survey found[PARTICLES];
    int worst = 0;
    for (int i = 0; i < PARTICLES; i++) {
        found[i] = survey_of(decay, mass[i], count, p[i]);
        worst = found[i].off_shell > found[worst].off_shell ? i : worst;
    }
    if (found[worst].off_shell) {
        const size_t k = found[worst].first_off_shell;
        const double *const event[PARTICLES] = {p[0] + 4 * k, p[1] + 4 * k, p[2] + 4 * k};
        if (2 * found[worst].off_shell > count && explain(source.name, mass, event, reason, reason_size))
            return BARYRAD_WRONG;
        snprintf(
            reason, reason_size,
            "in %zu of %zu events the %s's invariant mass is not the %s's %.9g GeV: in event %zu it is "
            "%.9g. Compute each energy from the momentum and the %s's mass, or %s, as %s_mass in its card",
            found[worst].off_shell, count, names[worst], source.name, mass[worst], k, own_mass(event[worst]),
            source.name, source.remedy, names[worst]);
        return BARYRAD_DOUBTFUL;
    }
    for (int i = 0; i < PARTICLES; i++)
        if (share_another_mass(decay, &found[i], mass[i])) {
            snprintf(
                reason, reason_size,
                "the events have the %s's mass %.9g GeV, but the %s has %.9g: %s, as %s_mass in its card",
                names[i], found[i].mass[0], source.name, mass[i], source.remedy, names[i]);
            return BARYRAD_DOUBTFUL;
        }
    return BARYRAD_SOUND;
}
