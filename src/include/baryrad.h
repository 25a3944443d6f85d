/* libbaryrad: QED corrections to A -> B l nu over the Dalitz plot, read from a table.
 *
 *     d2Gamma/(dE dE2) = G_V^2 M1/(4 pi^3) * sum_{i<=j} [b_ij + (alpha/pi) a_ij] f_i f_j
 *
 * with f = (f1, f2, f3, g1, g2, g3), delta = E/E_m and sigma = E2/M1 in A's rest frame. Units are GeV.
 * Arrays of 21 coefficients hold the pairs i <= j row by row: f1f1, f1f2, ..., f1g3, f2f2, ..., g3g3.
 *
 * No function prints, exits or aborts. Those that take a const table use no lock, allocation, global state
 * or HDF5 call, so any number of threads may share one. */
#ifndef BARYRAD_H
#define BARYRAD_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define BARYRAD_API __attribute__((visibility("default")))
#else
#define BARYRAD_API
#endif

#define BARYRAD_FORM_FACTORS 6
#define BARYRAD_PAIRS 21

typedef struct baryrad_table baryrad_table;

/* Where a point lies. Outside points, NaN and infinities give NaN results. So do four-body points of a table
 * that does not cover that region (scheme `paper`). */
typedef enum { BARYRAD_THREE_BODY = 0, BARYRAD_FOUR_BODY = 1, BARYRAD_OUTSIDE = 2 } baryrad_region;

/* ---- Failures ---- */

/* The kind of a failure. Later releases may add kinds, so take an unknown one for BARYRAD_FAILED. */
typedef enum {
    BARYRAD_OK = 0,
    BARYRAD_FAILED = 1,    /* the system or a computation failed, and the input may be good */
    BARYRAD_BAD_INPUT = 2, /* an argument, a card or a text that no other kind describes */
    BARYRAD_NO_MEMORY = 3,
    BARYRAD_BAD_FILE = 4,             /* a table is missing or damaged, or lacks what was asked for */
    BARYRAD_TOO_NEW = 5,              /* a table or a struct is from a later release than this library */
    BARYRAD_BAD_FORM_FACTORS = 6,     /* they have a pole inside the plot */
    BARYRAD_PARTIAL_FORM_FACTORS = 7, /* they are not given, or not finite, over a part of the range of q2 */
    BARYRAD_BROKEN_CONSTRAINT = 8,    /* helicity form factors miss a constraint at an end of q2 */
    BARYRAD_WRONG_UNITS = 9,          /* a mass or a q2 in them looks like MeV */
    BARYRAD_BAD_EVENTS = 10,          /* some of a sample's events cannot be used */
    BARYRAD_NO_LIKELIHOOD = 11,       /* there is none at these parameters: a minimizer should turn back */
    BARYRAD_MISMATCH = 12,            /* parts of an analysis do not belong together */
    BARYRAD_STOPPED = 13              /* the caller's progress function ended the call */
} baryrad_status;

/* The kind of the failure whose reason any function of baryrad has written into `error`. It is kept there,
 * in the byte after the text's end, so give the same array and size. An empty text gives BARYRAD_OK. */
BARYRAD_API baryrad_status baryrad_status_of(const char *error, size_t error_size);

/* What a check finds. An input that is doubtful can be used, but deserves a warning. */
typedef enum { BARYRAD_SOUND = 0, BARYRAD_DOUBTFUL = 1, BARYRAD_WRONG = 2 } baryrad_verdict;

/* ---- Tables ---- */

/* Checks and loads a table, and closes its file. On failure returns NULL, with the reason in `error` (which
 * may be NULL). Only opening calls HDF5: unless yours is thread-safe, open from one thread at a time. */
BARYRAD_API baryrad_table *baryrad_open(const char *path, char *error, size_t error_size);
/* Frees a table. NULL is allowed. */
BARYRAD_API void baryrad_close(baryrad_table *table);

/* A table's metadata. `baryrad_key` lists the keys for index = 0, 1, ... and then returns NULL. A key that is
 * absent, or of the other type, gives NaN or NULL. The strings live as long as the table. */
BARYRAD_API const char *baryrad_key(const baryrad_table *table, size_t index);
BARYRAD_API double baryrad_number(const baryrad_table *table, const char *key);
BARYRAD_API const char *baryrad_text(const baryrad_table *table, const char *key);

/* The vector code chosen for this processor: "avx512", "avx2" or "portable". */
BARYRAD_API const char *baryrad_kernel(const baryrad_table *table);
BARYRAD_API const char *baryrad_version(void);
/* "f1f1" to "g3g3"; NULL unless 0 <= pair < 21. */
BARYRAD_API const char *baryrad_pair_name(int pair);
/* "three-body", "four-body" or "outside". */
BARYRAD_API const char *baryrad_region_name(baryrad_region region);

/* ---- The Coulomb term ---- */

/* A table holds the Coulomb term to order alpha. With the other two options it is resummed: the density is a
 * factor F times the density without that term. The Born term stays as it is, and the correction's Coulomb
 * part becomes all that F adds, in the four-body region too. F is 1 if the daughter is neutral. */
typedef enum {
    BARYRAD_COULOMB_ORDER_1 = 0,
    BARYRAD_COULOMB_SOMMERFELD = 1, /* F = x/(1 - e^-x), with x = 2 pi alpha w_N/beta_N */
    BARYRAD_COULOMB_FERMI = 2       /* that times 1 + (w_N alpha)^2 [11/4 - gamma_E - ln(2 l R)], R = 1 fm */
} baryrad_coulomb_option;

/* "order-1", "sommerfeld" or "fermi". NULL for any other value. */
BARYRAD_API const char *baryrad_coulomb_name(baryrad_coulomb_option option);
/* Chooses the option for all later calls that take this table. Call it before threads share the table. It
 * returns 1, or 0 with the reason in `error`: Fermi's factor is refused where l R can exceed 0.1. */
BARYRAD_API int baryrad_set_coulomb(baryrad_table *table, baryrad_coulomb_option option, char *error,
                                    size_t error_size);
/* The option in force. It is BARYRAD_COULOMB_ORDER_1 after opening. */
BARYRAD_API baryrad_coulomb_option baryrad_table_coulomb(const baryrad_table *table);
/* Call this before you take rates or make a fit. The option is doubtful if it is order alpha and that is too
 * coarse for the decay, as for the neutron. `reason`, which may be NULL, then says what to choose. */
BARYRAD_API baryrad_verdict baryrad_coulomb_judge(const baryrad_table *table, char *reason,
                                                  size_t reason_size);

/* ---- Coefficients, in GeV^2 ---- */

BARYRAD_API baryrad_region baryrad_locate(const baryrad_table *table, double delta, double sigma);
/* The a_ij, with the Coulomb term. On the boundary, where they may diverge, they are the finite values one
 * rounding error inside it. */
BARYRAD_API baryrad_region baryrad_eval(const baryrad_table *table, double delta, double sigma, double a[21]);
/* The b_ij, exact to rounding. They are 0 in the four-body region. */
BARYRAD_API baryrad_region baryrad_born(const baryrad_table *table, double delta, double sigma, double b[21]);
/* The Coulomb term's part of the a_ij. At order alpha it is w_N (pi^2/beta_N) times the Born term, exact to
 * rounding. */
BARYRAD_API baryrad_region baryrad_coulomb(const baryrad_table *table, double delta, double sigma,
                                           double c[21]);

/* The same for `count` points, with the same results. The output holds count x 21 values, point by point.
 * `regions` may be NULL. */
BARYRAD_API void baryrad_eval_batch(const baryrad_table *table, size_t count, const double *delta,
                                    const double *sigma, double *a, baryrad_region *regions);
BARYRAD_API void baryrad_born_batch(const baryrad_table *table, size_t count, const double *delta,
                                    const double *sigma, double *b, baryrad_region *regions);
BARYRAD_API void baryrad_coulomb_batch(const baryrad_table *table, size_t count, const double *delta,
                                       const double *sigma, double *c, baryrad_region *regions);

/* ---- Contraction with form factors ---- */

typedef struct {
    double born;       /* A0 = sum b_ij f_i f_j */
    double correction; /* (alpha/pi) Theta = (alpha/pi) sum a_ij f_i f_j: the density is born + correction */
    double coulomb;    /* the Coulomb term's part of `correction` */
    double weight;     /* 1 + correction/born; NaN where born is 0, as in the four-body region */
} baryrad_density;

/* `gradient` is NULL, or six elements: gradient[i] holds the derivative of each member with respect to f[i].
 */
BARYRAD_API baryrad_region baryrad_contract(const baryrad_table *table, double delta, double sigma,
                                            const double f[6], baryrad_density *density,
                                            baryrad_density *gradient);
/* Point k takes its form factors from f + k * f_stride: 0 for one set, 6 for a set per point. `gradients` is
 * NULL or count x 6 elements. `regions` may be NULL. */
BARYRAD_API void baryrad_contract_batch(const baryrad_table *table, size_t count, const double *delta,
                                        const double *sigma, const double *f, size_t f_stride,
                                        baryrad_density *densities, baryrad_density *gradients,
                                        baryrad_region *regions);

/* ---- Kinematics ---- */

/* These give (delta, sigma) and return its region. */

/* From the lepton's and the daughter's total energies in the parent's rest frame. */
BARYRAD_API baryrad_region baryrad_from_energies(const baryrad_table *table, double lepton_energy,
                                                 double daughter_energy, double *delta, double *sigma);
/* From their kinetic energies T and T2 there. No mass is added, so T2 is kept to 1e-16 of the parent's mass.
 */
BARYRAD_API baryrad_region baryrad_from_kinetic_energies(const baryrad_table *table, double T, double T2,
                                                         double *delta, double *sigma);
/* From q^2 = (p1 - p2)^2 and the helicity angle, for an event without a photon. theta_l lies between the
 * charged lepton and the direction opposite to the daughter, in the rest frame of the lepton pair. The
 * point is in the three-body region even at cos_theta_l = +-1. */
BARYRAD_API baryrad_region baryrad_from_angle(const baryrad_table *table, double q2, double cos_theta_l,
                                              double *delta, double *sigma);
/* From four-momenta (E, px, py, pz), in any one frame. An energy that fits the momentum and the table's mass
 * within 1e-6 is computed from them, so momenta that were stored as floats serve in flight too. Other
 * energies count as given, and the boost then takes the parent's own invariant mass. */
BARYRAD_API baryrad_region baryrad_from_momenta(const baryrad_table *table, const double parent[4],
                                                const double daughter[4], const double lepton[4],
                                                double *delta, double *sigma);

/* Compares `count` events, in arrays of count x 4 values, with the table. They are wrong in other units than
 * GeV, with the energy last, or with the particles swapped. They are doubtful with other masses, or if many
 * lie outside the plot. `reason`, which may be NULL, receives the cause and its remedy. Give many events at
 * once: in flight, only they tell a slightly different mass from rounding. Momenta with a NaN pass. */
BARYRAD_API baryrad_verdict baryrad_momenta_check(const baryrad_table *table, size_t count,
                                                  const double *parent, const double *daughter,
                                                  const double *lepton, char *reason, size_t reason_size);

/* The inverse of baryrad_from_kinetic_energies. */
BARYRAD_API baryrad_region baryrad_kinetic_energies(const baryrad_table *table, double delta, double sigma,
                                                    double *T, double *T2);

/* q^2 = (p1 - p2)^2 at sigma, and the inverse. */
BARYRAD_API double baryrad_q2_from_sigma(const baryrad_table *table, double sigma);
BARYRAD_API double baryrad_sigma_from_q2(const baryrad_table *table, double q2);

/* A region's boundary: its least and greatest delta at sigma, or sigma at delta. They return 1, or 0 with NaN
 * where the line misses the region. The ends are good to rounding, so they may lie on either side. */
BARYRAD_API int baryrad_delta_range(const baryrad_table *table, baryrad_region region, double sigma,
                                    double range[2]);
BARYRAD_API int baryrad_sigma_range(const baryrad_table *table, baryrad_region region, double delta,
                                    double range[2]);
/* The rectangle that a region fills: delta[0] to delta[1], sigma[0] to sigma[1]. Returns as above. */
BARYRAD_API int baryrad_extent(const baryrad_table *table, baryrad_region region, double delta[2],
                               double sigma[2]);

#ifdef __cplusplus
}
#endif

#endif
