/* Models of the six form factors as functions of q^2, in GeV^2. */
#ifndef BARYRAD_MODELS_MODEL_H
#define BARYRAD_MODELS_MODEL_H

#include "core/knots.h"
#include "models/basis.h"

/* A user's function if there is one, else a spline if there are knots, else a dipole. */
struct baryrad_model {
    baryrad_basis basis;
    baryrad_form_factor_function function;
    void *context;
    double at_zero[BARYRAD_FORM_FACTORS];
    double mass[2]; /* vector and axial; infinite for constants */
    size_t knot_count;
    baryrad_knot knots[];
};

/* Fails if a dipole's masses or a spline's q^2 are in MeV. It reads the decay's masses alone. */
bool baryrad_model_check_units(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why);

/* The same, and fails unless the model is defined over the decay's whole range of q^2. */
bool baryrad_model_check(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why);

/* The form factors at a point of a decay that passed the check. Fails unless they are finite. */
bool baryrad_model_at(const baryrad_model *model, const baryrad_decay *decay, double q2, double h[6],
                      baryrad_failure why);

#endif
