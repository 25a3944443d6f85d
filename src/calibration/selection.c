/* Three things hold before any selection, whatever the form factors.
 *
 * - In the parent's rest frame no direction is preferred, but for a term that is linear in its polarization.
 * - At each q2 the Born term is quadratic in c, so the higher moments in c are as small as the correction.
 * - No range of an energy or an angle is empty. */
#include "calibration/selection.h"

#define REMEDY                                                                                               \
    "Calibrate with events from before every cut, those of the generator too, and apply the result to the "  \
    "selected ones"

/* A moment is a mark if it is so many standard errors from 0, and larger than radiation can make it. */
#define SIGNIFICANCE 6
#define LEAST_MOMENT 0.01
/* A range is empty if it has less than this share of the events expected, and so many are expected. */
#define EMPTY_SHARE 0.01
#define LEAST_EXPECTED 100
/* With such a second moment a particle always moves along one axis. */
#define ALIGNED 0.999

static const char *const particles[SELECTION_PARTICLES] = {"daughter", "lepton", "neutrino",
                                                           "daughter's baryon"};
static const char *const axes[SELECTION_AXES] = {"the x axis", "the y axis", "the z axis",
                                                 "the parent's flight"};

void selection_add(selection_marks *marks, const rest_event *event, const unsigned char found[VARIABLES],
                   double weight) {
    const vec3 directions[] = {
        {0, 0, 1}, vec3_direction(event->p.l.p), vec3_direction(event->p.nu.p), event->n};
    const vec3 given[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, vec3_direction(event->parent.momentum.p)};
    const vec3 spin = vec3_direction(event->P);
    variables_count(&marks->counts, found, weight);
    for (int a = 0; a < SELECTION_AXES; a++) {
        const vec3 axis = rest_turn(event, given[a]),
                   across_spin = vec3_add(axis, -vec3_dot(axis, spin), spin);
        for (int i = 0; i < SELECTION_PARTICLES; i++) {
            const vec3 n = directions[i];
            const double cosine = vec3_dot(n, axis), squares = vec3_dot(n, n) * vec3_dot(axis, axis);
            weight_sum_add(&marks->direction[i][a][0], weight * vec3_dot(n, across_spin));
            weight_sum_add(&marks->direction[i][a][1], weight * (3 * cosine * cosine - squares) / 2);
        }
    }
    /* Legendre's P_3 and P_4. */
    const double c = event->c, c2 = c * c;
    weight_sum_add(&marks->beyond_quadratic[0], weight * c * (5 * c2 - 3) / 2);
    weight_sum_add(&marks->beyond_quadratic[1], weight * ((35 * c2 - 30) * c2 + 3) / 8);
}

static bool is_mark(const selection_marks *marks, weight_sum moment) {
    const double size = fabs(moment.weight);
    return size > SIGNIFICANCE * sqrt(moment.square) && size > LEAST_MOMENT * marks->counts.all.weight;
}

/* Such events were turned one by one onto axes of their own, which is no selection. */
static bool are_aligned(const selection_marks *marks) {
    for (int i = 0; i < SELECTION_PARTICLES; i++)
        for (int a = 0; a < SELECTION_AXES; a++)
            if (marks->direction[i][a][1].weight > ALIGNED * marks->counts.all.weight)
                return true;
    return false;
}

static bool check_directions(const selection_marks *marks, baryrad_failure why) {
    for (int moment = SELECTION_MOMENTS - 1; moment >= 0; moment--)
        for (int i = 0; i < SELECTION_PARTICLES; i++)
            for (int a = SELECTION_AXES - 1; a >= 0; a--)
                if (is_mark(marks, marks->direction[i][a][moment]))
                    return baryrad_fail(
                        why, BARYRAD_BAD_EVENTS,
                        "this sample was selected: in the parent's rest frame, the %s's cosine "
                        "to %s has the mean P%d = %.3f, where a whole sample has 0. " REMEDY "%s",
                        particles[i], axes[a], moment + 1,
                        marks->direction[i][a][moment].weight / marks->counts.all.weight,
                        moment ? "" : ". If the parent is polarized, give its polarization");
    return true;
}

bool selection_check_alone(const selection_marks *marks, baryrad_failure why) {
    if (!are_aligned(marks) && !check_directions(marks, why))
        return false;
    for (int moment = 0; moment < SELECTION_MOMENTS; moment++)
        if (is_mark(marks, marks->beyond_quadratic[moment]))
            return baryrad_fail(why, BARYRAD_BAD_EVENTS,
                                "this sample was selected: the leptons' decay angle has the mean P%d = %.3f, "
                                "which no form factors give. " REMEDY,
                                moment + 3,
                                marks->beyond_quadratic[moment].weight / marks->counts.all.weight);
    return true;
}

bool selection_check_gaps(const selection_marks *marks, const variable_bins *bins,
                          const variable_counts *ours, baryrad_failure why) {
    const weight_sum all = marks->counts.all;
    for (int i = 0; i < VARIABLES; i++) {
        double gap = 0; /* our share of the empty bins from `first` on */
        for (int first = 0, bin = 0; bin <= FINE_BINS; bin++) {
            const double share = ours->bin[i][bin].weight / ours->all.weight;
            if (bin < FINE_BINS && marks->counts.bin[i][bin].weight <= EMPTY_SHARE * share * all.weight) {
                gap += share;
                continue;
            }
            if (gap * weight_sum_size(all) >= LEAST_EXPECTED)
                return baryrad_fail(why, BARYRAD_BAD_EVENTS,
                                    "this sample was selected: it has next to no events with %s from %.4g to "
                                    "%.4g, where we have %.2g %% of ours. " REMEDY,
                                    variable_kinds[i].name, bins->edges[i][first], bins->edges[i][bin],
                                    100 * gap);
            gap = 0;
            first = bin + 1;
        }
    }
    return true;
}
