/* The coefficients of the caller's events, for the inner form factors. */
#ifndef BARYRAD_FIT_COEFFICIENTS_H
#define BARYRAD_FIT_COEFFICIENTS_H

#include "fit/source.h"

enum { BARYRAD_SOURCE_BLOCK = 32 };
typedef double baryrad_block[BARYRAD_SOURCE_BLOCK][BARYRAD_PAIRS];

/* For up to BARYRAD_SOURCE_BLOCK events by index, of a source that was opened: a block for each term. */
void baryrad_source_read(const baryrad_source *source, size_t count, const size_t *index,
                         baryrad_block *terms);

/* A cell's events lie anywhere in the caller's arrays, so it pays to ask for one before it is read. */
void baryrad_source_prefetch(const baryrad_source *source, size_t index);

#endif
