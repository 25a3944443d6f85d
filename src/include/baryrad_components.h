/* The spin components of a decay A -> B l nu.
 *
 * In A's rest frame, z lies along B's momentum, x along the part of the lepton's momentum that is
 * perpendicular to z, and y = z x x. B's spin is taken in its own rest frame, reached from A's by a pure
 * boost, on the same axes. With A's polarization P and an analyser D of B's spin, the density is
 *
 *     sum over mu and nu of P_mu D_nu (mu nu),      P_0 = D_0 = 1
 *
 * Each component (mu nu) has its own b_ij and a_ij. Those with a single y are odd under time reversal, and
 * are left out. All are the baryon's: for an antibaryon, negate those with exactly one spin. */
#ifndef BARYRAD_COMPONENTS_H
#define BARYRAD_COMPONENTS_H

#include "baryrad.h"

#ifdef __cplusplus
extern "C" {
#endif

#define BARYRAD_COMPONENTS 12

/* The parent's index comes first. l0 and n0 have the parent's spin along the lepton's momentum, and along the
 * missing momentum. */
typedef enum {
    BARYRAD_00 = 0,
    BARYRAD_X0 = 1,
    BARYRAD_Z0 = 2,
    BARYRAD_0X = 3,
    BARYRAD_0Z = 4,
    BARYRAD_XX = 5,
    BARYRAD_XZ = 6,
    BARYRAD_ZX = 7,
    BARYRAD_ZZ = 8,
    BARYRAD_YY = 9,
    BARYRAD_L0 = 10,
    BARYRAD_N0 = 11
} baryrad_component;

/* Whose spin is followed: the card's key `spin`. The values are bits, so `both` is `parent | daughter`. */
typedef enum {
    BARYRAD_SPIN_NONE = 0,     /* 00 */
    BARYRAD_SPIN_PARENT = 1,   /* and x0, z0, l0, n0 */
    BARYRAD_SPIN_DAUGHTER = 2, /* and 0x, 0z */
    BARYRAD_SPIN_BOTH = 3      /* all twelve */
} baryrad_spin;

/* "00" to "n0", and "none", "parent", "daughter" or "both". NULL for any other value. */
BARYRAD_API const char *baryrad_component_name(baryrad_component component);
BARYRAD_API const char *baryrad_spin_name(baryrad_spin spin);
/* The least spin that has a component. */
BARYRAD_API baryrad_spin baryrad_component_spin(baryrad_component component);
/* The factor that turns the baryon's value of a quantity with this spin into the antibaryon's: -1 for exactly
 * one spin, and else 1. */
BARYRAD_API int baryrad_antibaryon_sign(baryrad_spin spin);

#ifdef __cplusplus
}
#endif

#endif
