/* One whole event. */
#ifndef BARYRAD_EVENTS_EVENT_H
#define BARYRAD_EVENTS_EVENT_H

#include "events/generator.h"

/* A parent's state, checked, in the form that events use. */
typedef struct {
    vec3 axis;     /* a unit vector along the polarization */
    double degree; /* its size */
    bool moves;
    vec4 momentum, velocity;
} event_parent;

/* `given` may be NULL. */
bool event_take_parent(const baryrad_generator *generator, const baryrad_parent *given, event_parent *parent,
                       baryrad_failure why);

/* From an accepted trial. */
void event_make(const baryrad_generator *generator, const event_parent *parent, envelope_draw *draw,
                baryrad_event *event);

#endif
