#include "prediction/prediction.h"

#include "baryrad_spin.h"
#include "dalitz/coulomb.h"
#include "input/card/card_facts.h"
#include "input/card/particle.h"
#include "input/card/quarks.h"
#include "models/ansatz.h"
#include "prediction/coupling_effect.h"
#include "prediction/measured_shift.h"
#include "prediction/propagation.h"
#include "prediction/radiation.h"
#include "reader/table.h"

#include <math.h>
#include <stdio.h>

/* A given lifetime that is off by more than this factor is in another unit. */
#define LIFETIME_RANGE 10
/* So is a measured fraction whose |V| is off by more than this factor. One in percent gives the second. */
#define CKM_RANGE 5
#define CKM_OF_PERCENT 10
/* The neutron's fraction is 1, and inputs that are right within their errors may put it this far above. */
#define FRACTION_SLACK 0.005

static baryrad_observable observable_of(int quantity) {
    return quantity == PREDICTED_MEASURED_CORRELATION ? BARYRAD_LEPTON_NEUTRINO_CORRELATION
           : quantity == PREDICTED_MEASURED_ASYMMETRY ? BARYRAD_FORWARD_BACKWARD_ASYMMETRY
                                                      : (baryrad_observable)(quantity - PREDICTED_OBSERVABLE);
}

const char *baryrad_prediction_quantity(int quantity) {
    static const char *const names[PREDICTED_QUANTITIES] = {
        [PREDICTED_RATE] = "rate_per_second",
        [PREDICTED_FRACTION] = "branching_fraction",
        [PREDICTED_RATIO] = "lepton_ratio",
        [PREDICTED_CKM] = "ckm_from_measured",
        [PREDICTED_MEASURED_CORRELATION] = "measured_lepton_neutrino_correlation",
        [PREDICTED_MEASURED_ASYMMETRY] = "measured_forward_backward_asymmetry"};
    if (quantity >= PREDICTED_QUANTITIES)
        return NULL;
    return names[quantity] ? names[quantity] : baryrad_observable_name(observable_of(quantity));
}

const char *baryrad_prediction_angle(int quantity) {
    if (quantity >= PREDICTED_MEASURED_CORRELATION)
        return "from the momenta";
    const bool has_choice = quantity == PREDICTED_OBSERVABLE + BARYRAD_LEPTON_NEUTRINO_CORRELATION ||
                            quantity == PREDICTED_OBSERVABLE + BARYRAD_FORWARD_BACKWARD_ASYMMETRY;
    return has_choice ? "from the energies" : "";
}

const char *baryrad_prediction_line(int line) {
    static const char *const names[] = {"form_factors", "lattice_systematic", "ckm",       "lifetime",
                                        "measured",     "matching",           "structure", "higher_orders"};
    return line < BUDGET_LINES ? names[line] : NULL;
}

/* ---- Inputs ---- */

static bool override(measurement *input, const double given[2], double most, const char *advice,
                     baryrad_failure why) {
    if (isnan(given[0]))
        return true;
    if (!(given[0] > 0 && given[0] <= most))
        return baryrad_refuse(why, "the given %s is %g: %s", input->name, given[0], advice);
    if (!(given[1] >= 0 && given[1] <= given[0]))
        return baryrad_refuse(
            why,
            "the given %s is %g, with an error of %g: that must be from 0 to the value, in the same unit",
            input->name, given[0], given[1]);
    *input = (measurement){input->name, "given", given[0], given[1]};
    return true;
}

int baryrad_prediction_begin(const baryrad_card *handle, const double given[3][2], prediction *result,
                             char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    const decay_card *card = &handle->card;
    *result = (prediction){.ckm = inputs_ckm(card),
                           .lifetime = inputs_lifetime(card),
                           .measured = {"branching fraction", "unknown", NAN, NAN}};
    if (card->scheme != SCHEME_FULL)
        return baryrad_refuse(why, "a prediction needs the whole rate, which only scheme = full has: change "
                                   "the card, or give the decay's name");
    const double known = result->lifetime.value;
    if (!override(&result->ckm, given[0], 1, "it must be above 0 and at most 1", why) ||
        !override(&result->lifetime, given[1], DBL_MAX, "it must be positive and finite, in seconds", why) ||
        !override(&result->measured, given[2], 1, "it must be above 0 and at most 1, and not in percent",
                  why))
        return false;
    if (fabs(log(result->lifetime.value / known)) > log(LIFETIME_RANGE))
        return baryrad_refuse(why,
                              "the given lifetime is %g, but that of %s is about %g s: give it in seconds",
                              given[1][0], card->parent, known);
    if (isnan(result->measured.value))
        return !isnan(result->ckm.value) ||
               baryrad_refuse(
                   why, "no CKM element is known for %s -> %s: give its magnitude (--ckm, or ckm= in Python)",
                   card->parent, card->daughter);
    return !isnan(result->lifetime.value) ||
           baryrad_refuse(
               why,
               "the lifetime of %s is not known: give it in seconds (--lifetime, or lifetime= in Python)",
               card->parent);
}

static bool change_lepton(decay_card *card, const char *name) {
    int sign;
    snprintf(card->lepton, sizeof card->lepton, "%s", name);
    card->decay.m = particle_lepton(word_of(name), &sign)->mass;
    return baryrad_decay_derive(&card->decay);
}

/* The other lepton is the next heavier one if its decay is open, and else the next lighter one. */
static bool take_other_lepton(decay_card *card) {
    static const char *const leptons[] = {"e", "mu", "tau"};
    enum { LEPTONS = sizeof leptons / sizeof *leptons };
    const int own = word_index(word_of(card->lepton), leptons, LEPTONS);
    return (own + 1 < LEPTONS && change_lepton(card, leptons[own + 1])) ||
           (own > 0 && change_lepton(card, leptons[own - 1]));
}

static bool read_couplings(const decay_card *card, const char *text, baryrad_couplings *couplings,
                           char note[BARYRAD_COUPLINGS_TEXT_SIZE], baryrad_failure why) {
    int ids[4];
    card_pdg_ids(card, ids);
    return baryrad_couplings_read(text, ids, couplings, note, why.text, why.size);
}

int baryrad_prediction_couplings(const baryrad_card *handle, const char *text, prediction *result,
                                 char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    decay_card other = handle->card;
    char note[BARYRAD_COUPLINGS_TEXT_SIZE];
    if (!read_couplings(&handle->card, text, &result->couplings, result->couplings_note, why))
        return false;
    const bool is_file = *result->couplings_note;
    return !is_file || !take_other_lepton(&other) ||
           read_couplings(&other, text, &result->other_couplings, note, why);
}

int baryrad_prediction_card(const baryrad_card *handle, bool other, baryrad_spin spin, size_t nodes,
                            char text[CARD_TEXT_SIZE]) {
    decay_card card = handle->card;
    card.spin = spin;
    card.nodes[0] = card.nodes[1] = nodes ? nodes : PREDICTION_NODES;
    card.tolerance = 0;
    if (other && !take_other_lepton(&card))
        return false;
    card_format(&card, text);
    return true;
}

/* ---- Quantities ---- */

/* A decay's rate, and what the form factors' errors need of it. */
typedef struct {
    radiation found;
    plot_integral integral;
} channel;

/* `tables` has an ansatz only if that has errors. */
static bool find_channel(const baryrad_table *table, const prediction_tables *tables, channel *result,
                         baryrad_failure why) {
    return radiation_find(table, tables->model, &result->found, why) &&
           (!tables->ansatz || propagation_integrate(table, tables->ansatz, NULL, &result->integral, why));
}

/* `factor` times the power of a quantity. */
static predicted scaled(predicted from, double factor, double power) {
    predicted result = {.born = factor * pow(from.born, power),
                        .corrected = factor * pow(from.corrected, power)};
    for (int line = 0; line < BUDGET_LINES; line++)
        result.budget[line] = fabs(power) * result.corrected * from.budget[line] / from.corrected;
    return result;
}

static void add_input(predicted *quantity, int line, const measurement *input, double power) {
    *quantity = scaled(*quantity, pow(input->value, power), 1);
    quantity->budget[line] = fabs(power) * quantity->corrected * input->error / input->value;
}

static void find_rates(const prediction_tables *tables, const channel *own, prediction *result) {
    const radiation *found = &own->found;
    const double rate = radiation_rate(found);
    const predicted bare = {
        .born = found->born,
        .corrected = rate,
        .budget = {[BUDGET_FORM_FACTORS] =
                       tables->ansatz ? rate * propagation_error(tables->ansatz, &own->integral, NULL) : NAN,
                   [BUDGET_LATTICE] = rate * propagation_systematic(tables->ansatz, &own->integral, NULL),
                   [BUDGET_MATCHING] = rate * found->matching,
                   [BUDGET_STRUCTURE] = rate * found->structure,
                   [BUDGET_HIGHER_ORDERS] = rate * hypot(found->higher_orders, found->higher_orders_noise)}};
    predicted *quantities = result->quantities,
              per_V2 = scaled(bare, FERMI_CONSTANT * FERMI_CONSTANT / HBAR, 1);
    quantities[PREDICTED_RATE] = per_V2;
    add_input(&quantities[PREDICTED_RATE], BUDGET_CKM, &result->ckm, 2);
    quantities[PREDICTED_FRACTION] = quantities[PREDICTED_RATE];
    add_input(&quantities[PREDICTED_FRACTION], BUDGET_LIFETIME, &result->lifetime, 1);
    quantities[PREDICTED_CKM] = scaled(per_V2, 1, -0.5);
    add_input(&quantities[PREDICTED_CKM], BUDGET_LIFETIME, &result->lifetime, -0.5);
    add_input(&quantities[PREDICTED_CKM], BUDGET_MEASURED, &result->measured, 0.5);
    result->long_distance = found->long_distance;
    result->short_distance = found->short_distance;
}

/* The heavier lepton's rate over the lighter one's. The matching cancels, but the baryons' structure need
 * not. */
static bool find_ratio(const prediction_tables *tables, const channel *own, prediction *result,
                       baryrad_failure why) {
    channel other;
    if (!find_channel(tables->other, tables, &other, why))
        return false;
    const bool is_heavier = tables->table->decay.m > tables->other->decay.m;
    const channel *heavy = is_heavier ? own : &other, *light = is_heavier ? &other : own;
    const double ratio = radiation_rate(&heavy->found) / radiation_rate(&light->found);
    const double noise = hypot(heavy->found.higher_orders_noise, light->found.higher_orders_noise);
    result->quantities[PREDICTED_RATIO] = (predicted){
        .born = heavy->found.born / light->found.born,
        .corrected = ratio,
        .budget = {
            [BUDGET_FORM_FACTORS] =
                tables->ansatz ? propagation_error(tables->ansatz, &heavy->integral, &light->integral) : NAN,
            [BUDGET_LATTICE] = propagation_systematic(tables->ansatz, &heavy->integral, &light->integral),
            [BUDGET_STRUCTURE] = ratio * own->found.structure,
            [BUDGET_HIGHER_ORDERS] =
                ratio * hypot(heavy->found.higher_orders - light->found.higher_orders, noise)}};
    snprintf(result->ratio_name, sizeof result->ratio_name, "%s/%s",
             baryrad_text(is_heavier ? tables->table : tables->other, "lepton"),
             baryrad_text(is_heavier ? tables->other : tables->table, "lepton"));
    return true;
}

/* Nothing estimates what the correction of an asymmetry leaves out. */
static predicted asymmetry_of(const baryrad_ansatz *ansatz, double born, double corrected,
                              const plot_integral *numerator, const plot_integral *rate) {
    return (predicted){
        .born = born,
        .corrected = corrected,
        .budget = {[BUDGET_FORM_FACTORS] = ansatz ? propagation_error(ansatz, numerator, rate) : NAN,
                   [BUDGET_LATTICE] = propagation_systematic(ansatz, numerator, rate),
                   [BUDGET_STRUCTURE] = NAN,
                   [BUDGET_HIGHER_ORDERS] = NAN}};
}

static bool find_observable(const prediction_tables *tables, const channel *own, const measured_shift *shift,
                            baryrad_observable observable, const decay_card *card, predicted quantities[],
                            baryrad_failure why) {
    const baryrad_ansatz *ansatz = tables->ansatz;
    baryrad_ratio value;
    plot_integral numerator;
    if (!baryrad_observe(tables->table, observable, tables->model, BARYRAD_BOTH_REGIONS, &value, NULL,
                         why.text, why.size) ||
        (ansatz && !propagation_integrate(tables->table, ansatz, &observable, &numerator, why)))
        return false;
    const double sign = card_spin_sign(card, baryrad_observable_spin(observable));
    quantities[PREDICTED_OBSERVABLE + observable] =
        asymmetry_of(ansatz, sign * value.born, sign * value.total, &numerator, &own->integral);
    for (shifted_angle angle = 0; angle < SHIFTS_OF_ANGLES; angle++) {
        const int measured = PREDICTED_MEASURED_CORRELATION + (int)angle;
        if (observable_of(measured) != observable)
            continue;
        const double gain = measured_shift_contract(shift, angle, tables->model) / own->found.order_alpha;
        if (ansatz)
            measured_shift_add(shift, angle, ansatz->basis, &numerator);
        quantities[measured] =
            asymmetry_of(ansatz, value.born, value.total + gain, &numerator, &own->integral);
    }
    return true;
}

static bool find_observables(const prediction_tables *tables, const channel *own, const decay_card *card,
                             predicted quantities[], baryrad_failure why) {
    measured_shift shift;
    measured_shift_find(&tables->table->decay, &shift);
    for (int k = PREDICTED_OBSERVABLE; k < PREDICTED_MEASURED_CORRELATION; k++)
        if (!find_observable(tables, own, &shift, observable_of(k), card, quantities, why))
            return false;
    return true;
}

/* ---- Couplings ---- */

static void multiply(predicted *quantity, double born, double corrected, double power) {
    const double standard_born = quantity->born;
    *quantity = scaled(*quantity, pow(corrected, power), 1);
    quantity->born = standard_born * pow(born, power);
}

static void move_rates(const baryrad_ansatz *ansatz, const coupling_effect *own, prediction *result) {
    static const struct {
        int quantity;
        double power;
    } rates[] = {{PREDICTED_RATE, 1}, {PREDICTED_FRACTION, 1}, {PREDICTED_CKM, -0.5}};
    const double born = own->born[EFFECT_RATE], corrected = own->corrected[EFFECT_RATE];
    for (size_t k = 0; k < sizeof rates / sizeof *rates; k++) {
        predicted *quantity = &result->quantities[rates[k].quantity];
        multiply(quantity, born, corrected, rates[k].power);
        if (ansatz)
            quantity->budget[BUDGET_FORM_FACTORS] = fabs(rates[k].power) * quantity->corrected *
                                                    coupling_effect_error(ansatz, own->slopes[EFFECT_RATE]);
    }
    result->long_distance = (1 + result->long_distance) * corrected / born - 1;
}

static void move_ratio(const baryrad_ansatz *ansatz, const coupling_effect *heavy,
                       const coupling_effect *light, predicted *ratio) {
    multiply(ratio, heavy->born[EFFECT_RATE], heavy->corrected[EFFECT_RATE], 1);
    multiply(ratio, light->born[EFFECT_RATE], light->corrected[EFFECT_RATE], -1);
    double slopes[ANSATZ_MOST_PARAMETERS];
    for (size_t i = 0; i < ANSATZ_MOST_PARAMETERS; i++)
        slopes[i] = heavy->slopes[EFFECT_RATE][i] - light->slopes[EFFECT_RATE][i];
    if (ansatz)
        ratio->budget[BUDGET_FORM_FACTORS] = ratio->corrected * coupling_effect_error(ansatz, slopes);
}

static void move_observables(const baryrad_ansatz *ansatz, const coupling_effect *own, const decay_card *card,
                             predicted quantities[]) {
    _Static_assert(EFFECTS - EFFECT_OBSERVABLE == PREDICTED_QUANTITIES - PREDICTED_OBSERVABLE,
                   "the same asymmetries");
    for (int k = PREDICTED_OBSERVABLE; k < PREDICTED_QUANTITIES; k++) {
        const int effect = EFFECT_OBSERVABLE + k - PREDICTED_OBSERVABLE;
        const double sign = card_spin_sign(card, baryrad_observable_spin(observable_of(k)));
        quantities[k].born += sign * own->born[effect];
        quantities[k].corrected += sign * own->corrected[effect];
        if (ansatz)
            quantities[k].budget[BUDGET_FORM_FACTORS] = coupling_effect_error(ansatz, own->slopes[effect]);
    }
}

/* Moves the Standard Model's quantities. Their estimates and the lattice's systematic errors move with them.
 */
static bool apply_couplings(const prediction_tables *tables, const decay_card *card, prediction *result,
                            baryrad_failure why) {
    coupling_request request = {&card->decay, .model = tables->model, .ansatz = tables->ansatz,
                                .couplings = result->couplings};
    quarks_of_card(card, request.quark_masses);
    if (!coupling_effect_fierz(&request, &result->fierz_term, why))
        return false;
    if (!baryrad_has_couplings(&result->couplings) && !baryrad_has_couplings(&result->other_couplings))
        return true;
    coupling_effect own, other;
    if (!coupling_effect_find(&request, &own, why))
        return false;
    move_rates(tables->ansatz, &own, result);
    move_observables(tables->ansatz, &own, card, result->quantities);
    if (!*result->ratio_name)
        return true;
    request.decay = &tables->other->decay;
    request.couplings = result->other_couplings;
    if (!coupling_effect_find(&request, &other, why))
        return false;
    const bool is_heavier = card->decay.m > request.decay->m;
    move_ratio(tables->ansatz, is_heavier ? &own : &other, is_heavier ? &other : &own,
               &result->quantities[PREDICTED_RATIO]);
    return true;
}

/* ---- The whole ---- */

static void add_up(predicted *quantity) {
    double variance = 0;
    if (isnan(quantity->corrected))
        quantity->born = NAN;
    for (int line = 0; line < BUDGET_LINES; line++)
        if (isnan(quantity->corrected))
            quantity->budget[line] = NAN;
        else if (!isnan(quantity->budget[line]))
            variance += quantity->budget[line] * quantity->budget[line];
    quantity->error = variance > 0 ? sqrt(variance) : NAN;
}

static void add_up_all(prediction *result) {
    for (int k = 0; k < PREDICTED_QUANTITIES; k++)
        add_up(&result->quantities[k]);
}

static const char *describe_systematic(const baryrad_ansatz *ansatz) {
    if (!ansatz || ansatz->has_dipoles)
        return "";
    if (!ansatz->higher_order)
        return "not in the budget, because there is no higher-order fit to compare with";
    return propagation_has_errors(ansatz->higher_order)
               ? "in the budget, from the higher-order fit"
               : "in the budget as a lower bound, because the higher-order fit has no covariance";
}

static void judge_fraction(const prediction *result, char warning[PREDICTION_WARNING_SIZE]) {
    const predicted *fraction = &result->quantities[PREDICTED_FRACTION];
    if (fraction->corrected > 1 + fmin(2 * fraction->error, FRACTION_SLACK))
        snprintf(
            warning, PREDICTION_WARNING_SIZE,
            "the branching fraction comes out as %.4g, which is above 1: check the size of the form factors, "
            "|%s| = %g and the lifetime, %g s",
            fraction->corrected, result->ckm.name, result->ckm.value, result->lifetime.value);
}

static void judge_ckm(const prediction *result, char warning[PREDICTION_WARNING_SIZE]) {
    const double found = result->quantities[PREDICTED_CKM].corrected, factor = found / result->ckm.value;
    if (!(found > 1 || fabs(log(factor)) > log(CKM_RANGE)))
        return;
    char cause[PREDICTION_WARNING_SIZE / 2];
    if (fabs(log(factor / CKM_OF_PERCENT)) < log(sqrt(2)))
        snprintf(cause, sizeof cause, "it looks like a percentage. If it is one, give %g",
                 result->measured.value / 100);
    else
        snprintf(cause, sizeof cause,
                 "check its power of ten, that it is no percentage, and the size of the form factors");
    snprintf(warning, PREDICTION_WARNING_SIZE,
             "the measured branching fraction, %g, gives |%s| = %.4g, which is %s: %s",
             result->measured.value, result->ckm.name, found,
             found > 1 ? "above 1" : "far from its known value", cause);
}

int baryrad_prediction_finish(const baryrad_card *handle, const prediction_tables *given, prediction *result,
                              char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    prediction_tables tables = *given;
    tables.ansatz = propagation_has_errors(tables.ansatz) ? tables.ansatz : NULL;
    for (int k = 0; k < PREDICTED_QUANTITIES; k++)
        result->quantities[k].corrected = NAN;
    result->has_lattice_line = tables.ansatz && tables.ansatz->higher_order;
    result->lattice_systematic = describe_systematic(given->ansatz);
    channel own;
    if (!find_channel(tables.table, &tables, &own, why))
        return false;
    find_rates(&tables, &own, result);
    /* A spline for this lepton need not reach down to a lighter one's q^2. */
    if (tables.other && baryrad_check_model(tables.other, tables.model, NULL, 0) &&
        !find_ratio(&tables, &own, result, why))
        return false;
    /* The asymmetries have the rate's Coulomb factor. The copy shares the table's splines. */
    baryrad_table resummed = *tables.table;
    if (baryrad_coulomb_judge(&resummed, NULL, 0) != BARYRAD_SOUND)
        resummed.coulomb = baryrad_best_coulomb(&resummed.decay);
    tables.table = &resummed;
    if (baryrad_table_spin(tables.table) == BARYRAD_SPIN_BOTH &&
        !find_observables(&tables, &own, &handle->card, result->quantities, why))
        return false;
    /* The inputs are judged in the Standard Model, since couplings may well give a fraction above 1. */
    add_up_all(result);
    judge_fraction(result, result->warnings[0]);
    judge_ckm(result, result->warnings[1]);
    if (!apply_couplings(&tables, &handle->card, result, why))
        return false;
    add_up_all(result);
    return true;
}
