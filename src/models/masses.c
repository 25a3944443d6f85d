#include "models/masses.h"

/* As multiples of M1. A pole may be as heavy as the W, and no meson is as light in MeV. */
#define LEAST_IN_MEV 100
#define MOST_IN_MEV 5000

bool baryrad_check_pole(const char *name, double mass, const baryrad_decay *decay, baryrad_failure why) {
    return mass > decay->M1 - decay->M2 ||
           baryrad_fail(
               why, BARYRAD_BAD_FORM_FACTORS,
               "the %s mass, %.9g GeV, puts a pole inside the plot: it must exceed M1 - M2 = %.9g GeV", name,
               mass, decay->M1 - decay->M2);
}

bool baryrad_is_in_mev(double mass, double least, const baryrad_decay *decay) {
    return mass >= least * decay->M1 && mass <= MOST_IN_MEV * decay->M1;
}

bool baryrad_check_gev(const char *name, double mass, const baryrad_decay *decay, baryrad_failure why) {
    return !baryrad_is_in_mev(mass, LEAST_IN_MEV, decay) ||
           baryrad_fail(why, BARYRAD_WRONG_UNITS,
                        "the %s mass, %.9g, looks like MeV: give it in GeV, as %.9g, or as inf for form "
                        "factors that have no pole",
                        name, mass, mass / 1000);
}
