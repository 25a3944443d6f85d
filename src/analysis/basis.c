/* Form factors against a table: their bases, and the check of a model. */
#include "models/check.h"

#include "reader/table.h"

#include <string.h>

enum { N = BARYRAD_FORM_FACTORS };

void baryrad_to_standard(const baryrad_table *table, baryrad_basis basis, double q2, const double h[6],
                         double f[6]) {
    const baryrad_map map = baryrad_basis_map(&table->decay, basis, q2, 0);
    baryrad_map_apply(&map, h, f);
}

void baryrad_from_standard(const baryrad_table *table, baryrad_basis basis, double q2, const double f[6],
                           double h[6]) {
    const baryrad_map map = baryrad_basis_inverse(&table->decay, basis, q2);
    baryrad_map_apply(&map, f, h);
}

void baryrad_to_standard_batch(const baryrad_table *table, baryrad_basis basis, size_t count,
                               const double *q2, const double *h, size_t stride, double *f) {
    for (size_t k = 0; k < count; k++)
        baryrad_to_standard(table, basis, q2[k], h + k * stride, f + k * N);
}

void baryrad_from_standard_batch(const baryrad_table *table, baryrad_basis basis, size_t count,
                                 const double *q2, const double *f, size_t stride, double *h) {
    for (size_t k = 0; k < count; k++)
        baryrad_from_standard(table, basis, q2[k], f + k * stride, h + k * N);
}

void baryrad_basis_jacobian(const baryrad_table *table, baryrad_basis basis, double q2, double jacobian[36]) {
    const baryrad_map map = baryrad_basis_map(&table->decay, basis, q2, 0);
    memcpy(jacobian, map.df_dh, sizeof map.df_dh);
}

int baryrad_check_model(const baryrad_table *table, const baryrad_model *model, char *error,
                        size_t error_size) {
    return baryrad_model_check(model, &table->decay, !table->covers_four_body,
                               (baryrad_failure){error, error_size});
}
