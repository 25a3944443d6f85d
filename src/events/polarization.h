/* Polarizations, as vectors and as density matrices. */
#ifndef BARYRAD_EVENTS_POLARIZATION_H
#define BARYRAD_EVENTS_POLARIZATION_H

#include "core/failure.h"
#include "core/vectors.h"

/* Fails if P is longer than 1, by more than a unit vector in single precision can be. Messages call it
 * `name`. */
bool polarization_check(vec3 P, const char *name, baryrad_failure why);

#endif
