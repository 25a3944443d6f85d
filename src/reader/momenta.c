/* Four-momenta against a table: their place in the plot, and what is amiss. */
#include "dalitz/momenta.h"

#include "reader/table.h"

#include <stdio.h>

/* Resolution moves some events off the plot. So many, of at least so many, have another cause. */
#define MANY_OUTSIDE 0.25
#define ENOUGH_EVENTS 10

baryrad_region baryrad_from_momenta(const baryrad_table *table, const double parent[4],
                                    const double daughter[4], const double lepton[4], double *delta,
                                    double *sigma) {
    const baryrad_rest_event event = baryrad_rest_event_of(&table->decay, parent, daughter, lepton);
    *delta = event.delta;
    *sigma = event.sigma;
    return baryrad_locate(table, *delta, *sigma);
}

static baryrad_verdict check_places(const baryrad_table *table, size_t count, const double *const p[3],
                                    char *reason, size_t reason_size) {
    size_t outside = 0, first = 0;
    for (size_t k = 0; k < count; k++) {
        double delta, sigma;
        const baryrad_region region =
            baryrad_from_momenta(table, p[0] + 4 * k, p[1] + 4 * k, p[2] + 4 * k, &delta, &sigma);
        if (region == BARYRAD_OUTSIDE && !isnan(delta + sigma) && !outside++)
            first = k;
    }
    if (count < ENOUGH_EVENTS || (double)outside <= MANY_OUTSIDE * (double)count)
        return BARYRAD_SOUND;
    snprintf(reason, reason_size,
             "%zu of %zu events lie outside the Dalitz plot, first event %zu, though their masses are the "
             "table's: give the three momenta of each event in one frame, and with enough digits",
             outside, count, first);
    return BARYRAD_DOUBTFUL;
}

baryrad_verdict baryrad_momenta_check(const baryrad_table *table, size_t count, const double *parent,
                                      const double *daughter, const double *lepton, char *reason,
                                      size_t reason_size) {
    static const baryrad_mass_source source = {"table", "build a table with your masses"};
    const double *const p[3] = {parent, daughter, lepton};
    if (!reason)
        reason_size = 0;
    const baryrad_verdict verdict =
        baryrad_check_masses(&table->decay, source, count, p, reason, reason_size);
    return verdict == BARYRAD_SOUND ? check_places(table, count, p, reason, reason_size) : verdict;
}
