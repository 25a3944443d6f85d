/* What the tests of prepared samples share. */
#ifndef BARYRAD_TESTS_FITTING_H
#define BARYRAD_TESTS_FITTING_H

#include "fit/sample.h"
#include "reader/table.h"
#include "support/check.h"
#include "support/tables.h"

enum { N = BARYRAD_FORM_FACTORS };

static char error[1024];

static inline baryrad_sample *prepare(const baryrad_table *table, baryrad_sample_events events,
                                      baryrad_sample_options options) {
    options.size = sizeof options;
    baryrad_sample *sample = baryrad_sample_prepare(table, &events, &options, error, sizeof error);
    if (!sample)
        fail_msg("%s", error);
    return sample;
}

static inline double nll(const baryrad_sample *sample, const double *x, double exposure, double *gradient) {
    double value;
    if (!baryrad_sample_nll(sample, x, exposure, &value, gradient, error, sizeof error))
        fail_msg("%s", error);
    return value;
}

/* Dipoles that grow fivefold over the plot, in any basis. Above `step`, g1 is a fifth larger. */
typedef struct {
    const baryrad_table *table;
    baryrad_basis basis;
    double step;
} dipoles;

static inline void form_factors(double q2, double h[6], void *context) {
    const dipoles *model = context;
    const double f[N] = {1, 1.3, -0.4, q2 < model->step ? 0.9 : 1.08, 0.3, -1.1};
    for (int i = 0; i < N; i++)
        h[i] = f[i] / pow(1 - (0.5 + 0.02 * i) * q2 / baryrad_greatest_q2(&model->table->decay), 2);
    baryrad_from_standard(model->table, model->basis, q2, h, h);
}

static inline void at_nodes(const baryrad_sample *sample, dipoles model, double *x) {
    size_t nodes;
    const double *q2 = baryrad_sample_q2(sample, &nodes);
    for (size_t n = 0; n < nodes; n++)
        form_factors(q2[n], x + N * n, &model);
}

static inline double greatest_of(size_t count, const double *values) {
    double greatest = 0;
    for (size_t k = 0; k < count; k++)
        greatest = fmax(greatest, fabs(values[k]));
    return greatest;
}

#endif
