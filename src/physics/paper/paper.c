#include "physics/paper/paper.h"

/* Not implemented yet: every point fails. */
bool paper_regular(const scheme_model *model, const baryrad_point *point, scheme_value *value) {
    (void)model;
    (void)point;
    (void)value;
    return false;
}
