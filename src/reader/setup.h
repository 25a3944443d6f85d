/* A new table, with the vector code that suits this processor. */
#ifndef BARYRAD_READER_SETUP_H
#define BARYRAD_READER_SETUP_H

#include "reader/table.h"

/* The kernels that this processor can run, the fastest first, and their number. */
size_t baryrad_usable_kernels(const baryrad_kernel_code *kernels[3]);

/* Sets all of a zeroed table but its patches and entries. */
void baryrad_table_init(baryrad_table *table, const baryrad_decay *decay, bool paper_scheme);

#endif
