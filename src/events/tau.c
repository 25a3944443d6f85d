#include "events/tau.h"

/* The greatest value of x^2 (1 - x). */
#define SPECTRUM_BOUND (4.0 / 27)

/* The decay of a body at rest, with the squared mass s, to the charged product along n and the tau's
 * neutrino. */
static void split(const tau_decay *tau, double s, vec3 n, vec4 products[LEPTON_PRODUCTS]) {
    const double mass = sqrt(s), p = (s - tau->product_mass * tau->product_mass) / (2 * mass);
    products[CHARGED_PRODUCT] = (vec4){mass - p, vec3_scale(p, n)};
    products[TAU_NEUTRINO] = (vec4){p, vec3_scale(-p, n)};
}

/* The share x of its greatest energy that the product's neutrino takes. The other two are left with the
 * squared mass s, and the density is x^2 (1 - x) (1 - m^2/s). */
static double draw_share(double M2, double m2, random_stream *random, double *s) {
    for (;;) {
        const double x = random_uniform(random);
        *s = m2 + (M2 - m2) * (1 - x);
        if (SPECTRUM_BOUND * random_uniform(random) < x * x * (1 - x) * (1 - m2 / *s))
            return x;
    }
}

static void decay_to_three(const tau_decay *tau, vec3 n, random_stream *random,
                           vec4 products[LEPTON_PRODUCTS]) {
    const double M2 = tau->mass * tau->mass, m2 = tau->product_mass * tau->product_mass;
    double s;
    const double E = draw_share(M2, m2, random, &s) * (M2 - m2) / (2 * tau->mass);
    const vec4 velocity = velocity_of((on_shell){{tau->mass - E, vec3_scale(-E, n)}, s});
    split(tau, s, frames_draw_direction((vec3){0}, random), products);
    products[CHARGED_PRODUCT] = boost_from_rest(products[CHARGED_PRODUCT], velocity);
    products[TAU_NEUTRINO] = boost_from_rest(products[TAU_NEUTRINO], velocity);
    products[PRODUCT_NEUTRINO] = (vec4){E, vec3_scale(E, n)};
}

vec3 tau_draw(const tau_decay *tau, vec3 polarization, random_stream *random,
              vec4 products[LEPTON_PRODUCTS]) {
    const vec3 n = frames_draw_direction(vec3_scale(tau->power, polarization), random);
    if (tau->kind == BARYRAD_TAU_TO_PI) {
        split(tau, tau->mass * tau->mass, n, products);
        products[PRODUCT_NEUTRINO] = (vec4){0};
    } else {
        decay_to_three(tau, n, random, products);
    }
    return vec3_scale(tau->power, n);
}
