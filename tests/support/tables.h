/* Tables for tests and benchmarks, built on the spot. */
#ifndef BARYRAD_TESTS_TABLES_H
#define BARYRAD_TESTS_TABLES_H

#include "baryrad_spin.h"
#include "builder/build.h"
#include "builder/probes.h"
#include "support/samples.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Builds a card's table, opens it and removes its file. Ends the program on failure. */
static inline baryrad_table *table_of_card(const decay_card *card) {
    char path[] = "table-XXXXXX";
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    const int descriptor = mkstemp(path);
    baryrad_table *table = NULL;
    baryrad_refuse(why, "cannot make a file in this folder");
    if (descriptor >= 0 && close(descriptor) == 0 && build_from_card(card, NULL, path, NULL, why))
        table = baryrad_open_spin(path, card->spin, why.text, why.size);
    unlink(path);
    if (!table) {
        fprintf(stderr, "%s\n", why.text);
        exit(EXIT_FAILURE);
    }
    return table;
}

static inline baryrad_table *table_of_sample(int index, scheme_id scheme, size_t nodes) {
    const decay_card card = {.parent = "A",
                             .daughter = "B",
                             .lepton = "e",
                             .decay = sample_decay(index),
                             .scheme = scheme,
                             .nodes = {nodes, nodes}};
    return table_of_card(&card);
}

/* The card lattices/NAME.ini. Ends the program on failure. */
static inline decay_card shipped_card(const char *name) {
    char path[4096];
    decay_card card;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    snprintf(path, sizeof path, SOURCE_ROOT "/lattices/%s.ini", name);
    if (!card_read(path, &card, why)) {
        fprintf(stderr, "%s\n", why.text);
        exit(EXIT_FAILURE);
    }
    return card;
}

/* A point of a region whose distance to an edge, along delta or sigma, is log-uniform from `nearest` to a
 * tenth of the plot's width. Every second point is also that near to an end of the edge. */
static inline void sample_edge_point(const baryrad_table *table, baryrad_region region, double nearest,
                                     uint64_t *seed, double *delta, double *sigma) {
    double plot[2][2], extent[2][2], range[2], point[2];
    baryrad_extent(table, BARYRAD_THREE_BODY, plot[0], plot[1]);
    baryrad_extent(table, region, extent[0], extent[1]);
    do {
        const int along = sample_uniform(seed) < 0.5, across = !along;
        double step[2];
        for (int k = 0; k < 2; k++)
            step[k] = (plot[k][1] - plot[k][0]) * nearest * pow(0.1 / nearest, sample_uniform(seed));
        /* The corners lie at the ends of both regions' extents. */
        double corner[2][2];
        baryrad_extent(table, sample_uniform(seed) < 0.5 ? BARYRAD_THREE_BODY : BARYRAD_FOUR_BODY, corner[0],
                       corner[1]);
        const double from_corner =
            corner[along][sample_uniform(seed) < 0.5] + (sample_uniform(seed) < 0.5 ? 1 : -1) * step[along];
        const double anywhere =
            extent[along][0] + (extent[along][1] - extent[along][0]) * sample_uniform(seed);
        point[along] = sample_uniform(seed) < 0.5 ? from_corner : anywhere;
        (along ? baryrad_delta_range : baryrad_sigma_range)(table, region, point[along], range);
        point[across] = sample_uniform(seed) < 0.5 ? range[0] + step[across] : range[1] - step[across];
    } while (baryrad_locate(table, point[0], point[1]) != region);
    *delta = point[0];
    *sigma = point[1];
}

#endif
