/* Memory that vector kernels read. free() releases it. */
#ifndef BARYRAD_CORE_MEMORY_H
#define BARYRAD_CORE_MEMORY_H

#include <stddef.h>

#define BARYRAD_CACHE_LINE 64

void *baryrad_allocate_lines(size_t size);
/* The same, in large pages where the system offers them. */
void *baryrad_allocate_large(size_t size);

#endif
