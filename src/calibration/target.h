/* What a calibration moves events to: a decay, and its form factors. */
#ifndef BARYRAD_CALIBRATION_TARGET_H
#define BARYRAD_CALIBRATION_TARGET_H

#include "calibration/rest.h"
#include "input/card/card_handle.h"
#include "models/model.h"

enum { TARGET_KNOTS = 129 };

typedef struct {
    /* Given: the form factors at even steps over the range of q2. */
    baryrad_basis basis;
    double q2[TARGET_KNOTS], h[TARGET_KNOTS][BARYRAD_FORM_FACTORS];

    /* Set by target_open. */
    baryrad_card *card;
    baryrad_model *model; /* the spline through those values */
    double greatest_p2;
    double born_scale; /* the Born term's mean over q2 and c */
} calibration_target;

/* Checks a model, and takes its values. */
bool target_sample(calibration_target *target, const baryrad_decay *decay, const baryrad_model *model,
                   baryrad_failure why);
/* Call target_close after it, also if it fails. */
bool target_open(calibration_target *target, const decay_card *card, baryrad_failure why);
void target_close(calibration_target *target);

/* A Born term, by its powers of a factor on the three axial form factors. */
typedef struct {
    double vector, mixed, axial;
} born_parts;

static inline double born_with(born_parts parts, double axial_factor) {
    return parts.vector + axial_factor * (parts.mixed + axial_factor * parts.axial);
}

typedef struct {
    born_parts plain, with_spins;
} born_terms;

/* At the point `born` of an event. */
born_terms target_born(const calibration_target *target, const rest_event *event,
                       const amplitude_momenta *born);

#endif
