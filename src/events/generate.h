/* Events with all their members, for the program and for Python. */
#ifndef BARYRAD_EVENTS_GENERATE_H
#define BARYRAD_EVENTS_GENERATE_H

#include "events/event.h"

/* baryrad_generate, also for a lepton that decays. */
bool generate_whole(const baryrad_generator *generator, uint64_t seed, uint64_t number,
                    const baryrad_parent *parent, event_whole *whole, baryrad_tally *tally,
                    baryrad_failure why);

#endif
