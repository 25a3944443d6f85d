/* Couplings by name, as in CT=0.3+0.2j,CSL=0.1. */
#ifndef BARYRAD_INPUT_COUPLINGS_LIST_H
#define BARYRAD_INPUT_COUPLINGS_LIST_H

#include "baryrad_couplings.h"
#include "core/failure.h"
#include "input/text/word.h"

/* The coupling that `name` is, whatever its letter case and its underscores, or -1. */
int couplings_index(word name);

/* For a name that was given in the place of a form factor's: fails, with the remedy, if it is a coupling's,
 * or another name of fS, gP or t1. */
bool couplings_check_no_name(word name, baryrad_failure why);

#endif
