/* Form factors in a list, such as f1=1,g1=1.27. */
#ifndef BARYRAD_INPUT_FORM_FACTOR_LIST_H
#define BARYRAD_INPUT_FORM_FACTOR_LIST_H

#include "baryrad_analysis.h"
#include "core/failure.h"

/* Those that the standard basis leaves out are 0. Messages call the list `origin`. */
bool form_factor_list_parse(const char *list, const char *origin, baryrad_basis basis,
                            double h[BARYRAD_FORM_FACTORS], baryrad_failure why);

/* Leaving out a form factor means 0 in the standard basis. In the others that is hardly ever meant. */
bool form_factor_check_given(const bool given[BARYRAD_FORM_FACTORS], const char *origin, baryrad_basis basis,
                             baryrad_failure why);

#endif
