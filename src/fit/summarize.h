/* Makes a sample's bands. */
#ifndef BARYRAD_FIT_SUMMARIZE_H
#define BARYRAD_FIT_SUMMARIZE_H

#include "fit/sample.h"
#include "fit/source.h"

/* With fewer events than this, a band is no faster than they are. */
enum { BARYRAD_LEAST_IN_BAND = 2 * BARYRAD_BAND_NODES };

/* Whether the density of these events is a smooth function of delta and sigma alone. */
bool baryrad_has_bands(const baryrad_source *source);
bool baryrad_is_in_band(const baryrad_source *source, size_t index);

/* Gives an empty band to each cell that has banded events. False if there is no memory. */
bool baryrad_make_bands(baryrad_sample *sample);

/* Fills a cell's band, if it has one. */
void baryrad_summarize(const baryrad_sample *sample, const baryrad_source *source, size_t cell);

#endif
