#include "fit/contents.h"

#include "analysis/line.h"
#include "reader/table.h"

#include <math.h>

/* Two samples differ in their regions if chance would split their four-body events so unevenly less often. */
#define LEAST_CHANCE 1e-6
/* Decays have less than this share of four-body events. A simulation with more is uniform in phase space. */
#define MOST_FOUR_BODY 0.02
/* Spins may differ by this much, as after rounding to single precision. */
#define SPIN_ROUNDING 1e-6
/* Other form factors may make a range so many times as dense in one sample as in the other. */
#define MOST_DENSER 10
enum { MOST_PROFILED = 1 << 16 };

static double area_between(const baryrad_table *table, baryrad_region region, const double sigma[2]) {
    enum { STEPS = 16 };
    baryrad_rule rule;
    baryrad_rule_prepare(&rule, STEPS);
    double area = 0, weight, delta[2];
    for (int k = -rule.last; k <= rule.last; k++)
        if (baryrad_delta_range(table, region, baryrad_rule_node(&rule, k, sigma, &weight), delta))
            area += weight * (delta[1] - delta[0]);
    return area;
}

/* The three-body region's edge bends sharply where the four-body region ends. */
static double phase_space_of(const baryrad_table *table, baryrad_coverage coverage) {
    double delta[2], whole[2], low[2];
    baryrad_extent(table, BARYRAD_THREE_BODY, delta, whole);
    baryrad_extent(table, BARYRAD_FOUR_BODY, delta, low);
    double area = 0;
    if (coverage != BARYRAD_FOUR_BODY_ONLY)
        area += area_between(table, BARYRAD_THREE_BODY, low) +
                area_between(table, BARYRAD_THREE_BODY, (double[]){low[1], whole[1]});
    if (coverage != BARYRAD_THREE_BODY_ONLY)
        area += area_between(table, BARYRAD_FOUR_BODY, low);
    return baryrad_measure(&table->decay) * area;
}

/* Takes the `width` values that all events share, and returns whether any event has one that is not 0. */
static bool take_shared(const baryrad_spin_events *events, const double *values, size_t stride, size_t width,
                        double *shared) {
    bool any = false;
    for (size_t i = 0; values && i < width; i++) {
        shared[i] = events->antibaryon_stride || stride ? NAN : values[i];
        if (events->antibaryon && *events->antibaryon)
            shared[i] *= baryrad_antibaryon_sign(BARYRAD_SPIN_PARENT);
        for (size_t k = 0; !any && k < events->count; k++)
            any = values[k * stride + i] != 0;
    }
    return any;
}

static void take_profile(const baryrad_source *source, baryrad_contents *contents) {
    const baryrad_sample_events *events = &source->events;
    const double *values[2] = {events->delta, events->sigma};
    baryrad_extent(source->table, BARYRAD_THREE_BODY, contents->extent[0], contents->extent[1]);
    for (size_t k = 0; k < events->count; k += 1 + events->count / MOST_PROFILED) {
        contents->profiled++;
        for (int axis = 0; axis < 2; axis++) {
            const double *ends = contents->extent[axis];
            const double at = (values[axis][k] - ends[0]) / (ends[1] - ends[0]) * BARYRAD_PROFILE_BINS;
            contents->profile[axis][(size_t)fmin(fmax(at, 0), BARYRAD_PROFILE_BINS - 1)]++;
        }
    }
}

baryrad_contents baryrad_contents_of(const baryrad_source *source, const baryrad_sample_options *options) {
    const baryrad_coverage coverage =
        options->coverage ? options->coverage : baryrad_table_coverage(source->table);
    baryrad_contents contents = {.from_table = !source->events.coefficients,
                                 .coulomb = baryrad_table_coulomb(source->table),
                                 .asked = options->coverage,
                                 .coverage = coverage,
                                 .count = source->events.count,
                                 .four_body = source->four_body,
                                 .phase_space = phase_space_of(source->table, coverage)};
    if (contents.from_table && !source->events.weights)
        take_profile(source, &contents);
    const baryrad_spin_events *spin = source->events.spin;
    if (!spin)
        return contents;
    if (take_shared(spin, spin->polarization, spin->polarization_stride, 3, contents.polarization) ||
        source->events.floating)
        contents.spin |= BARYRAD_SPIN_PARENT;
    if (take_shared(spin, spin->alpha, spin->alpha_stride, 1, &contents.alpha))
        contents.spin |= BARYRAD_SPIN_DAUGHTER;
    return contents;
}

/* Whether `one` has four-body events and `other` none, by its choice of regions or beyond chance. */
static bool lacks_four_body(const baryrad_contents *one, const baryrad_contents *other, bool comparable) {
    const double share = (double)one->count / (double)(one->count + other->count);
    const bool beyond_chance = comparable && pow(share, (double)one->four_body) < LEAST_CHANCE;
    return one->four_body && !other->four_body &&
           (other->coverage == BARYRAD_THREE_BODY_ONLY || beyond_chance);
}

static bool is_like_data(const baryrad_contents *simulated) {
    return (double)simulated->four_body < MOST_FOUR_BODY * (double)simulated->count;
}

static bool match_regions(const baryrad_contents *data, const baryrad_contents *simulated, bool all_binned,
                          baryrad_failure why) {
    if (lacks_four_body(data, simulated, true))
        return baryrad_fail(
            why, BARYRAD_MISMATCH,
            "the events and their normalization differ in their regions: %zu events lie in the four-body "
            "region, and none of the %zu simulated ones does. Simulate that region too, or keep only the "
            "three-body events and give both samples the regions three-body",
            data->four_body, simulated->count);

    if (all_binned && lacks_four_body(simulated, data, is_like_data(simulated)))
        return baryrad_fail(
            why, BARYRAD_MISMATCH,
            "the events and their normalization differ in their regions: %zu simulated events lie in the "
            "four-body region, and none of the %zu events does. Apply the same selection to both",
            simulated->four_body, data->count);
    return true;
}

static bool match_spins(const baryrad_contents *data, const baryrad_contents *simulated,
                        baryrad_failure why) {
    if (data->spin != simulated->spin)
        return baryrad_fail(why, BARYRAD_MISMATCH,
                            "the events and their normalization differ in their spin: the events have the "
                            "spin %s, and the simulated ones %s. Prepare both from their momenta, with the "
                            "same polarization and decay of the daughter",
                            baryrad_spin_name(data->spin), baryrad_spin_name(simulated->spin));
    for (int i = 0; i < 3; i++)
        if (fabs(data->polarization[i] - simulated->polarization[i]) > SPIN_ROUNDING)
            return baryrad_fail(
                why, BARYRAD_MISMATCH,
                "the events and their normalization differ in the polarization, whose %c component is %g and "
                "%g (negated for antibaryons): prepare both alike, or let it float in both",
                "xyz"[i], data -> polarization[i], simulated -> polarization[i]);
    if (fabs(data->alpha - simulated->alpha) > SPIN_ROUNDING)
        return baryrad_fail(why, BARYRAD_MISMATCH,
                            "the events and their normalization differ in alpha, which is %g and %g (negated "
                            "for antibaryons): prepare both alike",
                            data->alpha, simulated->alpha);
    return true;
}

bool baryrad_contents_match_coulomb(const baryrad_contents *one, const baryrad_contents *other,
                                    const char *who, baryrad_failure why) {
    return !one->from_table || !other->from_table || one->coulomb == other->coulomb ||
           baryrad_fail(why, BARYRAD_MISMATCH,
                        "%s differ in their Coulomb option, which is %s and %s: prepare both from one table",
                        who, baryrad_coulomb_name(one->coulomb), baryrad_coulomb_name(other->coulomb));
}

bool baryrad_contents_match(const baryrad_contents *data, const baryrad_contents *simulated, bool all_binned,
                            baryrad_failure why) {
    return !data->from_table || !simulated->from_table ||
           (baryrad_contents_match_coulomb(data, simulated, "the events and their normalization", why) &&
            match_regions(data, simulated, all_binned, why) && match_spins(data, simulated, why));
}

/* It looks at runs of bins, so that a wide gap counts whole. */
static bool check_gaps(const baryrad_contents *one, const baryrad_contents *other, const char *whose,
                       baryrad_failure why) {
    const double dense = MOST_DENSER * (double)one->profiled,
                 share = dense / (dense + (double)other->profiled);
    for (int axis = 0; one->profiled && axis < 2; axis++) {
        const double *ends = one->extent[axis], width = (ends[1] - ends[0]) / BARYRAD_PROFILE_BINS;
        size_t alone = 0;
        for (int first = 0, bin = 0; bin <= BARYRAD_PROFILE_BINS; bin++) {
            if (bin < BARYRAD_PROFILE_BINS && !other->profile[axis][bin]) {
                alone += one->profile[axis][bin];
                continue;
            }
            if (pow(share, (double)alone) < LEAST_CHANCE)
                return baryrad_fail(
                    why, BARYRAD_MISMATCH,
                    "the events and their normalization seem to differ in their selection: only the "
                    "%s have %s between %.6g and %.6g, %.2g %% of them. Apply the same selection to both",
                    whose, axis ? "sigma" : "delta", ends[0] + first * width, ends[0] + bin * width,
                    100 * (double)alone / (double)one->profiled);
            alone = 0;
            first = bin + 1;
        }
    }
    return true;
}

bool baryrad_contents_overlap(const baryrad_contents *data, const baryrad_contents *simulated,
                              bool all_binned, baryrad_failure why) {
    return check_gaps(data, simulated, "events", why) &&
           (!all_binned || !is_like_data(simulated) || check_gaps(simulated, data, "simulated ones", why));
}
