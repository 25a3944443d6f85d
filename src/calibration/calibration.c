/* A finished calibration: what it reports, and the weights that it gives. */
#include "calibration/calibration.h"

#include "calibration/check.h"
#include "calibration/sample.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A closure beyond this chi-square for each degree of freedom is no chance. */
#define WORST_CLOSURE 3
#define LEAST_EFFECTIVE_SHARE 0.2
/* A sample's asymmetries are opposite to ours beyond this share of ours, and so many of their errors. */
#define OPPOSITE 0.3
#define SIGNIFICANCE 4
/* Polarizations and alphas count as the same within this. */
#define SAME_SPIN 1e-3
/* Kinematics and log-weights are beyond their range if they pass it by this, which rounding never does. */
#define RANGE_TOLERANCE 0.01
/* A new event passes an end of a range with the chance 1/N. A selection can make that so many times likelier,
 * and a few events say nothing. */
#define ENRICHMENT 10
#define FEW_EVENTS 20
/* Whatever the selection, no more than this share of a sample, and two events, should pass one. */
#define MOST_BEYOND 0.05

void baryrad_calibration_close(baryrad_calibration *calibration) {
    if (calibration) {
        target_close(&calibration->target);
        free(calibration->file);
    }
    free(calibration);
}

const baryrad_card *baryrad_calibration_card(const baryrad_calibration *calibration) {
    return calibration->target.card;
}

const baryrad_model *baryrad_calibration_model(const baryrad_calibration *calibration) {
    return calibration->target.model;
}

static double card_alpha(const baryrad_calibration *calibration) {
    const double sign = card_spin_sign(&calibration->target.card->card, BARYRAD_SPIN_DAUGHTER);
    return calibration->alpha != 0 ? sign * calibration->alpha : 0;
}

double baryrad_calibration_number(const baryrad_calibration *calibration, const char *key) {
    const struct {
        const char *key;
        double value;
    } numbers[] = {
        {"events", calibration->events},
        {"functions", (double)functions_list(calibration_set(calibration), NULL)},
        {"effective_share", calibration->effective_share},
        {"greatest_weight", exp(calibration->seen[SEEN_LOG_WEIGHT][1])},
        {"alpha", card_alpha(calibration)},
        {"least_polarization", calibration->seen[SEEN_DEGREE][0]},
        {"greatest_polarization", calibration->seen[SEEN_DEGREE][1]},
        {"seed", calibration->seed},
    };
    for (size_t i = 0; key && i < sizeof numbers / sizeof *numbers; i++)
        if (strcmp(key, numbers[i].key) == 0)
            return numbers[i].value;
    return NAN;
}

const baryrad_closure *baryrad_calibration_closure(const baryrad_calibration *calibration, size_t index) {
    return index < calibration->closure_count ? &calibration->closures[index] : NULL;
}

void baryrad_calibration_report(const baryrad_calibration *calibration,
                                char report[BARYRAD_CALIBRATION_REPORT_SIZE]) {
    const double *degree = calibration->seen[SEEN_DEGREE];
    size_t length =
        (size_t)snprintf(report, BARYRAD_CALIBRATION_REPORT_SIZE,
                         "Calibration of %s, from %.0f events\n"
                         "The parent's polarization is from %.3g to %.3g, and the daughter's alpha is %g\n"
                         "The weights keep %.1f %% of the effective size, and the greatest is %.3g\n"
                         "Closure on a fifth of the events, which a first fit left out:\n"
                         "  %-24s%10s%10s\n",
                         calibration->target.card->name.text, calibration->events, degree[0], degree[1],
                         card_alpha(calibration), 100 * calibration->effective_share,
                         exp(calibration->seen[SEEN_LOG_WEIGHT][1]), "chi2/ndf in", "before", "after");
    for (size_t i = 0; i < calibration->closure_count && length < BARYRAD_CALIBRATION_REPORT_SIZE; i++) {
        const baryrad_closure *one = &calibration->closures[i];
        length += (size_t)snprintf(report + length, BARYRAD_CALIBRATION_REPORT_SIZE - length,
                                   "  %-24s%10.1f%10.1f\n", one->name, one->chi2_before / one->ndf,
                                   one->chi2_after / one->ndf);
    }
}

static bool beyond(const double range[2], double value, double tolerance) {
    return value < range[0] - tolerance || value > range[1] + tolerance;
}

static void add_to_tally(const baryrad_calibration *calibration, const rest_event *event,
                         const event_point *point, double log_weight, baryrad_calibration_tally *tally) {
    bool outside = beyond(calibration->seen[SEEN_LOG_WEIGHT], log_weight, RANGE_TOLERANCE);
    for (int i = 0; i < POINT_KINEMATICS; i++)
        outside |= beyond(calibration->seen[i], point->at[i], RANGE_TOLERANCE);
    tally->events++;
    tally->with_photons += point->at[POINT_S] > 0;
    tally->beyond_range += outside;
    tally->other_spin += beyond(calibration->seen[SEEN_DEGREE], point_degree(point), SAME_SPIN) ||
                         fabs(event->alpha - calibration->alpha) > SAME_SPIN;
}

int baryrad_calibration_weights(const baryrad_calibration *calibration, const baryrad_foreign_events *given,
                                double *weights, baryrad_calibration_tally *tally, char *error,
                                size_t error_size) {
    const baryrad_failure why = {error, error_size};
    const calibration_target *target = &calibration->target;
    baryrad_foreign_events events;
    if (!foreign_take(&events, given, target->card, why))
        return 0;
    if (events.count && calibration->alpha != 0 && !events.baryon)
        return baryrad_fail(why, BARYRAD_MISMATCH,
                            "the calibration is for a daughter that decays with alpha = %g, but these events "
                            "lack that decay: give its baryon, or calibrate without it",
                            card_alpha(calibration));
    if (events.count && calibration->tau_decays != (events.tau_analyser != NULL))
        return baryrad_fail(
            why, BARYRAD_MISMATCH,
            "the calibration was made %s the tau's products, but these events are %s them: give "
            "both samples the products, with lepton_decay or --lepton-decay, or give them to neither",
            calibration->tau_decays ? "with" : "without", calibration->tau_decays ? "without" : "with");
    for (size_t k = 0; k < events.count; k++) {
        const rest_event event = rest_event_of(&target->card->card, &events, k);
        const event_point point = point_of(target, &event);
        const double log_weight =
            calibration_log_weight(calibration->theta, calibration_set(calibration), &point);
        weights[k] = foreign_weight(&events, k) * exp(log_weight);
        if (tally)
            add_to_tally(calibration, &event, &point, log_weight, tally);
    }
    return 1;
}

static bool is_of_one_spin(const baryrad_closure *closure, int spin) {
    for (int i = 0; i < VARIABLES; i++)
        if (strcmp(closure->name, variable_kinds[i].name) == 0)
            return variable_kinds[i].needs.has[spin] && !variable_kinds[i].needs.has[!spin];
    return false;
}

/* The weights would reverse the asymmetries, and close well. This projects the sample's mean cosines on ours.
 */
static bool check_sign(const baryrad_calibration *calibration, int spin, const char *name,
                       baryrad_failure why) {
    double along = 0, norm = 0, variance = 0;
    for (size_t i = 0; i < calibration->closure_count; i++) {
        const baryrad_closure *one = calibration->closures + i;
        double ours = 0, theirs = 0, theirs_variance = 0;
        for (int bin = 0; is_of_one_spin(one, spin) && bin < BARYRAD_CLOSURE_BINS; bin++) {
            const double cosine = (one->edges[bin] + one->edges[bin + 1]) / 2;
            ours += cosine * one->ours[bin];
            theirs += cosine * one->before[bin];
            theirs_variance += pow(cosine * one->before_error[bin], 2);
        }
        along += ours * theirs;
        norm += ours * ours;
        variance += ours * ours * theirs_variance;
    }
    return along >= -fmax(OPPOSITE * norm, SIGNIFICANCE * sqrt(variance)) ||
           baryrad_refuse(
               why,
               "the sample's asymmetries are opposite to those of the given %s and form factors, and the "
               "weights reverse them: check the sign of the %s",
               name, name);
}

static bool check_itself(const baryrad_calibration *calibration, baryrad_failure why) {
    if (!check_sign(calibration, POINT_PARENT, "polarization", why) ||
        !check_sign(calibration, POINT_DAUGHTER, "alpha", why))
        return false;
    const baryrad_closure *worst = calibration->closures;
    for (const baryrad_closure *one = worst; one < calibration->closures + calibration->closure_count; one++)
        if (one->chi2_after / one->ndf > worst->chi2_after / worst->ndf)
            worst = one;
    if (worst->chi2_after > WORST_CLOSURE * worst->ndf)
        return baryrad_refuse(
            why,
            "the calibration does not close in %s, where chi2/ndf is %.0f/%.0f: check that the "
            "sample passed no cut, and that its polarization and alpha are the true ones",
            worst->name, worst->chi2_after, worst->ndf);
    return calibration->effective_share >= LEAST_EFFECTIVE_SHARE ||
           baryrad_refuse(why,
                          "the calibration leaves only %.2g %% of the effective events: choose form factors "
                          "nearer to the sample's own",
                          100 * calibration->effective_share);
}

static bool check_tally(const baryrad_calibration *calibration, const baryrad_calibration_tally *tally,
                        baryrad_failure why) {
    const double events = (double)tally->events, *degree = calibration->seen[SEEN_DEGREE];
    if (tally->other_spin)
        return baryrad_refuse(
            why,
            "%" PRIu64 " of %" PRIu64 " events are unlike those of the calibration, which had "
            "polarizations from %.3g to %.3g and alpha = %g: give both samples their true spins",
            tally->other_spin, tally->events, degree[0], degree[1], card_alpha(calibration));
    if (!tally->with_photons && events * calibration->photon_share > FEW_EVENTS)
        return baryrad_refuse(
            why,
            "these %" PRIu64 " events are unlike those of the calibration: none has a photon, "
            "and there %.0f %% had one. Give events of the same generator, with their photons",
            tally->events, 100 * calibration->photon_share);
    const double expected = 2 * SEEN_RANGES * events / calibration->events;
    if ((double)tally->beyond_range > fmin(FEW_EVENTS + ENRICHMENT * expected, 2 + MOST_BEYOND * events))
        return baryrad_refuse(
            why,
            "%" PRIu64 " of %" PRIu64 " events are unlike the %.0f of the calibration: their "
            "momenta or weights are beyond all that it saw. Calibrate with more events of the "
            "same generator",
            tally->beyond_range, tally->events, calibration->events);
    return true;
}

baryrad_verdict baryrad_calibration_check(const baryrad_calibration *calibration,
                                          const baryrad_calibration_tally *tally, char *reason,
                                          size_t reason_size) {
    const baryrad_failure why = {reason, reason_size};
    if (reason && reason_size)
        *reason = '\0';
    const bool sound = tally ? check_tally(calibration, tally, why) : check_itself(calibration, why);
    return sound ? BARYRAD_SOUND : BARYRAD_DOUBTFUL;
}
