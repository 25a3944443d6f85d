#include "events/photon_row.h"

#include "events/integrate.h"
#include "physics/amplitude/coefficients.h"

#include <string.h>

/* A photon with less than this u, and less than this v/m^2, takes less than this share of the lepton's
 * energy. So it adds about as small a share of alpha/pi. */
#define LEAST_SHARE 1e-3

/* Returns the measure. Only hard photons count, so 1 - xi is its coordinate to the power 3/2, which gives
 * them more points. */
static double place(const baryrad_decay *decay, double y, const double s[COORDINATES], amplitude_momenta *p) {
    born_point born;
    phase_space_born(decay, y, s[0], &born);
    const double log_least_u = log(LEAST_SHARE) - fmax(born.log_v_max, 0);
    const double depth = s[1], xi = 1 - s[2] * sqrt(s[2]), turns = s[3] / 2;
    const double jacobian = -log_least_u * 1.5 * sqrt(s[2]);
    *p = born.p;
    return born.measure * jacobian * phase_space_emit(decay, exp(depth * log_least_u), xi, turns, p);
}

void photon_row_integrate(const baryrad_decay *decay, double y, uint64_t shift, int points,
                          row_factors factors_of, double pairs[ROW_FACTORS][BARYRAD_PAIRS]) {
    memset(pairs, 0, ROW_FACTORS * sizeof *pairs);
    const lattice_shift start = integrate_shift(shift);
    for (int n = 0; n < points; n++) {
        double s[COORDINATES], factors[ROW_FACTORS], S[BARYRAD_PAIRS];
        integrate_lattice_point(&start, n, s);
        amplitude_momenta p;
        const double weight = place(decay, y, s, &p) / points;
        if (!(weight > 0) || !factors_of(decay, &p, factors))
            continue;
        coefficients_emission(decay, &p, (vec3){0}, (vec3){0}, S);
        for (int k = 0; k < ROW_FACTORS; k++)
            for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
                pairs[k][pair] += weight * factors[k] * S[pair];
    }
}
