/* Spins between the rest frames that different boosts lead to. */
#ifndef BARYRAD_ANALYSIS_SPIN_FRAMES_H
#define BARYRAD_ANALYSIS_SPIN_FRAMES_H

#include "baryrad_spin.h"
#include "dalitz/momenta.h"

/* A particle's rest frame can be reached by one pure boost, or by two: to the rest frame of `via` first.
 * This takes a spin from the axes of the second way to those of the first. */
static inline vec3 baryrad_spin_from_frame(vec3 spin, on_shell via, on_shell particle) {
    return wigner_turn(spin, velocity_of(boost_to_rest(particle, via)), velocity_of(via));
}

/* Turns an event's matrix from the decay's own axes to the caller's. `frame` may be NULL. */
void baryrad_matrix_to_caller(const baryrad_decay *decay, const double parent[4], const double daughter[4],
                              const double lepton[4], const on_shell *frame, bool antibaryon,
                              baryrad_spin_matrix *matrix);

#endif
