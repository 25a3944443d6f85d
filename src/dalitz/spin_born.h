/* The Born term of the spin components, in GeV^2. baryrad_components.h defines them and their axes.
 *
 * Between the baryons' Pauli spinors their current is sqrt(2 M1 (E2 + M2)) times
 *
 *     J^t = Vt - At sz      J^z = Vz - Az sz      J^x = -Ax sx + i Vx sy      J^y = -Ax sy - i Vx sx
 *
 * with six real amplitudes (Vt, Vz, Vx, At, Az, Ax): three linear in the f_i, and three in the g_i. Any sum
 * of components is a quadratic form in them. No large parts cancel, even for the neutron.
 *
 * The inline functions have no branch, and are finite for every point of baryrad_place_at that has finite
 * members. All hold for the decay's own lepton charge. */
#ifndef BARYRAD_DALITZ_SPIN_BORN_H
#define BARYRAD_DALITZ_SPIN_BORN_H

#include "baryrad_components.h"
#include "dalitz/point.h"

/* The components 00 to yy, of which the density is a sum. */
enum { BARYRAD_SPIN_WEIGHTS = BARYRAD_YY + 1 };

/* A four-vector in the decay's plane. */
typedef struct {
    double t, x, z;
} baryrad_planar;

/* The amplitudes' derivatives by (f1, f2, f3) and by (g1, g2, g3). */
typedef struct {
    double vector[3][3], axial[3][3];
} baryrad_amplitudes;

/* The lepton's direction without a photon, (1, sqrt(1 - y0^2), y0), from the distances to the edges. */
static inline baryrad_planar baryrad_lepton_direction(const baryrad_point *point) {
    const double tiny = 1e-150, d1_d2 = point->d1 * point->d2,
                 d3_P = point->d3 * (point->E_nu + point->l + point->p2);
    const double ahead = d1_d2 > tiny ? d1_d2 : tiny, behind = d3_P > tiny ? d3_P : tiny;
    const double per_sum = 1 / (ahead + behind);
    return (baryrad_planar){1, 2 * sqrt(ahead * behind) * per_sum, (ahead - behind) * per_sum};
}

static inline baryrad_planar baryrad_lepton_momentum(const baryrad_point *point) {
    const baryrad_planar direction = baryrad_lepton_direction(point);
    return (baryrad_planar){point->E, point->l * direction.x, point->l * direction.z};
}

static inline baryrad_amplitudes baryrad_spin_amplitudes(const baryrad_decay *decay,
                                                         const baryrad_point *point) {
    const double d = (decay->M1 - decay->M2) * decay->per_M1, tau = point->T2 * decay->per_M1, e = d - tau;
    const double p = point->p2 * decay->per_M1, t = point->p2 / (point->E2 + decay->M2);
    return (baryrad_amplitudes){.vector = {{1, -tau, e}, {t, t * e, -p}, {t, t * (2 - d), 0}},
                                .axial = {{t, p, -t * e}, {1, -e, tau}, {1, -d, 0}}};
}

/* The sum of w[c] times component c of A[v], as 21 coefficients of the amplitudes' products, in the order of
 * the pairs. `l` is baryrad_lepton_momentum, and v = l gives the Born term. */
static inline void baryrad_spin_form(const baryrad_decay *decay, const baryrad_point *point, baryrad_planar l,
                                     baryrad_planar v, const double w[BARYRAD_SPIN_WEIGHTS],
                                     double form[BARYRAD_PAIRS]) {
    /* The leptons' tensor, with i times the y axis. */
    const double norm = (point->E2 + decay->M2) * decay->per_M1 / 2, hand = decay->e_l * norm;
    const baryrad_planar n = {point->E_nu, -l.x, -point->p2 - l.z};
    const double t2 = norm * v.t * n.t, x2 = norm * v.x * n.x, z2 = norm * v.z * n.z;
    const double tt = t2 + x2 + z2, xx = t2 + x2 - z2, yy = t2 - x2 - z2, zz = t2 - x2 + z2;
    const double tx = norm * (v.t * n.x + v.x * n.t), zy = -hand * (v.t * n.x - v.x * n.t);
    const double tz = norm * (v.t * n.z + v.z * n.t), xy = hand * (v.t * n.z - v.z * n.t);
    const double zx = norm * (v.x * n.z + v.z * n.x), ty = hand * (v.x * n.z - v.z * n.x);

    /* The amplitude is c0 + cz sz + cx sx + i cy sy. These are the weights of the products of the c. */
    const double even = w[BARYRAD_00] + w[BARYRAD_ZZ], odd = w[BARYRAD_00] - w[BARYRAD_ZZ];
    const double sum = w[BARYRAD_XX] + w[BARYRAD_YY], gap = w[BARYRAD_XX] - w[BARYRAD_YY];
    const double W00 = even + sum, Wzz = even - sum, Wxx = odd + gap, Wyy = odd - gap;
    const double W0z = 2 * (w[BARYRAD_0Z] + w[BARYRAD_Z0]), Wxy = 2 * (w[BARYRAD_0Z] - w[BARYRAD_Z0]);
    const double W0x = 2 * (w[BARYRAD_X0] + w[BARYRAD_0X]), Wzy = 2 * (w[BARYRAD_X0] - w[BARYRAD_0X]);
    const double Wzx = 2 * (w[BARYRAD_XZ] + w[BARYRAD_ZX]), W0y = 2 * (w[BARYRAD_XZ] - w[BARYRAD_ZX]);

    /* c0 = Vt Lt - Vz Lz, cz = Az Lz - At Lt, cx = Ax Lx - Vx Ly and cy = Ax Ly - Vx Lx. */
    form[F1F1] = W00 * tt;
    form[F1F2] = -2 * W00 * tz;
    form[F1F3] = -(W0x * ty + W0y * tx);
    form[F1G1] = -W0z * tt;
    form[F1G2] = W0z * tz;
    form[F1G3] = W0x * tx + W0y * ty;
    form[F2F2] = W00 * zz;
    form[F2F3] = W0x * zy + W0y * zx;
    form[F2G1] = W0z * tz;
    form[F2G2] = -W0z * zz;
    form[F2G3] = -(W0x * zx + W0y * zy);
    form[F3F3] = Wxx * yy + Wyy * xx + Wxy * xy;
    form[F3G1] = Wzx * ty + Wzy * tx;
    form[F3G2] = -(Wzx * zy + Wzy * zx);
    form[F3G3] = -(4 * odd * xy + Wxy * (xx + yy));
    form[G1G1] = Wzz * tt;
    form[G1G2] = -2 * Wzz * tz;
    form[G1G3] = -(Wzx * tx + Wzy * ty);
    form[G2G2] = Wzz * zz;
    form[G2G3] = Wzx * zx + Wzy * zy;
    form[G3G3] = Wxx * xx + Wyy * yy + Wxy * xy;
}

/* The weights that make one component without a photon: l0 and n0 are then sums of x0 and z0. */
void baryrad_spin_weights(const baryrad_point *point, baryrad_component component,
                          double w[BARYRAD_SPIN_WEIGHTS]);

/* The sum of w[c] times component c of A[v], as coefficients of the form factors' products. */
static inline void baryrad_spin_sum(const baryrad_decay *decay, const baryrad_point *point, baryrad_planar v,
                                    const double w[BARYRAD_SPIN_WEIGHTS], double b[BARYRAD_PAIRS]) {
    const baryrad_amplitudes amplitudes = baryrad_spin_amplitudes(decay, point);
    baryrad_map map = {{{0}}};
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
#pragma GCC unroll 3
        for (int j = 0; j < 3; j++) {
            map.df_dh[i][j] = amplitudes.vector[i][j];
            map.df_dh[3 + i][3 + j] = amplitudes.axial[i][j];
        }
    double form[BARYRAD_PAIRS];
    baryrad_spin_form(decay, point, baryrad_lepton_momentum(point), v, w, form);
    baryrad_map_pairs(&map, form, b);
}

/* One component's b_ij. Its Coulomb term is baryrad_coulomb_factor times these. */
void baryrad_spin_born(const baryrad_decay *decay, const baryrad_point *point, baryrad_component component,
                       double b[BARYRAD_PAIRS]);

#endif
