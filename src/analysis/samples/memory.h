/* Memory that each step of a fit streams through. */
#ifndef BARYRAD_SAMPLES_MEMORY_H
#define BARYRAD_SAMPLES_MEMORY_H

#include <stdlib.h>
#include <sys/mman.h>

enum { BARYRAD_CACHE_LINE = 64 };

/* As malloc, but aligned for vectors, and in huge pages where the system offers them. */
static inline void *baryrad_sample_memory(size_t bytes) {
    const size_t huge_page = (size_t)2 << 20, unit = bytes < 2 * huge_page ? BARYRAD_CACHE_LINE : huge_page;
    void *memory;
    if (posix_memalign(&memory, unit, bytes) != 0)
        return NULL;
#ifdef MADV_HUGEPAGE
    if (unit == huge_page)
        madvise(memory, bytes, MADV_HUGEPAGE); /* a hint, which may be refused */
#endif
    return memory;
}

#endif
