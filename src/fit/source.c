#include "fit/source.h"

#include "analysis/line.h"
#include "analysis/spin/events.h"
#include "core/structs.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* An event's own q^2 may pass its range by this share, as one that was stored in single precision does. */
#define Q2_ROUNDING 1e-6

/* ---- Checks ---- */

bool baryrad_source_take(baryrad_source *source, const baryrad_sample_events *given, baryrad_failure why) {
    baryrad_sample_events *events = &source->events;
    if (!baryrad_take_struct(events, given, BARYRAD_STRUCT_TYPE(baryrad_sample_events, coefficients), why) ||
        (events->spin && !baryrad_take_spin_events(&source->spin, events->spin, why)))
        return false;
    if (events->spin)
        events->spin = &source->spin;
    if (events->count == 0)
        return baryrad_refuse(why, "a sample needs at least one event");
    const bool points = events->delta || events->sigma, own = events->q2 || events->coefficients;
    const baryrad_spin_events *spin = events->spin;
    if (points + own + !!spin != 1 || !events->delta != !events->sigma ||
        !events->q2 != !events->coefficients)
        return baryrad_refuse(why,
                              "give the events in one way: delta and sigma, spin, or q2 and coefficients");
    if (spin && spin->count != events->count)
        return baryrad_refuse(
            why, "there are %zu events, but their momenta have the count %zu: make the two the same",
            events->count, spin->count);
    const size_t floating = events->floating;
    if (own ? floating > BARYRAD_SAMPLE_MAX_FLOATING
            : floating && (!spin || floating != (spin->polarization ? 1 : 3)))
        return baryrad_refuse(why,
                              "%zu components cannot float: momenta take 1 along a given polarization or 3 "
                              "without one, own coefficients up to %d, and points of the plot none",
                              floating, BARYRAD_SAMPLE_MAX_FLOATING);
    return true;
}

static bool check_point(const baryrad_domain *plot, double delta, double sigma, baryrad_failure why) {
    const baryrad_region region = baryrad_locate(plot->table, delta, sigma);
    if (region == BARYRAD_OUTSIDE)
        return baryrad_refuse(why,
                              "delta = %.9g, sigma = %.9g is off the plot, which lies within delta = %.9g to "
                              "%.9g and sigma = %.9g to %.9g",
                              delta, sigma, plot->delta[0], plot->delta[1], plot->sigma[0], plot->sigma[1]);
    return baryrad_domain_has(plot, region) ||
           baryrad_refuse(why, "delta = %.9g, sigma = %.9g is in the %s region, which the sample leaves out",
                          delta, sigma, baryrad_region_name(region));
}

static bool check_own(const baryrad_source *source, size_t index, baryrad_failure why) {
    const baryrad_space *space = source->space;
    const double q2 = source->events.q2[index], least = space->edges[0],
                 greatest = space->edges[space->pieces];
    if (!(q2 >= least - Q2_ROUNDING * greatest && q2 <= greatest + Q2_ROUNDING * greatest))
        return baryrad_refuse(why, "q2 = %.9g is off the plot, which lies within %.9g to %.9g GeV^2", q2,
                              least, greatest);
    const size_t size = (1 + space->floating) * BARYRAD_PAIRS;
    const double *c = source->events.coefficients + index * size;
    for (size_t k = 0; k < size; k++)
        if (!(fabs(c[k]) <= FLT_MAX))
            return baryrad_refuse(why, "its coefficient %s is %g, which single precision cannot hold",
                                  baryrad_pair_name((int)(k % BARYRAD_PAIRS)), c[k]);
    return true;
}

/* A member of events with spin, which may be absent. */
static bool check_member(const char *name, const double *values, size_t stride, size_t size, size_t index,
                         baryrad_failure why) {
    for (size_t k = 0; values && k < size; k++)
        if (!isfinite(values[index * stride + k]))
            return baryrad_refuse(why, "its %s holds %g", name, values[index * stride + k]);
    return true;
}

static bool check_spins(const baryrad_spin_events *spin, size_t index, baryrad_failure why) {
    return check_member("polarization", spin->polarization, spin->polarization_stride, 3, index, why) &&
           check_member("frame", spin->frame, spin->frame_stride, 4, index, why) &&
           check_member("product", spin->product, 4, 4, index, why) &&
           check_member("alpha", spin->alpha, spin->alpha_stride, 1, index, why);
}

static bool check_event(const baryrad_source *source, const baryrad_domain *plot, size_t index,
                        baryrad_failure why) {
    const baryrad_sample_events *events = &source->events;
    if (events->weights && !isfinite(events->weights[index]))
        return baryrad_refuse(why, "its weight is %g", events->weights[index]);
    if (events->spin && !check_spins(events->spin, index, why))
        return false;
    return events->q2 ? check_own(source, index, why)
                      : check_point(plot, events->delta[index], events->sigma[index], why);
}

static bool place_momenta(baryrad_source *source, baryrad_failure why) {
    const size_t count = source->events.count;
    double *points = source->points = calloc(count, 2 * sizeof *points);
    if (!points)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu events", count);
    source->events.delta = points;
    source->events.sigma = points + count;
    return baryrad_eval_events(source->table, source->events.spin, points, points + count, NULL, NULL, NULL,
                               NULL, why.text, why.size);
}

bool baryrad_source_open(baryrad_source *source, const baryrad_sample_options *options, baryrad_failure why) {
    baryrad_domain plot;
    if (!baryrad_domain_open(&plot, source->table, options->basis, options->coverage, why) ||
        (source->events.spin && !place_momenta(source, why)))
        return false;
    char cause[256];
    size_t bad = 0, first = 0;
    for (size_t k = 0; k < source->events.count; k++) {
        if (check_event(source, &plot, k, (baryrad_failure){bad ? NULL : cause, sizeof cause}))
            continue;
        if (bad++ == 0)
            first = k;
        if (options->refused)
            options->refused[k] = 1;
    }
    return !bad || baryrad_refuse(why,
                                  "%zu of %zu events cannot be used. The first is event %zu: %s. Correct "
                                  "them, or leave them out",
                                  bad, source->events.count, first, cause);
}

void baryrad_source_close(baryrad_source *source) {
    free(source->points);
}

/* ---- Coefficients ---- */

double baryrad_source_q2(const baryrad_source *source, size_t index) {
    const baryrad_sample_events *events = &source->events;
    return events->q2 ? events->q2[index] : baryrad_q2_from_sigma(source->table, events->sigma[index]);
}

/* Copies `width` values of each event into `rows` and returns those, or NULL if there are no values. */
static const double *gather(const double *values, size_t stride, size_t width, size_t count,
                            const size_t *index, double *rows) {
    for (size_t k = 0; values && k < count; k++)
        for (size_t i = 0; i < width; i++)
            rows[k * width + i] = values[index[k] * stride + i];
    return values ? rows : NULL;
}

/* The b_ij and a_ij of one term of events with spin. They are linear in the polarization, so a floating
 * component's are those with it, less those of an unpolarized parent. */
static bool read_spin(const baryrad_source *source, size_t count, const size_t *index, size_t term,
                      baryrad_block b, baryrad_block a, baryrad_failure why) {
    static const double axes[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const baryrad_spin_events *all = source->events.spin;
    double rows[7][4 * BARYRAD_SOURCE_BLOCK];
    unsigned char antibaryon[BARYRAD_SOURCE_BLOCK] = {0};
    for (size_t k = 0; all->antibaryon && k < count; k++)
        antibaryon[k] = all->antibaryon[index[k] * all->antibaryon_stride];
    baryrad_spin_events part = {
        .size = sizeof part,
        .count = count,
        .parent = gather(all->parent, 4, 4, count, index, rows[0]),
        .daughter = gather(all->daughter, 4, 4, count, index, rows[1]),
        .lepton = gather(all->lepton, 4, 4, count, index, rows[2]),
        .polarization = gather(all->polarization, all->polarization_stride, 3, count, index, rows[3]),
        .polarization_stride = 3,
        .frame = gather(all->frame, all->frame_stride, 4, count, index, rows[4]),
        .frame_stride = 4,
        .product = gather(all->product, 4, 4, count, index, rows[5]),
        .alpha = gather(all->alpha, all->alpha_stride, 1, count, index, rows[6]),
        .alpha_stride = 1,
        .product_mass = all->product_mass,
        .antibaryon = antibaryon,
        .antibaryon_stride = 1};
    if (source->space->floating && (term == 0 || !part.polarization)) {
        part.polarization = term ? axes[term - 1] : NULL;
        part.polarization_stride = 0;
    }
    return baryrad_eval_events(source->table, &part, NULL, NULL, (double *)b, (double *)a, NULL, NULL,
                               why.text, why.size);
}

/* Adds the correction to the Born term, for the inner form factors. As everywhere, it keeps a margin from the
 * helicity basis's poles. */
static void combine(const baryrad_source *source, size_t index, const double b[21], const double a[21],
                    double sum[21]) {
    const baryrad_space *space = source->space;
    const double alpha_pi = BARYRAD_ALPHA / BARYRAD_PI;
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        sum[pair] = b[pair] + alpha_pi * a[pair];
    if (space->basis != BARYRAD_HELICITY)
        return;
    const double q2 = baryrad_source_q2(source, index);
    const bool near_pole = baryrad_near_pole(&space->decay, space->basis, q2);
    double in_f[BARYRAD_PAIRS], correction[BARYRAD_PAIRS];
    memcpy(in_f, near_pole ? b : sum, sizeof in_f);
    baryrad_map map = baryrad_space_helicity_map(space, q2, 0);
    baryrad_map_pairs(&map, in_f, sum);
    if (!near_pole)
        return;
    map = baryrad_space_helicity_map(space, q2, BARYRAD_POLE_MARGIN);
    baryrad_map_pairs(&map, a, correction);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        sum[pair] += alpha_pi * correction[pair];
}

bool baryrad_source_read(const baryrad_source *source, size_t count, const size_t *index,
                         baryrad_block *terms, baryrad_failure why) {
    const baryrad_sample_events *events = &source->events;
    const size_t term_count = 1 + events->floating;
    for (size_t term = 0; term < term_count; term++) {
        baryrad_block b = {{0}}, a = {{0}};
        if (events->coefficients) {
            gather(events->coefficients + term * BARYRAD_PAIRS, term_count * BARYRAD_PAIRS, BARYRAD_PAIRS,
                   count, index, (double *)b);
        } else if (!events->spin) {
            double delta[BARYRAD_SOURCE_BLOCK], sigma[BARYRAD_SOURCE_BLOCK];
            gather(events->delta, 1, 1, count, index, delta);
            gather(events->sigma, 1, 1, count, index, sigma);
            baryrad_born_batch(source->table, count, delta, sigma, (double *)b, NULL);
            baryrad_eval_batch(source->table, count, delta, sigma, (double *)a, NULL);
        } else if (!read_spin(source, count, index, term, b, a, why)) {
            return false;
        }
        for (size_t k = 0; k < count; k++) {
            combine(source, index[k], b[k], a[k], terms[term][k]);
            for (int pair = 0; term && events->spin && pair < BARYRAD_PAIRS; pair++)
                terms[term][k][pair] -= terms[0][k][pair];
        }
    }
    return true;
}
