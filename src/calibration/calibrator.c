/* From an unselected sample to its calibration.
 *
 * A first fit leaves out a fifth of the events, and the closure is measured on those. The final fit starts
 * from its result, and takes all events. */
#include "calibration/check.h"
#include "calibration/file.h"
#include "calibration/newton.h"
#include "calibration/reference.h"
#include "calibration/selection.h"
#include "core/structs.h"
#include "events/generator.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Some ten events for each function. */
#define LEAST_EVENTS 2000
/* A file holds the seed as a double. */
#define GREATEST_SEED (UINT64_C(1) << 53)
/* The shares of the work after our own events, and after the first fit. */
#define AFTER_REFERENCE 0.6
#define AFTER_FIRST_FIT 0.85

struct baryrad_calibrator {
    baryrad_calibrator_options options;
    calibration_target target;
    variable_bins bins;
    kept_sample sample;
    selection_marks marks;
};

static bool take_options(baryrad_calibrator_options *options, const baryrad_calibrator_options *given,
                         baryrad_failure why) {
    if (given &&
        !baryrad_take_struct(options, given, BARYRAD_STRUCT_TYPE(baryrad_calibrator_options, context), why))
        return false;
    return options->seed <= GREATEST_SEED ||
           baryrad_refuse(why, "the seed is too large: give one up to 2^53");
}

baryrad_calibrator *baryrad_calibrator_open(const baryrad_card *card, const baryrad_model *model,
                                            const baryrad_calibrator_options *options, char *error,
                                            size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_calibrator *calibrator = calloc(1, sizeof *calibrator);
    if (!calibrator)
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    else if (generator_check_card(card, why) && take_options(&calibrator->options, options, why) &&
             target_sample(&calibrator->target, &card->card.decay, model, why) &&
             target_open(&calibrator->target, &card->card, why) &&
             reference_bins(&calibrator->target, &calibrator->bins, why))
        return calibrator;
    baryrad_calibrator_close(calibrator);
    return NULL;
}

void baryrad_calibrator_close(baryrad_calibrator *calibrator) {
    if (calibrator) {
        target_close(&calibrator->target);
        free(calibrator->sample.events);
    }
    free(calibrator);
}

static bool check_part(const kept_sample *sample, const baryrad_foreign_events *events, double sign,
                       baryrad_failure why) {
    if (sample->count && events->count && sign * events->alpha != sample->alpha)
        return baryrad_fail(why, BARYRAD_MISMATCH,
                            "these events have alpha = %g, but the earlier ones had %g: calibrate them apart",
                            events->alpha, sign * sample->alpha);
    if (sample->count && events->count && sample->set.has[POINT_LEPTON] != (events->tau_analyser != NULL))
        return baryrad_fail(why, BARYRAD_MISMATCH,
                            "only some of the events have the tau's products: give them for all");
    for (size_t k = 0; k < events->count; k++) {
        const double weight = foreign_weight(events, k);
        if (weight != 0 && !(weight >= FLT_MIN && weight <= FLT_MAX))
            return baryrad_fail(
                why, BARYRAD_BAD_EVENTS,
                "event %zu has the weight %g: a calibration needs weights that are not negative, "
                "and from 1e-37 to 1e38",
                events->first + k, weight);
    }
    return true;
}

static bool make_room(kept_sample *sample, size_t more, baryrad_failure why) {
    if (sample->count + more <= sample->capacity)
        return true;
    const size_t capacity = sample->count + sample->count / 2 + more;
    kept_event *events = realloc(sample->events, capacity * sizeof *events);
    if (!events)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu events: give fewer", capacity);
    sample->events = events;
    sample->capacity = capacity;
    return true;
}

int baryrad_calibrator_add(baryrad_calibrator *calibrator, const baryrad_foreign_events *given, char *error,
                           size_t error_size) {
    const baryrad_failure why = {error, error_size};
    const decay_card *card = &calibrator->target.card->card;
    kept_sample *sample = &calibrator->sample;
    baryrad_foreign_events events;
    if (!foreign_take(&events, given, calibrator->target.card, why) ||
        !check_part(sample, &events, card_spin_sign(card, BARYRAD_SPIN_DAUGHTER), why) ||
        !make_room(sample, events.count, why))
        return 0;
    for (size_t k = 0; k < events.count; k++) {
        if (foreign_weight(&events, k) == 0)
            continue;
        const rest_event event = rest_event_of(card, &events, k);
        kept_event *kept = &sample->events[sample->count++];
        kept->point = point_of(&calibrator->target, &event);
        kept->weight = (float)foreign_weight(&events, k);
        variables_find_bins(&calibrator->bins, &card->decay, &event, kept->bins);
        selection_add(&calibrator->marks, &event, kept->bins, kept->weight);
        sample->alpha = event.alpha;
        sample->set.has[POINT_PARENT] |= point_degree(&kept->point) > 0;
        sample->set.has[POINT_DAUGHTER] = event.alpha != 0;
        sample->set.has[POINT_LEPTON] = events.tau_analyser != NULL;
    }
    return 1;
}

static bool check_sample(const baryrad_calibrator *calibrator, baryrad_failure why) {
    const kept_sample *sample = &calibrator->sample;
    const double size = sample->count ? weight_sum_size(calibrator->marks.counts.all) : 0;
    if (round(size) < LEAST_EVENTS)
        return baryrad_fail(
            why, BARYRAD_BAD_EVENTS,
            "%.0f effective events are too few to calibrate with: give at least %d, and better "
            "a million",
            size, LEAST_EVENTS);
    size_t k = 0;
    while (k < sample->count && sample->events[k].point.at[POINT_S] == 0)
        k++;
    if (k == sample->count)
        return baryrad_fail(
            why, BARYRAD_BAD_EVENTS,
            "none of the %zu events has a photon, and weights cannot make any: give events with "
            "their radiation. For events without it, take the weights of a table",
            sample->count);
    return selection_check_alone(&calibrator->marks, why);
}

typedef struct {
    reference_sums ours;
    variable_counts before, after;
} closure_sums;

static void measure_closure(const baryrad_calibrator *calibrator, const double *theta, closure_sums *sums,
                            baryrad_calibration *result) {
    const kept_sample *sample = &calibrator->sample;
    for (size_t k = 0; k < sample->count; k++)
        if (newton_leaves_out(k)) {
            const kept_event *event = &sample->events[k];
            const double factor = exp(calibration_log_weight(theta, sample->set, &event->point));
            variables_count(&sums->before, event->bins, event->weight);
            variables_count(&sums->after, event->bins, event->weight * factor);
        }
    for (int i = 0; i < VARIABLES; i++)
        if (variable_applies(i, sample->set))
            result->closures[result->closure_count++] =
                variable_closure(i, &calibrator->bins, &sums->ours.counts, &sums->before, &sums->after);
}

static void widen(double range[2], double value) {
    range[0] = fmin(range[0], value);
    range[1] = fmax(range[1], value);
}

/* The fit leaves the mean weight near 1. This makes it exactly so, and notes what the sample was like. */
static bool survey(const baryrad_calibrator *calibrator, baryrad_calibration *result, baryrad_failure why) {
    const kept_sample *sample = &calibrator->sample;
    weight_sum after = {0};
    size_t with_photons = 0;
    for (int i = 0; i < SEEN_RANGES; i++)
        result->seen[i][0] = result->seen[i][1] = NAN;
    for (size_t k = 0; k < sample->count; k++) {
        if (!work_report((work_part){&calibrator->options, 1, 1}, k, sample->count, why))
            return false;
        const event_point *point = &sample->events[k].point;
        const double log_weight = calibration_log_weight(result->theta, sample->set, point);
        weight_sum_add(&after, sample->events[k].weight * exp(log_weight));
        with_photons += point->at[POINT_S] > 0;
        for (int i = 0; i < POINT_KINEMATICS; i++)
            widen(result->seen[i], point->at[i]);
        widen(result->seen[SEEN_LOG_WEIGHT], log_weight);
        widen(result->seen[SEEN_DEGREE], point_degree(point));
    }
    const double shift = log(calibrator->marks.counts.all.weight / after.weight);
    result->theta[0] += shift;
    result->seen[SEEN_LOG_WEIGHT][0] += shift;
    result->seen[SEEN_LOG_WEIGHT][1] += shift;
    result->alpha = sample->alpha;
    result->tau_decays = sample->set.has[POINT_LEPTON];
    result->seed = (double)calibrator->options.seed;
    result->events = (double)sample->count;
    result->photon_share = (double)with_photons / result->events;
    result->effective_share = weight_sum_size(after) / weight_sum_size(calibrator->marks.counts.all);
    return true;
}

static bool fit(const baryrad_calibrator *calibrator, closure_sums *sums, baryrad_calibration *result,
                baryrad_failure why) {
    const kept_sample *sample = &calibrator->sample;
    const work_part reference = {&calibrator->options, 0, AFTER_REFERENCE};
    const work_part first = {&calibrator->options, AFTER_REFERENCE, AFTER_FIRST_FIT};
    const work_part final = {&calibrator->options, AFTER_FIRST_FIT, 1};
    newton_state state;
    result->target = calibrator->target;
    if (!target_open(&result->target, &calibrator->target.card->card, why) ||
        !check_sample(calibrator, why) ||
        !reference_sum(&calibrator->target, &calibrator->bins, sample, reference, &sums->ours, why) ||
        !selection_check_gaps(&calibrator->marks, &calibrator->bins, &sums->ours.counts, why) ||
        !newton_first_fit(sample, sums->ours.mean, first, &state, why))
        return false;
    measure_closure(calibrator, state.theta, sums, result);
    if (!newton_final_fit(sample, sums->ours.mean, final, &state, why))
        return false;
    memcpy(result->theta, state.theta, sizeof state.theta);
    return survey(calibrator, result, why) && calibration_write(result, why);
}

baryrad_calibration *baryrad_calibrator_fit(const baryrad_calibrator *calibrator, char *error,
                                            size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_calibration *result = calloc(1, sizeof *result);
    closure_sums *sums = calloc(1, sizeof *sums);
    const bool fitted = result && sums ? fit(calibrator, sums, result, why)
                                       : baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    free(sums);
    if (fitted)
        return result;
    baryrad_calibration_close(result);
    return NULL;
}
