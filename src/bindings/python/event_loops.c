/* What the package's events need of the libraries' private functions. Python alone calls these. */
#include "input/card/card_handle.h"
#include "input/card/products.h"
#include "models/basis.h"
#include "models/model.h"

/* A baryrad_form_factor_function, whose context is a model. */
BARYRAD_API void baryrad_loop_form_factors(double q2, double h[6], void *model);
BARYRAD_API int baryrad_loop_check_card_model(const baryrad_card *card, const baryrad_model *model,
                                              char *error, size_t error_size);
BARYRAD_API int baryrad_loop_products(const baryrad_card *card, const char *text, decay_products *products,
                                      char *error, size_t error_size);
/* The factor on each event's weight. Event k has its form factors at h + k * stride. */
BARYRAD_API void baryrad_loop_reweight(const baryrad_card *card, baryrad_basis basis, size_t count,
                                       const double *q2, const double *coefficients, const double *h,
                                       size_t stride, double *factors);

void baryrad_loop_form_factors(double q2, double h[6], void *model) {
    baryrad_model_eval(model, q2, h);
}

int baryrad_loop_check_card_model(const baryrad_card *card, const baryrad_model *model, char *error,
                                  size_t error_size) {
    return baryrad_model_check(model, &card->card.decay, (baryrad_failure){error, error_size});
}

int baryrad_loop_products(const baryrad_card *card, const char *text, decay_products *products, char *error,
                          size_t error_size) {
    const baryrad_failure why = {error, error_size};
    return products_parse(text, "daughter_decay", &card->card, products, why);
}

void baryrad_loop_reweight(const baryrad_card *card, baryrad_basis basis, size_t count, const double *q2,
                           const double *coefficients, const double *h, size_t stride, double *factors) {
    for (size_t k = 0; k < count; k++) {
        const baryrad_map map = baryrad_basis_map(&card->card.decay, basis, q2[k], 0);
        double f[BARYRAD_FORM_FACTORS];
        baryrad_map_apply(&map, h + k * stride, f);
        factors[k] = baryrad_pair_sum(coefficients + k * BARYRAD_PAIRS, f);
    }
}
