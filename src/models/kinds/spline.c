/* A cubic spline through a user's values. */
#include "models/masses.h"
#include "models/model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A spline's end may miss by this share of the greatest q^2, as one that was rounded to six digits does. */
#define END_ROUNDING 1e-5
/* Its root may also miss by this many GeV, as M1 - M2 does if both masses were rounded to 0.1 MeV. But the
 * end's cubic is continued over no more than this share of the greatest q^2. */
#define MASS_ROUNDING 1e-4
#define MOST_CONTINUED 5e-3

/* No form factor is known up to a q^2 whose root is this many times M1. */
#define LEAST_KNOT_IN_MEV 10

enum { N = BARYRAD_FORM_FACTORS };

static double first_q2(const baryrad_model *model) {
    return model->spline.knots[0].q2;
}

static double last_q2(const baryrad_model *model) {
    return model->spline.knots[model->spline.count - 1].q2;
}

/* How far the spline is continued beyond its end at `q2`. */
static double slack(const baryrad_model *model, double q2) {
    const double scale = fabs(last_q2(model));
    const double rounding = MASS_ROUNDING * (2 * sqrt(fabs(q2)) + MASS_ROUNDING);
    return END_ROUNDING * scale + fmin(rounding, MOST_CONTINUED * scale);
}

static bool reaches(const baryrad_model *model, double least, double greatest) {
    const double first = first_q2(model), last = last_q2(model);
    return first - slack(model, first) <= least && last + slack(model, last) >= greatest;
}

static void evaluate(const baryrad_model *model, size_t count, const double *q2, double *h) {
    for (size_t k = 0; k < count; k++)
        baryrad_knots_eval(model->spline.count, model->spline.knots,
                           reaches(model, q2[k], q2[k]) ? q2[k] : NAN, h + k * N);
}

static bool check_units(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why) {
    const double last = last_q2(model);
    return !(last > 0 && baryrad_is_in_mev(sqrt(last), LEAST_KNOT_IN_MEV, decay)) ||
           baryrad_fail(why, BARYRAD_WRONG_UNITS,
                        "the form factors go up to q2 = %.9g, but this decay ends at %.9g GeV^2: that looks "
                        "like MeV^2, so divide q2 by 1e6",
                        last, baryrad_greatest_q2(decay));
}

static bool check_range(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why) {
    const double least = baryrad_least_q2(decay), greatest = baryrad_greatest_q2(decay);
    if (reaches(model, least, greatest))
        return true;
    /* Values in MeV^2 also miss the lower end, and their unit is the better explanation. */
    return check_units(model, decay, why) &&
           baryrad_fail(why, BARYRAD_PARTIAL_FORM_FACTORS,
                        "the form factors cover q2 from %.9g to %.9g GeV^2, but this decay needs %.9g to "
                        "%.9g: add values up to both ends",
                        first_q2(model), last_q2(model), least, greatest);
}

const baryrad_model_kind baryrad_spline = {evaluate, check_range, check_units};

static int compare_knots(const void *left, const void *right) {
    const double x = ((const baryrad_knot *)left)->q2, y = ((const baryrad_knot *)right)->q2;
    return (x > y) - (x < y);
}

static bool set_knots(baryrad_model *model, const double *q2, const double *h, baryrad_failure why) {
    const size_t count = model->spline.count;
    baryrad_knot *knots = (baryrad_knot *)(model + 1);
    model->spline.knots = knots;
    if (count < 2)
        return baryrad_refuse(why, "a spline needs the form factors at two or more values of q2, not %zu",
                              count);
    for (size_t k = 0; k < count; k++) {
        if (!isfinite(q2[k]))
            return baryrad_refuse(why, "form factors are given at q2 = %g: it must be finite", q2[k]);
        if (!baryrad_check_values(model->basis, q2[k], h + k * N, why))
            return false;
        knots[k].q2 = q2[k];
        memcpy(knots[k].h, h + k * N, sizeof knots[k].h);
    }
    qsort(knots, count, sizeof *knots, compare_knots);
    for (size_t k = 1; k < count; k++)
        if (knots[k].q2 == knots[k - 1].q2)
            return baryrad_refuse(why, "form factors are given twice at q2 = %.9g GeV^2: keep one set",
                                  knots[k].q2);
    baryrad_knots_solve(count, knots);
    return true;
}

baryrad_model *baryrad_model_spline(baryrad_basis basis, size_t count, const double *q2, const double *h,
                                    char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_model *model =
        baryrad_model_new((baryrad_model){&baryrad_spline, basis, .spline.count = count}, count, why);
    if (model && set_knots(model, q2, h, why))
        return model;
    free(model);
    return NULL;
}
