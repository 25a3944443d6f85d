/* libbaryrad-events: unweighted events of A -> B l nu with photons and spin, on the physics of scheme `full`.
 *
 * Units are GeV, and a four-momentum is (E, px, py, pz). A spin is in its particle's rest frame, reached from
 * the frame of the momenta by a pure boost, and on the momenta's axes.
 *
 * Functions that take `error` return 1, or 0 (or NULL) with the reason in `error`, which may be NULL. No
 * function prints, exits or aborts, and any number of threads may share a generator.
 *
 * A struct that starts with `size` may grow at its end. Set `size` to its sizeof, and the members that you do
 * not need to 0, which is each one's default. */
#ifndef BARYRAD_EVENTS_H
#define BARYRAD_EVENTS_H

#include "baryrad_couplings.h" /* and with it bases and models; no linking to libbaryrad is needed */

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct baryrad_card; /* see baryrad_card.h */

/* ---- Generators ---- */

typedef struct baryrad_generator baryrad_generator;

/* Many photons are exponentiated, the first with the exact amplitude, and the Coulomb term is resummed. Order
 * 1 is strictly order alpha, as the tables are. */
typedef enum { BARYRAD_MANY_PHOTONS = 0, BARYRAD_ORDER_1 = 1 } baryrad_order;

/* A tau may decay, with its spin, to e nu nu, mu nu nu or pi nu. */
typedef enum {
    BARYRAD_LEPTON_STAYS = 0,
    BARYRAD_TAU_TO_E = 1,
    BARYRAD_TAU_TO_MU = 2,
    BARYRAD_TAU_TO_PI = 3
} baryrad_lepton_decay;

#define BARYRAD_DEFAULT_SOFT_CUT 1e-4
#define BARYRAD_LEAST_SOFT_CUT 1e-6
#define BARYRAD_GREATEST_SOFT_CUT 0.02

typedef struct {
    size_t size;

    /* The form factors, in `basis`: `function` if there is one, and else `constants`. The function is called
     * at a few hundred values of q2 while the generator is made, and never again. */
    baryrad_basis basis;
    baryrad_form_factor_function function;
    void *context;
    double constants[6];

    baryrad_order order;
    /* Every photon above this share of the Q value M1 - M2 - m, in the parent's rest frame, is in the events.
     * A few softer ones are too. */
    double soft_cut;

    /* If baryon_mass is not 0, the daughter decays to a baryon and a meson of these masses. In its rest frame
     * the baryon's direction n has the density 1 + alpha P.n. An antibaryon's alpha is minus the baryon's. */
    double baryon_mass, meson_mass, alpha;

    /* Whether to fill in these members of each event. Neither changes the events. */
    int coefficients, correlations;

    /* The form factors as a model, which may be freed once the generator is made. Leave `basis`, `function`
     * and `constants` at 0 then. Since release 1.2.0. */
    const baryrad_model *model;

    /* The products are in baryrad_event_arrays, so only baryrad_generate_batch gives such events. Their
     * coefficients and parent_analyser take account of the decay, and all else is as without it. Since
     * release 1.2.0. */
    baryrad_lepton_decay lepton_decay;
    int reserved; /* must be 0 */

    /* Couplings beyond V - A. Scalar and tensor ones need a `model` that has their form factors. With any
     * coupling there are no `coefficients`. Since release 1.2.0. */
    baryrad_couplings couplings;
    /* The masses of the quark that decays and of the one that it becomes, for fS and gP. With 0, a card's
     * generator has those of baryrad_quark_masses, and any other has none. Since release 1.2.0. */
    double quark_masses[2];
} baryrad_generator_options;

/* For the decay of a card, which may be closed afterwards. Its scheme must be `full`. */
BARYRAD_API baryrad_generator *baryrad_generator_open(const struct baryrad_card *card,
                                                      const baryrad_generator_options *options, char *error,
                                                      size_t error_size);

/* A decay without a card. The charges and the anomalous moments, in nuclear magnetons, are the baryons' even
 * if `antibaryon` is not 0. */
typedef struct {
    double parent_mass, daughter_mass, lepton_mass;
    double parent_anomalous_moment, daughter_anomalous_moment;
    int parent_charge, daughter_charge;
    int antibaryon;
} baryrad_particles;

BARYRAD_API baryrad_generator *baryrad_generator_open_particles(const baryrad_particles *particles,
                                                                const baryrad_generator_options *options,
                                                                char *error, size_t error_size);
/* Frees a generator. NULL is allowed. */
BARYRAD_API void baryrad_generator_close(baryrad_generator *generator);

/* The energy above which every photon is in the events, in the parent's rest frame. */
BARYRAD_API double baryrad_generator_least_photon(const baryrad_generator *generator);

/* The generator keeps the form factors at a few hundred values of q2, and interpolates between them. If that
 * misses a step or a narrow peak, this gives a warning for the user, which lives as long as the generator.
 * Otherwise it gives NULL. */
BARYRAD_API const char *baryrad_generator_warning(const baryrad_generator *generator);

/* Lists those values as CSV, with the columns q2 and the form factors' names. Constants have two rows. `text`
 * must have room for BARYRAD_NODES_TEXT_SIZE bytes. */
#define BARYRAD_NODES_TEXT_SIZE 65536
BARYRAD_API void baryrad_generator_nodes(const baryrad_generator *generator, char *text);
/* The same for those scalar, pseudoscalar and tensor form factors that it has. Without any, the text is "".
 */
BARYRAD_API void baryrad_generator_scalar_tensor_nodes(const baryrad_generator *generator, char *text);

/* Rates over G_V^2, in GeV^5. */
typedef struct {
    double born;
    double total, error; /* of the density that the events follow, and its standard error */
} baryrad_generator_rates;

/* Integrates until the error is below `tolerance` times the total, or for about a second. 0 stands for 1e-4,
 * which takes some tens of milliseconds. The same call always gives the same result. */
BARYRAD_API baryrad_generator_rates baryrad_generator_integrate(const baryrad_generator *generator,
                                                                double tolerance);

/* ---- Events ---- */

/* NULL in its place means a parent at rest and unpolarized. */
typedef struct {
    double momentum[3];
    double polarization[3]; /* at most 1 in length */
} baryrad_parent;

#define BARYRAD_MAX_PHOTONS 16

/* It has no `size`, and so will never grow. Whatever later releases add to an event goes into
 * baryrad_event_arrays. */
typedef struct {
    /* 1, unless the density was above the generator's bound or, at order 1, below zero. The weight then puts
     * that right: it is the density over the bound, or negative. See baryrad_tally. */
    double weight;
    double q2; /* (p1 - p2)^2, at which the form factors are taken */

    double parent[4], daughter[4], lepton[4], neutrino[4];
    double baryon[4], meson[4]; /* the daughter's decay products, or 0 */
    int photon_count;
    double photons[BARYRAD_MAX_PHOTONS][4]; /* in the order of emission; the rest is not set */

    /* The daughter's is that before its decay. The lepton's takes account of that decay. */
    double daughter_polarization[3], lepton_polarization[3];
    /* The event's density goes as 1 + P.analyser with the parent's polarization P. As a density matrix this
     * is the backward matrix, which an entangled partner needs. */
    double parent_analyser[3];

    /* On request. The sum over i <= j of c_ij f_i f_j, with standard form factors f at q2, is the factor on
     * the event's weight for those form factors. It is 1 for the generator's own. */
    double coefficients[21];
    /* On request, for callers who decay the daughter or the lepton: the density goes as the sum of
     * R[a][b][c] P_a D_b L_c, with the parent's polarization, the daughter's and the lepton's analysers, and
     * P_0 = D_0 = L_0 = R[0][0][0] = 1. */
    double correlations[4][4][4];
} baryrad_event;

/* The functions below add to a tally, which may be NULL. Start it at 0, and keep one for each thread. */
typedef struct {
    uint64_t events, trials;
    uint64_t above_bound, below_zero; /* events with a weight above 1 in size, and with a negative one */
    double weight_sum;
} baryrad_tally;

/* The event of a seed and a number. It depends on no other event. These three functions fail only for a
 * parent that is not finite or whose polarization is above 1, and for a random number that is not from 0
 * to 1. The first two also refuse a generator that decays the tau. */
BARYRAD_API int baryrad_generate(const baryrad_generator *generator, uint64_t seed, uint64_t number,
                                 const baryrad_parent *parent, baryrad_event *event, baryrad_tally *tally,
                                 char *error, size_t error_size);

/* An event from the caller's random numbers, uniform from 0 to 1. It takes four, which seed all that it
 * needs. */
typedef double (*baryrad_random_function)(void *context);
BARYRAD_API int baryrad_generate_with(const baryrad_generator *generator, baryrad_random_function random,
                                      void *context, const baryrad_parent *parent, baryrad_event *event,
                                      baryrad_tally *tally, char *error, size_t error_size);

/* The members of baryrad_event, event by event: count x 4 values in `daughter`, and so on. Any may be NULL.
 */
typedef struct {
    size_t size;
    double *weight, *q2;
    double *parent, *daughter, *lepton, *neutrino, *baryon, *meson;
    int32_t *photon_count;
    double *photons;        /* all the events' photons in a row, 4 values each */
    size_t photon_capacity; /* the photons that fit there */
    double *daughter_polarization, *lepton_polarization, *parent_analyser;
    double *coefficients, *correlations; /* each needs its option */

    /* The four-momenta from the tau's decay, or 0: the charged product, the tau's own neutrino, and the
     * neutrino that goes with an electron or a muon. Since release 1.2.0. */
    double *lepton_product, *tau_neutrino, *product_neutrino;
} baryrad_event_arrays;

/* The events `first` to first + count - 1. Event k of them has parents[k * parent_stride]. `made` receives
 * their number, which is below `count` only if the next one's photons do not fit: call again for the rest.
 * Room for count + BARYRAD_MAX_PHOTONS photons is nearly always enough. */
BARYRAD_API int baryrad_generate_batch(const baryrad_generator *generator, uint64_t seed, uint64_t first,
                                       size_t count, const baryrad_parent *parents, size_t parent_stride,
                                       const baryrad_event_arrays *arrays, size_t *made, baryrad_tally *tally,
                                       char *error, size_t error_size);

/* ---- Spin density matrices ---- */

/* A matrix is (1 + P.sigma)/2 for spins up and down along z, row by row as (real, imaginary): the layout of
 * `double complex [2][2]`. The first function takes any positive trace, and fails unless the matrix is
 * Hermitian and has no negative eigenvalue. */
BARYRAD_API int baryrad_polarization_from_matrix(const double matrix[8], double polarization[3], char *error,
                                                 size_t error_size);
BARYRAD_API void baryrad_polarization_to_matrix(const double polarization[3], double matrix[8]);

/* ---- The matrix element, for events of your own ---- */

/* The 21 coefficients of S, without dimension, for `count` events with one photon:
 *
 *     dGamma = G_V^2 32 pi alpha M1 * sum_{i<=j} S_ij f_i f_j dPhi_4
 *
 * The inputs hold count x 3 values: three-momenta in the parent's rest frame, the parent's polarization P,
 * and the daughter's analyser D, which is alpha times the direction of its baryon. P and D may be NULL, for
 * 0. Fails at the first event that leaves no massless neutrino, to within 1e-6 M1 in its energy. */
BARYRAD_API int baryrad_card_radiative(const struct baryrad_card *card, size_t count, const double *daughter,
                                       const double *lepton, const double *photon, const double *P,
                                       const double *D, double *S, char *error, size_t error_size);

#ifdef __cplusplus
}
#endif

#endif
