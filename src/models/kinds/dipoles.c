/* h(0)/(1 - q^2/M^2)^2. Constants are dipoles of infinite masses. */
#include "core/couplings.h"
#include "models/masses.h"
#include "models/model.h"

#include <math.h>
#include <string.h>

enum { N = BARYRAD_FORM_FACTORS };

static const char *const mass_names[2] = {"vector", "axial"};

static bool is_axial(baryrad_basis basis, int i) {
    return baryrad_is_scalar_tensor(basis) ? N + i == BARYRAD_GP : i >= N / 2;
}

static void evaluate(const baryrad_model *model, size_t count, const double *q2, double *h) {
    for (size_t k = 0; k < count; k++)
        for (int i = 0; i < N; i++) {
            const double M = model->dipoles.mass[is_axial(model->basis, i)], pole = 1 - q2[k] / (M * M);
            h[k * N + i] = model->dipoles.at_zero[i] / (pole * pole);
        }
}

static bool check_range(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why) {
    return baryrad_check_values(model->basis, 0, model->dipoles.at_zero, why) &&
           baryrad_check_pole(mass_names[0], model->dipoles.mass[0], decay, why) &&
           baryrad_check_pole(mass_names[1], model->dipoles.mass[1], decay, why);
}

static bool check_units(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why) {
    return baryrad_check_gev(mass_names[0], model->dipoles.mass[0], decay, why) &&
           baryrad_check_gev(mass_names[1], model->dipoles.mass[1], decay, why);
}

const baryrad_model_kind baryrad_dipoles = {evaluate, check_range, check_units};

static bool check_positive(const char *name, double mass, baryrad_failure why) {
    return mass > 0 || baryrad_refuse(why, "the %s mass is %g GeV: it must be positive", name, mass);
}

baryrad_model *baryrad_model_dipole(baryrad_basis basis, const double h[6], double vector_mass,
                                    double axial_mass, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!baryrad_check_model_basis(basis, why) || !baryrad_check_values(basis, 0, h, why) ||
        !check_positive(mass_names[0], vector_mass, why) || !check_positive(mass_names[1], axial_mass, why))
        return NULL;
    baryrad_model model = {&baryrad_dipoles, basis, .dipoles.mass = {vector_mass, axial_mass}};
    memcpy(model.dipoles.at_zero, h, sizeof model.dipoles.at_zero);
    return baryrad_model_new(model, 0, why);
}

baryrad_model *baryrad_model_constant(baryrad_basis basis, const double h[6], char *error,
                                      size_t error_size) {
    return baryrad_model_dipole(basis, h, INFINITY, INFINITY, error, error_size);
}
