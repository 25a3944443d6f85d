/* A table's rate over the whole plot, as a sample's normalization. */
#ifndef BARYRAD_FIT_TABLE_RATE_H
#define BARYRAD_FIT_TABLE_RATE_H

#include "fit/templates.h"

/* One bin with the table's rate. The terms with spin vanish over the decay's orientations. */
baryrad_templates *baryrad_table_rate(const baryrad_table *table, const baryrad_space *space,
                                      baryrad_coverage coverage, baryrad_failure why);

#endif
