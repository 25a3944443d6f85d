/* A user's function. Only its values tell where it holds. */
#include "models/model.h"

#include <math.h>

enum { N = BARYRAD_FORM_FACTORS, POINTS = 64 };

/* A value that is this many times those REACH points away on both sides may be a pole's. */
#define PEAKED 2
enum { REACH = 2 };
/* It is one if it grows by this factor under a search that narrows by POINTS/2 in each round. */
#define POLE_GROWTH 1e3
enum { ROUNDS = 7 };

static void evaluate(const baryrad_model *model, size_t count, const double *q2, double *h) {
    for (size_t k = 0; k < count * N; k++)
        h[k] = NAN; /* so that a value left unset is noticed */
    if (model->function.many)
        model->function.many(count, q2, h, model->function.context);
    for (size_t k = 0; model->function.one && k < count; k++)
        model->function.one(q2[k], h + k * N, model->function.context);
}

/* The values at the middles of equal steps. The ends are left out, where a formula may be 0/0. */
typedef struct {
    double step, q2[POINTS], h[POINTS][N];
} survey;

static void take_survey(const baryrad_model *model, double least, double greatest, survey *found) {
    found->step = (greatest - least) / POINTS;
    for (int k = 0; k < POINTS; k++)
        found->q2[k] = least + (k + 0.5) * found->step;
    evaluate(model, POINTS, found->q2, (double *)found->h);
}

static int highest_point(const survey *found, int i) {
    int highest = 0;
    for (int k = 1; k < POINTS; k++)
        if (fabs(found->h[k][i]) > fabs(found->h[highest][i]))
            highest = k;
    return highest;
}

static bool check_peak(const baryrad_model *model, const survey *whole, int i, baryrad_failure why) {
    int k = highest_point(whole, i);
    const double peak = fabs(whole->h[k][i]);
    if (k < REACH || k >= POINTS - REACH ||
        peak <= PEAKED * fmax(fabs(whole->h[k - REACH][i]), fabs(whole->h[k + REACH][i])))
        return true;
    survey near = *whole;
    for (int round = 0; round < ROUNDS; round++) {
        take_survey(model, near.q2[k] - near.step, near.q2[k] + near.step, &near);
        k = highest_point(&near, i);
    }
    return fabs(near.h[k][i]) < POLE_GROWTH * peak ||
           baryrad_fail(why, BARYRAD_BAD_FORM_FACTORS,
                        "the form factor %s has a pole inside the plot, at q2 = %.6g GeV^2: check its "
                        "masses, and that it takes q2 in GeV^2",
                        baryrad_form_factor_name(model->basis, i), near.q2[k]);
}

static bool check_range(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why) {
    survey whole;
    take_survey(model, baryrad_least_q2(decay), baryrad_greatest_q2(decay), &whole);
    for (int k = 0; k < POINTS; k++)
        if (!baryrad_check_values(model->basis, whole.q2[k], whole.h[k], why))
            return false;
    for (int i = 0; i < N; i++)
        if (!check_peak(model, &whole, i, why))
            return false;
    return true;
}

const baryrad_model_kind baryrad_function = {evaluate, check_range, NULL};

baryrad_model *baryrad_model_function(baryrad_basis basis, baryrad_form_factor_function function,
                                      void *context, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (function)
        return baryrad_model_new(
            (baryrad_model){&baryrad_function, basis, .function = {.one = function, .context = context}}, 0,
            why);
    baryrad_refuse(why, "the function that gives the form factors is NULL");
    return NULL;
}
