#include "input/form_factors/scalar_tensor_names.h"

#include "models/scalar_tensor.h"

enum { N = BARYRAD_FORM_FACTORS, FIRST_TENSOR = BARYRAD_T1 - BARYRAD_FS, TENSORS = N - FIRST_TENSOR };

const char *baryrad_scalar_tensor_name(int index) {
    return index < N ? baryrad_form_factor_name(BARYRAD_SCALAR_TENSOR, index)
                     : baryrad_form_factor_name(BARYRAD_SCALAR_TENSOR_HELICITY, index - TENSORS);
}

int baryrad_scalar_tensor_choose(const bool given[BARYRAD_SCALAR_TENSOR_NAMES], scalar_tensor_choice *choice,
                                 char *error, size_t error_size) {
    int standard = 0, helicity = 0;
    for (int i = FIRST_TENSOR; i < N; i++) {
        standard += given[i];
        helicity += given[i + TENSORS];
    }
    if (helicity > 0 && (helicity < TENSORS || standard > 0))
        return baryrad_refuse((baryrad_failure){error, error_size},
                              "give as tensor form factors either some of t1 to t4, or all of hplus, hperp, "
                              "htildeplus and htildeperp");
    *choice =
        (scalar_tensor_choice){.basis = helicity ? BARYRAD_SCALAR_TENSOR_HELICITY : BARYRAD_SCALAR_TENSOR};
    for (int i = 0; i < N; i++) {
        choice->name[i] = helicity && i >= FIRST_TENSOR ? i + TENSORS : i;
        if (given[choice->name[i]])
            choice->parts |= scalar_tensor_part_of(i);
    }
    return true;
}
