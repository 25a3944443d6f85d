/* One instruction set's functions, as a table. */
#include "fit/kernels/entries.h"

const baryrad_sample_code OURS(code) = {.name = KERNEL_NAME,
                                        .sums = OURS(sums),
                                        .moments = OURS(moments),
                                        .densities = OURS(densities),
                                        .band_sums = OURS(band_sums),
                                        .band_terms = OURS(band_terms)};
