/* libbaryrad-events: events of any origin, as true four-momenta with any number of photons.
 *
 * Units are GeV, and a four-momentum is (E, px, py, pz). The momenta of an event may be in any one frame, and
 * may have been stored in single precision.
 *
 * Functions that take `error` return 1, or 0 (or NULL) with the reason in `error`, which may be NULL. No
 * function prints, exits or aborts. A struct that starts with `size` may grow at its end: set `size` to its
 * sizeof, and the members that you do not need to 0. */
#ifndef BARYRAD_FOREIGN_H
#define BARYRAD_FOREIGN_H

#include "baryrad_card.h"
#include "baryrad_couplings.h"

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    size_t size;
    size_t count;
    size_t first; /* messages count the events from this number */

    const double *parent, *daughter, *lepton, *neutrino; /* count x 4 values each */
    /* Event k has the rows of `photons` from photon_offsets[k] to photon_offsets[k + 1]. A row of zeros is no
     * photon. Both are NULL if there are no photons. */
    const double *photons;
    const int64_t *photon_offsets;

    const double *weight; /* NULL for 1 */
    /* Not 0 where the parent is an antibaryon. NULL if all are as the card says. */
    const unsigned char *antibaryon;

    /* The parent's polarization, in its rest frame, reached from the frame of the momenta by a pure boost.
     * Event k has 3 values at k * polarization_stride. NULL for none. */
    const double *polarization;
    size_t polarization_stride;

    /* The baryon from the daughter's two-body decay, or NULL. In the daughter's rest frame its direction n
     * has the density 1 + alpha P.n. `alpha` is for the card's decay, and its charge conjugate gets -alpha.
     */
    const double *baryon;
    double alpha;

    /* If a tau decays with its spin, the product that analyses that spin: the pion of pi nu, or the neutrino
     * that goes with the electron or the muon. Otherwise NULL. Since release 1.2.0. */
    const double *tau_analyser;
} baryrad_foreign_events;

/* The events are wrong if their units or their order are, if a value is not finite, or if they do not
 * conserve momentum. They are doubtful if their masses are not quite the card's. `refused` may be NULL, or
 * receives 1 for each event that is wrong by itself, and 0 for the others.
 *
 * Every function that takes events refuses wrong ones. Only this one reports a doubt. */
BARYRAD_API baryrad_verdict baryrad_foreign_check(const baryrad_card *card,
                                                  const baryrad_foreign_events *events,
                                                  unsigned char *refused, char *reason, size_t reason_size);

/* Each event's q2 = (p1 - p2)^2, and count x 21 coefficients. Either may be NULL.
 *
 * With standard form factors f at q2, the event's density goes as the sum over i <= j of c_ij f_i f_j, with
 * its spins. The photon of greatest l.k has the exact amplitude, and the others are undone. The scale is that
 * of the Born term, in GeV^2. */
BARYRAD_API int baryrad_foreign_coefficients(const baryrad_card *card, const baryrad_foreign_events *events,
                                             double *q2, double *coefficients, char *error,
                                             size_t error_size);

/* The same density's coefficients in the couplings, count x BARYRAD_COUPLING_PAIRS values, for count x 12
 * form factors `f` as in baryrad_card_matrix_element. Each event has a scale of its own, so only ratios of
 * its densities have a meaning. An operator whose form factors are NaN has the coefficients 0. */
BARYRAD_API int baryrad_foreign_coupling_coefficients(const baryrad_card *card,
                                                      const baryrad_foreign_events *events, const double *f,
                                                      double *coefficients, char *error, size_t error_size);

/* ---- Files in HepMC3's text format ---- */

typedef struct baryrad_hepmc baryrad_hepmc;

typedef struct {
    size_t size;
    /* The polarization of all parents. With NULL it is each parent's attribute `polarization`, if it has one.
     */
    const double *polarization;
    /* The daughter's alpha. With NULL it is the run's attribute `daughter_alpha`. Without either, the
     * daughter's decay is not read. */
    const double *alpha;
    /* Not 0 to read a file of baryrad's own even if it no longer matches its checksum. */
    uint64_t ignore_seal;
    /* A baryrad_lepton_decay of baryrad_events.h. If it is not 0, every tau must decay in that way, and must
     * have been decayed with its spin. Since release 1.2.0. */
    uint64_t lepton_decay;
} baryrad_hepmc_options;

/* Opens a file, a pipe, or "-" for standard input. `options` may be NULL, and the card may be closed
 * afterwards. */
BARYRAD_API baryrad_hepmc *baryrad_hepmc_open(const char *path, const baryrad_card *card,
                                              const baryrad_hepmc_options *options, char *error,
                                              size_t error_size);
/* Closes the file. NULL is allowed. */
BARYRAD_API void baryrad_hepmc_close(baryrad_hepmc *file);

typedef struct {
    const baryrad_foreign_events *events; /* there may be none */
    const int64_t *number;                /* of the event that holds each decay */
    const double *meson;                  /* the partner of events->baryon, or NULL */
    uint64_t without_decay;               /* the file's events so far that hold no such decay */
    uint64_t bytes_read;
    int last; /* not 0 at the end of the file */
    /* With `lepton_decay`, the tau's charged product, and else NULL. Since release 1.2.0. */
    const double *lepton_product;
    /* Files that were joined with `cat` have several listings, which count from 1. A batch lies in one. Its
     * run's attributes are lines "name value", with HepMC3's escapes, or NULL. Since release 1.2.0. */
    uint64_t listing;
    const char *notes;
    /* NULL, or a warning that the options contradict what the file says of its spins. Since release 1.2.0. */
    const char *doubt;
} baryrad_hepmc_batch;

/* The decays of the next few thousand events, in GeV: every vertex at which the card's parent, or its
 * antiparticle, goes to the daughter, the lepton, the neutrino and any photons. Each has its event's first
 * weight. The batch lives until the next call. It fails for a file that is damaged, breaks off, or holds no
 * such decay. */
BARYRAD_API const baryrad_hepmc_batch *baryrad_hepmc_read(baryrad_hepmc *file, char *error,
                                                          size_t error_size);

#ifdef __cplusplus
}
#endif

#endif
