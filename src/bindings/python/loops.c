#include "bindings/python/loops.h"

#include "input/card/card.h"
#include "models/model.h"

#include <string.h>

enum { N = BARYRAD_FORM_FACTORS };

_Static_assert(sizeof(baryrad_region) == sizeof(int), "Python holds regions in arrays of int");

void baryrad_loop_locate(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                         baryrad_region *regions) {
    for (size_t k = 0; k < count; k++)
        regions[k] = baryrad_locate(table, delta[k], sigma[k]);
}

void baryrad_loop_conversion(const baryrad_table *table, baryrad_conversion convert, size_t count,
                             const double *x, double *y) {
    for (size_t k = 0; k < count; k++)
        y[k] = convert(table, x[k]);
}

void baryrad_loop_placement(const baryrad_table *table, baryrad_placement place, size_t count,
                            const double *x, const double *y, double *delta, double *sigma) {
    for (size_t k = 0; k < count; k++)
        place(table, x[k], y[k], delta + k, sigma + k);
}

void baryrad_loop_momenta(const baryrad_table *table, size_t count, const double *parent,
                          const double *daughter, const double *lepton, double *delta, double *sigma) {
    for (size_t k = 0; k < count; k++)
        baryrad_from_momenta(table, parent + 4 * k, daughter + 4 * k, lepton + 4 * k, delta + k, sigma + k);
}

void baryrad_loop_range(const baryrad_table *table, baryrad_range find, baryrad_region region, size_t count,
                        const double *x, double *ranges) {
    for (size_t k = 0; k < count; k++)
        find(table, region, x[k], ranges + 2 * k);
}

void baryrad_loop_jacobian(const baryrad_table *table, baryrad_basis basis, size_t count, const double *q2,
                           double *jacobians) {
    for (size_t k = 0; k < count; k++)
        baryrad_basis_jacobian(table, basis, q2[k], jacobians + k * N * N);
}

void baryrad_loop_model(const baryrad_model *model, size_t count, const double *q2, double *h) {
    for (size_t k = 0; k < count; k++)
        baryrad_model_eval(model, q2[k], h + k * N);
}

void baryrad_loop_ask(double q2, double h[6], void *context) {
    baryrad_answer *answer = context;
    /* h comes as NaN, and so stays if there is no answer, which ends the call. */
    memcpy(answer->h, h, sizeof answer->h);
    answer->ask(q2);
    memcpy(h, answer->h, sizeof answer->h);
}

int baryrad_loop_check_units(const baryrad_model *model, double M1, double M2, double m, char *error,
                             size_t error_size) {
    const baryrad_decay decay = {.M1 = M1, .M2 = M2, .m = m};
    return baryrad_model_check_units(model, &decay, (baryrad_failure){error, error_size});
}

int baryrad_loop_is_name(const char *source) {
    return card_is_name(source);
}
