#include "dalitz/spin_born.h"

void baryrad_spin_weights(const baryrad_point *point, baryrad_component component,
                          double w[BARYRAD_SPIN_WEIGHTS]) {
    for (int c = 0; c < BARYRAD_SPIN_WEIGHTS; c++)
        w[c] = c == (int)component;
    if ((int)component < BARYRAD_SPIN_WEIGHTS)
        return;
    baryrad_planar axis = baryrad_lepton_direction(point);
    if (component == BARYRAD_N0) {
        /* The missing momentum, whose z is -(p2 + l y0). In this form it keeps its digits as E_nu -> 0. */
        const double one_plus_y0 = axis.z < 0 ? axis.x * axis.x / (1 - axis.z) : 1 + axis.z;
        const double x = -point->l * axis.x, z = (point->d2 - point->d1) / 2 - point->l * one_plus_y0;
        const double length = fmax(hypot(x, z), DBL_MIN);
        axis = (baryrad_planar){1, x / length, z / length};
    }
    w[BARYRAD_X0] = axis.x;
    w[BARYRAD_Z0] = axis.z;
}

void baryrad_spin_born(const baryrad_decay *decay, const baryrad_point *point, baryrad_component component,
                       double b[BARYRAD_PAIRS]) {
    double w[BARYRAD_SPIN_WEIGHTS];
    baryrad_spin_weights(point, component, w);
    baryrad_spin_sum(decay, point, baryrad_lepton_momentum(point), w, b);
}
