#include "events/nodes.h"

#include "input/text/number.h"
#include "models/scalar_tensor.h"

#include <stdio.h>
#include <string.h>

/* The curve is compared with the model at this many points within each step. */
enum { PROBES = 3, N = BARYRAD_FORM_FACTORS };
/* It may miss a form factor by this share of that one's greatest size. */
#define MOST_MISS 1e-3
/* One that is below this share of the greatest of all may be mere rounding. */
#define LEAST_SIZE 1e-6

static void find_sizes(const curve *nodes, double sizes[N]) {
    double greatest = 0;
    for (int k = 0; k < N; k++) {
        sizes[k] = 0;
        for (int i = 0; i <= CURVE_STEPS; i++)
            sizes[k] = fmax(sizes[k], fabs(nodes->value[i][k]));
        greatest = fmax(greatest, sizes[k]);
    }
    for (int k = 0; k < N; k++)
        sizes[k] = fmax(sizes[k], LEAST_SIZE * greatest);
}

bool nodes_compare(const density_model *density, const baryrad_model *model, char warning[NODES_WARNING_SIZE],
                   baryrad_failure why) {
    enum { COUNT = PROBES * CURVE_STEPS };
    double sizes[N], q2[COUNT], exact[COUNT][N], worst = MOST_MISS;
    find_sizes(&density->form_factors, sizes);
    for (int n = 0; n < COUNT; n++)
        q2[n] = density_q2(&density->decay, (n + 0.5) / COUNT);
    baryrad_model_eval_batch(model, COUNT, q2, exact[0]);
    for (int n = 0; n < COUNT; n++) {
        double h[N];
        if (!baryrad_check_values(model->basis, q2[n], exact[n], why))
            return false;
        curve_at(&density->form_factors, (n + 0.5) / COUNT, N, h);
        for (int k = 0; k < N; k++) {
            const double miss = fabs(h[k] - exact[n][k]) / sizes[k];
            if (!(miss > worst))
                continue;
            worst = miss;
            snprintf(warning, NODES_WARNING_SIZE,
                     "the generator interpolates the form factors between %d values of q2, and cannot follow "
                     "a step or a narrow peak: at q2 = %.6g GeV^2 it takes %s = %.4g for %.4g. To put that "
                     "right, generate with coefficients, and reweight the events to your model",
                     CURVE_STEPS + 1, q2[n], baryrad_form_factor_name(model->basis, k), h[k], exact[n][k]);
        }
    }
    return true;
}

static bool is_constant(const curve *nodes) {
    for (int i = 1; i <= CURVE_STEPS; i++)
        for (int k = 0; k < N; k++)
            if (nodes->value[i][k] != nodes->value[0][k])
                return false;
    return true;
}

_Static_assert((CURVE_STEPS + 2) * (1 + N) * NUMBER_TEXT_SIZE <= BARYRAD_NODES_TEXT_SIZE,
               "room for all rows");

/* Every `step`th node, and the columns that are `listed`. */
static void list_curve(const baryrad_decay *decay, const curve *nodes, baryrad_basis basis,
                       const bool listed[N], int step, char *text) {
    step = is_constant(nodes) ? CURVE_STEPS : step;
    char *end = stpcpy(text, "q2");
    for (int k = 0; k < N; k++)
        if (listed[k])
            end = stpcpy(stpcpy(end, ","), baryrad_form_factor_name(basis, k));
    for (int i = 0; i <= CURVE_STEPS; i += step) {
        end = number_append(stpcpy(end, "\n"), density_q2(decay, curve_node(nodes, i)));
        for (int k = 0; k < N; k++)
            if (listed[k])
                end = number_append(stpcpy(end, ","), nodes->value[i][k]);
    }
    *end = '\0';
}

void nodes_list(const density_model *density, char *text) {
    const bool all[N] = {true, true, true, true, true, true};
    list_curve(&density->decay, &density->form_factors, density->basis, all, 1, text);
}

/* Events without couplings need these only to be moved to some, and fewer nodes do for that. */
void nodes_list_scalar_tensor(const density_model *density, char *text) {
    enum { SPARSE_STEP = 6 };
    bool listed[N];
    for (int k = 0; k < N; k++)
        listed[k] = density->scalar_tensor_parts & scalar_tensor_part_of(k);
    *text = '\0';
    if (density->scalar_tensor_parts)
        list_curve(&density->decay, &density->scalar_tensor, density->scalar_tensor_basis, listed,
                   density->has_couplings ? 1 : SPARSE_STEP, text);
}
