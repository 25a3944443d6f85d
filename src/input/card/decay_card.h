/* A decay card, with every value resolved. */
#ifndef BARYRAD_INPUT_DECAY_CARD_H
#define BARYRAD_INPUT_DECAY_CARD_H

#include "baryrad_components.h"
#include "physics/model.h"

#include <stddef.h>

#define CARD_DEFAULT_NODES 256
#define CARD_NAME_SIZE 64

/* An antibaryon's decay has the card of the baryon's, with `antibaryon` set. */
typedef struct {
    char parent[CARD_NAME_SIZE], daughter[CARD_NAME_SIZE]; /* built-in particles in their standard spelling */
    char lepton[CARD_NAME_SIZE];                           /* "e", "mu" or "tau" */
    baryrad_decay decay;                                   /* with its derived members */
    /* The anomalous moment is unmeasured and not on the card, and so taken as zero. */
    bool parent_moment_assumed, daughter_moment_assumed;
    double parent_lifetime, daughter_lifetime; /* in seconds; 0 unless the card gives them */
    bool antibaryon;
    scheme_id scheme;
    baryrad_spin spin;
    size_t nodes[2];  /* of the three-body patch, along x and y; 0 if the card gives a tolerance */
    double tolerance; /* 0 if it gives nodes, or neither */
} decay_card;

#endif
