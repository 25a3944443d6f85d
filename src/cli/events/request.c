#include "cli/events/request.h"

#include "input/card/lifetime.h"
#include "input/text/number.h"
#include "input/text/word.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#define MOST_EVENTS 1000000000000000L
#define MOST_SHARDS 1000000

bool event_count_read(const char *option, const char *text, long least, long *count, baryrad_failure why) {
    double value;
    if (!text)
        return true;
    if (!number_parse(text, &value) || value < (double)least || value > MOST_EVENTS || value != floor(value))
        return baryrad_refuse(why, "%s %s: give a whole number from %ld to 1e15", option,
                              word_quote(word_of(text)).text, least);
    *count = (long)value;
    return true;
}

static bool read_output(event_request *request, const char *const values[], baryrad_failure why) {
    event_destination *destination = &request->destination;
    request->flight = values[GENERATE_FLIGHT];
    request->beams = values[GENERATE_BEAMS];
    if (!event_destination_read(destination, values[GENERATE_OUTPUT], values[GENERATE_FORMAT], why))
        return false;
    if ((request->flight || request->beams) && !event_destination_is_hepmc(destination))
        return baryrad_refuse(
            why, "%s needs vertices, which CSV and HDF5 do not hold: write .hepmc, or leave it out",
            request->flight ? "--flight" : "--beams");
    return destination->format != &event_hepmc2 || !values[GENERATE_COEFFICIENTS] ||
           baryrad_refuse(why,
                          "HepMC2 has no place for --coefficients: leave them out, and write them to a .h5 "
                          "file with the same seed, which gives the same events");
}

static bool read_numbering(event_request *request, const char *const values[], baryrad_failure why) {
    if (!event_count_read("--events", values[GENERATE_EVENTS], 1, &request->events, why) ||
        !cli_seed(values[GENERATE_SEED], &request->seed, why) ||
        !cli_shard(values[GENERATE_SHARD], MOST_SHARDS, &request->shard, &request->shards, why))
        return false;
    if (request->shards > (size_t)request->events)
        return baryrad_refuse(
            why, "--shard %s: %ld events do not fill %zu shards: --events counts all shards together",
            values[GENERATE_SHARD], request->events, request->shards);
    return !event_destination_is_hepmc(&request->destination) || request->events <= INT_MAX ||
           baryrad_refuse(why,
                          "--events %s: HepMC3 numbers its events only up to %d: use several seeds, or .h5",
                          values[GENERATE_EVENTS], INT_MAX);
}

bool event_vector_read(const char *option, const char *text, double vector[3], baryrad_failure why) {
    const char *rest = text;
    for (int k = 0; text && k < 3; k++) {
        const size_t length = strcspn(rest, ",");
        const word value = word_bare((word){rest, length});
        if (!number_parse_marked(value.start, value.length, '.', &vector[k]) || !rest[length] != (k == 2))
            return baryrad_refuse(why, "%s %s: give three numbers as X,Y,Z, such as 0,0,0.5", option,
                                  word_quote(word_of(text)).text);
        rest += length + 1;
    }
    return true;
}

static bool read_radiation(baryrad_generator_options *options, const char *const values[],
                           baryrad_failure why) {
    static const char *const orders[] = {[BARYRAD_MANY_PHOTONS] = "all", [BARYRAD_ORDER_1] = "1"};
    const char *cut = values[GENERATE_SOFT_CUT];
    int order = BARYRAD_MANY_PHOTONS;
    if (!cli_choice("--order", values[GENERATE_ORDER], orders, 2, &order, why))
        return false;
    options->order = (baryrad_order)order;
    return !cut ||
           (number_parse(cut, &options->soft_cut) && options->soft_cut >= BARYRAD_LEAST_SOFT_CUT &&
            options->soft_cut <= BARYRAD_GREATEST_SOFT_CUT) ||
           baryrad_refuse(why, "--soft-cut %s: give a share of the Q value from %g to %g",
                          word_quote(word_of(cut)).text, BARYRAD_LEAST_SOFT_CUT, BARYRAD_GREATEST_SOFT_CUT);
}

static bool read_daughter_decay(event_request *request, const char *const values[], baryrad_failure why) {
    const char *products = values[GENERATE_DAUGHTER_DECAY], *alpha = values[GENERATE_ALPHA];
    baryrad_generator_options *options = &request->options;
    if (!products != !alpha)
        return baryrad_refuse(
            why, "--daughter-decay and --alpha go together, as in --daughter-decay \"p pi0\" --alpha -0.98");
    if (!products)
        return true;
    if (!number_parse(alpha, &options->alpha) || fabs(options->alpha) > 1)
        return baryrad_refuse(why, "--alpha %s: give a number from -1 to 1", word_quote(word_of(alpha)).text);
    if (!products_parse(products, "--daughter-decay", &request->card, &request->products, why))
        return false;
    options->baryon_mass = request->products.mass[0];
    options->meson_mass = request->products.mass[1];
    return true;
}

static bool read_lepton_decay(event_request *request, const char *text, baryrad_failure why) {
    const decay_card *card = &request->card;
    baryrad_lepton_decay *kind = &request->options.lepton_decay;
    return !text || (products_lepton_parse(text, "--lepton-decay", kind, why) &&
                     products_of_lepton(*kind, &card->decay, card->antibaryon, &request->of_lepton, why));
}

static bool read_lifetimes(event_request *request, baryrad_failure why) {
    const decay_card *card = &request->card;
    double *lifetime = request->lifetime;
    if (!request->flight)
        return true;
    lifetime[RECORD_PARENT] = lifetime_of_parent(card).value;
    lifetime[RECORD_DAUGHTER] = request->products.mass[0] > 0 ? lifetime_of_daughter(card).value : 0;
    lifetime[RECORD_LEPTON] = request->of_lepton.count ? lifetime_of_lepton(card).value : 0;
    if (isnan(lifetime[RECORD_LEPTON]))
        return baryrad_refuse(
            why, "--flight: this lepton has the mass of the tau: write lepton = tau on the card");
    const bool parent = isnan(lifetime[RECORD_PARENT]);
    return (!parent && !isnan(lifetime[RECORD_DAUGHTER])) ||
           baryrad_refuse(
               why,
               "--flight: the lifetime of %s is not known: give it in the section [decay] of a card, "
               "as in %s_lifetime = 1.64 ps",
               parent ? card->parent : card->daughter, parent ? "parent" : "daughter");
}

bool event_request_read(event_request *request, const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values;
    *request = (event_request){.shards = 1,
                               .options = {.size = sizeof request->options,
                                           .soft_cut = BARYRAD_DEFAULT_SOFT_CUT,
                                           .coefficients = values[GENERATE_COEFFICIENTS] != NULL}};
    if (!read_output(request, values, why) || !read_numbering(request, values, why) ||
        !cli_threads(values[GENERATE_THREADS], why) || !read_radiation(&request->options, values, why) ||
        !event_vector_read("--polarization", values[GENERATE_POLARIZATION], request->parent.polarization,
                           why) ||
        !event_vector_read("--momentum", values[GENERATE_MOMENTUM], request->parent.momentum, why) ||
        !cli_source_card(arguments->operands[0], &request->card, why) ||
        !read_daughter_decay(request, values, why) ||
        !read_lepton_decay(request, values[GENERATE_LEPTON_DECAY], why) || !read_lifetimes(request, why) ||
        !form_factors_couplings(values[GENERATE_COUPLINGS], &request->card, &request->options.couplings,
                                request->couplings_note, why) ||
        !(values[GENERATE_COUPLINGS] ? form_factors_read_for_couplings
                                     : form_factors_read)(&request->input, values, &request->card, why))
        return false;
    request->options.model = request->input.model;
    return true;
}
