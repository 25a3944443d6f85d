/* One whole event. */
#ifndef BARYRAD_EVENTS_EVENT_H
#define BARYRAD_EVENTS_EVENT_H

#include "events/generator.h"
#include "events/parent.h"

/* The public struct cannot grow. */
typedef struct {
    baryrad_event event;
    double lepton_products[LEPTON_PRODUCTS][4]; /* not set unless the lepton decays */
} event_whole;

/* `given` may be NULL. */
bool event_take_parent(const baryrad_generator *generator, const baryrad_parent *given, event_parent *parent,
                       baryrad_failure why);

/* From an accepted trial. `lepton_products` may be NULL if the lepton does not decay. */
void event_make(const baryrad_generator *generator, const event_parent *parent, envelope_draw *draw,
                baryrad_event *event, double lepton_products[LEPTON_PRODUCTS][4]);

#endif
