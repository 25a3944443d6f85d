/* Bins: from a CSV file, or as a regular grid. */
#ifndef BARYRAD_INPUT_BIN_LIST_H
#define BARYRAD_INPUT_BIN_LIST_H

#include "baryrad_observables.h"
#include "core/failure.h"

#include <stdio.h>

/* The columns of a bin's limits: the least and the greatest value of each baryrad_bin_variable. */
enum { BIN_VARIABLES = BARYRAD_BY_T2 + 1, BIN_LIMITS = 2 * BIN_VARIABLES };
extern const char *const bin_limit_names[BIN_LIMITS];

/* Infinities mean no limit. */
typedef struct {
    double range[BIN_VARIABLES][2];
} bin_ranges;

typedef struct {
    size_t most; /* set by the caller: the bins allowed */
    size_t count;
    bool used[BIN_VARIABLES];
    bin_ranges *bins; /* the caller frees it */
} bin_list;

/* A bin's limit, by its index among the columns. */
static inline double bin_limit(const bin_ranges *bin, int limit) {
    return bin->range[limit / 2][limit % 2];
}

/* The list as libbaryrad takes it. */
baryrad_bins bin_list_view(const bin_list *list);

/* Reads at least one bin, and checks its units against the table. Notes go to `log`. */
bool bin_list_read(bin_list *list, const char *path, const baryrad_table *table, FILE *log,
                   baryrad_failure why);

/* counts[v] equal bins over the plot in each variable v, or no limit on it for 0. The last runs fastest. The
 * lowest bin in cos_theta_l has no lower limit, and so holds the four-body region. */
bool bin_list_grid(bin_list *list, const size_t counts[BIN_VARIABLES], const baryrad_table *table,
                   baryrad_failure why);

#endif
