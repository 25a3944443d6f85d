/* Rates as quadratic forms in the inner parameters: a bin has 21 coefficients for each fine node of each
 * piece, and for each term. Term 0 stands alone, and each further one comes with a floating component. */
#ifndef BARYRAD_FIT_TEMPLATES_H
#define BARYRAD_FIT_TEMPLATES_H

#include "fit/contents.h"

struct baryrad_templates {
    baryrad_space space;
    baryrad_contents contents; /* of the simulated events */
    bool all_binned, scale_is_known;
    size_t bins;
    /* For each bin, the number of unweighted events that would give its rate the same relative error. */
    double *effective;
    /* Only templates in the couplings have these: see couplings.h. Their space has only floating components.
     */
    double *squares;
    void (*predict)(const baryrad_templates *templates, const double *x, double *rates);
    void (*gradient)(const baryrad_templates *templates, const double *x, const double *by_rate,
                     double *gradient);
    double forms[];
};

/* Templates whose coefficients are all 0. */
baryrad_templates *baryrad_templates_new(const baryrad_space *space, size_t bins, baryrad_failure why);
/* Their sum, as one bin. */
baryrad_templates *baryrad_templates_total(const baryrad_templates *templates, baryrad_failure why);

/* Fails for an exposure that is no number of events, or that these templates have no scale for. */
bool baryrad_check_exposure(const baryrad_templates *templates, double exposure, baryrad_failure why);

/* The number of coefficients at one fine node. */
static inline size_t baryrad_form_size(const baryrad_space *space) {
    return (1 + space->floating) * BARYRAD_PAIRS;
}

/* Where those of a bin, a piece and a fine node start. */
static inline size_t baryrad_form_start(const baryrad_space *space, size_t bin, size_t piece, size_t node) {
    return ((bin * space->pieces + piece) * space->fine.count + node) * baryrad_form_size(space);
}

/* Adds the first `size` coefficients of a bin, shared among a piece's fine nodes as `row` says. */
void baryrad_templates_add(baryrad_templates *templates, size_t bin, size_t piece, const baryrad_row row,
                           const double *form, size_t size);

/* The derivatives of the coefficients' sum by the six form factors h, and then by the floating components. */
void baryrad_form_slopes(const baryrad_space *space, const double *form, const double h[6],
                         const double *floating, double *slopes);

#endif
