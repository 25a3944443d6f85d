/* Integrals of the density: rates over G_V^2, in GeV^5. */
#ifndef BARYRAD_EVENTS_INTEGRATE_H
#define BARYRAD_EVENTS_INTEGRATE_H

#include "events/density.h"

typedef struct {
    double born, no_photon;
    double negative; /* the size of no_photon's part below zero */
} plot_integrals;

/* By Gauss's rule with `rows` panels in y and `columns` in t. */
plot_integrals integrate_plot(const density_model *model, int rows, int columns);

/* Point n of a quasi-random sequence in the unit cube. Each number gives an independent shift of it. */
typedef struct {
    double start[COORDINATES];
} lattice_shift;
lattice_shift integrate_shift(uint64_t number);
void integrate_lattice_point(const lattice_shift *shift, int n, double s[COORDINATES]);

/* The sum of estimates of the rate with a photon, at the points `first` to `last` - 1 of a quasi-random
 * sequence. Each `shift` gives an independent one. */
double integrate_photon(const density_model *model, uint64_t shift, int first, int last);

baryrad_generator_rates integrate_rates(const density_model *model, double tolerance);

#endif
