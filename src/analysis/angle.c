#include "analysis/angle.h"

#include "core/quadrature.h"
#include "dalitz/point.h"

/* Crossings are looked for at the nodes of this rule, out to 5e-9 of the plot's height from its ends. Two
 * lines cross at most four times. */
enum { SCAN_STEPS = 16, SCAN_LAST = 40, MOST_ROOTS = 4, HALVINGS = 60 };

static double T_at_cosine(const baryrad_decay *d, double cosine, double T2) {
    const double m2 = d->m * d->m, q0 = d->M1 - d->M2 - T2, p2 = sqrt(T2 * (T2 + 2 * d->M2));
    const double q2 = fmax((d->M1 - d->M2) * (d->M1 - d->M2) - 2 * d->M1 * T2, m2);
    return (q0 * (q2 + m2) + p2 * (q2 - m2) * cosine) / (2 * q2) - d->m;
}

/* p2^2 - l^2 - E_nu^2: twice the product of the lepton's and the neutrino's three-momenta. */
static double neutrino_product(const baryrad_decay *d, double T, double T2) {
    const double E_nu = d->release - T - T2;
    return T2 * (T2 + 2 * d->M2) - T * (T + 2 * d->m) - E_nu * E_nu;
}

static double T2_of(const baryrad_decay *decay, double sigma) {
    return fmax(baryrad_T2(decay, sigma), 0);
}

double baryrad_delta_at_cosine(const baryrad_decay *decay, double cosine, double sigma) {
    return isinf(cosine) ? cosine : baryrad_delta(decay, T_at_cosine(decay, cosine, T2_of(decay, sigma)));
}

double baryrad_sign_at(const baryrad_decay *decay, baryrad_signing signing, double delta, double sigma) {
    if (signing == BARYRAD_SIGN_OF_THETA_L)
        return delta > baryrad_delta_at_cosine(decay, 0, sigma) ? 1 : -1;
    if (signing == BARYRAD_SIGN_OF_NEUTRINO)
        return neutrino_product(decay, baryrad_T(decay, delta), T2_of(decay, sigma)) > 0 ? 1 : -1;
    return 1;
}

size_t baryrad_sign_changes(const baryrad_decay *decay, baryrad_signing signing, double sigma,
                            double delta[2]) {
    if (signing == BARYRAD_SIGN_OF_THETA_L) {
        delta[0] = baryrad_delta_at_cosine(decay, 0, sigma);
        return 1;
    }
    /* The product is a parabola in T. */
    const double T2 = T2_of(decay, sigma), top = (decay->release - T2 - decay->m) / 2;
    const double height = neutrino_product(decay, top, T2);
    if (signing == BARYRAD_UNSIGNED || height <= 0)
        return 0;
    delta[0] = baryrad_delta(decay, top - sqrt(height / 2));
    delta[1] = baryrad_delta(decay, top + sqrt(height / 2));
    return 2;
}

/* ---- Crossings ---- */

/* A function of T2 that vanishes where two lines cross. */
typedef struct crossing {
    double (*gap)(const struct crossing *lines, double T2);
    const baryrad_decay *decay;
    double cosine, T;
} crossing;

static double cosine_and_side(const crossing *lines, double T2) {
    return T_at_cosine(lines->decay, lines->cosine, T2) - lines->T;
}

static double cosine_and_neutrino(const crossing *lines, double T2) {
    return neutrino_product(lines->decay, T_at_cosine(lines->decay, lines->cosine, T2), T2);
}

static double neutrino_and_side(const crossing *lines, double T2) {
    return neutrino_product(lines->decay, lines->T, T2);
}

static double neutrino_turning(const crossing *lines, double T2) {
    return neutrino_product(lines->decay, (lines->decay->release - T2 - lines->decay->m) / 2, T2);
}

static double bisect(const crossing *lines, double low, double high) {
    const bool rising = lines->gap(lines, high) > 0;
    for (int step = 0; step < HALVINGS; step++) {
        const double middle = (low + high) / 2;
        *((lines->gap(lines, middle) > 0) == rising ? &high : &low) = middle;
    }
    return (low + high) / 2;
}

/* Where sign times the gap is least, between two values that hold one minimum. */
static double lowest(const crossing *lines, double sign, double low, double high) {
    for (int step = 0; step < HALVINGS; step++) {
        const double left = (2 * low + high) / 3, right = (low + 2 * high) / 3;
        if (sign * lines->gap(lines, left) < sign * lines->gap(lines, right))
            high = right;
        else
            low = left;
    }
    return (low + high) / 2;
}

static size_t find_crossings(const crossing *lines, double sigma[MOST_ROOTS]) {
    enum { NODES = 2 * SCAN_LAST + 1 };
    const baryrad_decay *d = lines->decay;
    const double range[2] = {0, d->release * (d->release + 2 * d->m) / (2 * d->M1)};
    double T2[NODES], gap[NODES], weight;
    baryrad_rule rule;
    baryrad_rule_prepare(&rule, SCAN_STEPS);
    for (int n = 0; n < NODES; n++) {
        T2[n] = baryrad_rule_node(&rule, n - SCAN_LAST, range, &weight);
        gap[n] = lines->gap(lines, T2[n]);
    }
    /* Two crossings may hide between two nodes, so a node at which the gap turns back moves to the turn. */
    for (int n = 1; n + 1 < NODES; n++) {
        const double sign = gap[n] > 0 ? 1 : -1;
        if (sign * gap[n] < sign * gap[n - 1] && sign * gap[n] <= sign * gap[n + 1]) {
            T2[n] = lowest(lines, sign, T2[n - 1], T2[n + 1]);
            gap[n] = lines->gap(lines, T2[n]);
        }
    }
    size_t count = 0;
    for (int n = 1; n < NODES && count < MOST_ROOTS; n++)
        if ((gap[n] > 0) != (gap[n - 1] > 0))
            sigma[count++] = baryrad_sigma(d, bisect(lines, T2[n - 1], T2[n]));
    return count;
}

size_t baryrad_angle_crossings(const baryrad_decay *decay, baryrad_signing signing, const double cosine[2],
                               const double delta[2], double sigma[BARYRAD_MAX_CROSSINGS]) {
    const bool neutrino = signing == BARYRAD_SIGN_OF_NEUTRINO;
    const double cosines[3] = {cosine[0], cosine[1], signing == BARYRAD_SIGN_OF_THETA_L ? 0 : INFINITY};
    const double T[2] = {baryrad_T(decay, delta[0]), baryrad_T(decay, delta[1])};
    crossing list[BARYRAD_MAX_CROSSINGS / MOST_ROOTS], *next = list;
    for (int k = 0; k < 3; k++) {
        if (isinf(cosines[k]))
            continue;
        *next++ = (crossing){cosine_and_side, decay, cosines[k], T[0]};
        *next++ = (crossing){cosine_and_side, decay, cosines[k], T[1]};
        if (neutrino)
            *next++ = (crossing){cosine_and_neutrino, decay, cosines[k], 0};
    }
    if (neutrino) {
        *next++ = (crossing){neutrino_and_side, decay, 0, T[0]};
        *next++ = (crossing){neutrino_and_side, decay, 0, T[1]};
        *next++ = (crossing){neutrino_turning, decay, 0, 0};
    }
    size_t count = 0;
    for (const crossing *lines = list; lines < next; lines++)
        count += find_crossings(lines, sigma + count);
    return count;
}
