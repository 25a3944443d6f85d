/* The masses of poles and thresholds, in GeV, against a decay. A message calls a mass "the `name` mass". */
#ifndef BARYRAD_MODELS_MASSES_H
#define BARYRAD_MODELS_MASSES_H

#include "core/failure.h"
#include "dalitz/decay.h"

/* Fails if the mass lies inside the plot. */
bool baryrad_check_pole(const char *name, double mass, const baryrad_decay *decay, baryrad_failure why);

/* Whether a mass is above `least` times M1, but not so far that it is a way to say "infinite". */
bool baryrad_is_in_mev(double mass, double least, const baryrad_decay *decay);

/* Fails if the mass looks like MeV. */
bool baryrad_check_gev(const char *name, double mass, const baryrad_decay *decay, baryrad_failure why);

#endif
