#include "models/model.h"

#include "baryrad_couplings.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

bool baryrad_check_values(baryrad_basis basis, double q2, const double h[6], baryrad_failure why) {
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
        if (!isfinite(h[i]))
            return baryrad_fail(why, BARYRAD_PARTIAL_FORM_FACTORS,
                                "the form factor %s is %g at q2 = %.9g GeV^2: it must be finite, and the "
                                "model must cover this decay's q2",
                                baryrad_form_factor_name(basis, i), h[i], q2);
    return true;
}

bool baryrad_check_model_basis(baryrad_basis basis, baryrad_failure why) {
    return baryrad_is_scalar_tensor(basis) || baryrad_check_basis(basis, why);
}

baryrad_model *baryrad_model_new(baryrad_model model, size_t knots, baryrad_failure why) {
    if (!baryrad_check_model_basis(model.basis, why))
        return NULL;
    const bool fits = knots < (SIZE_MAX - sizeof model) / sizeof(baryrad_knot);
    baryrad_model *copy = fits ? calloc(1, sizeof model + knots * sizeof(baryrad_knot)) : NULL;
    if (copy)
        *copy = model;
    else
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for a model of the form factors");
    return copy;
}

void baryrad_model_free(baryrad_model *model) {
    while (model) {
        baryrad_model *next = model->scalar_tensor;
        free(model);
        model = next;
    }
}

int baryrad_model_set_scalar_tensor(baryrad_model *model, baryrad_model *more, int parts, char *error,
                                    size_t error_size) {
    const int all = BARYRAD_HAS_FS | BARYRAD_HAS_GP | BARYRAD_HAS_TENSOR;
    const bool fits =
        model && more && !baryrad_is_scalar_tensor(model->basis) && baryrad_is_scalar_tensor(more->basis);
    if (!fits || parts <= 0 || parts > all) {
        if (more != model)
            baryrad_model_free(more);
        return baryrad_refuse(
            (baryrad_failure){error, error_size},
            "give a model of f1 to g3, another in the basis BARYRAD_SCALAR_TENSOR or "
            "BARYRAD_SCALAR_TENSOR_HELICITY, and a sum of BARYRAD_HAS_FS, BARYRAD_HAS_GP and "
            "BARYRAD_HAS_TENSOR");
    }
    for (baryrad_model *older = model->scalar_tensor; older; older = older->scalar_tensor)
        older->parts &= ~parts;
    more->parts = parts;
    more->scalar_tensor = model->scalar_tensor;
    model->scalar_tensor = more;
    return true;
}

const char *baryrad_coupling_name(baryrad_coupling coupling) {
    static const char names[BARYRAD_COUPLINGS][4] = {"CVL", "CVR", "CSL", "CSR", "CT"};
    return (unsigned)coupling < BARYRAD_COUPLINGS ? names[coupling] : NULL;
}

baryrad_basis baryrad_model_basis(const baryrad_model *model) {
    return model->basis;
}

void baryrad_model_eval_batch(const baryrad_model *model, size_t count, const double *q2, double *h) {
    model->kind->evaluate(model, count, q2, h);
}

void baryrad_model_eval(const baryrad_model *model, double q2, double h[6]) {
    model->kind->evaluate(model, 1, &q2, h);
}

bool baryrad_model_at(const baryrad_model *model, const baryrad_decay *decay, double q2, double h[6],
                      baryrad_failure why) {
    /* Rounding may put a point's q^2 just beyond its range, where a user's function need not be defined. */
    q2 = fmin(fmax(q2, baryrad_least_q2(decay)), baryrad_greatest_q2(decay));
    baryrad_model_eval(model, q2, h);
    return baryrad_check_values(model->basis, q2, h, why);
}
