#include "analysis/samples/kernels/entries.h"

#define QUOTE(name) #name
#define QUOTE_NAMED(name) QUOTE(name)

const baryrad_sample_code OURS(code) = {.name = QUOTE_NAMED(KERNEL),
                                        .sums = OURS(sums),
                                        .moments = OURS(moments),
                                        .densities = OURS(densities),
                                        .band_sums = OURS(band_sums),
                                        .band_terms = OURS(band_terms)};
