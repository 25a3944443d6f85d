/* The scalar, pseudoscalar and tensor form factors by name, among which a user gives some. */
#ifndef BARYRAD_INPUT_FORM_FACTORS_SCALAR_TENSOR_NAMES_H
#define BARYRAD_INPUT_FORM_FACTORS_SCALAR_TENSOR_NAMES_H

#include "baryrad_couplings.h"
#include "core/failure.h"

/* fS, gP, t1 to t4, and then the four of the helicity basis. NULL from this number on. */
#define BARYRAD_SCALAR_TENSOR_NAMES 10
const char *baryrad_scalar_tensor_name(int index);

/* What the given ones make. `name` is the index of each of the basis's six. */
typedef struct {
    baryrad_basis basis;
    int parts;
    int name[BARYRAD_FORM_FACTORS];
} scalar_tensor_choice;

/* Fails if the tensor form factors are of both bases, or only some of the helicity basis. */
int baryrad_scalar_tensor_choose(const bool given[BARYRAD_SCALAR_TENSOR_NAMES], scalar_tensor_choice *choice,
                                 char *error, size_t error_size);

#endif
