/* The linear maps from a basis's form factors h to the standard f.
 *
 * That of the helicity basis has two poles: f3 and g3 go as 1/q^2, and the three g as 1/s, with
 * s = (M1 - M2)^2 - q^2. Physical form factors cancel them, by f0 = fplus and g0 = gplus at q^2 = 0, and
 * gplus = gperp at s = 0. Where h breaks these constraints the Born term stays finite, but the
 * correction's integral does not. So the correction takes q^2 and s, in the poles alone, as no
 * less than a margin. */
#ifndef BARYRAD_MODELS_BASIS_H
#define BARYRAD_MODELS_BASIS_H

#include "baryrad_analysis.h"
#include "core/failure.h"
#include "dalitz/decay.h"

/* The margin, as a share of (M1 - M2)^2. */
#define BARYRAD_POLE_MARGIN 1e-4

/* Fails for a value that is no basis. */
bool baryrad_check_basis(baryrad_basis basis, baryrad_failure why);

static inline bool baryrad_is_scalar_tensor(baryrad_basis basis) {
    return basis == BARYRAD_SCALAR_TENSOR || basis == BARYRAD_SCALAR_TENSOR_HELICITY;
}

/* Turns hplus, hperp, htildeplus and htildeperp into t1 to t4. These have the same two poles, which physical
 * form factors cancel by hperp = htildeperp at q^2 = 0, and htildeplus = htildeperp at s = 0. */
void baryrad_tensor_to_standard(const baryrad_decay *decay, double q2, double margin, double t[4]);

/* The map at q2. A margin of 0 gives the exact one. */
baryrad_map baryrad_basis_map(const baryrad_decay *decay, baryrad_basis basis, double q2, double margin);
/* Whether BARYRAD_POLE_MARGIN changes it. */
bool baryrad_near_pole(const baryrad_decay *decay, baryrad_basis basis, double q2);
/* The map from f to h, which has no pole. */
baryrad_map baryrad_basis_inverse(const baryrad_decay *decay, baryrad_basis basis, double q2);

#endif
