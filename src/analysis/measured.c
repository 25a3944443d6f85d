#include "analysis/measured.h"

/* Rounding in single precision can make a small q^2 negative, by less than this share of M1^2. */
#define Q2_ROUNDING 1e-4

double baryrad_measured_cos_theta_l(double M1, on_shell daughter, vec4 lepton) {
    const vec4 p2 = daughter.momentum;
    const double q0 = M1 - p2.t, size = sqrt(vec3_dot(p2.p, p2.p)), q2 = (q0 - size) * (q0 + size);
    if (!(q2 > -Q2_ROUNDING * M1 * M1))
        return NAN;
    /* The lepton's momentum along q, and the square of that across it, in q's frame and times sqrt(q^2). */
    const vec3 z = vec3_scale(1 / size, p2.p), normal = vec3_cross(z, lepton.p);
    const double along = -q0 * vec3_dot(z, lepton.p) - size * lepton.t;
    const double across = fmax(q2, 0) * vec3_dot(normal, normal);
    return along / sqrt(along * along + across);
}

baryrad_direction baryrad_measured_direction(on_shell daughter, vec4 lepton, on_shell product) {
    const vec3 p2 = daughter.momentum.p, n = boost_to_rest(product, daughter).momentum.p;
    const vec3 z = vec3_scale(1 / sqrt(vec3_dot(p2, p2)), p2);
    const vec3 y = vec3_cross(z, lepton.p), x = vec3_cross(y, z); /* of equal length */
    const double along = vec3_dot(n, z);
    const vec3 across = vec3_cross(n, z);
    return (baryrad_direction){along / sqrt(along * along + vec3_dot(across, across)),
                               atan2(vec3_dot(n, y), vec3_dot(n, x))};
}
