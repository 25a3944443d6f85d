/* The hard photons of scheme `paper`: the paper's appendix, with the corrections that the manual lists. Both
 * functions are linear in `theta`, which is as theta_at sets it. Units are GeV. */
#ifndef BARYRAD_PHYSICS_APPENDIX_H
#define BARYRAD_PHYSICS_APPENDIX_H

#include "physics/paper/theta.h"

/* Adds the 21 coefficients of C_A'. */
void appendix_add_C_A(const baryrad_decay *decay, const baryrad_point *point, const double theta[THETA_COUNT],
                      double a[BARYRAD_PAIRS]);

/* Adds those of w_N C_NA'. */
void appendix_add_C_NA(const baryrad_decay *decay, const baryrad_point *point,
                       const double theta[THETA_COUNT], double a[BARYRAD_PAIRS]);

#endif
