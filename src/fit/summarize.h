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

/* Gives a band to each of the sample's cells that has banded events. */
bool baryrad_summarize(baryrad_sample *sample, const baryrad_source *source, baryrad_failure why);

#endif
