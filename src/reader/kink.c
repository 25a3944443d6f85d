#include "reader/kink.h"

#include "dalitz/born.h"
#include "dalitz/dilog.h"

/* Li2(-x) */
static double dilog_of_minus(double x) {
    return dilog_f(-log1p(x));
}

double baryrad_kink_factor(const baryrad_decay *decay, double T, double T2) {
    /* In the daughter's frame the lepton has rapidity chi, and w = l.p_nu/(m N) lies between e^-chi and
     * e^chi. */
    const double excess = baryrad_gamma_N_less_1(decay, T, T2), sinh_chi = sqrt(excess * (excess + 2));
    const double boost = 1 + excess + sinh_chi, N = decay->M1 * (decay->E_m - decay->m - T) / decay->M2;
    const double w = baryrad_l_dot_nu(decay, T2) / (decay->m * N);
    const double one = w * boost - 1, other = boost - w;
    if (!(one > 0 && other > 0))
        return 0; /* on the boundary, to rounding, where K_N vanishes */
    const double ratio = one < other ? one / other : other / one;
    const double K_N =
        (dilog_of_minus(ratio * boost) - dilog_of_minus(ratio / boost)) * (1 + excess) / sinh_chi;
    return -decay->w_N * K_N / 2;
}
