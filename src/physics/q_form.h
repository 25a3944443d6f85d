/* The manual's Q1 ... Q5, as quadratic forms in the six form factors. Units are GeV. */
#ifndef BARYRAD_PHYSICS_Q_FORM_H
#define BARYRAD_PHYSICS_Q_FORM_H

#include "dalitz/point.h"

/* The sum of each Q_i times its member here. */
typedef struct {
    double Q1, Q2, Q3, Q4, Q5;
} q_form;

/* Adds the form's 21 coefficients, for the decay's own lepton charge. */
void q_form_add(const baryrad_decay *decay, const baryrad_point *point, const q_form *form,
                double a[BARYRAD_PAIRS]);

#endif
