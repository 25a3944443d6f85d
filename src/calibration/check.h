/* The one check of events of any origin. Whatever takes such events calls it. */
#ifndef BARYRAD_CALIBRATION_CHECK_H
#define BARYRAD_CALIBRATION_CHECK_H

#include "baryrad_foreign.h"
#include "core/failure.h"

/* Copies the caller's struct, and fails if the events are wrong. */
bool foreign_take(baryrad_foreign_events *events, const baryrad_foreign_events *given,
                  const baryrad_card *card, baryrad_failure why);

static inline double foreign_weight(const baryrad_foreign_events *events, size_t k) {
    return events->weight ? events->weight[k] : 1;
}

#endif
