/* A series in z = (sqrt(t+ - q^2) - sqrt(t+ - t0))/(sqrt(t+ - q^2) + sqrt(t+ - t0)), over a pole. */
#include "models/model.h"

#include <math.h>

enum { N = BARYRAD_FORM_FACTORS };

static double sum_series(const baryrad_series *series, double q2) {
    if (!series->terms)
        return 0;
    const double t_plus = series->threshold * series->threshold;
    const double here = sqrt(t_plus - q2), origin = sqrt(t_plus - series->t0),
                 z = (here - origin) / (here + origin);
    double sum = 0;
    for (size_t n = series->terms; n-- > 0;)
        sum = sum * z + series->a[n];
    return sum / (1 - q2 / (series->pole * series->pole));
}

static void evaluate(const baryrad_model *model, size_t count, const double *q2, double *h) {
    for (size_t k = 0; k < count; k++)
        for (int i = 0; i < N; i++)
            h[k * N + i] = sum_series(&model->series[i], q2[k]);
}

/* Its masses are no parameters, and were checked against its decay when they were read. */
static bool check_range(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why) {
    double h[N];
    return baryrad_model_at(model, decay, baryrad_least_q2(decay), h, why);
}

const baryrad_model_kind baryrad_z_expansion = {evaluate, check_range, NULL};
