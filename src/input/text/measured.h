/* A number with its error, as people write it. */
#ifndef BARYRAD_INPUT_MEASURED_H
#define BARYRAD_INPUT_MEASURED_H

#include "input/text/word.h"

/* Reads 0.22, 0.22 +- 0.01 (also with +/- or the one sign for both) or 2.2(1)e-1. An error left out is 0. */
bool measured_parse(word text, double *value, double *error);

#endif
