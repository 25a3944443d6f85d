#include "prediction/radiation.h"

#include "baryrad_events.h"
#include "dalitz/coulomb.h"
#include "reader/table.h"

#include <math.h>
#include <string.h>

#define Z_MASS 91.1879 /* GeV, Particle Data Group (2026) */
/* The neutron's short-distance correction: Seng, Gorchtein, Patel and Ramsey-Musolf, arXiv:1807.10197. The
 * built-in |V_ud| was found with this value. */
#define NEUTRON_DELTA 0.02467
#define NEUTRON_DELTA_ERROR 0.00022

#define EVENTS_TOLERANCE 5e-5

static bool is_neutron(const baryrad_table *table) {
    return strcmp(baryrad_text(table, "parent"), "n") == 0 &&
           strcmp(baryrad_text(table, "daughter"), "p") == 0;
}

/* The rate with another Coulomb option. The copy shares the table's splines. */
static bool rate_with(baryrad_table copy, baryrad_coulomb_option option, const baryrad_model *model,
                      double *total, baryrad_failure why) {
    baryrad_parts rate;
    if (!baryrad_set_coulomb(&copy, option, why.text, why.size) ||
        !baryrad_rate(&copy, model, BARYRAD_BOTH_REGIONS, &rate, NULL, why.text, why.size))
        return false;
    *total = rate.total;
    return true;
}

/* Where order alpha is too coarse: the rate with Sommerfeld's factor, which events have, and with the best
 * factor that holds. Elsewhere both stay as they are. */
static bool resum_coulomb(const baryrad_table *table, const baryrad_model *model, double *sommerfeld,
                          double *best, baryrad_failure why) {
    return baryrad_coulomb_judge(table, NULL, 0) == BARYRAD_SOUND ||
           (rate_with(*table, BARYRAD_COULOMB_SOMMERFELD, model, sommerfeld, why) &&
            rate_with(*table, baryrad_best_coulomb(&table->decay), model, best, why));
}

static bool integrate_events(const baryrad_decay *decay, const baryrad_model *model,
                             baryrad_generator_rates *rates, baryrad_failure why) {
    const baryrad_particles particles = {decay->M1, decay->M2, decay->m,  decay->a1,
                                         decay->a2, decay->e1, decay->e2, 0};
    const baryrad_generator_options options = {.size = sizeof options, .model = model};
    baryrad_generator *generator = baryrad_generator_open_particles(&particles, &options, why.text, why.size);
    if (!generator)
        return false;
    *rates = baryrad_generator_integrate(generator, EVENTS_TOLERANCE);
    baryrad_generator_close(generator);
    return true;
}

bool radiation_find(const baryrad_table *table, const baryrad_model *model, radiation *result,
                    baryrad_failure why) {
    const double M1 = table->decay.M1, M2 = table->decay.M2, a = BARYRAD_ALPHA / BARYRAD_PI;
    const bool neutron = is_neutron(table);
    baryrad_parts rate;
    if (!baryrad_rate(table, model, BARYRAD_BOTH_REGIONS, &rate, NULL, why.text, why.size))
        return false;
    if (!(rate.born > 0))
        return baryrad_refuse(why, "the form factors give no rate: are they all 0?");
    /* What a resummed rate already holds of the higher orders is not left out. */
    double total = rate.total, compared = rate.total;
    baryrad_generator_rates events;
    if (!resum_coulomb(table, model, &compared, &total, why) ||
        !integrate_events(&table->decay, model, &events, why))
        return false;
    *result = (radiation){.born = rate.born,
                          .order_alpha = rate.total,
                          .long_distance = total / rate.born - 1,
                          .short_distance = neutron ? NEUTRON_DELTA : 2 * a * log(Z_MASS / M1),
                          .matching = neutron ? NEUTRON_DELTA_ERROR / (1 + NEUTRON_DELTA)
                                              : a * (1 + 1.5 * log(M1 / M2)),
                          .structure = 2 * a * pow((M1 - M2) / M1, 2),
                          .higher_orders = events.total / compared - 1,
                          .higher_orders_noise = events.error / compared};
    return true;
}
