/* libbaryrad: bins, rates and spectra of any spin component, and the asymmetries that papers quote.
 *
 * Units, measure, failures and threads are as in baryrad_analysis.h. A table must have been opened with the
 * spin that a call needs: see baryrad_open_spin. Results are the baryon's. For an antibaryon, negate those
 * whose spin is `parent` or `daughter`. */
#ifndef BARYRAD_OBSERVABLES_H
#define BARYRAD_OBSERVABLES_H

#include "baryrad_analysis.h"
#include "baryrad_components.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Components ---- */

/* baryrad_rate and baryrad_spectrum, which give component 00, for any component. */
BARYRAD_API int baryrad_rate_component(const baryrad_table *table, baryrad_component component,
                                       const baryrad_model *model, baryrad_coverage coverage,
                                       baryrad_parts *rate, baryrad_parts *uncertainty, char *error,
                                       size_t error_size);
BARYRAD_API int baryrad_spectrum_component(const baryrad_table *table, baryrad_component component,
                                           const baryrad_model *model, baryrad_coverage coverage,
                                           baryrad_variable variable, size_t count, const double *x,
                                           baryrad_parts *spectrum, char *error, size_t error_size);

/* What a bin can limit. cos(theta_l) is the angle of baryrad_from_angle, computed from E and q2 as if there
 * were no photon. So it is below -1 in the four-body region, which only a lower limit of -INFINITY holds
 * whole. */
typedef enum {
    BARYRAD_BY_DELTA = 0,
    BARYRAD_BY_SIGMA = 1,
    BARYRAD_BY_Q2 = 2,
    BARYRAD_BY_E = 3,
    BARYRAD_BY_E2 = 4,
    BARYRAD_BY_COS_THETA_L = 5,
    BARYRAD_BY_T = 6,
    BARYRAD_BY_T2 = 7
} baryrad_bin_variable;

/* "delta", "sigma", "q2", "E", "E2", "cos_theta_l", "T" or "T2". NULL for any other value. */
BARYRAD_API const char *baryrad_bin_variable_name(baryrad_bin_variable variable);

/* `count` bins. Each holds the events within all its ranges, one for each of the variables. Without variables
 * a bin is the whole plot. */
typedef struct {
    size_t count, variable_count;
    const baryrad_bin_variable *variables;
    const double *limits; /* count x variable_count x {least, greatest}; infinities mean no limit */
} baryrad_bins;

/* baryrad_integrate_bins for any component, and for bins in any variables. */
BARYRAD_API int baryrad_integrate_component(const baryrad_table *table, baryrad_component component,
                                            baryrad_basis basis, baryrad_coverage coverage,
                                            const baryrad_bins *bins, size_t nodes, double *q2, double *b,
                                            double *a, double *c, char *error, size_t error_size);

/* ---- Observables ---- */

/* Each is an integral over the integral of 00. Directions are in the parent's rest frame.
 *
 * With the parent's polarization P, a particle's direction n is distributed as 1 + asymmetry P.n. The
 * neutrino is the missing momentum, with any photon in it.
 *
 * The next two count the events N+ and N- with a positive and a negative cosine. That is computed from E and
 * E2 as if there were no photon, and is negative in the four-body region. */
typedef enum {
    BARYRAD_LEPTON_ASYMMETRY = 0,            /* l0 */
    BARYRAD_NEUTRINO_ASYMMETRY = 1,          /* n0 */
    BARYRAD_DAUGHTER_ASYMMETRY = 2,          /* z0 */
    BARYRAD_LEPTON_NEUTRINO_CORRELATION = 3, /* 2 (N+ - N-), by the angle between lepton and neutrino */
    BARYRAD_FORWARD_BACKWARD_ASYMMETRY = 4,  /* N+ - N-, by theta_l */
    BARYRAD_DAUGHTER_POLARIZATION = 5,       /* 0z: along its momentum, for an unpolarized parent */
    BARYRAD_TRANSVERSE_POLARIZATION = 6      /* 0x: the same across it, toward the lepton */
} baryrad_observable;

/* "lepton_asymmetry" and so on: the names above in lower case. NULL for any other value, which ends a loop.
 */
BARYRAD_API const char *baryrad_observable_name(baryrad_observable observable);
/* The least spin that a table needs for it. */
BARYRAD_API baryrad_spin baryrad_observable_spin(baryrad_observable observable);

/* A ratio is NaN where its denominator is 0. */
typedef struct {
    double born;       /* the ratio of the Born terms */
    double correction; /* total - born */
    double total;      /* the ratio of the corrected integrals */
} baryrad_ratio;

/* An observable over the whole plot. `uncertainty`, which may be NULL, receives the integration error. */
BARYRAD_API int baryrad_observe(const baryrad_table *table, baryrad_observable observable,
                                const baryrad_model *model, baryrad_coverage coverage, baryrad_ratio *value,
                                baryrad_ratio *uncertainty, char *error, size_t error_size);
/* The same among the events at each of `count` values x of a variable. */
BARYRAD_API int baryrad_observe_spectrum(const baryrad_table *table, baryrad_observable observable,
                                         const baryrad_model *model, baryrad_coverage coverage,
                                         baryrad_variable variable, size_t count, const double *x,
                                         baryrad_ratio *values, char *error, size_t error_size);
/* An observable's numerator before form factors, as baryrad_integrate_component gives its denominator, and at
 * the same nodes. For fits, and for many sets of form factors. */
BARYRAD_API int baryrad_integrate_observable(const baryrad_table *table, baryrad_observable observable,
                                             baryrad_basis basis, baryrad_coverage coverage,
                                             const baryrad_bins *bins, size_t nodes, double *q2, double *b,
                                             double *a, double *c, char *error, size_t error_size);

#ifdef __cplusplus
}
#endif

#endif
