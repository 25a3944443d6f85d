#include "fit/source.h"

#include "analysis/line.h"
#include "analysis/spin/events.h"
#include "analysis/spin/mixture.h"
#include "core/structs.h"
#include "fit/work.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* An event's own q^2 may pass its range by this share, as one that was stored in single precision does. */
#define Q2_ROUNDING 1e-6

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

static bool check_point(const baryrad_domain *plot, double delta, double sigma, baryrad_region region,
                        baryrad_failure why) {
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
                        baryrad_region *region, baryrad_failure why) {
    const baryrad_sample_events *events = &source->events;
    if (events->weights && !isfinite(events->weights[index]))
        return baryrad_refuse(why, "its weight is %g", events->weights[index]);
    if (events->spin && !check_spins(events->spin, index, why))
        return false;
    if (events->q2)
        return check_own(source, index, why);
    *region = baryrad_locate(plot->table, events->delta[index], events->sigma[index]);
    return check_point(plot, events->delta[index], events->sigma[index], *region, why);
}

/* What a part found. */
typedef struct {
    bool placed;
    size_t bad, first_bad, four_body;
} findings;

typedef struct {
    const baryrad_source *source;
    baryrad_domain plot;
    unsigned char *refused;
    findings *found; /* for each part */
} inspection;

static bool place_momenta(const baryrad_source *source, size_t part, baryrad_failure why) {
    const size_t count = source->events.count;
    for (size_t k = part * BARYRAD_EVENTS_IN_PART; k < baryrad_part_end(part, count); k += BARYRAD_BLOCK) {
        baryrad_mixture mixture;
        if (!baryrad_project_events(source->table, source->events.spin, k, &mixture, why))
            return false;
        memcpy(source->points + k, mixture.delta, mixture.count * sizeof *mixture.delta);
        memcpy(source->points + count + k, mixture.sigma, mixture.count * sizeof *mixture.sigma);
    }
    return true;
}

/* It keeps no message. That of the first fault is found again afterwards. */
static void inspect(void *context, size_t part) {
    const inspection *job = context;
    const baryrad_source *source = job->source;
    const baryrad_failure silent = {0};
    findings found = {.placed = !source->points || place_momenta(source, part, silent)};
    for (size_t k = part * BARYRAD_EVENTS_IN_PART;
         found.placed && k < baryrad_part_end(part, source->events.count); k++) {
        baryrad_region region = BARYRAD_THREE_BODY;
        if (check_event(source, &job->plot, k, &region, silent)) {
            found.four_body += region == BARYRAD_FOUR_BODY;
            continue;
        }
        if (found.bad++ == 0)
            found.first_bad = k;
        if (job->refused)
            job->refused[k] = 1;
    }
    job->found[part] = found;
}

static bool refuse_events(const inspection *job, size_t bad, size_t first, baryrad_failure why) {
    const baryrad_failure cause = BARYRAD_OWN_FAILURE;
    baryrad_region region = BARYRAD_THREE_BODY;
    check_event(job->source, &job->plot, first, &region, cause);
    const char *remedy = region == BARYRAD_THREE_BODY
                             ? "Correct them, or leave them out"
                             : "If resolution moved them there, fit templates in the measured variables, as "
                               "docs/fitting.md shows, because leaving them out biases the fit. Otherwise "
                               "correct them, or choose the sample's regions to match your selection";
    return baryrad_fail(why, BARYRAD_BAD_EVENTS,
                        "%zu of %zu events cannot be used. The first is event %zu: %s. %s", bad,
                        job->source->events.count, first, cause.text, remedy);
}

static bool add_findings(baryrad_source *source, const inspection *job, baryrad_failure why) {
    size_t bad = 0, first = 0;
    for (size_t part = 0; part < baryrad_parts_for(source->events.count); part++) {
        const findings *found = job->found + part;
        if (source->points && !found->placed)
            return place_momenta(source, part, why);
        first = bad ? first : found->first_bad;
        bad += found->bad;
        source->four_body += found->four_body;
    }
    return !bad || refuse_events(job, bad, first, why);
}

bool baryrad_source_open(baryrad_source *source, const baryrad_sample_options *options, baryrad_failure why) {
    const size_t count = source->events.count, parts = baryrad_parts_for(count);
    inspection job = {.source = source, .refused = options->refused};
    if (!baryrad_domain_open(&job.plot, source->table, options->basis, options->coverage, why) ||
        (source->events.spin && !baryrad_check_spin_events(source->table, source->events.spin, why)) ||
        (source->events.spin && source->events.floating &&
         !baryrad_check_spin(source->table, BARYRAD_SPIN_PARENT, "a polarization", why)))
        return false;
    if (source->events.spin) {
        source->points = calloc(count, 2 * sizeof *source->points);
        source->events.delta = source->points;
        source->events.sigma = source->points ? source->points + count : NULL;
    }
    job.found = calloc(parts, sizeof *job.found);
    const bool has_memory = job.found && (source->points || !source->events.spin);
    const bool good = has_memory
                          ? baryrad_do_work(options->workers,
                                            (baryrad_work){parts, inspect, &job, options->context}, why) &&
                                add_findings(source, &job, why)
                          : baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu events", count);
    free(job.found);
    return good;
}

void baryrad_source_close(baryrad_source *source) {
    free(source->points);
}

double baryrad_source_q2(const baryrad_source *source, size_t index) {
    const baryrad_sample_events *events = &source->events;
    return events->q2 ? events->q2[index] : baryrad_q2_from_sigma(source->table, events->sigma[index]);
}
