/* What couplings beyond V - A do to a rate and to the asymmetries.
 *
 * Tables have no couplings. So the generator's density, with many photons, is integrated with the couplings
 * and without them, at the same points, and the change is applied to what the table gives. The points are
 * fixed, and the same call always gives the same result. */
#ifndef BARYRAD_PREDICTION_COUPLING_EFFECT_H
#define BARYRAD_PREDICTION_COUPLING_EFFECT_H

#include "input/card/decay_card.h"
#include "models/ansatz.h"

/* The rate, the seven of baryrad_observables.h, and the two that are measured from the momenta. */
enum {
    EFFECT_RATE,
    EFFECT_OBSERVABLE,
    EFFECT_MEASURED_CORRELATION = EFFECT_OBSERVABLE + 7,
    EFFECT_MEASURED_ASYMMETRY,
    EFFECTS
};

typedef struct {
    /* The factor on the rate, and what each asymmetry of the baryon gains. */
    double born[EFFECTS], corrected[EFFECTS];
    /* By each parameter of the ansatz, the derivatives of the rate's logarithm and of the asymmetries, at
     * Born level. */
    double slopes[EFFECTS][ANSATZ_MOST_PARAMETERS];
} coupling_effect;

typedef struct {
    const baryrad_decay *decay;
    double quark_masses[2];
    const baryrad_model *model;
    const baryrad_ansatz *ansatz; /* behind the model, or NULL */
    baryrad_couplings couplings;
} coupling_request;

bool coupling_effect_find(const coupling_request *request, coupling_effect *effect, baryrad_failure why);

/* The error of a quantity that has these slopes. */
double coupling_effect_error(const baryrad_ansatz *ansatz, const double slopes[ANSATZ_MOST_PARAMETERS]);

/* The b of the spectrum's factor 1 + b m/E, without recoil. NaN unless the Q value is as small as the
 * neutron's. */
bool coupling_effect_fierz(const coupling_request *request, double *b, baryrad_failure why);

#endif
