/* Averages over the photon's direction in the rest frame of Q = p_nu + k, at fixed F = Q^2, of products of
 * powers of x = l.k, u = p1.k and w = p2.k. Units are GeV. */
#ifndef BARYRAD_PHYSICS_FULL_ANGLES_H
#define BARYRAD_PHYSICS_FULL_ANGLES_H

#include "dalitz/point.h"

/* A name plus j is the index of its average. j is at most 2, unless the comment says otherwise. */
enum {
    U_OVER_X = 0,    /* u^j/x */
    U_OVER_XX = 3,   /* u^j/x^2 */
    X_OVER_U = 6,    /* x^j/u */
    X_OVER_UU = 9,   /* x^j/u^2 */
    X_OVER_W = 12,   /* x^j/w */
    X_OVER_WW = 15,  /* x^j/w^2 */
    U_POWER = 18,    /* u^j */
    X_U_POWER = 21,  /* x u^j */
    XX_U_POWER = 24, /* x^2 u^j, j <= 1 */
    X_OVER_UW = 26,  /* x^j/(u w), j <= 1 */
    OVER_XU = 28,    /* 1/(x u) */
    OVER_XW,         /* 1/(x w) */
    EIKONAL,         /* -J^2 */
    ANGLES_AVERAGES
};

/* A point's products of four-momenta, each to full relative precision. */
typedef struct {
    const baryrad_decay *decay;
    double F_min, F_max, width; /* width = F_max - F_min */
    double l_Q, p2_Q;           /* at F_max */
    double l_p2;                /* at F_min */
    double p1_Q, l_p1, p1_p2;
    double R_C, R_B; /* artanh(beta)/beta of the lepton and of the daughter */
} angles_point;

angles_point angles_prepare(const baryrad_decay *decay, const baryrad_point *point);

/* The averages at F = F_min + above = F_max - below. */
void angles_average(const angles_point *point, double above, double below, double average[ANGLES_AVERAGES]);

#endif
