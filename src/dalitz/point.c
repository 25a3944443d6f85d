#include "dalitz/point.h"

static double kinetic_energy(double p, double mass) {
    return p * p / (sqrt(p * p + mass * mass) + mass);
}

baryrad_point baryrad_point_of_shape(const baryrad_decay *decay, baryrad_region region, const double s[3]) {
    const bool three_body = region == BARYRAD_THREE_BODY;
    const double d3 = three_body ? s[2] : -s[2];
    const double d1 = three_body ? s[0] : s[0] + s[2], d2 = three_body ? s[1] : s[1] + s[2];
    const double p2 = (three_body ? s[0] + s[2] : s[0]) / 2, l = (three_body ? s[1] + s[2] : s[1]) / 2;
    const double E_nu = (d1 + d2) / 2, m = decay->m, M2 = decay->M2, release = decay->release;

    /* Energy conservation fixes the scale. The energy is convex in it, so from an upper bound Newton's steps
     * fall until rounding stops them. */
    double scale = fmin(release / E_nu, sqrt(release * (release + 2 * m)) / l);
    for (;;) {
        const double T = kinetic_energy(scale * l, m), T2 = kinetic_energy(scale * p2, M2);
        const double slope = E_nu + scale * (l * l / (T + m) + p2 * p2 / (T2 + M2));
        const double next = scale - (T + T2 + scale * E_nu - release) / slope;
        if (!(next < scale))
            return (baryrad_point){.E = m + T,
                                   .T = T,
                                   .l = scale * l,
                                   .E2 = M2 + T2,
                                   .T2 = T2,
                                   .p2 = scale * p2,
                                   .E_nu = scale * E_nu,
                                   .d1 = scale * d1,
                                   .d2 = scale * d2,
                                   .d3 = scale * d3};
        scale = next;
    }
}

baryrad_region baryrad_point_at(const baryrad_decay *decay, double delta, double sigma,
                                baryrad_point *point) {
    const double T = baryrad_T(decay, delta), T2 = baryrad_T2(decay, sigma), E_nu = decay->release - T - T2;
    if (!(T >= 0 && T2 >= 0 && E_nu > 0))
        return BARYRAD_OUTSIDE;
    const double l = sqrt(T * (T + 2 * decay->m)), p2 = sqrt(T2 * (T2 + 2 * decay->M2));
    const double d1 = E_nu - l + p2, d2 = E_nu - p2 + l, d3 = l + p2 - E_nu;
    if (!(d1 >= 0 && d2 >= 0))
        return BARYRAD_OUTSIDE;

    const baryrad_region region = d3 >= 0 ? BARYRAD_THREE_BODY : BARYRAD_FOUR_BODY;
    double s[3] = {d3 >= 0 ? d1 : 2 * p2, d3 >= 0 ? d2 : 2 * l, fabs(d3)};
    const double least = BARYRAD_EDGE_DISTANCE * (s[0] + s[1] + s[2]);
    if (s[0] >= least && s[1] >= least && s[2] >= least) {
        *point = (baryrad_point){.E = decay->m + T,
                                 .T = T,
                                 .l = l,
                                 .E2 = decay->M2 + T2,
                                 .T2 = T2,
                                 .p2 = p2,
                                 .E_nu = E_nu,
                                 .d1 = d1,
                                 .d2 = d2,
                                 .d3 = d3};
    } else {
        for (int i = 0; i < 3; i++)
            s[i] = fmax(s[i], least);
        *point = baryrad_point_of_shape(decay, region, s);
    }
    return region;
}

void baryrad_point_coordinates(const baryrad_decay *decay, const baryrad_point *point, double *delta,
                               double *sigma) {
    *delta = decay->delta_min + point->T / decay->E_m;
    *sigma = decay->sigma_min + (decay->sigma_min_low + point->T2 / decay->M1);
}
