#include "analysis/spin/events.h"

#include "analysis/spin/frames.h"
#include "analysis/spin/mixture.h"
#include "core/structs.h"

#include <string.h>

/* A unit vector, or an alpha of 1, may have been rounded to floats. */
#define UNIT (1 + 1e-6)
/* As shares of the daughter's mass, or of the proton's if that is less: a meson is lighter than this. */
#define LIGHTEST_BARYON 0.75
/* The product has less energy than the daughter's mass, but for resolution. */
#define MOST_PRODUCT_ENERGY 1.5

bool baryrad_take_spin_events(baryrad_spin_events *events, const baryrad_spin_events *given,
                              baryrad_failure why) {
    if (!baryrad_take_struct(events, given, BARYRAD_STRUCT_TYPE(baryrad_spin_events, antibaryon_stride), why))
        return baryrad_fail_more(why, ". BARYRAD_SPIN_EVENTS gives one that is ready");
    return !events->count || (events->parent && events->daughter && events->lepton) ||
           baryrad_refuse(
               why, "the events lack the parent, the daughter or the lepton; give all three four-momenta");
}

static baryrad_spin spin_of(const baryrad_spin_events *events) {
    return (baryrad_spin)((events->polarization ? BARYRAD_SPIN_PARENT : 0) |
                          (events->product ? BARYRAD_SPIN_DAUGHTER : 0));
}

/* Mistaken momenta lie off the plot, so the cause is looked for only if a whole first block does. */
static bool check_momenta(const baryrad_table *table, const baryrad_spin_events *events,
                          baryrad_failure why) {
    const size_t count = baryrad_block_size(events->count, 0);
    for (size_t n = 0; n < count; n++) {
        double delta, sigma;
        if (baryrad_from_momenta(table, events->parent + 4 * n, events->daughter + 4 * n,
                                 events->lepton + 4 * n, &delta, &sigma) != BARYRAD_OUTSIDE)
            return true;
    }
    char reason[512];
    return baryrad_momenta_check(table, count, events->parent, events->daughter, events->lepton, reason,
                                 sizeof reason) != BARYRAD_WRONG ||
           baryrad_refuse(why, "%s", reason);
}

/* The meson in the baryon's place would reverse the analyser without a trace. */
static bool check_products(const baryrad_decay *decay, const baryrad_spin_events *events,
                           baryrad_failure why) {
    const double least = LIGHTEST_BARYON * fmin(decay->M2, BARYRAD_PROTON_MASS), given = events->product_mass;
    if (given != 0 && !(given >= least && given < decay->M2))
        return baryrad_refuse(
            why, "product_mass is %g; give the mass in GeV of the baryon to which the daughter decays, or 0",
            given);
    for (size_t n = 0; n < baryrad_block_size(events->count, 0); n++) {
        const vec4 product = vec4_from(events->product + 4 * n),
                   daughter = vec4_from(events->daughter + 4 * n);
        if (!(vec4_dot(product, product) < least * least ||
              vec4_dot(product, daughter) > MOST_PRODUCT_ENERGY * decay->M2 * decay->M2))
            return true;
    }
    return !events->count ||
           baryrad_refuse(why,
                          "the daughter cannot have decayed to a baryon with the four-momentum (%g, %g, %g, "
                          "%g); as the product give the baryon and not the meson, as (E, px, py, pz) in GeV "
                          "and in the frame of the other momenta",
                          events->product[0], events->product[1], events->product[2], events->product[3]);
}

bool baryrad_check_spin_events(const baryrad_table *table, const baryrad_spin_events *events,
                               baryrad_failure why) {
    static const char *const users[] = {"", "a polarization", "the daughter's decay",
                                        "a polarization with the daughter's decay"};

    if (!events->product != !events->alpha)
        return baryrad_refuse(
            why, "the daughter's decay needs both its product and its alpha; give both, or neither");
    return baryrad_check_spin(table, spin_of(events), users[spin_of(events)], why) &&
           check_momenta(table, events, why) &&
           (!events->product || check_products(&table->decay, events, why));
}

static bool is_antibaryon(const baryrad_spin_events *events, size_t n) {
    return events->antibaryon && events->antibaryon[n * events->antibaryon_stride];
}

static bool frame_of(const baryrad_spin_events *events, size_t n, on_shell *frame, baryrad_failure why) {
    const double *p = events->frame + n * events->frame_stride;
    *frame = baryrad_own_shell(p);
    return !(frame->mass_squared <= 0 || p[0] <= 0) ||
           baryrad_refuse(why,
                          "event %zu: the frame (%g, %g, %g, %g) has no rest "
                          "frame; give a massive system's (E, px, py, pz)",
                          n, p[0], p[1], p[2], p[3]);
}

/* On the axes that one pure boost from the frame of the momenta gives. */
static bool polarization_of(const baryrad_decay *decay, const baryrad_spin_events *events, size_t n, vec3 *P,
                            baryrad_failure why) {
    *P = vec3_from(events->polarization + n * events->polarization_stride);
    if (vec3_dot(*P, *P) > UNIT * UNIT)
        return baryrad_refuse(why,
                              "event %zu: the polarization (%g, %g, %g) has |P| = %.7g, above 1; give its "
                              "three components as fractions, not in percent",
                              n, P->x, P->y, P->z, sqrt(vec3_dot(*P, *P)));
    if (!events->frame)
        return true;
    on_shell frame;
    const on_shell parent = baryrad_on_shell(decay->M1, events->parent + 4 * n);
    if (!frame_of(events, n, &frame, why))
        return false;
    *P = baryrad_spin_from_frame(*P, frame, parent);
    return true;
}

bool baryrad_project_events(const baryrad_table *table, const baryrad_spin_events *events, size_t first,
                            baryrad_mixture *mixture, baryrad_failure why) {
    baryrad_event_block block;
    block.parent = events->parent + 4 * first;
    block.daughter = events->daughter + 4 * first;
    block.lepton = events->lepton + 4 * first;
    block.product = events->product ? events->product + 4 * first : NULL;
    block.product_mass = events->product_mass;
    mixture->count = baryrad_block_size(events->count, first);
    mixture->component = BARYRAD_00;
    mixture->spin = spin_of(events);
    for (size_t k = 0, n = first; k < mixture->count; k++, n++) {
        const double sign = is_antibaryon(events, n) ? baryrad_antibaryon_sign(BARYRAD_SPIN_PARENT) : 1;
        const double alpha = events->alpha ? events->alpha[n * events->alpha_stride] : 0;
        vec3 P = {0};
        if (fabs(alpha) > UNIT)
            return baryrad_refuse(why,
                                  "event %zu: alpha is %.7g, and |alpha| is at most 1; give the asymmetry of "
                                  "the daughter's decay as a fraction, such as 0.75 for Lambda -> p pi-",
                                  n, alpha);
        if (events->polarization && !polarization_of(&table->decay, events, n, &P, why))
            return false;
        block.alpha[k] = sign * alpha;
        block.P[0][k] = sign * P.x;
        block.P[1][k] = sign * P.y;
        block.P[2][k] = sign * P.z;
    }
    baryrad_spin_kernel(table)->project(&table->decay, &block, mixture);
    return true;
}

int baryrad_contract_events(const baryrad_table *table, const baryrad_spin_events *given,
                            baryrad_form_factors form_factors, baryrad_density *densities,
                            baryrad_density *gradients, baryrad_region *regions, char *error,
                            size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_spin_events own, *events = &own;
    if (!baryrad_take_spin_events(events, given, why) || !baryrad_check_spin_events(table, events, why) ||
        !baryrad_check_form_factors(form_factors, why))
        return false;
    for (size_t n = 0; n < events->count; n += BARYRAD_BLOCK) {
        baryrad_mixture mixture;
        if (!baryrad_project_events(table, events, n, &mixture, why))
            return false;
        baryrad_mixture_contract(table, &mixture, n, form_factors, densities, gradients, regions);
    }
    return true;
}

int baryrad_eval_events(const baryrad_table *table, const baryrad_spin_events *given, double *delta,
                        double *sigma, double *b, double *a, double *c, baryrad_region *regions, char *error,
                        size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_spin_events own, *events = &own;
    if (!baryrad_take_spin_events(events, given, why) || !baryrad_check_spin_events(table, events, why))
        return false;
    for (size_t n = 0; n < events->count; n += BARYRAD_BLOCK) {
        baryrad_mixture mixture;
        if (!baryrad_project_events(table, events, n, &mixture, why))
            return false;
        baryrad_mixture_eval(table, &mixture, n, b, a, c, regions);
        if (delta)
            memcpy(delta + n, mixture.delta, mixture.count * sizeof *delta);
        if (sigma)
            memcpy(sigma + n, mixture.sigma, mixture.count * sizeof *sigma);
    }
    return true;
}

int baryrad_contract_event_matrix(const baryrad_table *table, const baryrad_spin_events *given,
                                  baryrad_form_factors form_factors, baryrad_spin_matrix *matrices,
                                  baryrad_region *regions, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_spin_events own, *events = &own;
    if (!baryrad_take_spin_events(events, given, why) || !check_momenta(table, events, why) ||
        !baryrad_check_form_factors(form_factors, why))
        return false;
    for (size_t first = 0; first < events->count; first += BARYRAD_BLOCK) {
        const size_t count = baryrad_block_size(events->count, first);
        double delta[BARYRAD_BLOCK], sigma[BARYRAD_BLOCK];
        for (size_t k = 0, n = first; k < count; k++, n++)
            baryrad_from_momenta(table, events->parent + 4 * n, events->daughter + 4 * n,
                                 events->lepton + 4 * n, &delta[k], &sigma[k]);
        if (!baryrad_contract_matrix(table, count, delta, sigma,
                                     baryrad_form_factors_from(form_factors, first), matrices + first,
                                     regions ? regions + first : NULL, error, error_size))
            return false;
        for (size_t n = first; n < first + count; n++) {
            on_shell frame;
            if (events->frame && !frame_of(events, n, &frame, why))
                return false;
            baryrad_matrix_to_caller(&table->decay, events->parent + 4 * n, events->daughter + 4 * n,
                                     events->lepton + 4 * n, events->frame ? &frame : NULL,
                                     is_antibaryon(events, n), &matrices[n]);
        }
    }
    return true;
}
