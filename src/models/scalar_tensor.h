/* A model's scalar, pseudoscalar and tensor form factors for one decay: those that it holds, and those that
 * follow from its f0 and g0. Units are GeV. */
#ifndef BARYRAD_MODELS_SCALAR_TENSOR_H
#define BARYRAD_MODELS_SCALAR_TENSOR_H

#include "core/couplings.h"
#include "models/model.h"

typedef struct {
    const baryrad_model *model;
    const baryrad_decay *decay;
    baryrad_basis basis;         /* of scalar_tensor_eval */
    int parts;                   /* all that there are, as a sum of baryrad_scalar_tensor_part */
    double fS_per_f0, gP_per_g0; /* 0 unless that form factor follows from the quarks' masses */
} scalar_tensor_source;

/* Checks them, for a model that passed its own check. The quarks' masses are 0 if they are unknown. */
bool scalar_tensor_open(scalar_tensor_source *source, const baryrad_model *model, const baryrad_decay *decay,
                        const double quark_masses[2], baryrad_failure why);

/* Fills count x 6 values, with 0 for those that are lacking. Fails unless they are finite. */
bool scalar_tensor_eval(const scalar_tensor_source *source, size_t count, const double *q2, double *h,
                        baryrad_failure why);

/* Turns one set of them into fS, gP and t1 to t4. */
static inline void scalar_tensor_to_standard(const baryrad_decay *decay, baryrad_basis basis, double q2,
                                             double h[6]) {
    if (basis == BARYRAD_SCALAR_TENSOR_HELICITY)
        baryrad_tensor_to_standard(decay, q2, BARYRAD_POLE_MARGIN, h + BARYRAD_T1 - BARYRAD_FS);
}

/* The part to which form factor i of the six belongs. */
static inline int scalar_tensor_part_of(int i) {
    if (BARYRAD_FS + i >= BARYRAD_T1)
        return BARYRAD_HAS_TENSOR;
    return BARYRAD_FS + i == BARYRAD_GP ? BARYRAD_HAS_GP : BARYRAD_HAS_FS;
}

/* Copies twelve form factors, with 0 in the place of those that are NaN, and returns the parts that are
 * there. */
int scalar_tensor_take(const double given[BARYRAD_ALL_FORM_FACTORS], double f[BARYRAD_ALL_FORM_FACTORS]);

/* Fails if a coupling is not finite, or needs form factors that are not among `parts`. */
bool scalar_tensor_check_couplings(const baryrad_couplings *couplings, int parts, baryrad_failure why);

#endif
