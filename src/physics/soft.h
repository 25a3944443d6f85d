/* Soft photons between two charged particles a and b, for all (p_nu + k)^2 below F_max. Units are GeV. */
#ifndef BARYRAD_PHYSICS_SOFT_H
#define BARYRAD_PHYSICS_SOFT_H

/* The pair and the neutrino in a's rest frame. */
typedef struct {
    double chi;           /* b's rapidity, above 0 */
    double N;             /* the neutrino's energy */
    double ahead, behind; /* (1 + cos)/2 and (1 - cos)/2 of its angle to b, each to full relative precision */
} soft_pair;

/* The neutrino's energy in b's rest frame, over N. */
double soft_doppler(const soft_pair *pair);

/* I(a, b) and its K, with a photon of mass lambda. */
double soft_integral(const soft_pair *pair, double F_max, double lambda, double *K);

/* The integral over y in I_N, along which the rapidity of the lepton in the daughter's frame falls from
 * chi_max to chi. */
double soft_recoil(double chi, double chi_max);

#endif
