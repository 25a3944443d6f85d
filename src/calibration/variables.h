/* The variables in which a calibration's closure is measured, and in which a selection is looked for. They
 * are in the parent's rest frame. Energies are in GeV, and angles in radians. */
#ifndef BARYRAD_CALIBRATION_VARIABLES_H
#define BARYRAD_CALIBRATION_VARIABLES_H

#include "baryrad_calibration.h"
#include "calibration/functions.h"

/* The first nine need no spin. The others are cosines. Each closure's bin is made of ten fine ones. */
enum {
    PLAIN_VARIABLES = 9,
    VARIABLES = 17,
    FINE_PER_BIN = 10,
    FINE_BINS = FINE_PER_BIN * BARYRAD_CLOSURE_BINS
};

typedef struct {
    const char *name;
    bool of_photon; /* the hardest, in the events where it is above 2 % of M1 - M2 - m */
    function_set needs;
} variable_kind;

extern const variable_kind variable_kinds[VARIABLES];

/* Whether a sample with these spins has the variable. */
bool variable_applies(int variable, function_set set);

/* NaN for a variable that the event lacks. */
void variables_of(const baryrad_decay *decay, const rest_event *event, double values[VARIABLES]);

typedef struct {
    double edges[VARIABLES][FINE_BINS + 1];
} variable_bins;

/* Each variable's fine bin, or FINE_BINS if the event lacks it. The outer bins have no ends. */
void variables_find_bins(const variable_bins *bins, const baryrad_decay *decay, const rest_event *event,
                         unsigned char found[VARIABLES]);

/* Sums of weights, and of their squares. */
typedef struct {
    double weight, square;
} weight_sum;

static inline void weight_sum_add(weight_sum *sum, double weight) {
    sum->weight += weight;
    sum->square += weight * weight;
}

static inline double weight_sum_size(weight_sum sum) {
    return sum.weight * sum.weight / sum.square;
}

typedef struct {
    weight_sum all, bin[VARIABLES][FINE_BINS + 1];
} variable_counts;

void variables_count(variable_counts *counts, const unsigned char found[VARIABLES], double weight);

/* Compares the events before and after their weights with ours. */
baryrad_closure variable_closure(int variable, const variable_bins *bins, const variable_counts *ours,
                                 const variable_counts *before, const variable_counts *after);

#endif
