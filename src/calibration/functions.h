/* The functions phi of an event, whose means a calibration matches. Saved calibrations depend on them, so a
 * change here needs a new format of the file.
 *
 * K is the sum of the photons, X = l + K, and omega is K's energy in the parent's rest frame:
 *
 *     x = 2 p2/p2_max - 1      c = the neutrino's cosine to the daughter, in the rest frame of q
 *     u = (X^2 - m^2)/(q^2 - m^2)      z = K.nu/X.nu      y = K.p1/X.p1      t = (K + nu)^2/q^2
 *     s = omega/(omega + 0.01 (M1 - M2 - m))
 *
 * Every function of the photons has the factor s, because generators differ in their softest photons. */
#ifndef BARYRAD_CALIBRATION_FUNCTIONS_H
#define BARYRAD_CALIBRATION_FUNCTIONS_H

#include "calibration/target.h"

enum { FUNCTIONS_MOST = 421, FUNCTIONS_GROUPS = 108 };

/* A spin vector V, which is P, alpha n or the tau's L: its components, and its products with three
 * directions. */
typedef struct {
    float x, y, z;
    float lepton, missing, photons;
} point_spin;

enum { POINT_X, POINT_C, POINT_U, POINT_Z, POINT_Y, POINT_T, POINT_S, POINT_KINEMATICS };
enum { POINT_PARENT, POINT_DAUGHTER, POINT_LEPTON, POINT_SPINS };
enum { POINT_VARIANTS = 3 };

/* What the functions are made from. Millions are kept, so it is in single precision. */
typedef struct {
    float at[POINT_KINEMATICS];
    /* Logarithms of three factors of our own density. Another generator has each, or lacks it. */
    float log_coulomb, log_born, log_spin;
    /* The last two with other sizes of the axial form factors, between which another generator's may lie. */
    float other_born[POINT_VARIANTS], other_spin[POINT_VARIANTS];
    point_spin spin[POINT_SPINS];
} event_point;

event_point point_of(const calibration_target *target, const rest_event *event);

/* Which spins have functions. */
typedef struct {
    bool has[POINT_SPINS];
} function_set;

/* Fills phi, whose first function is 1. It returns their number, and leaves out the last ones where they are
 * 0 for want of a photon. */
size_t functions_at(function_set set, const event_point *point, double phi[FUNCTIONS_MOST]);
/* Returns the number of all. `groups` may be NULL, or receives each one's group: the functions of one kind
 * and one degree, whose theta are of about one size. */
size_t functions_list(function_set set, int groups[FUNCTIONS_MOST]);

/* theta.phi */
double functions_dot(const double *theta, const double *phi, size_t count);

#endif
