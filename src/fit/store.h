/* Sorts a sample's events, and stores them in runs. */
#ifndef BARYRAD_FIT_STORE_H
#define BARYRAD_FIT_STORE_H

#include "fit/sample.h"
#include "fit/source.h"

/* The sample has its kernel and its space. Whether this fails or not, baryrad_sample_free frees all. */
bool baryrad_sample_store(baryrad_sample *sample, const baryrad_source *source,
                          const baryrad_sample_options *options, baryrad_failure why);

#endif
