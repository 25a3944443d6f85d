/* The hard photons of scheme `paper`: the paper's appendix, with the corrections that the manual lists. Units
 * are GeV. */
#ifndef BARYRAD_PHYSICS_APPENDIX_H
#define BARYRAD_PHYSICS_APPENDIX_H

#include "physics/paper/theta.h"

/* Adds a part's 21 coefficients. They are linear in `theta`, which is as theta_at sets it. */
typedef void appendix_part(const baryrad_decay *decay, const baryrad_point *point,
                           const double theta[THETA_COUNT], double a[BARYRAD_PAIRS]);

appendix_part appendix_add_C_A;  /* C_A' */
appendix_part appendix_add_C_NA; /* w_N C_NA' */

#endif
