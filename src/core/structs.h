/* Public structs that start with their size, and so can grow at their end.
 *
 * A new member must mean by 0 what the library did without it. It must also leave no padding at the struct's
 * end, where a later member would be read from bytes that an older program never set. */
#ifndef BARYRAD_CORE_STRUCTS_H
#define BARYRAD_CORE_STRUCTS_H

#include "core/failure.h"

typedef struct {
    const char *name;
    size_t first_size, size; /* when it was first released, and now */
} baryrad_struct_type;

/* `last` is the struct's last member in its first release. */
#define BARYRAD_STRUCT_TYPE(type, last)                                                                      \
    ((baryrad_struct_type){#type, offsetof(type, last) + sizeof(__typeof__(((type *)0)->last)), sizeof(type)})

/* Copies a caller's struct into `own`, with 0 for the members that the caller's header did not have yet. */
bool baryrad_take_struct(void *own, const void *given, baryrad_struct_type type, baryrad_failure why);

#endif
