/* The generator keeps no model, but its values at the nodes of a curve. */
#ifndef BARYRAD_EVENTS_NODES_H
#define BARYRAD_EVENTS_NODES_H

#include "events/density.h"

#define NODES_WARNING_SIZE 512

/* Writes a warning if the curve misses the model between its nodes. Fails unless the model is finite there.
 */
bool nodes_compare(const density_model *density, const baryrad_model *model, char warning[NODES_WARNING_SIZE],
                   baryrad_failure why);

/* The texts of baryrad_generator_nodes and of baryrad_generator_scalar_tensor_nodes. */
void nodes_list(const density_model *density, char *text);
void nodes_list_scalar_tensor(const density_model *density, char *text);

#endif
