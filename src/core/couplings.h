/* The amplitude is linear in the strengths z = (1 + CVL, CVR, CSL, CSR, CT) of the five operators. */
#ifndef BARYRAD_CORE_COUPLINGS_H
#define BARYRAD_CORE_COUPLINGS_H

#include "baryrad_couplings.h"

#include <stdbool.h>

/* The twelve form factors are the six standard ones, and then these. */
enum { BARYRAD_FS = BARYRAD_FORM_FACTORS, BARYRAD_GP, BARYRAD_T1, BARYRAD_T2, BARYRAD_T3, BARYRAD_T4 };

typedef struct {
    double re[BARYRAD_COUPLINGS], im[BARYRAD_COUPLINGS];
} baryrad_strengths;

static inline baryrad_strengths baryrad_strengths_of(const baryrad_couplings *couplings, bool conjugated) {
    baryrad_strengths z;
    for (int i = 0; i < BARYRAD_COUPLINGS; i++) {
        z.re[i] = couplings->value[i][0] + (i == BARYRAD_CVL);
        z.im[i] = conjugated ? -couplings->value[i][1] : couplings->value[i][1];
    }
    return z;
}

static inline bool baryrad_has_coupling(const baryrad_couplings *couplings, baryrad_coupling i) {
    return couplings->value[i][0] != 0 || couplings->value[i][1] != 0;
}

static inline bool baryrad_has_couplings(const baryrad_couplings *couplings) {
    for (baryrad_coupling i = 0; i < BARYRAD_COUPLINGS; i++)
        if (baryrad_has_coupling(couplings, i))
            return true;
    return false;
}

/* The real part of conj(z_i) z_j, and its imaginary part. */
static inline double baryrad_strengths_re(const baryrad_strengths *z, int i, int j) {
    return z->re[i] * z->re[j] + z->im[i] * z->im[j];
}

static inline double baryrad_strengths_im(const baryrad_strengths *z, int i, int j) {
    return z->re[i] * z->im[j] - z->im[i] * z->re[j];
}

/* What each of the BARYRAD_COUPLING_PAIRS coefficients is multiplied by. */
static inline void baryrad_strengths_products(const baryrad_strengths *z,
                                              double products[BARYRAD_COUPLING_PAIRS]) {
    for (int i = 0; i < BARYRAD_COUPLINGS; i++)
        for (int j = 0; j < BARYRAD_COUPLINGS; j++)
            products[BARYRAD_COUPLINGS * i + j] =
                i <= j ? baryrad_strengths_re(z, i, j) : baryrad_strengths_im(z, i, j);
}

#endif
