/* Asymmetries and polarizations: the integral of a quantity over that of component 00. */
#include "analysis/quantity.h"

#include <math.h>
#include <stdlib.h>

static const struct {
    const char *name;
    baryrad_quantity numerator;
} observables[] = {
    [BARYRAD_LEPTON_ASYMMETRY] = {"lepton_asymmetry", {BARYRAD_L0, BARYRAD_UNSIGNED, 1}},
    [BARYRAD_NEUTRINO_ASYMMETRY] = {"neutrino_asymmetry", {BARYRAD_N0, BARYRAD_UNSIGNED, 1}},
    [BARYRAD_DAUGHTER_ASYMMETRY] = {"daughter_asymmetry", {BARYRAD_Z0, BARYRAD_UNSIGNED, 1}},
    [BARYRAD_LEPTON_NEUTRINO_CORRELATION] = {"lepton_neutrino_correlation",
                                             {BARYRAD_00, BARYRAD_SIGN_OF_NEUTRINO, 2}},
    [BARYRAD_FORWARD_BACKWARD_ASYMMETRY] = {"forward_backward_asymmetry",
                                            {BARYRAD_00, BARYRAD_SIGN_OF_THETA_L, 1}},
    [BARYRAD_DAUGHTER_POLARIZATION] = {"daughter_polarization", {BARYRAD_0Z, BARYRAD_UNSIGNED, 1}},
    [BARYRAD_TRANSVERSE_POLARIZATION] = {"transverse_polarization", {BARYRAD_0X, BARYRAD_UNSIGNED, 1}},
};

const char *baryrad_observable_name(baryrad_observable observable) {
    return (unsigned)observable < sizeof observables / sizeof *observables ? observables[observable].name
                                                                           : NULL;
}

baryrad_spin baryrad_observable_spin(baryrad_observable observable) {
    return baryrad_observable_name(observable)
               ? baryrad_component_spin(observables[observable].numerator.component)
               : BARYRAD_SPIN_BOTH;
}

static bool check_observable(baryrad_observable observable, baryrad_failure why) {
    return baryrad_observable_name(observable) ||
           baryrad_refuse(why, "%d is no baryrad_observable", (int)observable);
}

static double over(double numerator, double denominator) {
    return denominator != 0 ? numerator / denominator : NAN;
}

static baryrad_ratio ratio_of(baryrad_parts numerator, baryrad_parts rate) {
    const double born = over(numerator.born, rate.born), total = over(numerator.total, rate.total);
    return (baryrad_ratio){.born = born, .correction = total - born, .total = total};
}

int baryrad_observe(const baryrad_table *table, baryrad_observable observable, const baryrad_model *model,
                    baryrad_coverage coverage, baryrad_ratio *value, baryrad_ratio *uncertainty, char *error,
                    size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_parts top, top_error, rate, rate_error;
    if (!check_observable(observable, why) ||
        !baryrad_quantity_rate(table, observables[observable].numerator, model, coverage, &top, &top_error,
                               why) ||
        !baryrad_rate(table, model, coverage, &rate, &rate_error, error, error_size))
        return 0;
    *value = ratio_of(top, rate);
    if (uncertainty) {
        const double born = over(top_error.born + fabs(value->born) * rate_error.born, fabs(rate.born));
        const double total = over(top_error.total + fabs(value->total) * rate_error.total, fabs(rate.total));
        *uncertainty = (baryrad_ratio){.born = born, .correction = born + total, .total = total};
    }
    return 1;
}

int baryrad_observe_spectrum(const baryrad_table *table, baryrad_observable observable,
                             const baryrad_model *model, baryrad_coverage coverage, baryrad_variable variable,
                             size_t count, const double *x, baryrad_ratio *values, char *error,
                             size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!check_observable(observable, why))
        return 0;
    baryrad_parts *top = calloc(count ? count : 1, 2 * sizeof *top);
    if (!top)
        return baryrad_fail(why, BARYRAD_NO_MEMORY,
                            "no memory for a spectrum of %zu points: ask for fewer at a time", count);
    baryrad_parts *rate = top + count;
    const bool done = baryrad_quantity_spectrum(table, observables[observable].numerator, model, coverage,
                                                variable, count, x, top, why) &&
                      baryrad_spectrum(table, model, coverage, variable, count, x, rate, error, error_size);
    for (size_t k = 0; done && k < count; k++)
        values[k] = ratio_of(top[k], rate[k]);
    free(top);
    return done;
}

int baryrad_integrate_observable(const baryrad_table *table, baryrad_observable observable,
                                 baryrad_basis basis, baryrad_coverage coverage, const baryrad_bins *bins,
                                 size_t nodes, double *q2, double *b, double *a, double *c, char *error,
                                 size_t error_size) {
    const baryrad_failure why = {error, error_size};
    return check_observable(observable, why) &&
           baryrad_quantity_bins(table, observables[observable].numerator, basis, coverage, bins, nodes, q2,
                                 b, a, c, why);
}
