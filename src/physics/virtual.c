#include "physics/virtual.h"

#include "physics/dilog.h"

#include <math.h>

/* 2 t C0, without the Coulomb term. */
static double vertex(double m, double M, double chi, int sign, double lambda) {
    const double u = log(M / m), mean = sign > 0 ? dilog_mean_b(u, chi) : dilog_mean_crossed(u, chi);
    return chi / tanh(chi) * (2 * mean - dilog_f(2 * chi) / chi - chi - 2 * log(m / lambda));
}

double virtual_lepton(double m, double M, double chi, int sign, double lambda, double *Jz) {
    const double t = sign * m * M * cosh(chi), J0 = sign * chi / (m * M * sinh(chi)); /* J0 = Jz + J1 */
    const double u = log(M / m), s = m * m + M * M - 2 * t;                           /* s >= M2^2 */
    const double J1 = ((m * m - t) * J0 + u) / s;
    *Jz = ((M * M - t) * J0 - u) / s;
    return vertex(m, M, chi, sign, lambda) + 2 * t * *Jz + M * M * J1 + u / 2 + 2 * log(m / lambda) -
           11.0 / 8;
}

double virtual_baryons(double m, double M, double chi, double lambda) {
    const double u = log(M / m);
    return vertex(m, M, chi, 1, lambda) + (dilog_b(u + chi) + dilog_b(u - chi)) / 2 + 1.5 * u +
           2 * log(m / lambda) - 1;
}
