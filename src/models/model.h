/* The one type of form factors: six functions of q^2, in GeV^2, in a basis. Each kind has a file in kinds/.
 */
#ifndef BARYRAD_MODELS_MODEL_H
#define BARYRAD_MODELS_MODEL_H

#include "core/knots.h"
#include "models/basis.h"

#define BARYRAD_MOST_TERMS 8

typedef struct {
    /* Fills count x 6 values. */
    void (*evaluate)(const baryrad_model *model, size_t count, const double *q2, double *h);
    /* Fails unless the model is defined over the decay's whole range of q^2. */
    bool (*check_range)(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why);
    /* Fails if its masses or its q^2 look like MeV. It may be NULL. */
    bool (*check_units)(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why);
} baryrad_model_kind;

extern const baryrad_model_kind baryrad_dipoles, baryrad_spline, baryrad_z_expansion, baryrad_function;

/* h = sum a_n z^n/(1 - q^2/pole^2), with t+ = threshold^2. A form factor without terms is 0. */
typedef struct {
    double pole, threshold, t0;
    size_t terms;
    double a[BARYRAD_MOST_TERMS];
} baryrad_series;

/* A baryrad_form_factor_function for `count` values of q2 at once. */
typedef void (*baryrad_batch_function)(size_t count, const double *q2, double *h, void *context);

struct baryrad_model {
    const baryrad_model_kind *kind;
    baryrad_basis basis;
    double M1, M2; /* of the only decay that it is for, or 0 */
    union {
        struct {
            double at_zero[BARYRAD_FORM_FACTORS];
            double mass[2]; /* vector and axial; infinite for constants */
        } dipoles;
        struct {
            size_t count;
            const baryrad_knot *knots;
        } spline;
        baryrad_series series[BARYRAD_FORM_FACTORS];
        struct {
            baryrad_form_factor_function one; /* or else `many` */
            baryrad_batch_function many;
            void *context;
        } function;
    };
    /* A list of models of fS, gP and the tensor form factors, which this one owns. Each gives its own
     * `parts`, and no two give the same. */
    baryrad_model *scalar_tensor;
    int parts;
    bool is_complete; /* an f3 or g3 of 0 is meant, and was not just left out */
};

/* As baryrad_check_basis, but a model may also be one of scalar and tensor form factors. */
bool baryrad_check_model_basis(baryrad_basis basis, baryrad_failure why);

/* A copy on the heap, followed by room for `knots` knots. It fails for an unknown basis. */
baryrad_model *baryrad_model_new(baryrad_model model, size_t knots, baryrad_failure why);

/* Fails unless the six values at q2 are finite. */
bool baryrad_check_values(baryrad_basis basis, double q2, const double h[6], baryrad_failure why);

/* The form factors at a point of a decay that passed the check. Fails unless they are finite. */
bool baryrad_model_at(const baryrad_model *model, const baryrad_decay *decay, double q2, double h[6],
                      baryrad_failure why);

#endif
