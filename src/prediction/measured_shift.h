/* What an asymmetry gains when its angle is measured from the momenta, and not computed from delta and sigma.
 *
 * The two angles differ only if there is a photon, and seldom in their sign unless it is hard. So the
 * difference is a finite integral of S, which needs no virtual photon and no cut. The points are fixed, and
 * the same call always gives the same result. */
#ifndef BARYRAD_PREDICTION_MEASURED_SHIFT_H
#define BARYRAD_PREDICTION_MEASURED_SHIFT_H

#include "events/photon_row.h"
#include "prediction/propagation.h"

/* The lepton-neutrino correlation, and the forward-backward asymmetry. */
typedef enum { SHIFT_OF_CORRELATION, SHIFT_OF_ASYMMETRY, SHIFTS_OF_ANGLES } shifted_angle;

enum { SHIFT_ROWS = 144 };

/* The gain of each observable's numerator, as a sum over values of q2, in the standard form factors. */
typedef struct {
    const baryrad_decay *decay;
    double q2[SHIFT_ROWS], pairs[SHIFT_ROWS][SHIFTS_OF_ANGLES][BARYRAD_PAIRS];
} measured_shift;

void measured_shift_find(const baryrad_decay *decay, measured_shift *shift);

/* Over G_V^2, in GeV^5. */
double measured_shift_contract(const measured_shift *shift, shifted_angle angle, const baryrad_model *model);

/* Adds it to a numerator whose form factors are in `basis`. */
void measured_shift_add(const measured_shift *shift, shifted_angle angle, baryrad_basis basis,
                        plot_integral *numerator);

#endif
