// Events at any masses, from generators on a grid of masses. Units are GeV.
//
// A generator takes as long to prepare as thousands of events, so each mass of a broad particle cannot have
// its own. The grid is even in the logarithms of the Q value, the daughter's mass and the lepton's mass. An
// event comes from one of the nodes around its masses, drawn with the weights of a linear interpolation, and
// is then stretched to fit. So the error of any mean is of second order in the grid's step.
#ifndef BARYRAD_EVTGEN_MASSES_HH
#define BARYRAD_EVTGEN_MASSES_HH

#include "baryrad_events.h"

#include <array>

namespace baryrad {

struct Masses {
    double parent, daughter, lepton;

    double q_value() const {
        return parent - daughter - lepton;
    }
};

// The steps along each axis from the grid's origin, which is the node {0, 0, 0}.
using Node = std::array<int, 3>;

Masses masses_at(const Masses &origin, const Node &node);

// It takes a random number for each axis on which the masses differ from the origin's.
Node draw_node(const Masses &origin, const Masses &masses, baryrad_random_function random);

// Masses with a Q value as great as that of any node that can be drawn for these.
Masses with_margin(const Masses &masses);

// Gives the particles these masses, and scales all three-momenta alike so that the energies add up.
void stretch(baryrad_event &event, const Masses &masses);

} // namespace baryrad

#endif
