/* Events with spin, as an analysis has them. */
#ifndef BARYRAD_ANALYSIS_SPIN_EVENTS_H
#define BARYRAD_ANALYSIS_SPIN_EVENTS_H

#include "baryrad_spin.h"
#include "core/failure.h"
#include "reader/spin/mixture.h"

/* Copies a caller's struct of any release, and fails if it lacks a particle. */
bool baryrad_take_spin_events(baryrad_spin_events *events, const baryrad_spin_events *given,
                              baryrad_failure why);

/* What can be checked without reading all events. */
bool baryrad_check_spin_events(const baryrad_table *table, const baryrad_spin_events *events,
                               baryrad_failure why);

/* Sets a mixture to the block of events that starts at `first`. It fails at an event with impossible spins.
 */
bool baryrad_project_events(const baryrad_table *table, const baryrad_spin_events *events, size_t first,
                            baryrad_mixture *mixture, baryrad_failure why);

#endif
