/* Scheme `paper` leaves out half of K_N. That half has a kink along a line across the plot, which no spline
 * follows, so the reader computes it at each point. */
#ifndef BARYRAD_READER_KINK_H
#define BARYRAD_READER_KINK_H

#include "dalitz/decay.h"

/* -w_N K_N/2. */
double baryrad_kink_factor(const baryrad_decay *decay, double T, double T2);

#endif
