/* What the public baryrad_generator holds. */
#ifndef BARYRAD_EVENTS_GENERATOR_H
#define BARYRAD_EVENTS_GENERATOR_H

#include "events/envelope.h"
#include "events/nodes.h"
#include "events/tau.h"

struct baryrad_generator {
    density_model model; /* of the baryon's decay */
    envelope envelope;
    bool antibaryon;
    double soft_bound;

    /* The daughter's decay, in its rest frame. The momentum is 0 if it does not decay. */
    double alpha, product_momentum, baryon_mass, baryon_energy, meson_energy;
    tau_decay tau;

    bool coefficients, correlations;
    char warning[NODES_WARNING_SIZE]; /* empty if there is none */
};

/* Fails unless the card is there and its scheme has amplitudes. */
bool generator_check_card(const struct baryrad_card *card, baryrad_failure why);

#endif
