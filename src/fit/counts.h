/* The likelihood of counts in bins. */
#ifndef BARYRAD_FIT_COUNTS_H
#define BARYRAD_FIT_COUNTS_H

#include "baryrad_fit.h"
#include "fit/bin_terms.h"
#include "fit/templates.h"

typedef struct {
    double rate, background, background_variance;
    baryrad_bin_term term;
    double by_signal; /* the whole value's derivative by the bin's expected signal */
} baryrad_bin_state;

typedef struct {
    const baryrad_templates *templates;
    baryrad_counts given;     /* checked */
    double events, simulated; /* the sums of the counts, and of the effective simulated events */
    double *shape_sums;

    /* At the last x. `scale` turns rates into events. */
    baryrad_bin_state *bins;
    double *rates, total_rate, scale, value;
} baryrad_binned;

/* Close it afterwards, also after a failure. */
bool baryrad_binned_open(baryrad_binned *binned, const baryrad_templates *templates,
                         const baryrad_counts *counts, baryrad_failure why);
void baryrad_binned_close(baryrad_binned *binned);

bool baryrad_binned_at(baryrad_binned *binned, const double *x, baryrad_failure why);

#endif
