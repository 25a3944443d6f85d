#include "core/memory.h"

#include <stdlib.h>
#include <sys/mman.h>

#define LARGE_PAGE ((size_t)2 << 20)

void *baryrad_allocate_lines(size_t size) {
    return aligned_alloc(BARYRAD_CACHE_LINE, (size / BARYRAD_CACHE_LINE + 1) * BARYRAD_CACHE_LINE);
}

void *baryrad_allocate_large(size_t size) {
#ifdef MADV_HUGEPAGE
    void *memory;
    if (size >= LARGE_PAGE && posix_memalign(&memory, LARGE_PAGE, size) == 0) {
        madvise(memory, size / LARGE_PAGE * LARGE_PAGE, MADV_HUGEPAGE);
        return memory;
    }
#endif
    return baryrad_allocate_lines(size);
}
