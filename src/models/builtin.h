/* The built-in form factors. */
#ifndef BARYRAD_MODELS_BUILTIN_H
#define BARYRAD_MODELS_BUILTIN_H

#include "core/failure.h"
#include "models/ansatz.h"

/* Where two have the same transition, the first is its default. */
typedef enum { BUILTIN_NEUTRON, BUILTIN_CABIBBO, BUILTIN_LATTICE, BUILTIN_MODELS } builtin_model;

extern const char *const builtin_names[BUILTIN_MODELS];
/* The transitions that each has, in words. */
extern const char *const builtin_scopes[BUILTIN_MODELS];

bool builtin_has(builtin_model model, const ansatz_transition *transition);

/* The texts of a lattice model's z expansions. Either may be NULL. */
typedef struct {
    const char *nominal, *higher_order;
} builtin_files;

/* For a transition that the model has, fills a zeroed ansatz but for its name; or returns the files that do
 * so. */
builtin_files builtin_make(builtin_model model, const ansatz_transition *transition, baryrad_ansatz *ansatz);

/* Fills it with dipoles whose values at q^2 = 0 are all parameters. Those start at 0, and the masses at
 * infinity. */
void builtin_make_dipoles(baryrad_ansatz *ansatz);

#endif
