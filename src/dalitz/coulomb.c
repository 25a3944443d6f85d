#include "dalitz/coulomb.h"

#include "core/quadrature.h"

#define DAUGHTER_RADIUS (1 / 0.1973269804) /* R = 1 fm, in 1/GeV */
#define EULER_GAMMA 0.57721566490153286

/* Fermi's factor is the start of a series in l R, and is refused if that can exceed this. */
#define GREATEST_L_R 0.1
/* Higher orders that are this share of the rate matter in any decay. */
#define LARGE_SHARE 0.01

const char *baryrad_coulomb_name(baryrad_coulomb_option option) {
    static const char *const names[] = {"order-1", "sommerfeld", "fermi"};
    return (unsigned)option < sizeof names / sizeof *names ? names[option] : NULL;
}

/* beta_N gamma_N: the lepton's momentum in the daughter's frame, over its mass. In the four-body region the
 * two are taken as parallel. Like the Coulomb term, it stays one rounding error away from the pole. */
static double relative_momentum(const baryrad_decay *decay, double T, double T2) {
    const double m = decay->m, M2 = decay->M2;
    const double l = sqrt(fabs(T * (T + 2 * m))), p2 = sqrt(fabs(T2 * (T2 + 2 * M2)));
    if (l + p2 >= decay->release - T - T2) {
        const double excess = baryrad_gamma_N_less_1(decay, T, T2);
        return sqrt(excess * (excess + 2));
    }
    const double least_excess = baryrad_gamma_N_less_1(decay, 0, 0);
    return fmax(fabs(l * (M2 + T2) - p2 * (m + T)) / (m * M2), sqrt(2 * least_excess));
}

static double sommerfeld_x(const baryrad_decay *decay, double beta_gamma) {
    return 2 * BARYRAD_PI * BARYRAD_ALPHA * decay->w_N * sqrt(1 + beta_gamma * beta_gamma) / beta_gamma;
}

double baryrad_resummed_factor(const baryrad_decay *decay, baryrad_coulomb_option option, double T,
                               double T2) {
    if (option == BARYRAD_COULOMB_ORDER_1 || !decay->w_N)
        return 1;
    const double beta_gamma = relative_momentum(decay, T, T2);
    const double F = baryrad_sommerfeld(sommerfeld_x(decay, beta_gamma));
    if (option == BARYRAD_COULOMB_SOMMERFELD)
        return F;
    /* Fermi's relativistic function over Sommerfeld's factor, to order alpha^2. */
    const double Z_alpha = decay->w_N * BARYRAD_ALPHA, l = decay->m * beta_gamma;
    return F * (1 + Z_alpha * Z_alpha * (11.0 / 4 - EULER_GAMMA - log(2 * l * DAUGHTER_RADIUS)));
}

/* The share of the rate that Sommerfeld's factor has beyond order alpha, for the spectrum without recoil. */
static double share_beyond_order_1(const baryrad_decay *decay) {
    enum { PANELS = 16 };
    double rate = 0, beyond = 0;
    for (int node = 0; node < 3 * PANELS; node++) {
        double root; /* of T over the Q value, in which the spectrum is smooth */
        const double weight = baryrad_gauss_node(node, PANELS, &root);
        const double T = decay->release * root * root, E_nu = decay->release - T;
        const double l = sqrt(T * (T + 2 * decay->m)), x = sommerfeld_x(decay, l / decay->m);
        const double born = weight * root * l * (decay->m + T) * E_nu * E_nu;
        rate += born;
        beyond += born * (baryrad_sommerfeld(x) - 1 - x / 2);
    }
    return beyond / rate;
}

static double greatest_l_R(const baryrad_decay *decay) {
    return sqrt((decay->E_m - decay->m) * (decay->E_m + decay->m)) * DAUGHTER_RADIUS;
}

baryrad_coulomb_option baryrad_best_coulomb(const baryrad_decay *decay) {
    return greatest_l_R(decay) < GREATEST_L_R ? BARYRAD_COULOMB_FERMI : BARYRAD_COULOMB_SOMMERFELD;
}

/* The form factors' slopes in q^2 change a rate by about ((M1 - M2)/M1)^2, and are not known well. So order
 * alpha is good enough where it leaves out less than that. */
static baryrad_verdict judge_order_1(const baryrad_decay *decay, baryrad_failure why) {
    const double share = share_beyond_order_1(decay), recoil = (decay->M1 - decay->M2) / decay->M1;
    if (share < fmin(recoil * recoil, LARGE_SHARE))
        return BARYRAD_SOUND;
    const char *better = baryrad_coulomb_name(baryrad_best_coulomb(decay));
    baryrad_refuse(
        why,
        "the Coulomb term is taken to order alpha, but its higher orders are about %.2g %% of this "
        "decay's rate, and bend its spectra. Resum it with --coulomb %s, with baryrad.load(decay, "
        "coulomb=\"%s\") in Python, or with baryrad_set_coulomb in C",
        100 * share, better, better);
    return BARYRAD_DOUBTFUL;
}

baryrad_verdict baryrad_coulomb_verdict(const baryrad_decay *decay, baryrad_coulomb_option option,
                                        baryrad_failure why) {
    if (!baryrad_coulomb_name(option)) {
        baryrad_refuse(
            why, "the Coulomb option %d is unknown: give BARYRAD_COULOMB_ORDER_1, _SOMMERFELD or _FERMI",
            (int)option);
        return BARYRAD_WRONG;
    }
    if (!decay->w_N)
        return BARYRAD_SOUND;
    if (option == BARYRAD_COULOMB_ORDER_1)
        return judge_order_1(decay, why);
    if (option == BARYRAD_COULOMB_SOMMERFELD || greatest_l_R(decay) < GREATEST_L_R)
        return BARYRAD_SOUND;
    baryrad_refuse(why,
                   "the Coulomb option fermi holds only if the lepton's momentum times 1 fm stays below %g, "
                   "but in this decay it reaches %.2g: take sommerfeld",
                   GREATEST_L_R, greatest_l_R(decay));
    return BARYRAD_WRONG;
}
