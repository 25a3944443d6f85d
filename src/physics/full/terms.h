/* The squared amplitude with its traces done, as tables. With L = (q^2 - m^2)/2 and N = M1 E_nu,
 *
 *     64 M1^2 <S + A0 J^2> = sum over entries of  f_i f_j L^a N^b F^n <average>  (sum of its terms)
 *
 * for a negative lepton, and with f2, f3, g2 and g3 over M1. Each term is an integer times a monomial in the
 * decay's constants. The tables hold the pairs f_i f_j and f_i g_j with i <= j: the others follow by negating
 * M1 and a1, which exchanges f and g. Units are GeV. */
#ifndef BARYRAD_PHYSICS_FULL_TERMS_H
#define BARYRAD_PHYSICS_FULL_TERMS_H

#include "physics/full/angles.h"

#include <stdint.h>

/* The generator prints the same lengths, so the compiler reports any that is out of date. */
enum { FULL_MOMENTS = 64, FULL_ROWS = 230, FULL_MONOMIALS = 424, FULL_ENTRIES = 1138, FULL_TERMS = 6349 };

/* The powers of F, L and N are below this. */
enum { FULL_POWERS = 5 };

/* M1 - M2, M1 + M2, m^2, e_l, e1, e2, a1/(2 m_p) and a2/(2 m_p). */
enum { FULL_CONSTANTS = 8 };

/* An average of angles.h times a power of F. */
typedef struct {
    uint8_t average, F;
} full_moment;

/* A moment times powers of L and N. */
typedef struct {
    uint8_t moment, L, N;
} full_row;

typedef struct {
    double factor;
    uint8_t power[FULL_CONSTANTS];
} full_monomial;

/* A row, the form factors i and j counted from 0, and how many of the next terms are theirs. */
typedef struct {
    uint8_t row, i, j, terms;
} full_entry;

typedef struct {
    int16_t factor, monomial;
} full_term;

extern const full_moment full_moments[FULL_MOMENTS];
extern const full_row full_rows[FULL_ROWS];
extern const full_monomial full_monomials[FULL_MONOMIALS];
extern const full_entry full_entries[FULL_ENTRIES];
extern const full_term full_terms[FULL_TERMS];

#endif
