/* With the sample's mean <...> and its effective size N, theta is the minimum of the convex function
 *
 *     L = N [<exp(theta.phi)> - theta.mean] + sum of precision theta^2/2
 *
 * L and its gradient are sums over all events. The curvature costs the square of the functions' number for
 * each event, and only steers the steps. So it is summed over a part of the events, in which those with hard
 * photons or large weights are kept more often. */
#include "calibration/newton.h"

#include "calibration/prior.h"

#include <stdlib.h>
#include <string.h>

/* The fit ends once theta is this near to the minimum, as a chi-square. Its own noise is one for each
 * function.
 */
#define TOLERANCE 0.1
/* The curvature takes about so many ordinary events, and the hardest photons so many times as often. */
#define CURVATURE_EVENTS 1e5
#define PHOTON_PREFERENCE 30
/* Each pass over the events is shown as this share of the work that is left. */
#define PASS_SHARE 0.25

enum { MOST_PASSES = 100, ROWS = 4 };

typedef struct {
    double value, gradient[FUNCTIONS_MOST];
    function_matrix curvature; /* without the prior */
    /* Rows of sqrt(weight) phi that wait to be added together, which saves most of the memory's traffic. */
    double rows[ROWS][FUNCTIONS_MOST];
    size_t waiting, longest;
} objective;

typedef struct {
    const kept_sample *sample;
    bool leave_out;
    const double *mean;
    work_part left;
    weight_sum all;
    objective L;
    function_matrix factor;
} problem;

static void add_waiting_rows(objective *L) {
    for (size_t i = 0; i < L->longest; i++) {
        const double a = L->rows[0][i], b = L->rows[1][i], c = L->rows[2][i], d = L->rows[3][i];
        for (size_t j = 0; j <= i; j++)
            L->curvature.at[i][j] +=
                a * L->rows[0][j] + b * L->rows[1][j] + c * L->rows[2][j] + d * L->rows[3][j];
    }
    memset(L->rows, 0, sizeof L->rows);
    L->waiting = L->longest = 0;
}

static void add_row(objective *L, const double *phi, size_t filled, double weight) {
    const double root = sqrt(weight);
    for (size_t i = 0; i < filled; i++)
        L->rows[L->waiting][i] = root * phi[i];
    L->longest = filled > L->longest ? filled : L->longest;
    if (++L->waiting == ROWS)
        add_waiting_rows(L);
}

static double chance_to_keep(const event_point *point, double share) {
    const double hardness = point->at[POINT_S] * sqrtf(point->at[POINT_U] + point->at[POINT_T]);
    return fmin(1, CURVATURE_EVENTS * share * (1 + PHOTON_PREFERENCE * hardness));
}

static bool evaluate(problem *p, const newton_state *at, baryrad_failure why) {
    const work_part pass = {p->left.options, p->left.from,
                            p->left.from + PASS_SHARE * (p->left.to - p->left.from)};
    const double size = weight_sum_size(p->all);
    objective *L = memset(&p->L, 0, sizeof p->L);
    p->left.from = pass.to;
    double owed = 0;
    for (size_t k = 0; k < p->sample->count; k++) {
        if (!work_report(pass, k, p->sample->count, why))
            return false;
        if (p->leave_out && newton_leaves_out(k))
            continue;
        const kept_event *event = &p->sample->events[k];
        double phi[FUNCTIONS_MOST];
        const size_t filled = functions_at(p->sample->set, &event->point, phi);
        const double share = event->weight / p->all.weight * exp(functions_dot(at->theta, phi, filled));
        const double weight = size * share, chance = chance_to_keep(&event->point, share);
        L->value += weight;
        for (size_t i = 0; i < filled; i++)
            L->gradient[i] += weight * phi[i];
        owed += chance;
        if (owed >= 1) {
            owed -= 1;
            add_row(L, phi, filled, weight / chance);
        }
    }
    add_waiting_rows(L);
    L->curvature.count = functions_list(p->sample->set, NULL);
    for (size_t i = 0; i < L->curvature.count; i++) {
        L->value += at->theta[i] * (at->precision[i] * at->theta[i] / 2 - size * p->mean[i]);
        L->gradient[i] += at->precision[i] * at->theta[i] - size * p->mean[i];
    }
    return true;
}

/* Newton's step is halved until L falls by a tenth of what its slope promises. */
static bool minimize(problem *p, newton_state *state, baryrad_failure why) {
    double back[FUNCTIONS_MOST] = {0}, value = INFINITY, fall = 0, length = 1;
    for (int pass = 0; pass < MOST_PASSES && isfinite(fall); pass++) {
        newton_state trial = *state;
        for (size_t i = 0; i < FUNCTIONS_MOST; i++)
            trial.theta[i] -= length * back[i];
        if (!evaluate(p, &trial, why))
            return false;
        if (!(p->L.value <= value - length * fall / 10)) {
            length /= 2;
            continue;
        }
        *state = trial;
        value = p->L.value;
        length = 1;
        memcpy(back, p->L.gradient, sizeof back);
        cholesky_factor(&p->L.curvature, state->precision, &p->factor);
        cholesky_solve(&p->factor, back);
        fall = functions_dot(back, p->L.gradient, FUNCTIONS_MOST);
        if (fall < TOLERANCE)
            return true;
    }
    return baryrad_fail(
        why, BARYRAD_BAD_EVENTS,
        "no weights move this sample to our events: it lacks some kind of events that we have. "
        "Give a larger sample of this decay, from before any selection");
}

static problem *problem_new(const kept_sample *sample, bool leave_out, const double *mean, work_part part,
                            baryrad_failure why) {
    problem *p = calloc(1, sizeof *p);
    if (!p) {
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
        return NULL;
    }
    p->sample = sample;
    p->leave_out = leave_out;
    p->mean = mean;
    p->left = part;
    for (size_t k = 0; k < sample->count; k++)
        if (!leave_out || !newton_leaves_out(k))
            weight_sum_add(&p->all, sample->events[k].weight);
    return p;
}

bool newton_first_fit(const kept_sample *sample, const double *mean, work_part part, newton_state *state,
                      baryrad_failure why) {
    *state = (newton_state){0};
    prior_widest(state->precision);
    problem *p = problem_new(sample, true, mean, part, why);
    bool solved = p && minimize(p, state, why);
    if (solved) {
        prior_adapt(sample->set, &p->L.curvature, &p->factor, state->precision, state->theta);
        solved = minimize(p, state, why);
    }
    free(p);
    return solved;
}

bool newton_final_fit(const kept_sample *sample, const double *mean, work_part part, newton_state *state,
                      baryrad_failure why) {
    problem *p = problem_new(sample, false, mean, part, why);
    const bool solved = p && minimize(p, state, why);
    free(p);
    return solved;
}
