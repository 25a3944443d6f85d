/* Scheme `full`. */
#ifndef BARYRAD_PHYSICS_FULL_H
#define BARYRAD_PHYSICS_FULL_H

#include "physics/scheme.h"

/* As scheme_regular. */
bool full_regular(const scheme_model *model, const baryrad_point *point, scheme_value *value);

#endif
