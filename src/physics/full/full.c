#include "physics/full/full.h"

/* Not implemented yet: every point fails. */
bool full_regular(const scheme_model *model, const baryrad_point *point, scheme_value *value) {
    (void)model;
    (void)point;
    (void)value;
    return false;
}
