#include "physics/soft.h"

#include "physics/dilog.h"

#include <math.h>

double soft_doppler(const soft_pair *pair) {
    const double boost = exp(pair->chi);
    return pair->behind * boost + pair->ahead / boost;
}

double soft_integral(const soft_pair *pair, double F_max, double lambda, double *K) {
    const double chi = pair->chi, R = chi / tanh(chi);
    /* S is 4 m (p N)^2 times the larger of e^(2 forward) and e^(2 backward). */
    const double forward = log(pair->ahead) - chi / 2, backward = log(pair->behind) + chi / 2;
    *K = -2 * R * dilog_mean_log(-fabs(forward - backward), chi);
    return 2 * (R - 1) * log(F_max / (2 * lambda * pair->N)) - 2 * R * fmax(forward, backward) +
           log(soft_doppler(pair)) + *K;
}

double soft_recoil(double chi, double chi_max) {
    const double R = chi / tanh(chi);
    return (chi_max - chi) * (chi_max + chi - 2 * R) +
           2 * R * (dilog_f(2 * chi) / chi - 2 * dilog_mean_b(chi_max, chi));
}
