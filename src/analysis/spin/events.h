/* Events with spin, as an analysis has them. */
#ifndef BARYRAD_ANALYSIS_SPIN_EVENTS_H
#define BARYRAD_ANALYSIS_SPIN_EVENTS_H

#include "baryrad_spin.h"
#include "core/failure.h"

/* Copies a caller's struct of any release, and fails if it lacks a particle. */
bool baryrad_take_spin_events(baryrad_spin_events *events, const baryrad_spin_events *given,
                              baryrad_failure why);

#endif
