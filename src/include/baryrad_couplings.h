/* libbaryrad-events: couplings beyond V - A, and their form factors. docs/couplings.md has the amplitude.
 *
 * The five complex couplings are WCxf's, in the basis of flavio, and are 0 in the Standard Model. The same
 * values serve a decay and its charge conjugate. They act in events and predictions, and never in a table.
 *
 * Units are GeV. Functions that take `error` return 1, or 0 with the reason in `error`, which may be NULL. No
 * function prints, exits or aborts. */
#ifndef BARYRAD_COUPLINGS_H
#define BARYRAD_COUPLINGS_H

#include "baryrad_analysis.h"

#ifdef __cplusplus
extern "C" {
#endif

struct baryrad_card; /* see baryrad_card.h */

/* ---- The couplings ---- */

typedef enum {
    BARYRAD_CVL = 0,
    BARYRAD_CVR = 1,
    BARYRAD_CSL = 2,
    BARYRAD_CSR = 3,
    BARYRAD_CT = 4
} baryrad_coupling;

#define BARYRAD_COUPLINGS 5

/* The real and the imaginary part of each coupling. All zeros are the Standard Model. */
typedef struct {
    double value[BARYRAD_COUPLINGS][2];
} baryrad_couplings;

/* "CVL", "CVR", "CSL", "CSR" or "CT". NULL for any other value. libbaryrad has this function too. */
BARYRAD_API const char *baryrad_coupling_name(baryrad_coupling coupling);

/* Reads a list such as "CT=0.3+0.2j,CSL=0.1". The couplings that it leaves out are 0. */
BARYRAD_API int baryrad_couplings_parse(const char *list, baryrad_couplings *couplings, char *error,
                                        size_t error_size);

#define BARYRAD_COUPLINGS_TEXT_SIZE 1024

/* Writes the list of those that are not 0, which baryrad_couplings_parse reads back exactly. */
BARYRAD_API void baryrad_couplings_format(const baryrad_couplings *couplings,
                                          char text[BARYRAD_COUPLINGS_TEXT_SIZE]);

/* Reads such a list, or the WCxf file that `text` names, in JSON or YAML. The file's couplings are chosen by
 * the PDG codes of the parent, the daughter and the lepton, whose signs do not matter. They are taken at the
 * file's own scale. `note` receives a sentence for the user that says so, or "" for a list. It starts with
 * "warning: " if the file has no coupling for this decay. */
BARYRAD_API int baryrad_couplings_read(const char *text, const int pdg_ids[3], baryrad_couplings *couplings,
                                       char note[BARYRAD_COUPLINGS_TEXT_SIZE], char *error,
                                       size_t error_size);

/* ---- Scalar, pseudoscalar and tensor form factors ---- */

/* Which of them a model has. A sum of these is a set. */
typedef enum { BARYRAD_HAS_FS = 1, BARYRAD_HAS_GP = 2, BARYRAD_HAS_TENSOR = 4 } baryrad_scalar_tensor_part;

/* Gives `model` those form factors of `more` that are in the set `parts`. It keeps its other ones.
 * Make `more` as any other model, in the basis BARYRAD_SCALAR_TENSOR or BARYRAD_SCALAR_TENSOR_HELICITY. As
 * dipoles, gP has the axial mass, and the others the vector mass. The call takes `more` over, even if it
 * fails: do not free it. libbaryrad has this function too. */
BARYRAD_API int baryrad_model_set_scalar_tensor(baryrad_model *model, baryrad_model *more, int parts,
                                                char *error, size_t error_size);

/* A model that has f0 and g0, but not fS and gP, gets those from the masses of the quark that decays and of
 * the one that it becomes. This gives the two built-in masses for the PDG codes of the baryons, or returns 0
 * if they differ by anything but one quark. */
BARYRAD_API int baryrad_quark_masses(int parent_pdg_id, int daughter_pdg_id, double masses[2]);

/* fS, gP and t1 to t4 at `count` values of q2: count x 6 values, with NaN for those that the model lacks. */
BARYRAD_API int baryrad_card_scalar_tensor(const struct baryrad_card *card, const baryrad_model *model,
                                           size_t count, const double *q2, double *values, char *error,
                                           size_t error_size);

/* ---- The matrix element, for events of your own ---- */

#define BARYRAD_ALL_FORM_FACTORS 12

/* The squared amplitude of `count` events: the Born term A0, in GeV^2, for an event whose photon is 0, and
 * else S, without dimension. `f` holds count x 12 values, which are f1 to g3, fS, gP and t1 to t4. Those that
 * the couplings do not need may be NaN. `photon` may be NULL. All else is as in baryrad_card_radiative. */
BARYRAD_API int baryrad_card_matrix_element(const struct baryrad_card *card,
                                            const baryrad_couplings *couplings, size_t count, const double *f,
                                            const double *daughter, const double *lepton,
                                            const double *photon, const double *P, const double *D,
                                            double *values, char *error, size_t error_size);

/* An event's density is a quadratic form in z = (1 + CVL, CVR, CSL, CSR, CT), with 5 x 5 real coefficients.
 * Coefficient 5 i + j goes with the real part of conj(z_i) z_j if i <= j, and else with its imaginary part.
 */
#define BARYRAD_COUPLING_PAIRS 25

#ifdef __cplusplus
}
#endif

#endif
