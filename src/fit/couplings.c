#include "fit/couplings.h"

#include "core/couplings.h"
#include "core/structs.h"
#include "fit/templates.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    OPERATORS = BARYRAD_COUPLINGS,
    PARAMETERS = 2 * OPERATORS,
    PAIRS = BARYRAD_COUPLING_PAIRS,
    SQUARES = PAIRS * (PAIRS + 1) / 2
};

static baryrad_strengths strengths_at(const double *x) {
    baryrad_strengths z;
    for (size_t i = 0; i < OPERATORS; i++) {
        z.re[i] = x[2 * i];
        z.im[i] = x[2 * i + 1];
    }
    return z;
}

static double rate_of(const baryrad_templates *templates, size_t bin, const double products[PAIRS]) {
    double rate = 0;
    for (size_t pair = 0; pair < PAIRS; pair++)
        rate += templates->forms[bin * PAIRS + pair] * products[pair];
    return rate;
}

static void find_products(const double *x, double products[PAIRS]) {
    const baryrad_strengths z = strengths_at(x);
    baryrad_strengths_products(&z, products);
}

static void predict(const baryrad_templates *templates, const double *x, double *rates) {
    double products[PAIRS];
    find_products(x, products);
    for (size_t bin = 0; bin < templates->bins; bin++)
        rates[bin] = rate_of(templates, bin, products);
}

static void find_gradient(const baryrad_templates *templates, const double *x, const double *by_rate,
                          double *gradient) {
    const baryrad_strengths z = strengths_at(x);
    memset(gradient, 0, PARAMETERS * sizeof *gradient);
    for (size_t i = 0; i < OPERATORS; i++)
        for (size_t j = 0; j < OPERATORS; j++) {
            double c = 0;
            for (size_t bin = 0; bin < templates->bins; bin++)
                c += by_rate[bin] * templates->forms[bin * PAIRS + OPERATORS * i + j];
            gradient[2 * i] += c * (i <= j ? z.re[j] : z.im[j]);
            gradient[2 * i + 1] += c * (i <= j ? z.im[j] : -z.re[j]);
            gradient[2 * j] += c * (i <= j ? z.re[i] : -z.im[i]);
            gradient[2 * j + 1] += c * (i <= j ? z.im[i] : z.re[i]);
        }
}

/* ---- Folding ---- */

static baryrad_templates *new_templates(size_t bins, baryrad_failure why) {
    const size_t bytes = (PAIRS + SQUARES + 1) * sizeof(double);
    const bool fits = bins < (SIZE_MAX - sizeof(baryrad_templates)) / bytes - 1;
    baryrad_templates *templates = fits ? calloc(1, sizeof *templates + (bins + 1) * bytes) : NULL;
    if (!templates) {
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu templates of %zu bytes each", bins,
                     bytes);
        return NULL;
    }
    templates->space.floating = PARAMETERS;
    templates->bins = bins;
    templates->predict = predict;
    templates->gradient = find_gradient;
    templates->squares = templates->forms + (bins + 1) * PAIRS;
    templates->effective = templates->squares + (bins + 1) * SQUARES;
    return templates;
}

static bool add_event(baryrad_templates *templates, size_t bin, double weight, const double c[PAIRS]) {
    double *form = templates->forms + bin * PAIRS, *square = templates->squares + bin * SQUARES, sum = 0;
    for (size_t i = 0; i < PAIRS; i++) {
        const double term = weight * c[i];
        form[i] += term;
        sum += term;
        for (size_t j = 0; j <= i; j++)
            square[j] += term * weight * c[j];
        square += i + 1;
    }
    return isfinite(sum);
}

static void add_up(baryrad_templates *templates) {
    const size_t bins = templates->bins;
    for (size_t bin = 0; bin < bins; bin++) {
        for (size_t k = 0; k < PAIRS; k++)
            templates->forms[bins * PAIRS + k] += templates->forms[bin * PAIRS + k];
        for (size_t k = 0; k < SQUARES; k++)
            templates->squares[bins * SQUARES + k] += templates->squares[bin * SQUARES + k];
    }
}

/* `sums` has room for the weights' sum and for that of their squares, in each bin and in all. */
static bool fold(baryrad_templates *templates, const baryrad_coupling_events *events, double (*sums)[2],
                 baryrad_failure why) {
    const size_t bins = templates->bins;
    for (size_t k = 0; k < events->count; k++) {
        if (events->bins[k] < 0)
            continue;
        const size_t bin = (size_t)events->bins[k];
        const double weight = events->weights[k];
        if (bin >= bins)
            return baryrad_refuse(why, "event %zu is in bin %zu, but there are %zu bins", k, bin, bins);
        if (!add_event(templates, bin, weight, events->coefficients + k * PAIRS))
            return baryrad_fail(why, BARYRAD_BAD_EVENTS,
                                "event %zu has a weight or a density that is not finite: leave it out", k);
        sums[bin][0] += weight;
        sums[bin][1] += weight * weight;
        sums[bins][0] += weight;
        sums[bins][1] += weight * weight;
    }
    add_up(templates);
    for (size_t bin = 0; bin <= bins; bin++)
        templates->effective[bin] = sums[bin][0] > 0 ? sums[bin][0] * sums[bin][0] / sums[bin][1] : 0;
    return templates->effective[bins] > 0 ||
           baryrad_refuse(why, "the events in the bins have no positive weight: give some that do");
}

baryrad_templates *baryrad_coupling_templates(const baryrad_coupling_events *given, char *error,
                                              size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_coupling_events events;
    if (!baryrad_take_struct(&events, given, BARYRAD_STRUCT_TYPE(baryrad_coupling_events, scale_is_known),
                             why))
        return NULL;
    if (!events.weights || !events.coefficients || !events.bins) {
        baryrad_refuse(why, "the events need weights, coefficients and bins: one is NULL");
        return NULL;
    }
    baryrad_templates *templates = new_templates(events.bin_count, why);
    if (!templates)
        return NULL;
    templates->scale_is_known = events.scale_is_known;
    double(*sums)[2] = calloc(events.bin_count + 1, sizeof *sums);
    const bool folded =
        sums ? fold(templates, &events, sums, why)
             : baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu bins", events.bin_count);
    free(sums);
    if (folded)
        return templates;
    free(templates);
    return NULL;
}

/* ---- What the events support ---- */

double baryrad_couplings_variance(const baryrad_templates *templates, const double *x, size_t bin) {
    const double *square = templates->squares + bin * SQUARES;
    double products[PAIRS], variance = 0;
    find_products(x, products);
    for (size_t i = 0; i < PAIRS; i++) {
        for (size_t j = 0; j <= i; j++)
            variance += (i == j ? 1 : 2) * square[j] * products[i] * products[j];
        square += i + 1;
    }
    return variance;
}

double baryrad_coupling_templates_size(const baryrad_templates *templates, const double *x) {
    if (!templates->squares)
        return NAN;
    double products[PAIRS];
    find_products(x, products);
    const double rate = rate_of(templates, templates->bins, products);
    return rate > 0 ? rate * rate / baryrad_couplings_variance(templates, x, templates->bins) : 0;
}

bool baryrad_couplings_check(const baryrad_templates *templates, const double *x, baryrad_failure why) {
    const double *total = templates->forms + templates->bins * PAIRS;
    const baryrad_strengths z = strengths_at(x);
    for (baryrad_coupling i = 0; i < BARYRAD_COUPLINGS; i++) {
        if (!isfinite(z.re[i]) || !isfinite(z.im[i]))
            return baryrad_fail(why, BARYRAD_NO_LIKELIHOOD, "the coupling %s is not finite",
                                baryrad_coupling_name(i));
        if (total[OPERATORS * i + i] == 0 && (z.re[i] != 0 || z.im[i] != 0))
            return baryrad_fail(why, BARYRAD_BAD_FORM_FACTORS,
                                "the coupling %s needs %s, which the templates' form factors lack: make the "
                                "templates with form_factors= that have them, as docs/couplings.md describes",
                                baryrad_coupling_name(i), i == BARYRAD_CT ? "t1 to t4" : "fS and gP");
    }
    return true;
}

baryrad_verdict baryrad_couplings_judge(const baryrad_templates *templates, const double *x,
                                        baryrad_failure why) {
    if (!baryrad_couplings_check(templates, x, why))
        return BARYRAD_WRONG;
    const double before = templates->effective[templates->bins],
                 after = baryrad_coupling_templates_size(templates, x);
    if (after >= BARYRAD_LEAST_EFFECTIVE_SHARE * before)
        return BARYRAD_SOUND;
    baryrad_fail(
        why, BARYRAD_MISMATCH,
        "the simulated events cannot support these couplings: their effective size falls from %.0f to %.0f. "
        "Generate events with couplings nearer to these",
        before, after);
    return BARYRAD_DOUBTFUL;
}
