#include "bindings/python/loops.h"

#include "core/curve.h"
#include "dalitz/momenta.h"
#include "input/card/card_handle.h"
#include "models/check.h"
#include "reader/events/seal.h"
#include "reader/spin/open.h"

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

/* h comes as NaN, and so stays if there is no answer, which ends the call. */
static void ask(size_t count, const double *q2, double *h, void *context) {
    baryrad_question *question = context;
    question->q2 = q2;
    question->h = h;
    question->ask(count);
}

baryrad_model *baryrad_loop_function(baryrad_basis basis, baryrad_question *question, char *error,
                                     size_t error_size) {
    const baryrad_model model = {&baryrad_function, basis, .function = {.many = ask, .context = question}};
    return baryrad_model_new(model, 0, (baryrad_failure){error, error_size});
}

int baryrad_loop_check_model(const baryrad_model *model, double M1, double M2, double m, int paper,
                             char *error, size_t error_size) {
    const baryrad_decay decay = {.M1 = M1, .M2 = M2, .m = m};
    return baryrad_model_check(model, &decay, paper, (baryrad_failure){error, error_size});
}

void baryrad_loop_change_basis(double M1, double M2, baryrad_basis from, baryrad_basis to, size_t count,
                               const double *q2, const double *h, size_t stride, double *changed) {
    const baryrad_decay decay = {.M1 = M1, .M2 = M2};
    for (size_t k = 0; k < count; k++) {
        const baryrad_map there = baryrad_basis_map(&decay, from, q2[k], 0),
                          back = baryrad_basis_inverse(&decay, to, q2[k]);
        baryrad_map_apply(&there, h + k * stride, changed + k * N);
        baryrad_map_apply(&back, changed + k * N, changed + k * N);
    }
}

void baryrad_loop_pair_sums(size_t count, const double *coefficients, const double *h, size_t stride,
                            double *sums) {
    for (size_t k = 0; k < count; k++)
        sums[k] = baryrad_pair_sum(coefficients + k * BARYRAD_PAIRS, h + k * stride);
}

void baryrad_loop_to_rest(size_t count, const double *frame, double frame_mass, const double *p, double mass,
                          double *rest) {
    for (size_t k = 0; k < count; k++) {
        const vec4 seen =
            boost_to_rest(baryrad_on_shell(mass, p + 4 * k), baryrad_on_shell(frame_mass, frame + 4 * k))
                .momentum;
        rest[4 * k] = seen.t;
        vec3_to(seen.p, rest + 4 * k + 1);
    }
}

int baryrad_loop_products(const baryrad_card *card, const char *text, decay_products *products, char *error,
                          size_t error_size) {
    return products_parse(text, "daughter_decay", &card->card, products,
                          (baryrad_failure){error, error_size});
}

baryrad_card *baryrad_loop_card(const char *text, int antibaryon, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    decay_card card;
    if (!card_parse(text, "the card", &card, why))
        return NULL;
    card.antibaryon = antibaryon;
    return card_handle_new(&card, why);
}

int baryrad_loop_check_events(int descriptor, const char *path, int *sealed, char *error, size_t error_size) {
    const baryrad_events_ends ends = baryrad_events_look(descriptor);
    *sealed = ends.sealed;
    return baryrad_events_check(descriptor, path, &ends, (baryrad_failure){error, error_size});
}

int baryrad_loop_curve(size_t nodes, const double *values, size_t count, const double *x, double *h,
                       char *error, size_t error_size) {
    if (nodes != CURVE_STEPS + 1)
        return baryrad_refuse((baryrad_failure){error, error_size},
                              "the events list their form factors at %zu nodes, not at %d: upgrade baryrad",
                              nodes, CURVE_STEPS + 1);
    curve through;
    curve_span(&through, 0, 1);
    memcpy(through.value, values, sizeof through.value);
    for (size_t k = 0; k < count; k++)
        curve_at(&through, x[k], N, h + k * N);
    return true;
}

int baryrad_loop_is_name(const char *source) {
    return card_is_name(source);
}

uint64_t baryrad_loop_hash(const void *bytes, size_t size) {
    return baryrad_hash_of(bytes, size);
}

baryrad_table *baryrad_loop_open_bytes(const void *bytes, size_t size, baryrad_spin spin, char *error,
                                       size_t error_size) {
    return baryrad_open_bytes(bytes, size, spin, error, error_size);
}
