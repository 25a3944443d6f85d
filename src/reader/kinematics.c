/* From an analysis's variables to (delta, sigma), and the regions' boundaries. Units are GeV. */
#include "reader/table.h"

const char *baryrad_region_name(baryrad_region region) {
    return region == BARYRAD_THREE_BODY  ? "three-body"
           : region == BARYRAD_FOUR_BODY ? "four-body"
                                         : "outside";
}

double baryrad_q2_from_sigma(const baryrad_table *table, double sigma) {
    const baryrad_decay *d = &table->decay;
    return (d->M1 - d->M2) * (d->M1 - d->M2) - 2 * d->M1 * baryrad_T2(d, sigma);
}

static double T2_at(const baryrad_decay *d, double q2) {
    return ((d->M1 - d->M2) * (d->M1 - d->M2) - q2) / (2 * d->M1);
}

double baryrad_sigma_from_q2(const baryrad_table *table, double q2) {
    return baryrad_sigma(&table->decay, T2_at(&table->decay, q2));
}

baryrad_region baryrad_from_energies(const baryrad_table *table, double lepton_energy, double daughter_energy,
                                     double *delta, double *sigma) {
    *delta = lepton_energy / table->decay.E_m;
    *sigma = daughter_energy / table->decay.M1;
    return baryrad_locate(table, *delta, *sigma);
}

baryrad_region baryrad_from_kinetic_energies(const baryrad_table *table, double T, double T2, double *delta,
                                             double *sigma) {
    *delta = baryrad_delta(&table->decay, T);
    *sigma = baryrad_inner_sigma(&table->decay, T2);
    return baryrad_locate(table, *delta, *sigma);
}

baryrad_region baryrad_kinetic_energies(const baryrad_table *table, double delta, double sigma, double *T,
                                        double *T2) {
    *T = baryrad_T(&table->decay, delta);
    *T2 = baryrad_T2(&table->decay, sigma);
    return baryrad_locate(table, delta, sigma);
}

/* A point of the three-body boundary may be rounded to its far side. The region is convex, so the way back is
 * toward its middle. */
static void undo_rounding(const baryrad_table *table, double *delta, double *sigma) {
    double deltas[2], sigmas[2];
    baryrad_extent(table, BARYRAD_THREE_BODY, deltas, sigmas);
    const double middle = (sigmas[0] + sigmas[1]) / 2;
    baryrad_delta_range(table, BARYRAD_THREE_BODY, middle, deltas);
    const double from[2] = {*delta, *sigma}, way[2] = {(deltas[0] + deltas[1]) / 2 - *delta, middle - *sigma};
    for (int power = -DBL_MANT_DIG; power < 0 && baryrad_locate(table, *delta, *sigma) != BARYRAD_THREE_BODY;
         power++) {
        *delta = from[0] + ldexp(way[0], power);
        *sigma = from[1] + ldexp(way[1], power);
    }
}

baryrad_region baryrad_from_angle(const baryrad_table *table, double q2, double cos_theta_l, double *delta,
                                  double *sigma) {
    const baryrad_decay *d = &table->decay;
    const double T2 = T2_at(d, q2), m2 = d->m * d->m;
    *delta = *sigma = NAN;
    if (!(T2 >= 0 && q2 >= m2 && fabs(cos_theta_l) <= 1))
        return BARYRAD_OUTSIDE;
    const double q0 = d->M1 - d->M2 - T2, p2 = sqrt(T2 * (T2 + 2 * d->M2));
    *delta = (q0 * (q2 + m2) + p2 * (q2 - m2) * cos_theta_l) / (2 * q2 * d->E_m);
    *sigma = baryrad_sigma(d, T2);
    if (baryrad_locate(table, *delta, *sigma) != BARYRAD_THREE_BODY)
        undo_rounding(table, delta, sigma);
    return BARYRAD_THREE_BODY;
}

/* Sets a range and returns 1, or sets NaN and returns 0. */
static int set_range(bool found, double least, double greatest, double range[2]) {
    range[0] = found ? least : NAN;
    range[1] = found ? greatest : NAN;
    return found;
}

/* The kinetic energy of a particle whose light-cone momentum E + p or E - p is w. */
static double kinetic(double w, double mass) {
    return (w - mass) * (w - mass) / (2 * w);
}

int baryrad_extent(const baryrad_table *table, baryrad_region region, double delta[2], double sigma[2]) {
    const baryrad_decay *d = &table->decay;
    const bool three_body = region == BARYRAD_THREE_BODY, found = three_body || region == BARYRAD_FOUR_BODY;
    /* The four-body region ends where the daughter, or the lepton, is at rest on the three-body boundary. */
    const double delta_max = three_body ? 1 : baryrad_delta(d, kinetic(d->M1 - d->M2, d->m));
    const double T2_max = three_body ? d->release * (d->release + 2 * d->m) / (2 * d->M1)
                                     : d->release * d->release / (2 * (d->M1 - d->m));
    set_range(found, d->delta_min, delta_max, delta);
    return set_range(found, d->sigma_min, baryrad_sigma(d, T2_max), sigma);
}

int baryrad_delta_range(const baryrad_table *table, baryrad_region region, double sigma, double range[2]) {
    const baryrad_decay *d = &table->decay;
    double deltas[2], sigmas[2];
    baryrad_extent(table, region, deltas, sigmas);
    /* On the boundary the lepton takes all of q+ or of q-. The bounds only undo rounding at the ends. */
    const double T2 = fmax(baryrad_T2(d, sigma), 0),
                 q2 = fmax(baryrad_q2_from_sigma(table, sigma), d->m * d->m);
    const double q_plus = d->M1 - d->M2 - T2 + sqrt(T2 * (T2 + 2 * d->M2));
    const double high = baryrad_delta(d, kinetic(q_plus, d->m));
    const double low = fmin(baryrad_delta(d, kinetic(q2 / q_plus, d->m)), high);
    const bool found = sigma >= sigmas[0] && sigma <= sigmas[1];
    return region == BARYRAD_THREE_BODY ? set_range(found, low, high, range)
                                        : set_range(found, d->delta_min, low, range);
}

int baryrad_sigma_range(const baryrad_table *table, baryrad_region region, double delta, double range[2]) {
    const baryrad_decay *d = &table->decay;
    double deltas[2], sigmas[2];
    baryrad_extent(table, region, deltas, sigmas);
    const double T = baryrad_T(d, delta), l = sqrt(T * (T + 2 * d->m)), rest = d->M1 - d->m - T;
    const double high = baryrad_sigma(d, kinetic(rest + l, d->M2));
    const double low = fmin(baryrad_sigma(d, kinetic(rest - l, d->M2)), high);
    const bool found = delta >= deltas[0] && delta <= deltas[1];
    return region == BARYRAD_THREE_BODY ? set_range(found, low, high, range)
                                        : set_range(found, d->sigma_min, low, range);
}
