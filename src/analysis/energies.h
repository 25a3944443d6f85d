/* The check of the energies that limit bins. */
#ifndef BARYRAD_ANALYSIS_ENERGIES_H
#define BARYRAD_ANALYSIS_ENERGIES_H

#include "baryrad_observables.h"
#include "core/failure.h"

/* The worst verdict of baryrad_energies_judge on the limits in each variable. */
baryrad_verdict baryrad_limits_judge(const baryrad_table *table, const baryrad_bins *bins,
                                     baryrad_failure why);

#endif
