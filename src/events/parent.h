/* A parent's state, checked, in the form that events use. */
#ifndef BARYRAD_EVENTS_PARENT_H
#define BARYRAD_EVENTS_PARENT_H

#include "core/vectors.h"

#include <stdbool.h>

typedef struct {
    vec3 axis;     /* a unit vector along the polarization */
    double degree; /* its size */
    bool moves;
    vec4 momentum, velocity;
} event_parent;

#endif
