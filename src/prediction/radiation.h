/* A rate with all its corrections, and estimates of what they leave out. */
#ifndef BARYRAD_PREDICTION_RADIATION_H
#define BARYRAD_PREDICTION_RADIATION_H

#include "models/model.h"

/* The corrected rate is born (1 + long_distance) (1 + short_distance). The estimates are shares of it. */
typedef struct {
    double born;        /* over G_V^2, in GeV^5 */
    double order_alpha; /* the table's rate, in the same unit */
    double long_distance, short_distance;
    double matching, structure;
    double higher_orders, higher_orders_noise; /* with its sign, and its statistical error */
} radiation;

bool radiation_find(const baryrad_table *table, const baryrad_model *model, radiation *result,
                    baryrad_failure why);

static inline double radiation_rate(const radiation *found) {
    return found->born * (1 + found->long_distance) * (1 + found->short_distance);
}

#endif
