#include "events/polarization.h"

#include "baryrad_events.h"

#define ROUNDING 1e-6

bool polarization_check(vec3 P, const char *name, baryrad_failure why) {
    return vec3_dot(P, P) <= 1 + 2 * ROUNDING ||
           baryrad_refuse(why, "%s (%g, %g, %g) has the length %.7g: give one of at most 1", name, P.x, P.y,
                          P.z, sqrt(vec3_dot(P, P)));
}

static bool from_matrix(const double m[8], vec3 *P, baryrad_failure why) {
    const double trace = m[0] + m[6];
    const double skew = fabs(m[1]) + fabs(m[7]) + fabs(m[2] - m[4]) + fabs(m[3] + m[5]);
    if (!(trace > 0 && isfinite(trace)))
        return baryrad_refuse(why, "the density matrix has the trace %g: give a positive one", trace);
    if (!(skew <= ROUNDING * trace))
        return baryrad_refuse(
            why, "the density matrix differs from its adjoint by %.3g of its trace: give a Hermitian one",
            skew / trace);
    *P = vec3_scale(1 / trace, (vec3){m[2] + m[4], m[5] - m[3], m[0] - m[6]});
    return polarization_check(*P, "the density matrix has a negative eigenvalue: its polarization", why);
}

int baryrad_polarization_from_matrix(const double matrix[8], double polarization[3], char *error,
                                     size_t error_size) {
    const baryrad_failure why = {error, error_size};
    vec3 P = {0};
    if (!from_matrix(matrix, &P, why))
        return 0;
    vec3_to(P, polarization);
    return 1;
}

void baryrad_polarization_to_matrix(const double polarization[3], double matrix[8]) {
    const vec3 half = vec3_scale(0.5, vec3_from(polarization));
    const double m[8] = {0.5 + half.z, 0, half.x, -half.y, half.x, half.y, 0.5 - half.z, 0};
    for (int k = 0; k < 8; k++)
        matrix[k] = m[k];
}
