#include "core/structs.h"

#include <string.h>

/* No struct will grow this far, so a greater size was never set. */
enum { GREATEST_SIZE = 4096 };

bool baryrad_take_struct(void *own, const void *given, baryrad_struct_type type, baryrad_failure why) {
    memset(own, 0, type.size);
    if (!given)
        return baryrad_refuse(why, "the %s is NULL: give one", type.name);
    size_t size;
    memcpy(&size, given, sizeof size);
    if (size < type.first_size || size > GREATEST_SIZE || size % sizeof size != 0)
        return baryrad_refuse(why, "the size of the %s is %zu: set it to the struct's sizeof", type.name,
                              size);
    if (size > type.size)
        return baryrad_fail(why, BARYRAD_TOO_NEW,
                            "the size of the %s is %zu, and this library's is %zu: link with the release "
                            "whose headers you use, or with a later one",
                            type.name, size, type.size);
    memcpy(own, given, size);
    memcpy(own, &type.size, sizeof size);
    return true;
}
