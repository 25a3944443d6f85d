/* A finished event under other form factors and couplings: its density and its polarizations, from its
 * momenta. */
#ifndef BARYRAD_EVENTS_REWEIGHT_H
#define BARYRAD_EVENTS_REWEIGHT_H

#include "events/event.h"

/* An event's twelve standard form factors at its q2, with NaN for any that are lacking, and its couplings. */
typedef struct {
    const double *f;
    const baryrad_couplings *couplings;
} reweight_physics;

/* `generator` must have the options that made the event, but may have any form factors and couplings. `from`
 * are the event's own. This reads the momenta, changes the daughter's and the lepton's polarization to those
 * of `to`, and sets `factor` to the new density over the old. `coefficients`, which may be NULL, receives
 * those of that factor in the strengths. It fails if the event's polarizations do not follow from its momenta
 * and `from`. */
bool reweight_event(const baryrad_generator *generator, vec3 parent_polarization, reweight_physics from,
                    reweight_physics to, event_whole *whole, double *factor,
                    double coefficients[BARYRAD_COUPLING_PAIRS], baryrad_failure why);

#endif
