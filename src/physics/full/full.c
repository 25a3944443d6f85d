#include "physics/full/full.h"

#include "physics/full/panel.h"
#include "physics/virtual_soft.h"

/* The least full_scale, as a share of E_m (M1 - M2 - m), which is about the size of the Born term. */
#define FLOOR 0.1

/* The three-body integrand falls as s e^-s beyond the knee, and this far beyond it is below rounding. */
#define TAIL 36.0

/* The allowance for rounding, as a share of full_scale. tests/physics/full/test_rounding.py checks it. */
#define ROUNDING 1e-10

enum { MAX_PANELS = 48 };

double full_scale(const baryrad_decay *decay, const double a[BARYRAD_PAIRS]) {
    double scale = FLOOR * decay->E_m * decay->release;
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        scale = fmax(scale, fabs(a[pair]));
    return scale;
}

/* The tables of terms hold M2 as the difference of M1 + M2 and M1 - M2, which tells for a very light
 * daughter. */
static double rounding(const baryrad_decay *decay) {
    return ROUNDING + DBL_EPSILON * (decay->M1 / decay->M2) * (decay->M1 / decay->M2);
}

/* Panels that mostly need no splitting: short ones up to the knee, then ever longer ones. Returns how many.
 */
static int first_panels(const panel_integrand *integrand, panel panels[MAX_PANELS]) {
    const double end = isinf(integrand->end) ? integrand->knee + TAIL : integrand->end;
    int count = 0;
    double from = 0;
    do {
        const double to = fmin(from + 4.5 + 2 * fmax(from - integrand->knee, 0), end);
        panels[count++] = panel_integrate(integrand, from, to);
        from = to;
    } while (from < end && count < MAX_PANELS);
    return count;
}

/* Adds the panels to `value`, and returns the one with the largest error. */
static panel *add_panels(panel *panels, int count, scheme_value *value) {
    panel *worst = panels;
    for (panel *p = panels; p < panels + count; p++) {
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            value->a[pair] += p->a[pair];
        value->error += p->error;
        worst = p->error > worst->error ? p : worst;
    }
    return worst;
}

static bool all_finite(const scheme_value *value) {
    double sum = value->error;
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        sum += value->a[pair];
    return isfinite(sum);
}

/* Adds the real photon's part, halving the worst panel until the tolerance holds. */
static bool add_real_emission(const scheme_model *model, const baryrad_point *point, scheme_value *value) {
    panel_integrand integrand;
    panel panels[MAX_PANELS];
    panel_prepare(model, point, &integrand);
    const scheme_value start = *value;
    for (int count = first_panels(&integrand, panels); count < MAX_PANELS; count++) {
        *value = start;
        panel *worst = add_panels(panels, count, value);
        if (!all_finite(value))
            return false;
        const double scale = full_scale(&model->decay, value->a);
        value->error += rounding(&model->decay) * scale;
        if (value->error <= FULL_TOLERANCE * scale)
            return true;
        const double middle = (worst->from + worst->to) / 2;
        panels[count] = panel_integrate(&integrand, middle, worst->to);
        *worst = panel_integrate(&integrand, worst->from, middle);
    }
    return false;
}

bool full_regular(const scheme_model *model, const baryrad_point *point, scheme_value *value) {
    *value = (scheme_value){0};
    if (point->d3 >= 0) {
        virtual_soft_parts parts;
        if (!virtual_soft_at(&model->decay, point, model->decay.m, &parts)) /* any photon mass will do */
            return false;
        virtual_soft_add(model, point, BARYRAD_FORM_A, &parts, value->a);
    }
    return add_real_emission(model, point, value);
}
