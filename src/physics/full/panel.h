/* The real photon's part of Theta, (1/4) times the integral of <S + A0 J^2> or of <S> over F, on one stretch
 * of F. Units are GeV.
 *
 * The integrand is singular at some F_low <= F_min and some F_high > F_max, and either may be very near. In
 *
 *     s = ln((F_high - F)/(F - F_low)) - (its value at F_max)
 *
 * it is analytic within pi of the real axis. */
#ifndef BARYRAD_PHYSICS_FULL_PANEL_H
#define BARYRAD_PHYSICS_FULL_PANEL_H

#include "physics/scheme.h"

typedef struct {
    angles_point angles;
    double gap_low, gap_high;                          /* F_min - F_low and F_high - F_max */
    double knee;                                       /* the s beyond which F - F_low falls as e^-s */
    double end;                                        /* s at F_min, infinite in the three-body region */
    double of_moment[FULL_MOMENTS + 1][BARYRAD_PAIRS]; /* the last moment is -J^2 */
} panel_integrand;

typedef struct {
    double from, to; /* in s */
    double a[BARYRAD_PAIRS];
    double error; /* the largest difference between the Gauss and the Kronrod rule */
} panel;

void panel_prepare(const scheme_model *model, const baryrad_point *point, panel_integrand *integrand);

panel panel_integrate(const panel_integrand *integrand, double from, double to);

#endif
