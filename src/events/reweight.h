/* A finished event under other form factors: its density and its polarizations, from its momenta. */
#ifndef BARYRAD_EVENTS_REWEIGHT_H
#define BARYRAD_EVENTS_REWEIGHT_H

#include "events/event.h"

/* `generator` must have the options that made the event, but may have any form factors. `from` and `to` are
 * the event's standard form factors and the new ones, at its q2. This reads the momenta, changes the
 * daughter's and the lepton's polarization, and sets `factor` to the new density over the old. It fails if
 * the event's polarizations do not follow from its momenta and `from`. */
bool reweight_event(const baryrad_generator *generator, vec3 parent_polarization,
                    const double from[BARYRAD_FORM_FACTORS], const double to[BARYRAD_FORM_FACTORS],
                    event_whole *whole, double *factor, baryrad_failure why);

#endif
