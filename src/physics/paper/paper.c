#include "physics/paper/paper.h"

#include "physics/paper/appendix.h"
#include "physics/virtual_soft.h"

/* A bound on the rounding error. The terms that cancel are of the size of the lepton's greatest energy times
 * its greatest momentum, times these logarithms. */
static double rounding_error(const baryrad_decay *decay, const baryrad_point *point,
                             const virtual_soft_parts *parts) {
    const double E_max = decay->release + decay->m, l_max = sqrt(decay->release * (E_max + decay->m));
    const double moments = (fabs(decay->a1) + fabs(decay->a2)) * E_max / BARYRAD_PROTON_MASS;
    const double soft =
        fabs(decay->w_C * (parts->Phi_C + parts->I_C)) + fabs(decay->w_N * (parts->Phi_N + parts->I_N));
    const double hard = (1 + moments) * (1 + log1p(2 * point->E_nu / point->d3) + log(2 * E_max / decay->m));
    /* At the Coulomb pole K_N depends on the direction of approach, which the point's own rounding blurs. */
    const double per_beta_N =
        fabs(baryrad_coulomb_factor(decay, point->T, point->T2)) / (BARYRAD_PI * BARYRAD_PI);
    const double pole = fabs(parts->K_N) * asinh(point->l / decay->m) * per_beta_N;
    return 32 * DBL_EPSILON * E_max * l_max * (soft + hard + pole);
}

bool paper_regular(const scheme_model *model, const baryrad_point *point, scheme_value *value) {
    const baryrad_decay *decay = &model->decay;
    virtual_soft_parts parts;
    double theta[THETA_COUNT], sum = 0;
    *value = (scheme_value){0};
    if (!virtual_soft_at(decay, point, decay->m, &parts)) /* any photon mass will do */
        return false;
    /* The paper has no photon between the baryons, and only half of K_N. */
    parts.Phi_B = parts.I_B = 0;
    parts.I_N -= parts.K_N / 2;
    virtual_soft_add(model, point, BARYRAD_FORM_B, &parts, value->a);

    theta_at(decay, point, theta);
    appendix_add_C_A(decay, point, theta, value->a);
    appendix_add_C_NA(decay, point, theta, value->a);
    value->error = rounding_error(decay, point, &parts);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        sum += value->a[pair];
    return isfinite(sum);
}
