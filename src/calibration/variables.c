#include "calibration/variables.h"

#define HARD_PHOTON 0.02

const variable_kind variable_kinds[VARIABLES] = {
    {.name = "lepton_energy"},
    {.name = "q2"},
    {.name = "missing_mass_squared", .of_photon = true},
    {.name = "photon_energy", .of_photon = true},
    {.name = "photon_to_lepton", .of_photon = true},
    {.name = "photon_to_daughter", .of_photon = true},
    {.name = "photon_to_neutrino", .of_photon = true},
    {.name = "neutrino_energy"},
    {.name = "lepton_to_daughter"},
    {.name = "cos_spin_to_lepton", .needs.has[POINT_PARENT] = true},
    {.name = "cos_spin_to_daughter", .needs.has[POINT_PARENT] = true},
    {.name = "cos_spin_to_missing", .needs.has[POINT_PARENT] = true},
    {.name = "cos_baryon_to_daughter", .needs.has[POINT_DAUGHTER] = true},
    {.name = "cos_baryon_to_lepton", .needs.has[POINT_DAUGHTER] = true},
    {.name = "cos_spin_to_baryon", .needs.has = {true, true}},
    {.name = "cos_tau_spin_to_tau", .needs.has[POINT_LEPTON] = true},
    {.name = "cos_tau_spin_to_daughter", .needs.has[POINT_LEPTON] = true},
};

bool variable_applies(int variable, function_set set) {
    const bool *needs = variable_kinds[variable].needs.has;
    for (int whose = 0; whose < POINT_SPINS; whose++)
        if (needs[whose] && !set.has[whose])
            return false;
    return true;
}

static double angle(vec3 a, vec3 b) {
    const vec3 across = vec3_cross(a, b);
    return atan2(sqrt(vec3_dot(across, across)), vec3_dot(a, b));
}

static double cosine(vec3 a, vec3 b) {
    const double squares = vec3_dot(a, a) * vec3_dot(b, b);
    return squares > 0 ? vec3_dot(a, b) / sqrt(squares) : NAN;
}

void variables_of(const baryrad_decay *decay, const rest_event *event, double values[VARIABLES]) {
    const vec3 l = event->p.l.p, nu = event->p.nu.p, p2 = {0, 0, 1}, k = event->hardest.p;
    const vec3 missing = vec3_add(nu, 1, event->K.momentum.p);
    const bool hard = event->hardest.t > HARD_PHOTON * decay->release;
    *values++ = event->p.l.t;
    *values++ = event->q2;
    *values++ = hard ? event->K.mass_squared + 2 * event->K_nu : NAN;
    *values++ = hard ? event->hardest.t : NAN;
    *values++ = hard ? angle(k, l) : NAN;
    *values++ = hard ? angle(k, p2) : NAN;
    *values++ = hard ? angle(k, nu) : NAN;
    *values++ = event->p.nu.t;
    *values++ = angle(l, p2);
    *values++ = cosine(event->P, l);
    *values++ = cosine(event->P, p2);
    *values++ = cosine(event->P, missing);
    *values++ = cosine(event->n, p2);
    *values++ = cosine(event->n, l);
    *values++ = cosine(event->P, event->n);
    *values++ = cosine(event->L, l);
    *values = cosine(event->L, p2);
}

static int find_bin(const double edges[FINE_BINS + 1], double value) {
    int bin = 0;
    for (int left = FINE_BINS; left > 1; left -= left / 2)
        bin += (value >= edges[bin + left / 2]) * (left / 2);
    return bin;
}

void variables_find_bins(const variable_bins *bins, const baryrad_decay *decay, const rest_event *event,
                         unsigned char found[VARIABLES]) {
    double values[VARIABLES];
    variables_of(decay, event, values);
    for (int i = 0; i < VARIABLES; i++)
        found[i] = (unsigned char)(isnan(values[i]) ? FINE_BINS : find_bin(bins->edges[i], values[i]));
}

void variables_count(variable_counts *counts, const unsigned char found[VARIABLES], double weight) {
    weight_sum_add(&counts->all, weight);
    for (int i = 0; i < VARIABLES; i++)
        weight_sum_add(&counts->bin[i][found[i]], weight);
}

static void put_shares(const variable_counts *counts, int variable, double *shares, double *errors) {
    for (int bin = 0; bin < BARYRAD_CLOSURE_BINS; bin++) {
        weight_sum sum = {0};
        for (int fine = bin * FINE_PER_BIN; fine < (bin + 1) * FINE_PER_BIN; fine++) {
            sum.weight += counts->bin[variable][fine].weight;
            sum.square += counts->bin[variable][fine].square;
        }
        shares[bin] = sum.weight / counts->all.weight;
        errors[bin] = sqrt(sum.square) / counts->all.weight;
    }
}

/* The variance is that of a number halfway between the found and the expected one. With either alone, a
 * sparse bin would often count as far off. */
static double chi2_of(const baryrad_closure *closure, const double *shares, const double *errors,
                      weight_sum all) {
    double chi2 = 0;
    for (int bin = 0; bin < BARYRAD_CLOSURE_BINS; bin++) {
        const double ours = closure->ours[bin], ours_error = closure->ours_error[bin];
        const double per_event =
            shares[bin] > 0 ? errors[bin] * errors[bin] / shares[bin] : 1 / weight_sum_size(all);
        const double variance = (ours + shares[bin]) / 2 * per_event + ours_error * ours_error;
        if (variance > 0)
            chi2 += (shares[bin] - ours) * (shares[bin] - ours) / variance;
    }
    return chi2;
}

baryrad_closure variable_closure(int variable, const variable_bins *bins, const variable_counts *ours,
                                 const variable_counts *before, const variable_counts *after) {
    baryrad_closure closure = {.name = variable_kinds[variable].name};
    for (size_t bin = 0; bin <= BARYRAD_CLOSURE_BINS; bin++)
        closure.edges[bin] = bins->edges[variable][bin * FINE_PER_BIN];
    put_shares(ours, variable, closure.ours, closure.ours_error);
    put_shares(before, variable, closure.before, closure.before_error);
    put_shares(after, variable, closure.after, closure.after_error);
    closure.chi2_before = chi2_of(&closure, closure.before, closure.before_error, before->all);
    closure.chi2_after = chi2_of(&closure, closure.after, closure.after_error, after->all);
    /* Where every event has the variable, the shares sum to 1. */
    closure.ndf = BARYRAD_CLOSURE_BINS - !variable_kinds[variable].of_photon;
    return closure;
}
