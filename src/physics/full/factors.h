/* The factor of each of the photon's moments in each of the 21 coefficients of <S + A0 J^2>. Units are GeV.
 */
#ifndef BARYRAD_PHYSICS_FULL_FACTORS_H
#define BARYRAD_PHYSICS_FULL_FACTORS_H

#include "dalitz/decay.h"
#include "physics/full/terms.h"

/* What depends on the decay alone. It holds for the decay's own lepton charge. */
typedef struct {
    double of_row[FULL_ROWS][BARYRAD_PAIRS];
} full_factors;

void full_factors_prepare(const baryrad_decay *decay, full_factors *factors);

/* The factors at a point with L = (q^2 - m^2)/2 and N = M1 E_nu. */
void full_factors_at(const full_factors *factors, double L, double N,
                     double of_moment[FULL_MOMENTS][BARYRAD_PAIRS]);

#endif
