/* The virtual photon between two charged particles of masses m and M. Their relative rapidity is chi > 0, so
 * the product of their four-momenta is t = m M cosh chi. The photon's mass is lambda. Units are GeV. */
#ifndef BARYRAD_PHYSICS_VIRTUAL_H
#define BARYRAD_PHYSICS_VIRTUAL_H

/* Phi(m, M, sign t) and its Jz, for the lepton and a baryon: sign is 1 for the parent and -1 for the
 * daughter, whose Coulomb term is left out. */
double virtual_lepton(double m, double M, double chi, int sign, double lambda, double *Jz);

/* Phi_B, with m = M2 and M = M1. */
double virtual_baryons(double m, double M, double chi, double lambda);

#endif
