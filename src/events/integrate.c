#include "events/integrate.h"

#include "core/quadrature.h"
#include "events/random.h"

enum {
    FIRST_ROWS = 60,
    MOST_ROWS = 3840,
    COLUMNS = 12,
    SHIFTS = 8,
    FIRST_POINTS = 1024,
    MOST_POINTS = 131072
};

plot_integrals integrate_plot(const density_model *model, int rows, int columns) {
    plot_integrals sum = {0};
    for (int i = 0; i < 3 * rows; i++)
        for (int j = 0; j < 3 * columns; j++) {
            double x[2], s;
            const double area = baryrad_gauss_node(i, rows, &s) * baryrad_gauss_node(j, columns, &x[AT_T]),
                         weight = 2 * s * area;
            x[AT_Y] = s * s; /* the lepton's mass makes a thin layer at y = 0 */
            const double density = density_no_photon(model, x);
            sum.born += weight * density_born(model, x);
            sum.no_photon += weight * density;
            sum.negative += weight * fmax(-density, 0);
        }
    return sum;
}

/* n's binary digits, mirrored at the point. */
static double radical_inverse(int n) {
    double sum = 0, digit = 1;
    for (; n; n >>= 1)
        sum += (n & 1) * (digit /= 2);
    return sum;
}

/* A sequence whose first 2^k points are one of Korobov's lattices: the steps are the powers of a
 * number, modulo MOST_POINTS, that a search found good for every k from 10. Any other would change only the
 * error. It is folded, so that the integrand is periodic. */
void integrate_lattice_point(const lattice_shift *shift, int n, double s[COORDINATES]) {
    const double step[COORDINATES] = {1, 11389, 79113, 29029, 47697}, along = radical_inverse(n);
    for (int k = 0; k < COORDINATES; k++) {
        const double turns = shift->start[k] + along * step[k];
        s[k] = fabs(2 * (turns - floor(turns)) - 1);
    }
}

lattice_shift integrate_shift(uint64_t number) {
    random_stream random = random_seeded(0, number);
    lattice_shift shift;
    for (int k = 0; k < COORDINATES; k++)
        shift.start[k] = random_uniform(&random);
    return shift;
}

/* The depth is quadratic in its coordinate, which gives the hard photons more points. */
double integrate_photon(const density_model *model, uint64_t shift, int first, int last) {
    const lattice_shift start = integrate_shift(shift);
    double sum = 0;
    for (int n = first; n < last; n++) {
        double s[COORDINATES];
        integrate_lattice_point(&start, n, s);
        const double x[COORDINATES] = {s[AT_Y], s[AT_T], s[AT_DEPTH] * s[AT_DEPTH], s[AT_XI],
                                       s[AT_TURNS] * model->turns};
        sum += s[AT_DEPTH] * density_photon(model, x);
    }
    return 2 * sum;
}

/* Only form factors with narrow features need more than one round. */
static plot_integrals refine_plot(const density_model *model, double tolerance, double *error) {
    plot_integrals coarse = integrate_plot(model, FIRST_ROWS, COLUMNS / 2);
    for (int rows = 2 * FIRST_ROWS;; rows *= 2) {
        const plot_integrals fine = integrate_plot(model, rows, COLUMNS);
        *error = fabs(fine.no_photon - coarse.no_photon);
        if (*error <= tolerance / 4 * fine.born || rows == MOST_ROWS)
            return fine;
        coarse = fine;
    }
}

baryrad_generator_rates integrate_rates(const density_model *model, double tolerance) {
    double plot_error;
    const plot_integrals plot = refine_plot(model, tolerance, &plot_error);
    double sums[SHIFTS] = {0};
    for (int done = 0, points = FIRST_POINTS;; done = points, points *= 2) {
        double mean = 0, variance = 0;
        for (int shift = 0; shift < SHIFTS; shift++) {
            sums[shift] += integrate_photon(model, shift, done, points);
            mean += sums[shift] / points / SHIFTS;
        }
        for (int shift = 0; shift < SHIFTS; shift++)
            variance += pow(sums[shift] / points / mean - 1, 2) / (SHIFTS * (SHIFTS - 1));
        const baryrad_generator_rates rates = {.born = plot.born,
                                               .total = plot.no_photon + mean,
                                               .error = hypot(mean * sqrt(variance), plot_error)};
        if (rates.error <= tolerance * rates.total || points == MOST_POINTS)
            return rates;
    }
}
