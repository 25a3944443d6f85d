#include "physics/full/panel.h"

#include "physics/full/kronrod.h"

#include <string.h>

/* A sum by the Kronrod rule, and its excess over the Gauss rule. */
typedef struct {
    double value, excess;
} estimate;

void panel_prepare(const scheme_model *model, const baryrad_point *point, panel_integrand *integrand) {
    const baryrad_decay *decay = &model->decay;
    const angles_point angles = angles_prepare(decay, point);
    const double m = decay->m, L = angles.l_Q + angles.F_max / 2, width = angles.width;

    /* The singularities are at F = 0, at l.p2 = -m M2, and at F = (sqrt(q^2) + m)^2. */
    const double low = fmin(angles.F_min, 2 * (angles.l_p2 + m * decay->M2));
    const double high = 2 * (angles.l_Q + m * (m + sqrt(2 * L + m * m)));
    integrand->angles = angles;
    integrand->gap_low = low;
    integrand->gap_high = high;
    integrand->knee = log1p((width + low) / high);
    integrand->end = low > 0 ? log1p(width / low) + log1p(width / high) : INFINITY;

    full_factors_at(&model->full, L, angles.p1_Q, integrand->of_moment);
    double *born = integrand->of_moment[FULL_MOMENTS];
    if (point->d3 < 0)
        baryrad_born_sum(decay, &model->born, BARYRAD_FORM_A, point->T, point->T2, born);
    else
        memset(born, 0, BARYRAD_PAIRS * sizeof *born);
}

/* The averages at s, and `weight` times F^n |dF/ds|/4. */
static void sample(const panel_integrand *integrand, double s, estimate weight,
                   double average[ANGLES_AVERAGES], estimate weight_of_power[FULL_POWERS]) {
    const double low = integrand->gap_low, high = integrand->gap_high, reach = integrand->angles.width + low;
    const double growth = high * expm1(s), share = reach / (reach + high + growth);
    const double from_low = (reach + high) * share, above = from_low - low, below = growth * share;
    angles_average(&integrand->angles, above, below, average);

    double factor = share * (high + below) / 4;
    for (int n = 0; n < FULL_POWERS; n++) {
        weight_of_power[n] = (estimate){factor * weight.value, factor * weight.excess};
        factor *= integrand->angles.F_min + above;
    }
}

panel panel_integrate(const panel_integrand *integrand, double from, double to) {
    const double middle = (from + to) / 2, half = (to - from) / 2;
    double average[KRONROD_NODES][ANGLES_AVERAGES];
    estimate weight[KRONROD_NODES][FULL_POWERS];
    for (int n = 0; n < KRONROD_NODES; n++) {
        const kronrod_node node = kronrod_node_at(n);
        const estimate rule = {half * node.kronrod, half * (node.kronrod - node.gauss)};
        sample(integrand, middle + half * node.x, rule, average[n], weight[n]);
    }

    panel result = {.from = from, .to = to};
    double excess[BARYRAD_PAIRS] = {0};
    for (int k = 0; k <= FULL_MOMENTS; k++) {
        const full_moment moment = k < FULL_MOMENTS ? full_moments[k] : (full_moment){EIKONAL, 0};
        estimate sum = {0, 0};
        for (int n = 0; n < KRONROD_NODES; n++) {
            sum.value += average[n][moment.average] * weight[n][moment.F].value;
            sum.excess += average[n][moment.average] * weight[n][moment.F].excess;
        }
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
            result.a[pair] += sum.value * integrand->of_moment[k][pair];
            excess[pair] += sum.excess * integrand->of_moment[k][pair];
        }
    }
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        result.error = fmax(result.error, fabs(excess[pair]));
    return result;
}
