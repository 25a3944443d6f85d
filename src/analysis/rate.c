/* Total rates and spectra over G_V^2, for a model of the form factors. Units are GeV. */
#include "analysis/line.h"
#include "models/model.h"
#include "reader/table.h"

#include <math.h>

/* A rate starts with this many steps of the rule, and doubles them until it changes by less than this share.
 */
#define FIRST_STEPS 16
#define TOLERANCE 1e-8
#define SPECTRUM_STEPS 32
/* The least relative error claimed: for the exact parts, and for those that rest on the table's floats. */
#define EXACT_NOISE 1e-9
#define TABLE_NOISE 1e-7

/* The correction's parts, the Born term, and those parts again with a margin four times as wide. Where the
 * margin matters the correction has a term in its inverse root, or its inverse, so twice the change bounds
 * that term. */
enum { THREE_BODY, FOUR_BODY, COULOMB, BORN, WIDE, TERMS = WIDE + BARYRAD_PARTS };
#define WIDE_MARGIN (4 * BARYRAD_POLE_MARGIN)

typedef struct {
    baryrad_domain plot;
    const baryrad_model *model;
    baryrad_rule rule;
    baryrad_failure why;
} integration;

static bool begin(integration *job, const baryrad_table *table, baryrad_quantity quantity,
                  const baryrad_model *model, baryrad_coverage coverage, baryrad_failure why) {
    job->model = model;
    job->why = why;
    return baryrad_check_model(table, model, why.text, why.size) &&
           baryrad_domain_open(&job->plot, table, model->basis, coverage, why) &&
           baryrad_domain_choose(&job->plot, quantity, why);
}

static double size_of(const double terms[TERMS]) {
    return fabs(terms[BORN]) + fabs(terms[COULOMB]) + fabs(terms[THREE_BODY]) + fabs(terms[FOUR_BODY]);
}

/* Contracts sums at one sigma with the form factors there, and adds them to the terms. */
static bool add_terms(const integration *job, const baryrad_sums *sums, double sigma, double weight,
                      double terms[TERMS]) {
    const baryrad_decay *decay = &job->plot.table->decay;
    const double q2 = baryrad_q2_from_sigma(job->plot.table, sigma);
    const double margins[3] = {0, BARYRAD_POLE_MARGIN, WIDE_MARGIN};
    double h[BARYRAD_FORM_FACTORS], f[3][BARYRAD_FORM_FACTORS];
    if (!baryrad_model_at(job->model, decay, q2, h, job->why))
        return false;
    for (int k = 0; k < 3; k++) {
        const baryrad_map map = baryrad_basis_map(decay, job->plot.basis, q2, margins[k]);
        baryrad_map_apply(&map, h, f[k]);
    }
    const double born = weight * baryrad_measure(decay), radiative = born * BARYRAD_ALPHA / BARYRAD_PI;
    terms[BORN] += born * baryrad_pair_sum(sums->b, f[0]);
    for (int part = 0; part < BARYRAD_PARTS; part++) {
        terms[part] += radiative * baryrad_pair_sum(sums->a[part], f[1]);
        terms[WIDE + part] += radiative * baryrad_pair_sum(sums->a[part], f[2]);
    }
    return isfinite(size_of(terms)) ||
           baryrad_refuse(job->why, "the rate overflows at q2 = %.9g GeV^2: scale the form factors down", q2);
}

static bool add_line(const integration *job, double sigma, double weight, double terms[TERMS]) {
    const baryrad_sums sums = baryrad_sum_line(&job->plot, &job->rule, sigma);
    return add_terms(job, &sums, sigma, weight, terms);
}

static baryrad_parts parts_of(const double terms[TERMS]) {
    const double correction = terms[THREE_BODY] + terms[FOUR_BODY] + terms[COULOMB];
    return (baryrad_parts){.born = terms[BORN],
                           .three_body = terms[THREE_BODY],
                           .four_body = terms[FOUR_BODY],
                           .coulomb = terms[COULOMB],
                           .correction = correction,
                           .total = terms[BORN] + correction};
}

/* ---- The rate ---- */

static bool integrate_plot(integration *job, int steps, double terms[TERMS]) {
    double pieces[BARYRAD_MAX_PIECES][2], weight;
    const size_t count = baryrad_domain_pieces(&job->plot, pieces);
    baryrad_rule_prepare(&job->rule, steps);
    for (int term = 0; term < TERMS; term++)
        terms[term] = 0;
    for (size_t piece = 0; piece < count; piece++)
        for (int k = -job->rule.last; k <= job->rule.last; k++) {
            const double sigma = baryrad_rule_node(&job->rule, k, pieces[piece], &weight);
            if (!add_line(job, sigma, weight, terms))
                return false;
        }
    return true;
}

/* A first estimate of the terms of the unpolarized rate. */
static bool estimate_rate(integration job, double terms[TERMS]) {
    job.plot.quantity = baryrad_quantity_of(BARYRAD_00);
    return integrate_plot(&job, FIRST_STEPS, terms);
}

/* Integrates with ever finer rules, until the change in the last step, which `errors` receives, is small
 * against `sizes`. */
static bool refine(integration *job, const double sizes[TERMS], double terms[TERMS], double errors[TERMS]) {
    if (!integrate_plot(job, FIRST_STEPS, terms))
        return false;
    for (int steps = 2 * FIRST_STEPS;; steps *= 2) {
        double finer[TERMS];
        if (!integrate_plot(job, steps, finer))
            return false;
        for (int term = 0; term < TERMS; term++) {
            errors[term] = fabs(finer[term] - terms[term]);
            terms[term] = finer[term];
        }
        if (size_of(errors) <= TOLERANCE * size_of(sizes) || steps == BARYRAD_RULE_MAX_STEPS)
            return true;
    }
}

static double ambiguity_of(const double terms[TERMS], int part) {
    return 2 * fabs(terms[WIDE + part] - terms[part]);
}

bool baryrad_quantity_rate(const baryrad_table *table, baryrad_quantity quantity, const baryrad_model *model,
                           baryrad_coverage coverage, baryrad_parts *rate, baryrad_parts *uncertainty,
                           baryrad_failure why) {
    /* Any other quantity may cancel to nothing, so its errors are judged against the unpolarized rate. */
    const bool plain = quantity.component == BARYRAD_00 && quantity.signing == BARYRAD_UNSIGNED;
    integration job;
    double terms[TERMS] = {0}, errors[TERMS] = {0}, unpolarized[TERMS] = {0};
    const double *sizes = plain ? terms : unpolarized;
    if (!begin(&job, table, quantity, model, coverage, why) || !(plain || estimate_rate(job, unpolarized)) ||
        !refine(&job, sizes, terms, errors))
        return false;
    errors[BORN] += EXACT_NOISE * fabs(sizes[BORN]);
    errors[THREE_BODY] += TABLE_NOISE * fabs(sizes[COULOMB]); /* the floats include it */
    for (int part = 0; part < BARYRAD_PARTS; part++)
        errors[part] +=
            (part == COULOMB ? EXACT_NOISE : TABLE_NOISE) * fabs(sizes[part]) + ambiguity_of(terms, part);
    *rate = parts_of(terms);
    if (uncertainty)
        *uncertainty = parts_of(errors);
    return true;
}

int baryrad_rate_component(const baryrad_table *table, baryrad_component component,
                           const baryrad_model *model, baryrad_coverage coverage, baryrad_parts *rate,
                           baryrad_parts *uncertainty, char *error, size_t error_size) {
    return baryrad_quantity_rate(table, baryrad_quantity_of(component), model, coverage, rate, uncertainty,
                                 (baryrad_failure){error, error_size});
}

int baryrad_rate(const baryrad_table *table, const baryrad_model *model, baryrad_coverage coverage,
                 baryrad_parts *rate, baryrad_parts *uncertainty, char *error, size_t error_size) {
    return baryrad_rate_component(table, BARYRAD_00, model, coverage, rate, uncertainty, error, error_size);
}

/* ---- Spectra ---- */

/* Adds the integral over sigma at one delta, along which the form factors change. */
static bool add_column(const integration *job, double delta, double factor, double terms[TERMS]) {
    for (baryrad_region region = BARYRAD_THREE_BODY; region <= BARYRAD_FOUR_BODY; region++) {
        double pieces[BARYRAD_MAX_PIECES][2], weight;
        const size_t count = baryrad_column_pieces(&job->plot, region, delta, pieces);
        for (size_t piece = 0; piece < count; piece++)
            for (int k = -job->rule.last; k <= job->rule.last; k++) {
                const double sigma = baryrad_rule_node(&job->rule, k, pieces[piece], &weight);
                baryrad_sums sums = {0};
                baryrad_sum_points(&job->plot, region, 1, &delta, &sigma, &weight, &sums);
                if (!add_terms(job, &sums, sigma, factor, terms))
                    return false;
            }
    }
    return true;
}

static bool add_spectrum(const integration *job, baryrad_variable variable, double x, double terms[TERMS]) {
    const baryrad_table *table = job->plot.table;
    const double M1 = table->decay.M1, E_m = table->decay.E_m;
    if (variable == BARYRAD_LEPTON_ENERGY)
        return add_column(job, x / E_m, 1 / E_m, terms);
    if (variable == BARYRAD_DAUGHTER_ENERGY)
        return add_line(job, x / M1, 1 / M1, terms);
    if (variable == BARYRAD_LEPTON_KINETIC_ENERGY)
        return add_column(job, baryrad_delta(&table->decay, x), 1 / E_m, terms);
    if (variable == BARYRAD_DAUGHTER_KINETIC_ENERGY)
        return add_line(job, baryrad_sigma(&table->decay, x), 1 / M1, terms);
    return add_line(job, baryrad_sigma_from_q2(table, x), 1 / (2 * M1 * M1), terms);
}

bool baryrad_quantity_spectrum(const baryrad_table *table, baryrad_quantity quantity,
                               const baryrad_model *model, baryrad_coverage coverage,
                               baryrad_variable variable, size_t count, const double *x,
                               baryrad_parts *spectrum, baryrad_failure why) {
    integration job;
    double range[2];
    baryrad_variable_range(table, variable, range);
    const baryrad_failure cause = BARYRAD_OWN_FAILURE;
    if (baryrad_energies_judge(table, variable, count, x, cause.text, cause.size) == BARYRAD_WRONG)
        return baryrad_fail_as(why, cause);
    if (!begin(&job, table, quantity, model, coverage, why))
        return false;
    baryrad_rule_prepare(&job.rule, SPECTRUM_STEPS);
    for (size_t k = 0; k < count; k++) {
        double terms[TERMS] = {0};
        if (isnan(x[k]))
            return baryrad_refuse(why, "point %zu of the spectrum is not a number", k);
        if (x[k] > range[0] && x[k] < range[1] && !add_spectrum(&job, variable, x[k], terms))
            return false;
        spectrum[k] = parts_of(terms);
    }
    return true;
}

int baryrad_spectrum_component(const baryrad_table *table, baryrad_component component,
                               const baryrad_model *model, baryrad_coverage coverage,
                               baryrad_variable variable, size_t count, const double *x,
                               baryrad_parts *spectrum, char *error, size_t error_size) {
    return baryrad_quantity_spectrum(table, baryrad_quantity_of(component), model, coverage, variable, count,
                                     x, spectrum, (baryrad_failure){error, error_size});
}

int baryrad_spectrum(const baryrad_table *table, const baryrad_model *model, baryrad_coverage coverage,
                     baryrad_variable variable, size_t count, const double *x, baryrad_parts *spectrum,
                     char *error, size_t error_size) {
    return baryrad_spectrum_component(table, BARYRAD_00, model, coverage, variable, count, x, spectrum, error,
                                      error_size);
}
