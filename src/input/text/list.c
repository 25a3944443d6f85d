#include "input/text/list.h"

#include <stdlib.h>
#include <string.h>

bool list_append(void **array, size_t count, const void *element, size_t size, baryrad_failure why) {
    if (!(count & (count - 1))) { /* the capacity is a power of two */
        void *larger = realloc(*array, (count ? 2 * count : 1) * size);
        if (!larger)
            return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory after %zu rows", count);
        *array = larger;
    }
    memcpy((char *)*array + count * size, element, size);
    return true;
}
