/* libbaryrad in a fit: events that are prepared once, and their likelihood at each step.
 *
 * The events stay while the form factors move, and these depend on q2 alone. So a sample asks for them at a
 * few nodes in q2, and interpolates. A step's parameters are one array x: the six form factors h at each node
 * in turn, and then the components of the polarization that float, if any. Gradients have the same layout,
 * and matrices have it on both axes. A model's own gradient follows by the chain rule.
 *
 * Units are GeV. A density is the sum of [b_ij + (alpha/pi) a_ij] f_i f_j, and a rate is over G_V^2.
 *
 * Functions that take `error` return 1, or 0 (or NULL) with the reason in `error`, which may be NULL. No
 * function prints, exits or aborts. Samples and templates never change and keep no pointer to their input, so
 * any number of threads may share them. A struct that starts with `size` may grow at its end: set `size` to
 * its sizeof, and the members that you do not need to 0. */
#ifndef BARYRAD_SAMPLE_H
#define BARYRAD_SAMPLE_H

#include "baryrad_spin.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct baryrad_sample baryrad_sample;
typedef struct baryrad_templates baryrad_templates;

/* ---- Preparing ---- */

#define BARYRAD_SAMPLE_MAX_NODES 32
#define BARYRAD_SAMPLE_MAX_BREAKS 31
#define BARYRAD_SAMPLE_MAX_FLOATING 7

/* Give the events in one of three ways. */
typedef struct {
    size_t size;
    size_t count;
    const double *weights; /* of any sign, or NULL for 1 */
    size_t floating;       /* the number of the polarization's components that are parameters */

    /* 1. Points of the plot. Nothing floats. */
    const double *delta, *sigma;

    /* 2. Four-momenta with spin, `count` of them. With 1 floating component, the parent's polarization is
     * that parameter times spin->polarization. With 3 it is those parameters, and spin->polarization is NULL.
     */
    const baryrad_spin_events *spin;

    /* 3. Their own coefficients of the standard f_i f_j at q2, in any unit: count x (1 + floating) x 21
     * values. The density is the first sum, plus each further one times its floating component. */
    const double *q2, *coefficients;
} baryrad_sample_events;

/* Long calls hand their work out in parts, so that the caller can use threads, show progress, or stop. A
 * baryrad_work_function calls work->run(work->job, part) once for each part from 0 to parts - 1, in any order
 * and on any threads, and returns 1 when all have ended. If it returns 0, the long call ends with
 * BARYRAD_STOPPED. The threads change no bit of the result. */
typedef struct {
    size_t parts;
    void (*run)(void *job, size_t part);
    void *job;
    void *context; /* that of the options */
} baryrad_work;
typedef int (*baryrad_work_function)(const baryrad_work *work);

typedef struct {
    size_t size;
    baryrad_basis basis;
    baryrad_coverage coverage; /* the regions that hold the events, and that the table's rate covers */

    /* The form factors are a polynomial through `nodes` values, 24 by default. Where a model has steps or
     * kinks, give their q2 in increasing order: each piece then has nodes and a polynomial of its own. */
    size_t nodes;
    size_t break_count;
    const double *breaks;

    /* The normalization is the sum of these templates: the rate of the decays that pass the selection. They
     * must have the same decay, scheme, basis, nodes, regions, spins and Coulomb option, or else the status
     * is BARYRAD_MISMATCH. With NULL it is the table's rate, which no spin changes. */
    const baryrad_templates *normalization;

    /* NULL, or a flag for each event, all 0. Those of the events that cannot be used are set to 1. */
    unsigned char *refused;

    /* The members from here on are those of release 1.2.0. */

    /* If not 0, each step sums every event. Otherwise dense parts of the plot are summed on a grid, which
     * differs by about as much as the events' rounding to single precision. */
    int every_event;
    baryrad_work_function workers; /* or NULL */
    void *context;
} baryrad_sample_options;

/* `options` may be NULL. It fails, with their number and the first one's index and cause, if any events lie
 * outside the regions or are not finite. */
BARYRAD_API baryrad_sample *baryrad_sample_prepare(const baryrad_table *table,
                                                   const baryrad_sample_events *events,
                                                   const baryrad_sample_options *options, char *error,
                                                   size_t error_size);
/* Frees a sample. NULL is allowed. */
BARYRAD_API void baryrad_sample_free(baryrad_sample *sample);

/* The nodes, in increasing order, and their number. None lies on a break or on an end of the range of q2. */
BARYRAD_API const double *baryrad_sample_q2(const baryrad_sample *sample, size_t *count);
/* The length of x: 6 for each node, and 1 for each floating component. */
BARYRAD_API size_t baryrad_sample_parameters(const baryrad_sample *sample);
/* Checks a model as baryrad_check_model does, and fills the form factors' part of x with its values. The
 * model must be in the sample's basis. */
BARYRAD_API int baryrad_sample_take_model(const baryrad_sample *sample, const baryrad_model *model, double *x,
                                          char *error, size_t error_size);
/* For form factors that you put into x yourself. They are doubtful if they are too rough for the nodes, as
 * near a pole or at a step, or if they break a constraint of the helicity basis. Any x is doubtful if the
 * events and their normalization seem to have different cuts. `reason` then says so. */
BARYRAD_API baryrad_verdict baryrad_sample_judge(const baryrad_sample *sample, const double *x, char *reason,
                                                 size_t reason_size);
/* The vector code chosen for this processor: "avx512", "avx2" or "portable". */
BARYRAD_API const char *baryrad_sample_kernel(const baryrad_sample *sample);

/* ---- The likelihood ----
 *
 * With each event's weight w and density rho, and the normalization N, it is
 *
 *     -sum w ln(rho/N)                                 if `exposure` is 0
 *     -sum w ln(exposure rho) + exposure N             otherwise: the extended likelihood
 *
 * where exposure N is the expected sum of the weights. These functions fail with BARYRAD_NO_LIKELIHOOD, their
 * number and the first one's index, if any events have a density that is not positive. The extended
 * likelihood needs a normalization that knows its scale: see `generated` below. */

/* `gradient` may be NULL. */
BARYRAD_API int baryrad_sample_nll(const baryrad_sample *sample, const double *x, double exposure,
                                   double *value, double *gradient, char *error, size_t error_size);
/* The matrix H of second derivatives. */
BARYRAD_API int baryrad_sample_hessian(const baryrad_sample *sample, const double *x, double exposure,
                                       double *hessian, char *error, size_t error_size);
/* The gradient's variance V: the sum over events of w^2 g g^T, where g is the gradient of that event's
 * logarithm above. In a model's parameters, the covariance of a weighted fit is H^-1 V H^-1. */
BARYRAD_API int baryrad_sample_variance(const baryrad_sample *sample, const double *x, double exposure,
                                        double *variance, char *error, size_t error_size);

/* Each event's rho, whatever its sign, in the order given; and N. Each output may be NULL. */
BARYRAD_API int baryrad_sample_density(const baryrad_sample *sample, const double *x, double *densities,
                                       double *normalization, char *error, size_t error_size);

/* baryrad_sample_nll on your own threads. They share one array of baryrad_sample_sums_size values. Thread
 * `share` of `shares` fills its part, and when all are done one thread finishes. The results have the same
 * bits for any number of shares. */
BARYRAD_API size_t baryrad_sample_sums_size(const baryrad_sample *sample);
BARYRAD_API void baryrad_sample_sum(const baryrad_sample *sample, const double *x, size_t share,
                                    size_t shares, double *sums);
BARYRAD_API int baryrad_sample_finish(const baryrad_sample *sample, const double *x, double exposure,
                                      const double *sums, double *value, double *gradient, char *error,
                                      size_t error_size);

/* ---- Templates: simulated events, folded into bins of any variables ---- */

/* Marks an event that is in no bin. */
#define BARYRAD_NO_BIN ((size_t)-1)

typedef struct {
    size_t size;
    /* Each event's bin, from 0 to bin_count - 1. With NULL, all are in one bin. */
    size_t bin_count;
    const size_t *bins;
    /* The parameters x that the events were generated with, or NULL if they are uniform in phase space. */
    const double *generated_with;
    /* The sum of the weights of all that were generated, before any selection. Uniform events count within
     * the sample's regions. A bin's rate is then that of the decays that pass the selection and fall into it.
     *
     * With 0 the scale is unknown, and only shapes can be fitted. The rates are then those for the sample's
     * own sum of weights, or for uniform events the sum of w rho. */
    double generated;

    /* The members from here on are those of release 1.2.0. */

    /* If `generated_with` is in another basis: the same events, prepared in that basis. */
    const baryrad_sample *generated_as;
    baryrad_work_function workers; /* or NULL. It gets one part at a time */
    void *context;
} baryrad_fold_options;

/* `options` may be NULL. The templates take the sample's parameters x. */
BARYRAD_API baryrad_templates *baryrad_sample_fold(const baryrad_sample *simulated,
                                                   const baryrad_fold_options *options, char *error,
                                                   size_t error_size);
/* Frees templates. NULL is allowed. */
BARYRAD_API void baryrad_templates_free(baryrad_templates *templates);

/* As the two functions for a sample. */
BARYRAD_API int baryrad_templates_take_model(const baryrad_templates *templates, const baryrad_model *model,
                                             double *x, char *error, size_t error_size);
BARYRAD_API baryrad_verdict baryrad_templates_judge(const baryrad_templates *templates, const double *x,
                                                    char *reason, size_t reason_size);

/* Each bin's rate. */
BARYRAD_API void baryrad_templates_predict(const baryrad_templates *templates, const double *x,
                                           double *rates);
/* The gradient of any function of the rates, from its derivative by each. */
BARYRAD_API void baryrad_templates_gradient(const baryrad_templates *templates, const double *x,
                                            const double *by_rate, double *gradient);

#ifdef __cplusplus
}
#endif

#endif
