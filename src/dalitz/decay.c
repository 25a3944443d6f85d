#include "dalitz/decay.h"

#include <math.h>

/* In GeV. Within this and its inverse, every distance to an edge is a normal float, which the reader needs.
 */
#define RANGE 1e12

static const char pair_names[BARYRAD_PAIRS][5] = {"f1f1", "f1f2", "f1f3", "f1g1", "f1g2", "f1g3", "f2f2",
                                                  "f2f3", "f2g1", "f2g2", "f2g3", "f3f3", "f3g1", "f3g2",
                                                  "f3g3", "g1g1", "g1g2", "g1g3", "g2g2", "g2g3", "g3g3"};

const char *baryrad_pair_name(int pair) {
    return pair >= 0 && pair < BARYRAD_PAIRS ? pair_names[pair] : NULL;
}

double baryrad_pair_sign(const baryrad_decay *decay, int pair) {
    return decay->e_l > 0 && pair_names[pair][0] != pair_names[pair][2] ? -1 : 1;
}

static bool is_baryon_charge(int charge) {
    return charge >= -1 && charge <= 2;
}

bool baryrad_decay_derive(baryrad_decay *decay) {
    const double M1 = decay->M1, M2 = decay->M2, m = decay->m;
    if (!isfinite(M1 + M2 + m + decay->a1 + decay->a2) ||
        !(M2 > 0 && m > 0 && M1 - M2 - m >= 1 / RANGE && M1 <= RANGE))
        return false;
    if (!is_baryon_charge(decay->e1) || !is_baryon_charge(decay->e2))
        return false;
    decay->e_l = decay->e1 - decay->e2;
    decay->w_C = decay->e_l * decay->e1;
    decay->w_N = -decay->e_l * decay->e2;
    decay->w_B = decay->e1 * decay->e2;
    decay->release = M1 - M2 - m;
    decay->E_m = ((M1 - M2) * (M1 + M2) + m * m) / (2 * M1);
    decay->delta_min = m / decay->E_m;
    decay->sigma_min = M2 / M1;
    decay->sigma_min_low = fma(-decay->sigma_min, M1, M2) / M1;
    decay->per_M1 = 1 / M1;
    decay->pole = decay->release * decay->release / (2 * M1);
    decay->gamma_N_slope = M1 / (m * M2);
    return decay->e_l * decay->e_l == 1;
}
