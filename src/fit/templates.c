#include "fit/templates.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { N = BARYRAD_FORM_FACTORS, MAX_FORM = BARYRAD_MAX_TERMS * BARYRAD_PAIRS };

baryrad_templates *baryrad_templates_new(const baryrad_space *space, size_t bins, baryrad_failure why) {
    const size_t bytes = (baryrad_form_start(space, 1, 0, 0) + 1) * sizeof(double);
    const bool fits = bins < (SIZE_MAX - sizeof(baryrad_templates)) / bytes;
    baryrad_templates *templates = fits ? calloc(1, sizeof *templates + bins * bytes) : NULL;
    if (!templates) {
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu templates of %zu bytes each", bins,
                     bytes);
        return NULL;
    }
    templates->space = *space;
    templates->bins = bins;
    templates->effective = templates->forms + baryrad_form_start(space, bins, 0, 0);
    return templates;
}

baryrad_templates *baryrad_templates_total(const baryrad_templates *templates, baryrad_failure why) {
    const size_t size = baryrad_form_start(&templates->space, 1, 0, 0);
    baryrad_templates *total = baryrad_templates_new(&templates->space, 1, why);
    for (size_t bin = 0; total && bin < templates->bins; bin++)
        for (size_t k = 0; k < size; k++)
            total->forms[k] += templates->forms[bin * size + k];
    if (total)
        total->scale_is_known = templates->scale_is_known;
    return total;
}

bool baryrad_check_exposure(const baryrad_templates *templates, double exposure, baryrad_failure why) {
    if (!(exposure >= 0 && isfinite(exposure)))
        return baryrad_refuse(why, "the exposure is %g: it must be positive and finite", exposure);
    return exposure == 0 || templates->scale_is_known ||
           baryrad_fail(
               why, BARYRAD_MISMATCH,
               "an extended fit needs the efficiency's scale, but the simulated events were folded without "
               "the number that was generated: give it to fold, or to CouplingTemplates, as `generated`, or "
               "fit without an exposure");
}

void baryrad_templates_free(baryrad_templates *templates) {
    free(templates);
}

void baryrad_templates_add(baryrad_templates *templates, size_t bin, size_t piece, const baryrad_row row,
                           const double *restrict form, size_t size) {
    for (size_t node = 0; node < templates->space.fine.count; node++) {
        double *restrict sum = templates->forms + baryrad_form_start(&templates->space, bin, piece, node);
        for (size_t k = 0; k < size; k++)
            sum[k] += row[node] * form[k];
    }
}

void baryrad_form_slopes(const baryrad_space *space, const double *form, const double h[6],
                         const double *floating, double *slopes) {
    baryrad_pair_slopes(form, h, slopes);
    for (size_t k = 0; k < space->floating; k++) {
        const double *term = form + (1 + k) * BARYRAD_PAIRS;
        double by_h[N];
        baryrad_pair_slopes(term, h, by_h);
        for (int i = 0; i < N; i++)
            slopes[i] += floating[k] * by_h[i];
        slopes[N + k] = baryrad_pair_sum(term, h);
    }
}

/* What a fine node's coefficients are multiplied by. */
static void find_products(const baryrad_space *space, const double h[6], const double *floating,
                          double *products) {
    baryrad_pair_products(h, products);
    for (size_t k = 0; k < space->floating; k++)
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            products[(1 + k) * BARYRAD_PAIRS + pair] = floating[k] * products[pair];
}

void baryrad_templates_predict(const baryrad_templates *templates, const double *x, double *rates) {
    if (templates->predict) {
        templates->predict(templates, x, rates);
        return;
    }
    const baryrad_space *space = &templates->space;
    const size_t size = baryrad_form_size(space);
    double u[BARYRAD_MAX_PARAMETERS], h[N], products[MAX_FORM] = {0};
    baryrad_space_inner(space, x, u);
    memset(rates, 0, templates->bins * sizeof *rates);
    for (size_t piece = 0; piece < space->pieces; piece++)
        for (size_t node = 0; node < space->fine.count; node++) {
            baryrad_space_gather(space, piece, space->to_fine[node], u, h);
            find_products(space, h, x + baryrad_space_start(space, space->pieces), products);
            for (size_t bin = 0; bin < templates->bins; bin++) {
                const double *form = templates->forms + baryrad_form_start(space, bin, piece, node);
                double sum = 0;
                for (size_t k = 0; k < size; k++)
                    sum += form[k] * products[k];
                rates[bin] += sum;
            }
        }
}

void baryrad_templates_gradient(const baryrad_templates *templates, const double *x, const double *by_rate,
                                double *gradient) {
    if (templates->gradient) {
        templates->gradient(templates, x, by_rate, gradient);
        return;
    }
    const baryrad_space *space = &templates->space;
    const size_t size = baryrad_form_size(space), first_floating = baryrad_space_start(space, space->pieces);
    double u[BARYRAD_MAX_PARAMETERS], h[N], slopes[N + BARYRAD_SAMPLE_MAX_FLOATING];
    baryrad_space_inner(space, x, u);
    memset(gradient, 0, baryrad_space_parameters(space) * sizeof *gradient);
    for (size_t piece = 0; piece < space->pieces; piece++)
        for (size_t node = 0; node < space->fine.count; node++) {
            double sum[MAX_FORM] = {0};
            for (size_t bin = 0; bin < templates->bins; bin++) {
                const double *form = templates->forms + baryrad_form_start(space, bin, piece, node);
                for (size_t k = 0; k < size; k++)
                    sum[k] += by_rate[bin] * form[k];
            }
            baryrad_space_gather(space, piece, space->to_fine[node], u, h);
            baryrad_form_slopes(space, sum, h, x + first_floating, slopes);
            baryrad_space_scatter(space, piece, space->to_fine[node], slopes, gradient);
            for (size_t k = 0; k < space->floating; k++)
                gradient[first_floating + k] += slopes[N + k];
        }
    baryrad_space_outer(space, gradient, 1);
}
