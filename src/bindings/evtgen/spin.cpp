#include "spin.hh"

#include "baryrad_events.h"
#include "versions.hh"

#include <EvtGenBase/EvtDiracSpinor.hh>
#include <EvtGenBase/EvtPDL.hh>

#include <cmath>
#include <stdexcept>
#include <string>

namespace baryrad {
namespace {

// EvtGen sums forward(i, j) backward(i, j), so its backward matrix is the transpose of the operator.
EvtSpinDensity transposed(const EvtSpinDensity &rho) {
    EvtSpinDensity result = rho;
    set_element(result, 0, 1, element(rho, 1, 0));
    set_element(result, 1, 0, element(rho, 0, 1));
    return result;
}

} // namespace

SpinStates::SpinStates(EvtParticle *particle_, Reading reading)
    : particle(particle_), states(particle_->rotateToHelicityBasis()) {
    if (reading == Reading::helicity || EvtPDL::getStdHep(particle->getId()) > 0)
        return;
    // An antiparticle's state is the charge conjugate of its spinor's lower half.
    const double norm = std::sqrt(2 * particle->mass());
    for (int i = 0; i < 2; i++) {
        const EvtDiracSpinor v = particle->sp(i);
        set_element(states, 0, i, conj(v.get_spinor(3)) / -norm);
        set_element(states, 1, i, conj(v.get_spinor(2)) / norm);
    }
}

Spin SpinStates::vector_of(const EvtSpinDensity &rho) const {
    double matrix[8];
    for (int ab = 0; ab < 4; ab++) {
        EvtComplex sum;
        for (int ij = 0; ij < 4; ij++)
            sum += element(states, ab / 2, ij / 2) * element(rho, ij / 2, ij % 2) *
                   conj(element(states, ab % 2, ij % 2));
        matrix[2 * ab] = real(sum);
        matrix[2 * ab + 1] = imag(sum);
    }
    Spin spin = {1, 0, 0, 0};
    char error[256];
    if (!baryrad_polarization_from_matrix(matrix, &spin[1], error, sizeof error))
        throw std::runtime_error("BARYRAD: " + EvtPDL::name(particle->getId()) + ": " + error);
    return spin;
}

EvtSpinDensity SpinStates::matrix_of(const Spin &spin) const {
    double matrix[8];
    baryrad_polarization_to_matrix(&spin[1], matrix);
    EvtSpinDensity rho = states; // for its dimension
    for (int ij = 0; ij < 4; ij++) {
        EvtComplex sum;
        for (int ab = 0; ab < 4; ab++)
            sum += conj(element(states, ab / 2, ij / 2)) * EvtComplex(matrix[2 * ab], matrix[2 * ab + 1]) *
                   element(states, ab % 2, ij % 2);
        set_element(rho, ij / 2, ij % 2, sum);
    }
    return rho;
}

// A particle whose matrix was never set is unpolarized.
Spin SpinStates::forward() const {
    const EvtSpinDensity rho = particle->getSpinDensityForward();
    return dimension(rho) == 2 ? vector_of(rho) : Spin{1, 0, 0, 0};
}

Spin SpinStates::backward() const {
    const EvtSpinDensity rho = particle->getSpinDensityBackward();
    return dimension(rho) == 2 ? vector_of(transposed(rho)) : Spin{1, 0, 0, 0};
}

void SpinStates::set_forward(const Spin &polarization) const {
    particle->setSpinDensityForward(matrix_of(polarization));
}

void SpinStates::set_backward(const Spin &analyser) const {
    particle->setSpinDensityBackward(transposed(matrix_of(analyser)));
}

} // namespace baryrad
