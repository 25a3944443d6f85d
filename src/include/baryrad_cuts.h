/* libbaryrad-events: what cuts on the photon change in a table's rate and bins, to order alpha.
 *
 * A table describes a bare lepton, with every photon accepted. These functions integrate the difference
 * alone, by Monte Carlo, so that their errors are those of a small number. Add their results to the table's.
 *
 * Units are GeV and radians, in the parent's rest frame. Functions return 1, or 0 with the reason in `error`,
 * which may be NULL. None prints, exits or aborts, and any number of threads may call them. */
#ifndef BARYRAD_CUTS_H
#define BARYRAD_CUTS_H

#include "baryrad_analysis.h" /* for its types; no linking is needed */
#include "baryrad_card.h"

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BARYRAD_DEFAULT_CUT_POINTS 1000000
#define BARYRAD_LEAST_CUT_POINTS 100

/* It may grow at its end. Set `size` to its sizeof, and the members that you do not need to 0. */
typedef struct {
    size_t size;
    double cone; /* A photon within this angle of the lepton is added to the lepton's energy. */
    double veto; /* A photon outside the cone and above this energy rejects the event. 0 is no veto. */
    /* The integral takes the points from `first` on, of the sequence of `seed`. Threads may each take a part
     * of the sequence, and average their results. */
    uint64_t points, first, seed;
    /* That of the table to which the results are added. The photons' rate then has the same factor. */
    baryrad_coulomb_option coulomb;
    int reserved; /* leave it at 0 */
} baryrad_cuts;

/* The rate that the veto rejects, over G_V^2, in GeV^5, and its standard error. Over the Born rate, this is
 * the radiative branching ratio for photons above the energy `veto` and the angle `cone`. */
BARYRAD_API int baryrad_cuts_rate_model(const baryrad_card *card, const baryrad_cuts *cuts,
                                        const baryrad_model *model, double *vetoed, double *uncertainty,
                                        char *error, size_t error_size);
/* The same with the model of baryrad_model_function. `function` is called for each point. */
BARYRAD_API int baryrad_cuts_rate(const baryrad_card *card, const baryrad_cuts *cuts, baryrad_basis basis,
                                  baryrad_form_factor_function function, void *context, double *vetoed,
                                  double *uncertainty, char *error, size_t error_size);

/* What the cuts add to the array `a` of baryrad_integrate_bins over both regions, and its standard error:
 * each count x nodes x 21 values. `basis`, `count`, `bins` and `nodes` are those given to that function, and
 * `q2` is what it gave. With a cone the bins are in the dressed lepton's delta, which can be a little
 * above 1. */
BARYRAD_API int baryrad_cuts_bins(const baryrad_card *card, const baryrad_cuts *cuts, baryrad_basis basis,
                                  size_t count, const baryrad_bin *bins, size_t nodes, const double *q2,
                                  double *change, double *uncertainty, char *error, size_t error_size);

#ifdef __cplusplus
}
#endif

#endif
