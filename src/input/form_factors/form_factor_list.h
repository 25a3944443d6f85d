/* Form factors in a list, such as f1=1,g1=1.27. */
#ifndef BARYRAD_INPUT_FORM_FACTOR_LIST_H
#define BARYRAD_INPUT_FORM_FACTOR_LIST_H

#include "input/form_factors/scalar_tensor_names.h"

/* The six of a basis, and then all of scalar_tensor_names.h. */
enum { FORM_FACTOR_NAMES = BARYRAD_FORM_FACTORS + BARYRAD_SCALAR_TENSOR_NAMES };
const char *form_factor_name(baryrad_basis basis, int index);

typedef struct {
    double h[BARYRAD_FORM_FACTORS];
    scalar_tensor_choice choice;
    double more[BARYRAD_FORM_FACTORS]; /* in the basis of `choice` */
} form_factor_list;

/* Those that the standard basis leaves out are 0. Messages call the list `origin`. */
bool form_factor_list_parse(const char *text, const char *origin, baryrad_basis basis, form_factor_list *list,
                            baryrad_failure why);

/* Leaving out a form factor means 0 in the standard basis. In the others that is hardly ever meant. */
bool form_factor_check_given(const bool given[FORM_FACTOR_NAMES], const char *origin, baryrad_basis basis,
                             scalar_tensor_choice *choice, baryrad_failure why);

#endif
