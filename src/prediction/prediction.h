/* What a decay's tables and form factors predict, with an error budget. The program and Python both call
 * this, and bring the tables. */
#ifndef BARYRAD_PREDICTION_H
#define BARYRAD_PREDICTION_H

#include "baryrad_couplings.h"
#include "baryrad_models.h"
#include "input/card/card_handle.h"
#include "prediction/inputs.h"

/* A lattice on which a rate's correction is good to 1e-6 of the rate. */
#define PREDICTION_NODES 48
#define PREDICTION_WARNING_SIZE 512

/* The observables of baryrad_observables.h follow |V| from a measured branching fraction. Last come the two
 * of them that depend on how their angle is found, with that angle measured from the momenta. */
enum {
    PREDICTED_RATE,
    PREDICTED_FRACTION,
    PREDICTED_RATIO,
    PREDICTED_CKM,
    PREDICTED_OBSERVABLE,
    PREDICTED_MEASURED_CORRELATION = PREDICTED_OBSERVABLE + 7,
    PREDICTED_MEASURED_ASYMMETRY,
    PREDICTED_QUANTITIES
};

enum {
    BUDGET_FORM_FACTORS,
    BUDGET_LATTICE,
    BUDGET_CKM,
    BUDGET_LIFETIME,
    BUDGET_MEASURED,
    BUDGET_MATCHING,
    BUDGET_STRUCTURE,
    BUDGET_HIGHER_ORDERS,
    BUDGET_LINES
};

/* All is NaN for a quantity that cannot be had. A line of the budget is NaN if it is unknown, and is then
 * left out of `error`, their sum in quadrature. That is NaN if no line is left. */
typedef struct {
    double born, corrected, error, budget[BUDGET_LINES];
} predicted;

typedef struct {
    const baryrad_table *table; /* without spin, it gives no asymmetries */
    const baryrad_table *other; /* of the other lepton in the ratio, or NULL */
    const baryrad_model *model;
    const baryrad_ansatz *ansatz; /* behind the model, for its covariance; or NULL */
} prediction_tables;

typedef struct {
    measurement ckm, lifetime, measured;
    double long_distance, short_distance; /* the rate's corrections, each as a factor less 1 */
    char ratio_name[16];                  /* such as "mu/e", or "" */
    /* The budget has the line BUDGET_LATTICE only with a higher-order fit. The text says how the line was
     * found, or that it is missing. It is "" for form factors that are no z expansion. */
    bool has_lattice_line;
    const char *lattice_systematic;
    predicted quantities[PREDICTED_QUANTITIES];
    /* Of a branching fraction and of a |V| that cannot be right. Each is "" if there is no cause. */
    char warnings[2][PREDICTION_WARNING_SIZE];

    /* Of the decay's own lepton, and of the other one in the ratio. The note is that of
     * baryrad_couplings_read. */
    baryrad_couplings couplings, other_couplings;
    char couplings_note[BARYRAD_COUPLINGS_TEXT_SIZE];
    double fierz_term; /* NaN unless the Q value is as small as the neutron's */
} prediction;

/* How a quantity's angle is found: "from the energies", "from the momenta", or "" if it has no choice. */
const char *baryrad_prediction_angle(int quantity);
/* The names of quantities and of lines, and NULL after the last. */
const char *baryrad_prediction_quantity(int quantity);
const char *baryrad_prediction_line(int line);

/* Starts a prediction with its inputs, and checks them. `given` holds the value and the error of |V|, of the
 * lifetime and of a measured branching fraction, each with NaN as its value if it is not given. */
int baryrad_prediction_begin(const baryrad_card *card, const double given[3][2], prediction *result,
                             char *error, size_t error_size);

/* Then gives it the couplings of a list or of a WCxf file. A list is for the decay's own lepton alone. */
int baryrad_prediction_couplings(const baryrad_card *card, const char *text, prediction *result, char *error,
                                 size_t error_size);

/* The text of the card whose table a prediction needs: the decay's own, or with `other` that of the other
 * lepton in the ratio. False if there is none. 0 nodes stand for PREDICTION_NODES. */
int baryrad_prediction_card(const baryrad_card *card, bool other, baryrad_spin spin, size_t nodes,
                            char text[CARD_TEXT_SIZE]);

int baryrad_prediction_finish(const baryrad_card *card, const prediction_tables *tables, prediction *result,
                              char *error, size_t error_size);

#endif
