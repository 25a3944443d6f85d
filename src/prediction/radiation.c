#include "prediction/radiation.h"

#include "baryrad_events.h"
#include "core/quadrature.h"
#include "reader/table.h"

#include <math.h>
#include <string.h>

#define Z_MASS 91.1879 /* GeV, Particle Data Group (2026) */
/* The neutron's short-distance correction: Czarnecki, Marciano and Sirlin, arXiv:1907.06737. */
#define NEUTRON_DELTA 0.02426
#define NEUTRON_DELTA_ERROR 0.00032
#define PROTON_RADIUS (1 / 0.1973269804) /* 1 fm, in 1/GeV */
#define EULER_GAMMA 0.57721566490153286

#define ENERGY_STEPS 8
#define EVENTS_TOLERANCE 5e-5

static bool is_neutron(const baryrad_table *table) {
    return strcmp(baryrad_text(table, "parent"), "n") == 0 &&
           strcmp(baryrad_text(table, "daughter"), "p") == 0;
}

/* The neutron's rate with Sommerfeld's factor in the place of the Coulomb term, and with Fermi's relativistic
 * function. To order alpha^2 their ratio is 1 + alpha^2 [11/4 - gamma_E - ln(2 l R)]. */
static bool resum_coulomb(const baryrad_table *table, const baryrad_model *model, double *sommerfeld,
                          double *fermi, baryrad_failure why) {
    enum { LAST = BARYRAD_RULE_REACH * ENERGY_STEPS, NODES = 2 * LAST + 1 };
    baryrad_rule rule;
    baryrad_parts spectrum[NODES];
    double range[2], E[NODES], weight[NODES];
    baryrad_rule_prepare(&rule, ENERGY_STEPS);
    baryrad_variable_range(table, BARYRAD_LEPTON_ENERGY, range);
    for (int k = 0; k < NODES; k++)
        E[k] = baryrad_rule_node(&rule, k - LAST, range, &weight[k]);
    if (!baryrad_spectrum(table, model, BARYRAD_BOTH_REGIONS, BARYRAD_LEPTON_ENERGY, NODES, E, spectrum,
                          why.text, why.size))
        return false;
    *sommerfeld = *fermi = 0;
    for (int k = 0; k < NODES; k++) {
        const baryrad_parts *at = &spectrum[k];
        if (!(at->born > 0 && at->coulomb > 0)) /* an end, to rounding */
            continue;
        const double x = 2 * at->coulomb / at->born, l = sqrt(E[k] * E[k] - range[0] * range[0]);
        const double term = weight[k] * x / -expm1(-x) * (at->born + at->three_body + at->four_body);
        *sommerfeld += term;
        *fermi +=
            term * (1 + BARYRAD_ALPHA * BARYRAD_ALPHA * (2.75 - EULER_GAMMA - log(2 * l * PROTON_RADIUS)));
    }
    return true;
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
    /* What the neutron's rate already holds of the higher orders is not left out. */
    double total = rate.total, compared = rate.total;
    baryrad_generator_rates events;
    if ((neutron && !resum_coulomb(table, model, &compared, &total, why)) ||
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
