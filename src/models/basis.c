#include "models/basis.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Shares of (M1 - M2)^2 within which a pole counts as hit, and its 0/0 as 0. The Born term cancels 1/s^2, so
 * s must stay above the root of a rounding error. */
#define Q2_IS_ZERO (8 * DBL_EPSILON)
#define S_IS_ZERO 1e-7

enum { BASES = 3, N = BARYRAD_FORM_FACTORS };
enum { PLUS, PERP, ZERO, AXIAL };

static const char basis_names[BASES][9] = {"standard", "helicity", "evtgen"};
static const char form_factor_names[BASES][N][6] = {{"f1", "f2", "f3", "g1", "g2", "g3"},
                                                    {"fplus", "fperp", "f0", "gplus", "gperp", "g0"},
                                                    {"F1", "F2", "F3", "G1", "G2", "G3"}};

static const char scalar_tensor_names[2][N][11] = {
    {"fS", "gP", "t1", "t2", "t3", "t4"}, {"fS", "gP", "hplus", "hperp", "htildeplus", "htildeperp"}};

const char *baryrad_basis_name(baryrad_basis basis) {
    return (unsigned)basis < BASES ? basis_names[basis] : NULL;
}

bool baryrad_check_basis(baryrad_basis basis, baryrad_failure why) {
    return baryrad_basis_name(basis) ||
           baryrad_refuse(why, "%d is no basis: use BARYRAD_STANDARD, BARYRAD_HELICITY or BARYRAD_EVTGEN",
                          (int)basis);
}

const char *baryrad_form_factor_name(baryrad_basis basis, int index) {
    if (index < 0 || index >= N)
        return NULL;
    if (baryrad_is_scalar_tensor(basis))
        return scalar_tensor_names[basis - BARYRAD_SCALAR_TENSOR][index];
    return (unsigned)basis < BASES ? form_factor_names[basis][index] : NULL;
}

/* No basis mixes vector and axial form factors, and the axial relations are the vector ones with M1 + M2 and
 * M1 - M2 turned into M2 - M1 and -M2 - M1. Here are these two over M1, and t = q^2/M1^2. */
typedef struct {
    double sum, difference, r, t;
} block_masses;

static block_masses masses_of(const baryrad_decay *decay, int first, double q2) {
    const double M1 = decay->M1, M2 = decay->M2, sum = (M1 + M2) / M1, difference = (M1 - M2) / M1;
    return (block_masses){.sum = first == AXIAL ? -difference : sum,
                          .difference = first == AXIAL ? -sum : difference,
                          .r = M2 / M1,
                          .t = q2 / (M1 * M1)};
}

static void set_block(baryrad_map *map, int first, const double block[3][3]) {
    for (int i = 0; i < 3; i++)
        memcpy(&map->df_dh[first + i][first], block[i], sizeof block[i]);
}

/* 1/x, with |x| taken as no less than `margin`, or 0 where |x| < zero. */
static double pole(double x, double margin, double zero) {
    return fabs(x) < zero ? 0 : fabs(x) < margin ? 1 / margin : 1 / x;
}

static void helicity_block(const baryrad_decay *decay, int first, double q2, double margin,
                           baryrad_map *map) {
    const block_masses k = masses_of(decay, first, q2);
    const double greatest = baryrad_greatest_q2(decay), unit = greatest / (decay->M1 * decay->M1);
    const double per_t = pole(q2 / greatest, margin, Q2_IS_ZERO) / unit;
    const double per_s = first == AXIAL ? pole((greatest - q2) / greatest, margin, S_IS_ZERO) / unit
                                        : 1 / (k.sum * k.sum - k.t);
    /* f2 = u (fperp - fplus),  f1 = fperp - sum f2,  f3 = v (f0 - f1) */
    const double u = k.sum * per_s, v = k.difference * per_t, w = k.sum * u;
    const double block[3][3] = {{[PLUS] = w, [PERP] = 1 - w},
                                {[PLUS] = -u, [PERP] = u},
                                {[PLUS] = -v * w, [PERP] = -v * (1 - w), [ZERO] = v}};
    set_block(map, first, block);
}

static void evtgen_block(const baryrad_decay *decay, int first, baryrad_map *map) {
    const block_masses k = masses_of(decay, first, 0);
    const double block[3][3] = {
        {1, k.sum / 2, k.sum / (2 * k.r)}, {0, -0.5, -0.5 / k.r}, {0, 0.5, -0.5 / k.r}};
    set_block(map, first, block);
}

static baryrad_map diagonal_map(baryrad_basis basis) {
    baryrad_map map = {{{0}}};
    for (int i = 0; i < N; i++)
        map.df_dh[i][i] = baryrad_basis_name(basis) ? 1 : NAN;
    return map;
}

baryrad_map baryrad_basis_map(const baryrad_decay *decay, baryrad_basis basis, double q2, double margin) {
    baryrad_map map = diagonal_map(basis);
    for (int first = 0; first < N; first += AXIAL)
        if (basis == BARYRAD_HELICITY)
            helicity_block(decay, first, q2, margin, &map);
        else if (basis == BARYRAD_EVTGEN)
            evtgen_block(decay, first, &map);
    return map;
}

baryrad_map baryrad_basis_inverse(const baryrad_decay *decay, baryrad_basis basis, double q2) {
    baryrad_map map = diagonal_map(basis);
    for (int first = 0; first < N; first += AXIAL) {
        const block_masses k = masses_of(decay, first, q2);
        const double helicity[3][3] = {{1, k.t / k.sum, 0}, {1, k.sum, 0}, {1, 0, k.t / k.difference}};
        const double evtgen[3][3] = {{1, k.sum, 0}, {0, -1, 1}, {0, -k.r, -k.r}};
        if (basis == BARYRAD_HELICITY || basis == BARYRAD_EVTGEN)
            set_block(&map, first, basis == BARYRAD_HELICITY ? helicity : evtgen);
    }
    return map;
}

/* Each term with a pole is written with the difference that cancels it. */
void baryrad_tensor_to_standard(const baryrad_decay *decay, double q2, double margin, double t[4]) {
    const double M1 = decay->M1, M2 = decay->M2, sum = M1 + M2;
    const double greatest = baryrad_greatest_q2(decay);
    const double per_q2 = pole(q2 / greatest, margin, Q2_IS_ZERO) / greatest;
    const double per_s = pole((greatest - q2) / greatest, margin, S_IS_ZERO) / greatest;
    const double h_plus = t[0], h_perp = t[1], tilde_plus = t[2], tilde_perp = t[3];
    const double at_least = (h_perp - tilde_perp) * per_q2, at_greatest = (tilde_plus - tilde_perp) * per_s;
    t[0] = tilde_plus;
    t[1] = -M1 * (sum * at_least + 2 * M2 * at_greatest);
    t[2] = M1 * (sum * at_least + 2 * M1 * at_greatest);
    t[3] = -2 * M1 * M1 * ((h_plus - h_perp) / (sum * sum - q2) - at_least - at_greatest);
}

bool baryrad_near_pole(const baryrad_decay *decay, baryrad_basis basis, double q2) {
    const double share = q2 / baryrad_greatest_q2(decay);
    return basis == BARYRAD_HELICITY && (share < BARYRAD_POLE_MARGIN || 1 - share < BARYRAD_POLE_MARGIN);
}
