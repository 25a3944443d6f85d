/* Making a generator: the checks of its options, and of the density that they give. */
#include "events/generator.h"

#include "core/structs.h"
#include "events/integrate.h"
#include "input/card/card_handle.h"
#include "input/card/quarks.h"
#include "models/check.h"

#include <stdlib.h>
#include <string.h>

/* A density is refused if this share of it is negative. */
#define MOST_NEGATIVE 0.25

static bool check_options(const baryrad_generator_options *options, baryrad_failure why) {
    if (options->reserved)
        return baryrad_refuse(why, "the options' member `reserved` is %d: set it to 0", options->reserved);
    if (options->coefficients && baryrad_has_couplings(&options->couplings))
        return baryrad_refuse(
            why, "the 21 coefficients are those of V - A, and do not describe events with couplings: "
                 "leave them out. In Python, `reweighted` moves events without them");
    if (options->order != BARYRAD_MANY_PHOTONS && options->order != BARYRAD_ORDER_1)
        return baryrad_refuse(why, "%d is no order: use BARYRAD_MANY_PHOTONS or BARYRAD_ORDER_1",
                              (int)options->order);
    if (!(options->soft_cut >= BARYRAD_LEAST_SOFT_CUT && options->soft_cut <= BARYRAD_GREATEST_SOFT_CUT))
        return baryrad_refuse(why, "the soft cut is %g: give a share of the Q value from %g to %g",
                              options->soft_cut, BARYRAD_LEAST_SOFT_CUT, BARYRAD_GREATEST_SOFT_CUT);
    return true;
}

static bool set_daughter_decay(baryrad_generator *generator, double M,
                               const baryrad_generator_options *options, baryrad_failure why) {
    const double a = options->baryon_mass, b = options->meson_mass;
    if (a == 0)
        return (b == 0 && options->alpha == 0) ||
               baryrad_refuse(
                   why, "the daughter's decay has no baryon: give its mass, or no meson's mass and no alpha");
    if (!(a > 0 && b >= 0 && a + b < M))
        return baryrad_refuse(
            why,
            "a daughter of mass %.9g GeV cannot decay to a baryon of %.9g GeV and a meson of "
            "%.9g GeV: give positive masses with a smaller sum",
            M, a, b);
    if (!(fabs(options->alpha) <= 1))
        return baryrad_refuse(why, "the daughter's alpha is %g: give one from -1 to 1", options->alpha);
    const double p = sqrt((M - a - b) * (M + a + b) * (M - a + b) * (M + a - b)) / (2 * M);
    generator->alpha = options->alpha;
    generator->product_momentum = p;
    generator->baryon_mass = a;
    generator->baryon_energy = hypot(p, a);
    generator->meson_energy = hypot(p, b);
    return true;
}

static bool set_lepton_decay(baryrad_generator *generator, const baryrad_decay *decay,
                             const baryrad_generator_options *options, baryrad_failure why) {
    tau_products products;
    if (!products_of_lepton(options->lepton_decay, decay, generator->antibaryon, &products, why))
        return false;
    const int charge = generator->antibaryon ? -decay->e_l : decay->e_l;
    generator->tau = (tau_decay){options->lepton_decay, decay->m, products.mass, .power = -charge};
    return true;
}

static bool check_density(const density_model *model, baryrad_failure why) {
    const plot_integrals plot = integrate_plot(model, 60, 4);
    if (plot.negative > MOST_NEGATIVE * plot.born)
        return baryrad_refuse(
            why,
            "the density is negative over %.2g %% of the rate, so order alpha is not enough for "
            "this decay%s",
            100 * plot.negative / plot.born,
            model->unresolved.order == BARYRAD_ORDER_1 ? ": use many photons, or a higher soft cut" : "");
    return true;
}

/* Makes options->model the form factors, in whichever way they were given. `own` holds it if need be. */
static bool take_model(baryrad_generator_options *options, baryrad_model *own, baryrad_failure why) {
    if (options->model)
        return !options->function ||
               baryrad_refuse(why, "the options have both a model and a function: give one");
    *own = (baryrad_model){&baryrad_function, options->basis,
                           .function = {.one = options->function, .context = options->context}};
    if (!options->function) {
        *own = (baryrad_model){&baryrad_dipoles, options->basis, .dipoles.mass = {INFINITY, INFINITY}};
        memcpy(own->dipoles.at_zero, options->constants, sizeof options->constants);
    }
    options->model = own;
    return baryrad_check_basis(options->basis, why);
}

static bool prepare(baryrad_generator *generator, const baryrad_decay *decay, const decay_card *card,
                    const baryrad_generator_options *given, baryrad_failure why) {
    baryrad_generator_options options;
    if (!baryrad_take_struct(&options, given, BARYRAD_STRUCT_TYPE(baryrad_generator_options, correlations),
                             why))
        return false;
    if (options.soft_cut == 0)
        options.soft_cut = BARYRAD_DEFAULT_SOFT_CUT;
    if (card && options.quark_masses[0] == 0 && options.quark_masses[1] == 0)
        quarks_of_card(card, options.quark_masses);
    generator->soft_bound = phase_space_soft_bound(decay);
    generator->coefficients = options.coefficients;
    generator->correlations = options.correlations;
    baryrad_model model;
    return take_model(&options, &model, why) && baryrad_model_check(options.model, decay, false, why) &&
           check_options(&options, why) && set_daughter_decay(generator, decay->M2, &options, why) &&
           set_lepton_decay(generator, decay, &options, why) &&
           density_prepare(&generator->model, decay, &options, generator->antibaryon, why) &&
           nodes_compare(&generator->model, options.model, generator->warning, why) &&
           envelope_build(&generator->envelope, &generator->model, why) &&
           check_density(&generator->model, why);
}

/* `card` may be NULL. */
static baryrad_generator *generator_new(const baryrad_decay *decay, bool antibaryon, const decay_card *card,
                                        const baryrad_generator_options *options, baryrad_failure why) {
    baryrad_generator *generator = calloc(1, sizeof *generator);
    if (!generator) {
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
        return NULL;
    }
    generator->antibaryon = antibaryon;
    if (card_check_event_masses(decay, why) && prepare(generator, decay, card, options, why))
        return generator;
    baryrad_generator_close(generator);
    return NULL;
}

bool generator_check_card(const baryrad_card *card, baryrad_failure why) {
    if (!card)
        return baryrad_refuse(why, "the card is NULL");
    return card->card.scheme == SCHEME_FULL ||
           baryrad_refuse(why,
                          "scheme paper has no amplitude for a photon, and so no events: use scheme = full");
}

baryrad_generator *baryrad_generator_open(const baryrad_card *card, const baryrad_generator_options *options,
                                          char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    return generator_check_card(card, why)
               ? generator_new(&card->card.decay, card->card.antibaryon, &card->card, options, why)
               : NULL;
}

static bool derive_decay(const baryrad_particles *p, baryrad_decay *decay, baryrad_failure why) {
    if (!p)
        return baryrad_refuse(why, "the particles are NULL");
    *decay = (baryrad_decay){.M1 = p->parent_mass,
                             .M2 = p->daughter_mass,
                             .m = p->lepton_mass,
                             .e1 = p->parent_charge,
                             .e2 = p->daughter_charge,
                             .a1 = p->parent_anomalous_moment,
                             .a2 = p->daughter_anomalous_moment};
    return baryrad_decay_derive(decay) ||
           baryrad_refuse(
               why,
               "there is no decay with the masses %.9g -> %.9g + %.9g GeV, the charges %d -> %d and the "
               "moments %g and %g: give finite values, positive masses that leave some energy, and "
               "the baryons' charges, from -1 to 2 and one apart",
               decay->M1, decay->M2, decay->m, decay->e1, decay->e2, decay->a1, decay->a2);
}

baryrad_generator *baryrad_generator_open_particles(const baryrad_particles *particles,
                                                    const baryrad_generator_options *options, char *error,
                                                    size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_decay decay;
    return derive_decay(particles, &decay, why)
               ? generator_new(&decay, particles->antibaryon, NULL, options, why)
               : NULL;
}

void baryrad_generator_close(baryrad_generator *generator) {
    if (generator)
        envelope_free(&generator->envelope);
    free(generator);
}

double baryrad_generator_least_photon(const baryrad_generator *generator) {
    return generator->model.least_photon;
}

const char *baryrad_generator_warning(const baryrad_generator *generator) {
    return *generator->warning ? generator->warning : NULL;
}

void baryrad_generator_nodes(const baryrad_generator *generator, char *text) {
    nodes_list(&generator->model, text);
}

void baryrad_generator_scalar_tensor_nodes(const baryrad_generator *generator, char *text) {
    nodes_list_scalar_tensor(&generator->model, text);
}

baryrad_generator_rates baryrad_generator_integrate(const baryrad_generator *generator, double tolerance) {
    return integrate_rates(&generator->model, tolerance > 0 ? tolerance : 1e-4);
}
