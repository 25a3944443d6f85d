/* libbaryrad, from table to measurement: form-factor bases and models, bin integrals, rates and spectra.
 *
 * Units are GeV. Every integral has the measure M1/(4 pi^3) dE dE2, so it is a rate over G_V^2, in GeV^5.
 *
 * Functions that take `error` return 1, or 0 (or NULL) with the reason in `error`, which may be NULL. No
 * function prints, exits or aborts, and any number of threads may share a table and a model. */
#ifndef BARYRAD_ANALYSIS_H
#define BARYRAD_ANALYSIS_H

#include "baryrad.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Bases ---- */

typedef enum {
    BARYRAD_STANDARD = 0, /* f1, f2, f3, g1, g2, g3: the table's own */
    BARYRAD_HELICITY = 1, /* fplus, fperp, f0, gplus, gperp, g0 */
    BARYRAD_EVTGEN = 2,   /* F1, F2, F3, G1, G2, G3: the factors of gamma^mu, p1^mu/M1 and p2^mu/M2 */
    /* These two are only for the model that baryrad_model_set_scalar_tensor adds to another. */
    BARYRAD_SCALAR_TENSOR = 16,         /* fS, gP, t1, t2, t3, t4 */
    BARYRAD_SCALAR_TENSOR_HELICITY = 17 /* fS, gP, hplus, hperp, htildeplus, htildeperp */
} baryrad_basis;

/* "standard", "helicity" or "evtgen", and all the form factors' names above. NULL for any other value. */
BARYRAD_API const char *baryrad_basis_name(baryrad_basis basis);
BARYRAD_API const char *baryrad_form_factor_name(baryrad_basis basis, int index);

/* Between form factors h of a basis and the standard f, at q2. The two arrays may be the same. An unknown
 * basis gives NaN. Where the helicity basis leaves them open, f3 and g3 are 0 (at q2 = 0) and g2 is 0 (at the
 * greatest q2). */
BARYRAD_API void baryrad_to_standard(const baryrad_table *table, baryrad_basis basis, double q2,
                                     const double h[6], double f[6]);
BARYRAD_API void baryrad_from_standard(const baryrad_table *table, baryrad_basis basis, double q2,
                                       const double f[6], double h[6]);
/* Point k takes its input from 6 values at k * stride: 0 for one set, 6 for a set per point. The output holds
 * count x 6 values. */
BARYRAD_API void baryrad_to_standard_batch(const baryrad_table *table, baryrad_basis basis, size_t count,
                                           const double *q2, const double *h, size_t stride, double *f);
BARYRAD_API void baryrad_from_standard_batch(const baryrad_table *table, baryrad_basis basis, size_t count,
                                             const double *q2, const double *f, size_t stride, double *h);
/* The conversion is linear: jacobian[6 * i + j] = df[i]/dh[j]. */
BARYRAD_API void baryrad_basis_jacobian(const baryrad_table *table, baryrad_basis basis, double q2,
                                        double jacobian[36]);

/* baryrad_contract and baryrad_contract_batch for form factors h of any basis, with the gradient in h. Prefer
 * them to converting first: they stay bounded at the ends of q2 if h breaks the constraints there. */
BARYRAD_API baryrad_region baryrad_contract_basis(const baryrad_table *table, baryrad_basis basis,
                                                  double delta, double sigma, const double h[6],
                                                  baryrad_density *density, baryrad_density *gradient);
BARYRAD_API void baryrad_contract_basis_batch(const baryrad_table *table, baryrad_basis basis, size_t count,
                                              const double *delta, const double *sigma, const double *h,
                                              size_t stride, baryrad_density *densities,
                                              baryrad_density *gradients, baryrad_region *regions);

/* ---- Bin integrals ---- */

/* The regions to integrate over. Asking for one that the table does not cover is an error. */
typedef enum {
    BARYRAD_COVERED_REGIONS = 0, /* both in scheme `full`, the three-body region in `paper` */
    BARYRAD_THREE_BODY_ONLY = 1,
    BARYRAD_FOUR_BODY_ONLY = 2,
    BARYRAD_BOTH_REGIONS = 3
} baryrad_coverage;

/* What BARYRAD_COVERED_REGIONS stands for in this table. */
BARYRAD_API baryrad_coverage baryrad_table_coverage(const baryrad_table *table);

/* The events within all three ranges, each {least, greatest}. Use {-INFINITY, INFINITY} for no limit. */
typedef struct {
    double delta[2], sigma[2], q2[2];
} baryrad_bin;

#define BARYRAD_MAX_Q2_NODES 16

/* Integrates `count` bins, each for `nodes` values of q2, so that a bin's rate is
 *
 *     G_V^2 * sum_n sum_{i<=j} [b + (alpha/pi) a][bin][n][ij] h_i h_j,      with h taken at q2[bin][n]
 *
 * `q2` receives count x nodes values, and b, a and c count x nodes x 21 each; any of them may be NULL. c is
 * the Coulomb term's part of a. The nodes' weights are inside the arrays, whose sum over n is the plain
 * integral: one node does for constant form factors. A bin that misses the plot gets zeros. */
BARYRAD_API int baryrad_integrate_bins(const baryrad_table *table, baryrad_basis basis,
                                       baryrad_coverage coverage, size_t count, const baryrad_bin *bins,
                                       size_t nodes, double *q2, double *b, double *a, double *c, char *error,
                                       size_t error_size);

/* ---- Models: six form factors as functions of q2 ----
 *
 * libbaryrad-events has these functions too, but for baryrad_check_model. Both libraries take the models of
 * either. */

typedef struct baryrad_model baryrad_model;
/* Fills h with the form factors at q2, from m^2 to (M1 - M2)^2. A value that is not finite fails the call. */
typedef void (*baryrad_form_factor_function)(double q2, double h[6], void *context);

BARYRAD_API baryrad_model *baryrad_model_constant(baryrad_basis basis, const double h[6], char *error,
                                                  size_t error_size);
/* h(q2) = h(0)/(1 - q2/M^2)^2, with the vector mass for the first three and the axial mass for the others. */
BARYRAD_API baryrad_model *baryrad_model_dipole(baryrad_basis basis, const double h[6], double vector_mass,
                                                double axial_mass, char *error, size_t error_size);
/* A cubic spline through count x 6 values at count >= 2 different q2, in any order. It copies them. */
BARYRAD_API baryrad_model *baryrad_model_spline(baryrad_basis basis, size_t count, const double *q2,
                                                const double *h, char *error, size_t error_size);
/* `context` must live as long as the model. */
BARYRAD_API baryrad_model *baryrad_model_function(baryrad_basis basis, baryrad_form_factor_function function,
                                                  void *context, char *error, size_t error_size);
/* Frees a model. NULL is allowed. */
BARYRAD_API void baryrad_model_free(baryrad_model *model);
/* The form factors at q2, in the model's own basis. NaN beyond a spline's ends. */
BARYRAD_API void baryrad_model_eval(const baryrad_model *model, double q2, double h[6]);
/* The same at `count` values of q2. h holds count x 6 values. */
BARYRAD_API void baryrad_model_eval_batch(const baryrad_model *model, size_t count, const double *q2,
                                          double *h);
BARYRAD_API baryrad_basis baryrad_model_basis(const baryrad_model *model);

/* The check that every function with a model makes. It fails if the model is another decay's, has a pole
 * inside the plot, does not cover the range of q2, looks like MeV, or has helicity form factors that break a
 * constraint so far that the correction means nothing. The status tells these apart. Call it yourself before
 * you give a model's values to a function that takes plain numbers. */
BARYRAD_API int baryrad_check_model(const baryrad_table *table, const baryrad_model *model, char *error,
                                    size_t error_size);

/* ---- Rates and spectra ---- */

/* The parts of a rate. All but `born` hold their factor alpha/pi. A region left out gives 0. */
typedef struct {
    double born;
    double three_body; /* the correction in the three-body region, without the Coulomb term */
    double four_body;
    double coulomb;
    double correction; /* three_body + four_body + coulomb */
    double total;      /* born + correction */
} baryrad_parts;

/* The total rate over G_V^2, in GeV^5. `uncertainty`, which may be NULL, receives the integration error. */
BARYRAD_API int baryrad_rate(const baryrad_table *table, const baryrad_model *model,
                             baryrad_coverage coverage, baryrad_parts *rate, baryrad_parts *uncertainty,
                             char *error, size_t error_size);

typedef enum {
    BARYRAD_LEPTON_ENERGY = 0,   /* E */
    BARYRAD_DAUGHTER_ENERGY = 1, /* E2 */
    BARYRAD_Q2 = 2,
    BARYRAD_LEPTON_KINETIC_ENERGY = 3,  /* T = E - m */
    BARYRAD_DAUGHTER_KINETIC_ENERGY = 4 /* T2 = E2 - M2 */
} baryrad_variable;

/* "E", "E2", "q2", "T" or "T2". NULL for any other value. */
BARYRAD_API const char *baryrad_variable_name(baryrad_variable variable);

/* The least and greatest value of a variable over the plot. NaN for an unknown one. */
BARYRAD_API void baryrad_variable_range(const baryrad_table *table, baryrad_variable variable,
                                        double range[2]);

/* Compares `count` values of an energy with the plot. They are wrong if they are given as E or E2 and are
 * plainly kinetic energies: spectra and bins fail for these. They are doubtful if they only seem so, or if a
 * T or T2 seems to be a total energy or in another unit. `reason` may be NULL. */
BARYRAD_API baryrad_verdict baryrad_energies_judge(const baryrad_table *table, baryrad_variable variable,
                                                   size_t count, const double *values, char *reason,
                                                   size_t reason_size);

/* dGamma/dx over G_V^2 at `count` values x of the variable: 0 at the ends of its range, and beyond. */
BARYRAD_API int baryrad_spectrum(const baryrad_table *table, const baryrad_model *model,
                                 baryrad_coverage coverage, baryrad_variable variable, size_t count,
                                 const double *x, baryrad_parts *spectrum, char *error, size_t error_size);

#ifdef __cplusplus
}
#endif

#endif
