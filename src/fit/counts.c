#include "fit/counts.h"

#include "core/structs.h"
#include "fit/couplings.h"

#include <stdlib.h>

/* The search for the best scale ends at this change of its logarithm, or at this share of signal. */
#define SCALE_TOLERANCE 1e-13
#define NO_SIGNAL 1e-12
enum { MOST_SCALE_STEPS = 100 };
/* Events in a bin that nothing reaches are doubtful from this -ln L on, which chance gives to a bin in 1e6.
 */
#define UNLIKELY 14
/* A bin with fewer effective events rests on one. Such bins may bias a fit by this share of its error. */
#define SINGLE 1.5
#define MOST_BIAS 0.3

/* ---- The input ---- */

/* Gives the sum of an array that may be NULL. */
static bool check_array(const char *name, const double *values, size_t bins, double *sum,
                        baryrad_failure why) {
    *sum = 0;
    for (size_t bin = 0; values && bin < bins; bin++) {
        if (!(values[bin] >= 0 && isfinite(values[bin])))
            return baryrad_refuse(
                why,
                "%s must be finite and not negative, but bin %zu has %g: subtract no background, but give it",
                name, bin, values[bin]);
        *sum += values[bin];
    }
    return true;
}

static bool check_shapes(baryrad_binned *binned, baryrad_failure why) {
    const baryrad_counts *given = &binned->given;
    const size_t bins = binned->templates->bins;
    for (size_t j = 0; j < given->shape_count; j++) {
        double variance;
        if (!check_array("a background's shape", given->shapes ? given->shapes + j * bins : NULL, bins,
                         &binned->shape_sums[j], why) ||
            !check_array("a background's variance",
                         given->shape_variances ? given->shape_variances + j * bins : NULL, bins, &variance,
                         why))
            return false;
        if (binned->shape_sums[j] == 0)
            return baryrad_refuse(why, "the shape of background %zu is 0 in all bins: give its histogram", j);
    }
    return true;
}

bool baryrad_binned_open(baryrad_binned *binned, const baryrad_templates *templates,
                         const baryrad_counts *counts, baryrad_failure why) {
    *binned = (baryrad_binned){.templates = templates};
    const baryrad_counts *given = &binned->given;
    const size_t bins = templates->bins;
    double background;
    if (!baryrad_take_struct(&binned->given, counts, BARYRAD_STRUCT_TYPE(baryrad_counts, exposure), why) ||
        !baryrad_check_exposure(templates, given->exposure, why) ||
        !check_array("counts", given->counts, bins, &binned->events, why) ||
        !check_array("background", given->background, bins, &background, why))
        return false;
    if (!given->counts)
        return baryrad_refuse(why, "the counts are NULL: give one for each bin");
    if (given->exposure == 0 && !(binned->events > background))
        return baryrad_refuse(why, "the counts less the background sum to %g: no signal is left",
                              binned->events - background);
    binned->bins = calloc(bins, sizeof *binned->bins);
    binned->rates = calloc(bins, sizeof *binned->rates);
    binned->shape_sums = calloc(given->shape_count + 1, sizeof *binned->shape_sums);
    if (!binned->bins || !binned->rates || !binned->shape_sums)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu bins", bins);
    for (size_t bin = 0; bin < bins; bin++)
        binned->simulated += templates->effective[bin];
    return check_shapes(binned, why);
}

void baryrad_binned_close(baryrad_binned *binned) {
    free(binned->bins);
    free(binned->rates);
    free(binned->shape_sums);
}

/* ---- A step ---- */

/* Background j's share in a bin, and that share's variance. */
static double share_of(const baryrad_binned *binned, size_t j, size_t bin) {
    return binned->given.shapes[j * binned->templates->bins + bin] / binned->shape_sums[j];
}

static double share_variance(const baryrad_binned *binned, size_t j, size_t bin) {
    const double *variances = binned->given.shape_variances;
    return variances ? variances[j * binned->templates->bins + bin] / pow(binned->shape_sums[j], 2) : 0;
}

static bool is_unsimulated(const baryrad_binned *binned, size_t bin) {
    return !binned->given.exact_templates && binned->templates->effective[bin] == 0;
}

static void expect(baryrad_binned *binned, const double *x) {
    const double *yields = x + baryrad_space_parameters(&binned->templates->space);
    baryrad_templates_predict(binned->templates, x, binned->rates);
    binned->total_rate = 0;
    for (size_t bin = 0; bin < binned->templates->bins; bin++) {
        baryrad_bin_state *state = binned->bins + bin;
        *state =
            (baryrad_bin_state){.rate = is_unsimulated(binned, bin) ? 0 : binned->rates[bin],
                                .background = binned->given.background ? binned->given.background[bin] : 0};
        binned->total_rate += state->rate;
        for (size_t j = 0; j < binned->given.shape_count; j++) {
            state->background += yields[j] * share_of(binned, j, bin);
            state->background_variance += yields[j] * yields[j] * share_variance(binned, j, bin);
        }
    }
}

/* Sets the bins' terms and the value at a scale. Returns the value's derivative by the scale's logarithm. */
static double add_terms(baryrad_binned *binned, double scale) {
    const double weight = scale * binned->total_rate / binned->simulated;
    double by_weight = 0, slope = 0;
    binned->scale = scale;
    binned->value = 0;
    for (size_t bin = 0; bin < binned->templates->bins; bin++) {
        baryrad_bin_state *state = binned->bins + bin;
        const double n = binned->given.counts[bin], signal = scale * state->rate;
        if (is_unsimulated(binned, bin)) {
            state->term = baryrad_unsimulated_term(n, state->background, weight);
        } else {
            const double per_event =
                binned->given.exact_templates ? 0 : signal / binned->templates->effective[bin];
            state->term = baryrad_uncertain_term(n, signal + state->background,
                                                 per_event * signal + state->background_variance);
            state->by_signal = state->term.by_expected + 2 * per_event * state->term.by_variance;
        }
        binned->value += state->term.value;
        by_weight += state->term.by_weight;
    }
    for (size_t bin = 0; bin < binned->templates->bins; bin++) {
        baryrad_bin_state *state = binned->bins + bin;
        if (by_weight != 0 && !is_unsimulated(binned, bin))
            state->by_signal += by_weight / binned->simulated;
        slope += state->by_signal * scale * state->rate;
    }
    return slope;
}

/* By the secant method in the scale's logarithm, with steps of at most 1. */
static void find_best_scale(baryrad_binned *binned) {
    const double least_start = 1e-3 * binned->events;
    double signal = binned->events;
    for (size_t bin = 0; bin < binned->templates->bins; bin++)
        signal -= binned->bins[bin].background;
    signal = fmax(signal, least_start);
    double slope = add_terms(binned, signal / binned->total_rate), curvature = signal;
    for (int k = 0; k < MOST_SCALE_STEPS && isfinite(binned->value); k++) {
        const double step = fmax(-1, fmin(1, -slope / curvature)), before = slope;
        if (fabs(step) < SCALE_TOLERANCE || signal < NO_SIGNAL * binned->events)
            return;
        signal *= exp(step);
        slope = add_terms(binned, signal / binned->total_rate);
        const double secant = (slope - before) / step;
        curvature = secant > 0 ? secant : fabs(slope);
    }
}

static bool refuse_empty(const baryrad_binned *binned, baryrad_failure why) {
    size_t count = 0, first = 0;
    for (size_t bin = 0; bin < binned->templates->bins; bin++)
        if (!isfinite(binned->bins[bin].term.value) && count++ == 0)
            first = bin;
    return baryrad_fail(why, BARYRAD_NO_LIKELIHOOD,
                        "%zu bins hold events but expect none. The first is bin %zu, with %g for %g: "
                        "simulate more, widen the bins, or give a background",
                        count, first, binned->given.counts[first], binned->bins[first].term.fitted);
}

bool baryrad_binned_at(baryrad_binned *binned, const double *x, baryrad_failure why) {
    const baryrad_space *space = &binned->templates->space;
    if (binned->templates->squares ? !baryrad_couplings_check(binned->templates, x, why)
                                   : !baryrad_space_check(space, x, why))
        return false;
    for (size_t j = 0; j < binned->given.shape_count; j++)
        if (!isfinite(x[baryrad_space_parameters(space) + j]))
            return baryrad_fail(why, BARYRAD_NO_LIKELIHOOD, "the yield of background %zu is not finite", j);
    expect(binned, x);
    if (!(binned->total_rate > 0 && isfinite(binned->total_rate)))
        return baryrad_fail(why, BARYRAD_NO_LIKELIHOOD,
                            "the bins' rates sum to %g at these parameters: start from others",
                            binned->total_rate);
    if (binned->given.exposure > 0)
        add_terms(binned, binned->given.exposure);
    else
        find_best_scale(binned);
    return isfinite(binned->value) || refuse_empty(binned, why);
}

/* At the best scale the value does not change with it, so the scale counts as fixed. */
static void find_gradient(const baryrad_binned *binned, const double *x, double *gradient) {
    const size_t bins = binned->templates->bins,
                 first_yield = baryrad_space_parameters(&binned->templates->space);
    double *by_rate = binned->rates;
    for (size_t bin = 0; bin < bins; bin++)
        by_rate[bin] = binned->scale * binned->bins[bin].by_signal;
    baryrad_templates_gradient(binned->templates, x, by_rate, gradient);
    for (size_t j = 0, k = first_yield; j < binned->given.shape_count; j++, k++) {
        gradient[k] = 0;
        for (size_t bin = 0; bin < bins; bin++) {
            const baryrad_bin_term *term = &binned->bins[bin].term;
            gradient[k] += term->by_expected * share_of(binned, j, bin) +
                           term->by_variance * 2 * x[k] * share_variance(binned, j, bin);
        }
    }
}

int baryrad_counts_nll(const baryrad_templates *templates, const baryrad_counts *counts, const double *x,
                       double *value, double *gradient, double *expected, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_binned binned;
    const bool opened = baryrad_binned_open(&binned, templates, counts, why);
    const bool done = opened && baryrad_binned_at(&binned, x, why);
    for (size_t bin = 0; opened && expected && bin < templates->bins; bin++)
        expected[bin] = binned.scale * binned.bins[bin].rate + binned.bins[bin].background;
    if (done)
        *value = binned.value;
    if (done && gradient)
        find_gradient(&binned, x, gradient);
    baryrad_binned_close(&binned);
    return done;
}

/* ---- Before a fit ---- */

static bool is_reached(const baryrad_binned *binned, size_t bin) {
    bool reached = binned->templates->effective[bin] > 0 ||
                   (binned->given.background && binned->given.background[bin] > 0);
    for (size_t j = 0; j < binned->given.shape_count; j++)
        reached |= share_of(binned, j, bin) > 0;
    return reached;
}

/* How thinly the events of a simulation, or of a counted background, cover the bins. */
typedef struct {
    double events;
    size_t singles;
} coverage;

static void cover(coverage *c, double effective) {
    c->events += effective;
    c->singles += effective > 0 && effective < SINGLE;
}

/* By Good and Turing, singles/events of a source lies in bins that none of its events has reached. Those bins
 * do not pull on its parameters, while their neighbours do. `share` is its part in the fit's variance. */
static bool check_coverage(coverage c, const char *whose, double share, baryrad_failure why) {
    const double bias = c.singles ? (double)c.singles * sqrt(share / c.events) : 0;
    return bias <= MOST_BIAS ||
           baryrad_fail(
               why, BARYRAD_MISMATCH,
               "%s is too thin for these bins: %zu of them hold only one of its %.0f events. That may "
               "bias the fit by about %.1f times its error: take fewer bins, or more such events",
               whose, c.singles, c.events, bias);
}

static bool check_sparseness(const baryrad_binned *binned, baryrad_failure why) {
    const size_t bins = binned->templates->bins;
    coverage simulation = {0};
    for (size_t bin = 0; bin < bins; bin++)
        cover(&simulation, binned->templates->effective[bin]);
    bool good = check_coverage(simulation, "the simulation",
                               binned->events / (binned->events + binned->simulated), why);
    for (size_t j = 0; good && j < binned->given.shape_count; j++) {
        coverage shape = {0};
        for (size_t bin = 0; bin < bins; bin++)
            if (share_variance(binned, j, bin) > 0)
                cover(&shape, pow(share_of(binned, j, bin), 2) / share_variance(binned, j, bin));
        good = check_coverage(shape, "a background's histogram", 1, why);
    }
    return good;
}

static baryrad_verdict judge(const baryrad_binned *binned, size_t *data, baryrad_failure why) {
    const double *counts = binned->given.counts, weight = binned->events / binned->simulated;
    size_t live = 0, unlikely = 0, first = 0;
    for (size_t bin = 0; bin < binned->templates->bins; bin++) {
        const bool reached = is_reached(binned, bin);
        live += reached || counts[bin] > 0;
        if (!reached && baryrad_unsimulated_term(counts[bin], 0, weight).value > UNLIKELY && unlikely++ == 0)
            first = bin;
    }
    *data = live - (binned->given.exposure == 0);
    if (binned->given.exact_templates)
        return BARYRAD_SOUND;
    if (!unlikely)
        return check_sparseness(binned, why) ? BARYRAD_SOUND : BARYRAD_DOUBTFUL;
    baryrad_fail(why, BARYRAD_MISMATCH,
                 "%zu bins have no simulated event, but hold more events than chance explains. The first is "
                 "bin %zu, with %g: check that both have the same edges, order of axes, selection and "
                 "resolution, or give a background",
                 unlikely, first, counts[first]);
    return BARYRAD_DOUBTFUL;
}

baryrad_verdict baryrad_counts_judge(const baryrad_templates *templates, const baryrad_counts *counts,
                                     size_t *data, char *reason, size_t reason_size) {
    const baryrad_failure why = {reason, reason_size};
    baryrad_binned binned;
    const baryrad_verdict verdict =
        baryrad_binned_open(&binned, templates, counts, why) ? judge(&binned, data, why) : BARYRAD_WRONG;
    baryrad_binned_close(&binned);
    return verdict;
}
