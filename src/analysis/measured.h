/* The angles that experiments measure, from momenta. With a photon they are not those that delta and sigma
 * give. In the parent's rest frame, z is along the daughter, x along the rest of the lepton's momentum, and
 * y = z cross x. An antibaryon's angles are defined alike, with no change of sign. */
#ifndef BARYRAD_ANALYSIS_MEASURED_H
#define BARYRAD_ANALYSIS_MEASURED_H

#include "core/boosts.h"

/* Of the angle between -z and the lepton, in the rest frame of q = p1 - p2. The momenta are in the parent's
 * rest frame. NaN if q has no rest frame, or the daughter no direction. */
double baryrad_measured_cos_theta_l(double M1, on_shell daughter, vec4 lepton);

typedef struct {
    double cos_theta, chi; /* chi runs from x toward y, and from -pi to pi */
} baryrad_direction;

/* That of a product of the daughter, in the daughter's rest frame. The momenta are in the parent's. */
baryrad_direction baryrad_measured_direction(on_shell daughter, vec4 lepton, on_shell product);

#endif
