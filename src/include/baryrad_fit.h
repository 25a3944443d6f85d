/* libbaryrad: the likelihood of counts in the bins of templates, and the errors of any fit.
 *
 * The parameters x, the units, failures, threads and structs are as in baryrad_sample.h. */
#ifndef BARYRAD_FIT_H
#define BARYRAD_FIT_H

#include "baryrad_couplings.h"
#include "baryrad_sample.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Templates in the couplings ---- */

/* Simulated events, of which each adds weight times its quadratic form to the rate of its bin. */
typedef struct {
    size_t size;
    size_t count;
    const double *weights;
    /* count x BARYRAD_COUPLING_PAIRS values: each event's density over the one that it was generated with. */
    const double *coefficients;
    const ptrdiff_t *bins; /* negative for an event that is in none */
    size_t bin_count;
    /* Not 0 if the weights sum to the rate over G_V^2 times the efficiency, as an exposure needs. */
    size_t scale_is_known;
} baryrad_coupling_events;

/* Templates for the functions below, and for baryrad_templates_predict, _gradient and _judge. Their ten
 * parameters x are the real and the imaginary part of 1 + CVL, CVR, CSL, CSR and CT. They keep their own
 * statistical error, so a baryrad_term needs no `simulated`. baryrad_templates_judge finds couplings doubtful
 * if the events cannot support them. */
BARYRAD_API baryrad_templates *baryrad_coupling_templates(const baryrad_coupling_events *events, char *error,
                                                          size_t error_size);

/* The number of unweighted events that would give the sum of such templates the same relative error at x. */
BARYRAD_API double baryrad_coupling_templates_size(const baryrad_templates *templates, const double *x);

/* A move of events to other physics is doubtful if it leaves less than this share of their effective size. */
#define BARYRAD_LEAST_EFFECTIVE_SHARE 0.1

/* ---- Counts in bins ---- */

/* Each array has a value for each bin of the templates. */
typedef struct {
    size_t size;
    const double *counts;
    /* The expected events of a known background, or NULL. */
    const double *background;
    /* Backgrounds whose yields float: shape_count x bins values. Each is scaled to the sum 1, and its yield
     * follows the templates' parameters in x. `shape_variances` has the same layout, or is NULL for exact
     * shapes. */
    size_t shape_count;
    const double *shapes, *shape_variances;
    /* If not 0, the finite number of simulated events is left out of the likelihood. */
    int exact_templates;
    /* A bin expects `exposure` times its rate. With 0 that factor takes its best value at each step. */
    double exposure;
} baryrad_counts;

/* -ln L, which is 0 for a perfect fit, so that twice its minimum is a chi-square. The simulation's statistics
 * enter by the method of Dembinski and Abdelmotteleb, Eur. Phys. J. C 82 (2022) 1043, and in a bin without
 * simulated events by that of Barlow and Beeston, Comput. Phys. Commun. 77 (1993) 219.
 *
 * `gradient` may be NULL. So may `expected`, which receives each bin's expected events, also if the status is
 * BARYRAD_NO_LIKELIHOOD because a bin holds events and can expect none. */
BARYRAD_API int baryrad_counts_nll(const baryrad_templates *templates, const baryrad_counts *counts,
                                   const double *x, double *value, double *gradient, double *expected,
                                   char *error, size_t error_size);

/* Checks the counts before a fit. They are doubtful if a bin holds more events than chance explains, though
 * neither the simulation nor a background reaches it, or if the bins are so fine that the fit would be
 * biased. `data` receives the number of independent counts: the bins that anything reaches, less one without
 * an exposure. Less the fit's parameters, these are its degrees of freedom. */
BARYRAD_API baryrad_verdict baryrad_counts_judge(const baryrad_templates *templates,
                                                 const baryrad_counts *counts, size_t *data, char *reason,
                                                 size_t reason_size);

/* ---- Errors ---- */

/* One term of a fit that minimizes a sum: `factor` times the -ln L of a sample, or of counts. */
typedef struct {
    size_t size;
    double factor;

    const baryrad_sample *sample;
    double exposure;
    /* Or else these two. */
    const baryrad_templates *templates;
    const baryrad_counts *counts;

    /* x at the minimum, and for each of the fit's parameters a row with the derivatives of x by it. */
    const double *x, *jacobian;

    /* NULL, or what baryrad_sample_fold was given for the normalization or the templates. The error of their
     * finite number is then included. Terms with the same `simulated` share that error. */
    const baryrad_sample *simulated;
    const baryrad_fold_options *folded;
} baryrad_term;

/* The variance V of the sum's gradient, `parameters` x `parameters` values, from `count` pointers to terms.
 * It is right for weights of either sign. For a further term that is a plain -ln L, such as a constraint, add
 * that term's second derivatives. */
BARYRAD_API int baryrad_fit_variance(size_t parameters, size_t count, const baryrad_term *const *terms,
                                     double *variance, char *error, size_t error_size);

/* The covariance H^-1 V H^-1, where H holds the sum's second derivatives. It fails unless that is a minimum.
 */
BARYRAD_API int baryrad_fit_covariance(size_t parameters, const double *hessian, const double *variance,
                                       double *covariance, char *error, size_t error_size);

#ifdef __cplusplus
}
#endif

#endif
