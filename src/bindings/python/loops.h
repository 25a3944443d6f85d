/* Loops over libbaryrad's functions of one point, which would be slow in Python. They are private to the
 * package. Each array holds `count` elements, or `count` rows of as many as the looped function takes. */
#ifndef BARYRAD_PYTHON_LOOPS_H
#define BARYRAD_PYTHON_LOOPS_H

#include "baryrad_analysis.h"
#include "baryrad_card.h"
#include "input/card/products.h"
#include <stdint.h>

typedef double (*baryrad_conversion)(const baryrad_table *, double);
typedef baryrad_region (*baryrad_placement)(const baryrad_table *, double, double, double *, double *);
typedef int (*baryrad_range)(const baryrad_table *, baryrad_region, double, double[2]);

void baryrad_loop_locate(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                         baryrad_region *regions);
void baryrad_loop_conversion(const baryrad_table *table, baryrad_conversion convert, size_t count,
                             const double *x, double *y);
void baryrad_loop_placement(const baryrad_table *table, baryrad_placement place, size_t count,
                            const double *x, const double *y, double *delta, double *sigma);
void baryrad_loop_momenta(const baryrad_table *table, size_t count, const double *parent,
                          const double *daughter, const double *lepton, double *delta, double *sigma);
void baryrad_loop_range(const baryrad_table *table, baryrad_range find, baryrad_region region, size_t count,
                        const double *x, double *ranges);
void baryrad_loop_jacobian(const baryrad_table *table, baryrad_basis basis, size_t count, const double *q2,
                           double *jacobians);

/* From the form factors of one basis to those of another. Point k has its own at h + k * stride. */
void baryrad_loop_change_basis(double M1, double M2, baryrad_basis from, baryrad_basis to, size_t count,
                               const double *q2, const double *h, size_t stride, double *changed);
/* The sum over i <= j of each row of coefficients times h_i h_j. */
void baryrad_loop_pair_sums(size_t count, const double *coefficients, const double *h, size_t stride,
                            double *sums);
/* Four-momenta p of a particle of that mass, in the rest frames of the four-momenta `frame`. */
void baryrad_loop_to_rest(size_t count, const double *frame, double frame_mass, const double *p, double mass,
                          double *rest);

/* A model whose function is Python's: `ask(count)` reads so many `q2`, and leaves their values in `h`. */
typedef struct {
    int (*ask)(size_t count);
    const double *q2;
    double *h;
} baryrad_question;
baryrad_model *baryrad_loop_function(baryrad_basis basis, baryrad_question *question, char *error,
                                     size_t error_size);

/* Private functions of the libraries, which hide them. */
uint64_t baryrad_loop_hash(const void *bytes, size_t size);
/* Fails if an open file of events has changed since it was sealed. `sealed` tells whether it has a seal. */
int baryrad_loop_check_events(int descriptor, const char *path, int *sealed, char *error, size_t error_size);
/* The six functions at each x from 0 to 1, from their `values` at the nodes of a curve, which must be
 * `nodes`. */
int baryrad_loop_curve(size_t nodes, const double *values, size_t count, const double *x, double *h,
                       char *error, size_t error_size);
int baryrad_loop_check_model(const baryrad_model *model, double M1, double M2, double m, int paper,
                             char *error, size_t error_size);
int baryrad_loop_products(const baryrad_card *card, const char *text, decay_products *products, char *error,
                          size_t error_size);
/* A card's text is the baryon's, also for an antibaryon. */
baryrad_card *baryrad_loop_card(const char *text, int antibaryon, char *error, size_t error_size);
int baryrad_loop_is_name(const char *source);
baryrad_table *baryrad_loop_open_bytes(const void *bytes, size_t size, baryrad_spin spin, char *error,
                                       size_t error_size);

#endif
