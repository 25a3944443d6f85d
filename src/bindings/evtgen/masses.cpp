#include "masses.hh"

#include <algorithm>
#include <cmath>
#include <vector>

namespace baryrad {
namespace {

// In the logarithm. docs/evtgen.md gives the error that this leaves.
constexpr double grid_step = 0.05;
// A logarithm that is off by less than this, as after rounding, stays at the origin.
constexpr double tolerance = 1e-4;
// The grid ends at this share of the parent's mass, since rounding spoils generators of far smaller Q values.
constexpr double least_q_value = 1e-7;
// Each of Newton's steps squares the error, so one that is this small leaves only rounding.
constexpr double last_step = 1e-8;

int draw_steps(double ratio, baryrad_random_function random) {
    const double distance = std::log(ratio);
    if (std::abs(distance) <= tolerance)
        return 0;
    return static_cast<int>(std::floor(distance / grid_step + random(nullptr)));
}

struct Product {
    double *p;
    double mass;

    double squared() const {
        return p[1] * p[1] + p[2] * p[2] + p[3] * p[3];
    }
    double energy(double scale) const {
        return std::sqrt(mass * mass + scale * scale * squared());
    }
};

} // namespace

Masses masses_at(const Masses &origin, const Node &node) {
    if (node == Node())
        return origin;
    const double q_value = origin.q_value() * std::exp(grid_step * node[0]);
    const double daughter = origin.daughter * std::exp(grid_step * node[1]);
    const double lepton = origin.lepton * std::exp(grid_step * node[2]);
    return {q_value + daughter + lepton, daughter, lepton};
}

Node draw_node(const Masses &origin, const Masses &masses, baryrad_random_function random) {
    Node node;
    const double least = std::min(least_q_value * masses.parent, origin.q_value());
    node[0] = draw_steps(std::max(masses.q_value(), least) / origin.q_value(), random);
    node[1] = draw_steps(masses.daughter / origin.daughter, random);
    node[2] = draw_steps(masses.lepton / origin.lepton, random);
    return node;
}

Masses with_margin(const Masses &masses) {
    return masses_at(masses, {{1, 0, 0}});
}

// The sum is of kinetic energies, which keep their digits when the Q value is small.
void stretch(baryrad_event &event, const Masses &masses) {
    std::vector<Product> products = {
        {event.daughter, masses.daughter}, {event.lepton, masses.lepton}, {event.neutrino, 0}};
    for (int k = 0; k < event.photon_count; k++)
        products.push_back({event.photons[k], 0});
    double scale = 1, step = 1;
    while (std::abs(step) > last_step * scale) {
        double kinetic = 0, slope = 0;
        for (const Product &product : products) {
            const double energy = product.energy(scale);
            kinetic += scale * scale * product.squared() / (energy + product.mass);
            slope += scale * product.squared() / energy;
        }
        step = (masses.q_value() - kinetic) / slope;
        scale += step;
    }
    for (const Product &product : products) {
        product.p[0] = product.energy(scale);
        for (int i = 1; i < 4; i++)
            product.p[i] *= scale;
    }
}

} // namespace baryrad
