#include "models/model.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* A spline's end may miss by this share of the greatest q^2, as one that was rounded to six digits does. */
#define END_ROUNDING 1e-5
/* Its root may also miss by this many GeV, as M1 - M2 does if both masses were rounded to 0.1 MeV. But the
 * end's cubic is continued over no more than this share of the greatest q^2. */
#define MASS_ROUNDING 1e-4
#define MOST_CONTINUED 5e-3

/* A mass is one in MeV if it lies between these multiples of M1. Above them it is a way to say "infinite". A
 * dipole's may be as great as the W's, but no form factor is known that far. */
#define LEAST_DIPOLE_IN_MEV 100
#define LEAST_KNOT_IN_MEV 10
#define MOST_IN_MEV 5000

enum { N = BARYRAD_FORM_FACTORS };

static const char mass_names[2][7] = {"vector", "axial"};

static bool check_values(baryrad_basis basis, double q2, const double h[6], baryrad_failure why) {
    for (int i = 0; i < N; i++)
        if (!isfinite(h[i]))
            return baryrad_refuse(why, "the form factor %s is %g at q2 = %.9g GeV^2: it must be finite",
                                  baryrad_form_factor_name(basis, i), h[i], q2);
    return true;
}

static baryrad_model *allocate(baryrad_basis basis, size_t knot_count, baryrad_failure why) {
    const bool fits = knot_count < (SIZE_MAX - sizeof(baryrad_model)) / sizeof(baryrad_knot);
    baryrad_model *model = fits ? calloc(1, sizeof *model + knot_count * sizeof(baryrad_knot)) : NULL;
    if (!model) {
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for a model of the form factors");
        return NULL;
    }
    model->basis = basis;
    model->knot_count = knot_count;
    return model;
}

static bool check_mass(int axial, double mass, baryrad_failure why) {
    return mass > 0 ||
           baryrad_refuse(why, "the %s mass is %g GeV: it must be positive", mass_names[axial], mass);
}

baryrad_model *baryrad_model_dipole(baryrad_basis basis, const double h[6], double vector_mass,
                                    double axial_mass, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!baryrad_check_basis(basis, why) || !check_values(basis, 0, h, why) ||
        !check_mass(0, vector_mass, why) || !check_mass(1, axial_mass, why))
        return NULL;
    baryrad_model *model = allocate(basis, 0, why);
    if (model) {
        memcpy(model->at_zero, h, sizeof model->at_zero);
        model->mass[0] = vector_mass;
        model->mass[1] = axial_mass;
    }
    return model;
}

baryrad_model *baryrad_model_constant(baryrad_basis basis, const double h[6], char *error,
                                      size_t error_size) {
    return baryrad_model_dipole(basis, h, INFINITY, INFINITY, error, error_size);
}

baryrad_model *baryrad_model_function(baryrad_basis basis, baryrad_form_factor_function function,
                                      void *context, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!function)
        baryrad_refuse(why, "the function that gives the form factors is NULL");
    baryrad_model *model = function && baryrad_check_basis(basis, why) ? allocate(basis, 0, why) : NULL;
    if (model) {
        model->function = function;
        model->context = context;
    }
    return model;
}

static int compare_knots(const void *left, const void *right) {
    const double x = ((const baryrad_knot *)left)->q2, y = ((const baryrad_knot *)right)->q2;
    return (x > y) - (x < y);
}

static bool set_knots(baryrad_model *model, const double *q2, const double *h, baryrad_failure why) {
    const size_t count = model->knot_count;
    baryrad_knot *knots = model->knots;
    if (count < 2)
        return baryrad_refuse(why, "a spline needs the form factors at two or more values of q2, not %zu",
                              count);
    for (size_t k = 0; k < count; k++) {
        if (!isfinite(q2[k]))
            return baryrad_refuse(why, "form factors are given at q2 = %g: it must be finite", q2[k]);
        if (!check_values(model->basis, q2[k], h + k * N, why))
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
    baryrad_model *model = baryrad_check_basis(basis, why) ? allocate(basis, count, why) : NULL;
    if (model && set_knots(model, q2, h, why))
        return model;
    free(model);
    return NULL;
}

void baryrad_model_free(baryrad_model *model) {
    free(model);
}

static void evaluate(const baryrad_model *model, double q2, double h[6]) {
    if (model->function) {
        for (int i = 0; i < N; i++)
            h[i] = NAN; /* so that a value left unset is noticed */
        model->function(q2, h, model->context);
    } else if (model->knot_count) {
        baryrad_knots_eval(model->knot_count, model->knots, q2, h);
    } else {
        for (int i = 0; i < N; i++) {
            const double M = model->mass[i / 3], pole = 1 - q2 / (M * M);
            h[i] = model->at_zero[i] / (pole * pole);
        }
    }
}

/* How far a spline is continued beyond its end at `q2`. */
static double slack(const baryrad_model *model, double q2) {
    const double scale = fabs(model->knots[model->knot_count - 1].q2);
    const double rounding = MASS_ROUNDING * (2 * sqrt(fabs(q2)) + MASS_ROUNDING);
    return END_ROUNDING * scale + fmin(rounding, MOST_CONTINUED * scale);
}

static bool reaches(const baryrad_model *model, double least, double greatest) {
    const double first = model->knots[0].q2, last = model->knots[model->knot_count - 1].q2;
    return first - slack(model, first) <= least && last + slack(model, last) >= greatest;
}

void baryrad_model_eval(const baryrad_model *model, double q2, double h[6]) {
    evaluate(model, model->knot_count && !reaches(model, q2, q2) ? NAN : q2, h);
}

static bool is_in_mev(double mass, double least, const baryrad_decay *decay) {
    return mass >= least * decay->M1 && mass <= MOST_IN_MEV * decay->M1;
}

bool baryrad_model_check_units(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why) {
    const double last = model->knot_count ? model->knots[model->knot_count - 1].q2 : 0;
    if (last > 0 && is_in_mev(sqrt(last), LEAST_KNOT_IN_MEV, decay))
        return baryrad_refuse(why,
                              "the form factors go up to q2 = %.9g, but this decay ends at %.9g GeV^2: that "
                              "looks like MeV^2, so divide q2 by 1e6",
                              last, baryrad_greatest_q2(decay));
    for (int axial = 0; axial < 2; axial++)
        if (is_in_mev(model->mass[axial], LEAST_DIPOLE_IN_MEV, decay))
            return baryrad_refuse(
                why,
                "the %s mass, %.9g, looks like MeV: give it in GeV, as %.9g, or as inf for form "
                "factors that do not depend on q2",
                mass_names[axial], model->mass[axial], model->mass[axial] / 1000);
    return true;
}

bool baryrad_model_check(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why) {
    const double least = decay->m * decay->m, greatest = baryrad_greatest_q2(decay);
    if (!baryrad_model_check_units(model, decay, why))
        return false;
    if (model->knot_count)
        return reaches(model, least, greatest) ||
               baryrad_refuse(
                   why,
                   "the form factors cover q2 from %.9g to %.9g GeV^2, but this decay needs %.9g to "
                   "%.9g: add values up to both ends",
                   model->knots[0].q2, model->knots[model->knot_count - 1].q2, least, greatest);
    for (int axial = 0; !model->function && axial < 2; axial++)
        if (model->mass[axial] <= decay->M1 - decay->M2)
            return baryrad_refuse(
                why,
                "the %s mass, %.9g GeV, puts the dipole's pole inside the plot: it must exceed "
                "M1 - M2 = %.9g GeV",
                mass_names[axial], model->mass[axial], decay->M1 - decay->M2);
    return true;
}

bool baryrad_model_at(const baryrad_model *model, const baryrad_decay *decay, double q2, double h[6],
                      baryrad_failure why) {
    /* Rounding may put a point's q^2 just beyond its range, where a user's function need not be defined. */
    q2 = fmin(fmax(q2, decay->m * decay->m), baryrad_greatest_q2(decay));
    evaluate(model, q2, h);
    return check_values(model->basis, q2, h, why);
}
