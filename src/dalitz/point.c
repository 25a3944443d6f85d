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
    const baryrad_place at = baryrad_place_at(decay, delta, sigma);
    *point = at.point;
    if (at.region != BARYRAD_OUTSIDE && fmin(fmin(at.s1, at.s2), at.s3) < at.least) {
        const double s[3] = {fmax(at.s1, at.least), fmax(at.s2, at.least), fmax(at.s3, at.least)};
        *point = baryrad_point_of_shape(decay, at.region, s);
    }
    return at.region;
}

void baryrad_point_coordinates(const baryrad_decay *decay, const baryrad_point *point, double *delta,
                               double *sigma) {
    *delta = baryrad_delta(decay, point->T);
    *sigma = baryrad_sigma(decay, point->T2);
}
