#include "analysis/spin/frames.h"

#include "reader/spin/axes.h"

#include <string.h>

static baryrad_axes turned_axes(baryrad_axes axes, vec4 a, vec4 b) {
    return (baryrad_axes){wigner_turn(axes.x, a, b), wigner_turn(axes.y, a, b), wigner_turn(axes.z, a, b)};
}

/* The inverse of baryrad_spin_from_frame. */
static baryrad_axes axes_in_frame(baryrad_axes axes, on_shell via, on_shell particle) {
    return turned_axes(axes, velocity_of(via), velocity_of(boost_to_rest(particle, via)));
}

/* Turns the elements v[step], v[2 step] and v[3 step] from `axes` to those on which `axes` are given. */
static void turn(const baryrad_axes *axes, double sign, double *v, size_t step) {
    const vec3 sum =
        vec3_add(vec3_add(vec3_scale(v[step], axes->x), v[2 * step], axes->y), v[3 * step], axes->z);
    v[step] = sign * sum.x;
    v[2 * step] = sign * sum.y;
    v[3 * step] = sign * sum.z;
}

static void turn_both(const baryrad_axes *parent, const baryrad_axes *daughter, double sign,
                      double matrix[4][4]) {
    double flat[16];
    memcpy(flat, matrix, sizeof flat);
    for (size_t k = 0; k < 4; k++)
        turn(parent, sign, flat + k, 4);
    for (size_t k = 0; k < 4; k++)
        turn(daughter, sign, flat + 4 * k, 1);
    memcpy(matrix, flat, sizeof flat);
}

void baryrad_matrix_to_caller(const baryrad_decay *decay, const double parent[4], const double daughter[4],
                              const double lepton[4], const on_shell *frame, bool antibaryon,
                              baryrad_spin_matrix *matrix) {
    const baryrad_rest_event event = baryrad_rest_event_of(decay, parent, daughter, lepton);
    baryrad_axes of_parent = baryrad_axes_of(&event);
    baryrad_axes of_daughter = turned_axes(of_parent, velocity_of(event.daughter), velocity_of(event.parent));
    if (frame) {
        of_parent = axes_in_frame(of_parent, *frame, event.parent);
        of_daughter = axes_in_frame(of_daughter, *frame, baryrad_on_shell(decay->M2, daughter));
    }
    const double sign = antibaryon ? baryrad_antibaryon_sign(BARYRAD_SPIN_PARENT) : 1;
    turn_both(&of_parent, &of_daughter, sign, matrix->born);
    turn_both(&of_parent, &of_daughter, sign, matrix->correction);
}
