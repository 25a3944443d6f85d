/* Each simulated event's part of a rate. */
#ifndef BARYRAD_FIT_SHARES_H
#define BARYRAD_FIT_SHARES_H

#include "fit/sample.h"

typedef struct {
    baryrad_fold_options options; /* checked */
    /* In the caller's order, the factors that turn each event's density into its part of its bin's rate. They
     * hold the weights, and are 0 for the events that are in no bin. */
    double *factors;
    double trials; /* the number of events before the selection; infinite for phase space of unknown size */
} baryrad_shares;

/* `options` may be NULL. Free `factors` afterwards, also after a failure. */
bool baryrad_shares_find(baryrad_shares *shares, const baryrad_sample *simulated,
                         const baryrad_fold_options *options, baryrad_failure why);

static inline size_t baryrad_bin_of(const baryrad_shares *shares, size_t event) {
    return shares->options.bins ? shares->options.bins[event] : 0;
}

#endif
