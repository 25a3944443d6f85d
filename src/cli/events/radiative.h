/* baryrad eval --radiative: the matrix element at the events of a CSV file. */
#ifndef BARYRAD_CLI_EVENTS_RADIATIVE_H
#define BARYRAD_CLI_EVENTS_RADIATIVE_H

#include "core/failure.h"

#define RADIATIVE_HELP                                                                                       \
    "  --radiative            POINTS are events with one photon: the three-momenta p2_x, p2_y, p2_z,\n"      \
    "                         l_x ... k_z in the parent's rest frame, and optionally the parent's\n"         \
    "                         polarization Px, Py, Pz and the daughter's analyser Dx, Dy, Dz. Prints\n"      \
    "                         the 21 coefficients of the squared amplitude S\n"

/* `source` is a card, a decay's name, or a table. */
bool radiative_eval(const char *source, const char *events, baryrad_failure why);

#endif
