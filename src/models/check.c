#include "models/check.h"

#include "baryrad_couplings.h"

#include <math.h>

enum { FPLUS, FPERP, F0, GPLUS, GPERP, G0, N };
enum { HTILDEPLUS = 4, HTILDEPERP };

/* The correction's integral diverges as (gplus - gperp)^2. They may differ by this share of the form factors'
 * size, times M2/M1. What is left open is then 1e-4 to 2e-3 of the rate. */
#define MOST_AT_GREATEST_Q2 0.3
/* In scheme paper it also diverges as (f0 - fplus)^2 and (g0 - gplus)^2, if the lepton is so light that the
 * plot reaches into the margin at q^2 = 0. */
#define MOST_AT_LEAST_Q2 2e-3
/* The ends are taken this share of the range inside, since a user's formula may be 0/0 on them. */
#define INSIDE 1e-9

bool baryrad_check_constraints(const baryrad_model *model, const baryrad_decay *decay, bool paper,
                               baryrad_failure why) {
    enum { POINTS = 9 };
    const double least = baryrad_least_q2(decay), greatest = baryrad_greatest_q2(decay);
    double q2[POINTS], h[POINTS][N], squares = 0;
    for (int k = 0; k < POINTS; k++)
        q2[k] = least + (greatest - least) * (INSIDE + (1 - 2 * INSIDE) * k / (POINTS - 1));
    baryrad_model_eval_batch(model, POINTS, q2, (double *)h);
    for (int k = 0; k < POINTS; k++) {
        if (!baryrad_check_values(model->basis, q2[k], h[k], why))
            return false;
        squares += pow(h[k][FPLUS], 2) + pow(h[k][GPLUS], 2) + pow(h[k][GPERP], 2);
    }
    const double size = sqrt(squares / (3 * POINTS)), *low = h[0], *high = h[POINTS - 1];
    if (fabs(high[GPLUS] - high[GPERP]) > MOST_AT_GREATEST_Q2 * decay->M2 / decay->M1 * size)
        return baryrad_fail(why, BARYRAD_BROKEN_CONSTRAINT,
                            "the correction diverges at the greatest q2, %.9g GeV^2: make gplus = gperp "
                            "there (they differ by %.3g)",
                            greatest, high[GPLUS] - high[GPERP]);
    const double miss = fmax(fabs(low[F0] - low[FPLUS]), fabs(low[G0] - low[GPLUS]));
    if (paper && baryrad_near_pole(decay, model->basis, least) && miss > MOST_AT_LEAST_Q2 * size)
        return baryrad_fail(why, BARYRAD_BROKEN_CONSTRAINT,
                            "the form factors miss a constraint at q2 = 0 by %.3g, so the correction of "
                            "scheme paper diverges there: make f0 = fplus and g0 = gplus at q2 = 0, or use "
                            "scheme full, which needs only gplus = gperp at the greatest q2",
                            miss);
    return true;
}

static bool check_kind(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why) {
    const baryrad_model_kind *kind = model->kind;
    return kind->check_range(model, decay, why) &&
           (!kind->check_units || kind->check_units(model, decay, why));
}

static bool check_tensor(const baryrad_model *more, const baryrad_decay *decay, baryrad_failure why) {
    if (more->basis != BARYRAD_SCALAR_TENSOR_HELICITY || !(more->parts & BARYRAD_HAS_TENSOR))
        return true;
    const double greatest = baryrad_greatest_q2(decay);
    double h[N];
    if (!baryrad_model_at(more, decay, (1 - INSIDE) * greatest, h, why))
        return false;
    const double miss = h[HTILDEPLUS] - h[HTILDEPERP], size = fmax(fabs(h[HTILDEPLUS]), fabs(h[HTILDEPERP]));
    return fabs(miss) <= MOST_AT_GREATEST_Q2 * decay->M2 / decay->M1 * size ||
           baryrad_fail(
               why, BARYRAD_BROKEN_CONSTRAINT,
               "the correction diverges at the greatest q2, %.9g GeV^2: make htildeplus = htildeperp "
               "there (they differ by %.3g)",
               greatest, miss);
}

bool baryrad_check_scalar_tensor(const baryrad_model *model, const baryrad_decay *decay,
                                 baryrad_failure why) {
    for (const baryrad_model *more = model->scalar_tensor; more; more = more->scalar_tensor)
        if (more->parts && !(check_kind(more, decay, why) && check_tensor(more, decay, why)))
            return false;
    return true;
}

bool baryrad_model_check(const baryrad_model *model, const baryrad_decay *decay, bool paper,
                         baryrad_failure why) {
    if (!model)
        return baryrad_refuse(why, "the model is NULL: give the form factors");
    if (baryrad_is_scalar_tensor(model->basis))
        return baryrad_refuse(
            why, "this model has only scalar and tensor form factors: add it to one of f1 to g3, "
                 "with baryrad_model_set_scalar_tensor");
    if (model->M1 != 0 && (model->M1 != decay->M1 || model->M2 != decay->M2))
        return baryrad_fail(
            why, BARYRAD_MISMATCH,
            "the model was made for baryons of %.9g and %.9g GeV, and is not for the masses of this decay, "
            "%.9g and %.9g GeV: make it from this decay, or give the model's name",
            model->M1, model->M2, decay->M1, decay->M2);
    return check_kind(model, decay, why) &&
           (model->basis != BARYRAD_HELICITY || baryrad_check_constraints(model, decay, paper, why));
}
