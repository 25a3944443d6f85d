#include "prediction/measured_shift.h"

#include "analysis/angle.h"
#include "analysis/measured.h"
#include "core/polynomial.h"
#include "core/quadrature.h"
#include "events/density.h"
#include "models/basis.h"
#include "models/model.h"

/* In each row. docs/predictions.md has the error that they leave. */
#define POINTS 2048

_Static_assert((int)SHIFTS_OF_ANGLES == (int)ROW_FACTORS, "each angle has a factor");

/* The correlation is 2 (N+ - N-), and the asymmetry N+ - N-. */
static bool changes_of_sign(const baryrad_decay *decay, const amplitude_momenta *p,
                            double changes[ROW_FACTORS]) {
    const double delta = p->l.t / decay->E_m, sigma = p->p2.t / decay->M1;
    const vec3 missing = vec3_add(p->nu.p, 1, p->k.p);
    const on_shell daughter = {p->p2, decay->M2 * decay->M2};
    const double to_neutrino = copysign(1, vec3_dot(p->l.p, missing));
    const double forward = copysign(1, baryrad_measured_cos_theta_l(decay->M1, daughter, p->l));
    changes[SHIFT_OF_CORRELATION] =
        2 * (to_neutrino - baryrad_sign_at(decay, BARYRAD_SIGN_OF_NEUTRINO, delta, sigma));
    changes[SHIFT_OF_ASYMMETRY] = forward - baryrad_sign_at(decay, BARYRAD_SIGN_OF_THETA_L, delta, sigma);
    return changes[SHIFT_OF_CORRELATION] != 0 || changes[SHIFT_OF_ASYMMETRY] != 0;
}

void measured_shift_find(const baryrad_decay *decay, measured_shift *shift) {
    enum { NODES_IN_PANEL = 3 };
    shift->decay = decay;
    for (int row = 0; row < SHIFT_ROWS; row++) {
        double y;
        const double weight = baryrad_gauss_node(row, SHIFT_ROWS / NODES_IN_PANEL, &y);
        shift->q2[row] = density_q2(decay, y);
        photon_row_integrate(decay, y, (uint64_t)row, POINTS, changes_of_sign, shift->pairs[row]);
        for (int angle = 0; angle < SHIFTS_OF_ANGLES; angle++)
            for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
                shift->pairs[row][angle][pair] *= weight;
    }
}

static void row_in_basis(const measured_shift *shift, int row, shifted_angle angle, baryrad_basis basis,
                         double pairs[BARYRAD_PAIRS]) {
    const baryrad_map map = baryrad_basis_map(shift->decay, basis, shift->q2[row], BARYRAD_POLE_MARGIN);
    baryrad_map_pairs(&map, shift->pairs[row][angle], pairs);
}

double measured_shift_contract(const measured_shift *shift, shifted_angle angle, const baryrad_model *model) {
    double h[SHIFT_ROWS][BARYRAD_FORM_FACTORS], pairs[BARYRAD_PAIRS], sum = 0;
    baryrad_model_eval_batch(model, SHIFT_ROWS, shift->q2, h[0]);
    for (int row = 0; row < SHIFT_ROWS; row++) {
        row_in_basis(shift, row, angle, model->basis, pairs);
        sum += baryrad_pair_sum(pairs, h[row]);
    }
    return sum;
}

/* The form factors' products are taken as the polynomial through the numerator's nodes. */
void measured_shift_add(const measured_shift *shift, shifted_angle angle, baryrad_basis basis,
                        plot_integral *numerator) {
    const baryrad_nodes nodes = baryrad_nodes_of(BARYRAD_MAX_Q2_NODES, numerator->q2);
    for (int row = 0; row < SHIFT_ROWS; row++) {
        double pairs[BARYRAD_PAIRS];
        baryrad_row shares;
        row_in_basis(shift, row, angle, basis, pairs);
        baryrad_nodes_at(&nodes, shift->q2[row], shares);
        for (int node = 0; node < BARYRAD_MAX_Q2_NODES; node++)
            for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
                numerator->pairs[node][pair] += shares[node] * pairs[pair];
    }
}
