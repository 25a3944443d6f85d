#include "input/card/lifetime.h"

#include <math.h>
#include <string.h>

#define SOURCE "Particle Data Group (2026)"

static const struct {
    const char *name;
    double value, error;
} lifetimes[] = {
    {"n", 878.3, 0.4},
    {"Lambda", 2.617e-10, 0.010e-10},
    {"Sigma+", 0.8018e-10, 0.0026e-10},
    {"Sigma0", 7.4e-20, 0.7e-20},
    {"Sigma-", 1.479e-10, 0.011e-10},
    {"Xi0", 2.90e-10, 0.09e-10},
    {"Xi-", 1.639e-10, 0.015e-10},
    {"Lambda_c+", 202.6e-15, 1.0e-15},
    {"Xi_c+", 453e-15, 5e-15},
    {"Xi_c0", 150.0e-15, 1.7e-15},
    {"Xi_cc++", 256e-15, 27e-15},
    {"Lambda_b0", 1.465e-12, 0.009e-12},
    {"Xi_b0", 1.472e-12, 0.016e-12},
    {"Xi_b-", 1.575e-12, 0.021e-12},
    {"tau", 290.3e-15, 0.5e-15},
};

static mean_lifetime find(const char *name, double on_card) {
    if (on_card > 0)
        return (mean_lifetime){on_card, 0, "the card"};
    for (size_t k = 0; k < sizeof lifetimes / sizeof *lifetimes; k++)
        if (strcmp(lifetimes[k].name, name) == 0)
            return (mean_lifetime){lifetimes[k].value, lifetimes[k].error, SOURCE};
    return (mean_lifetime){NAN, NAN, "unknown"};
}

mean_lifetime lifetime_of_parent(const decay_card *card) {
    return find(card->parent, card->parent_lifetime);
}

mean_lifetime lifetime_of_daughter(const decay_card *card) {
    return find(card->daughter, card->daughter_lifetime);
}

mean_lifetime lifetime_of_lepton(const decay_card *card) {
    return find(card->lepton, 0);
}
