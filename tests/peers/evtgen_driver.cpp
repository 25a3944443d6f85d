// Decays particles with EvtGen and PHOTOS. Writes a row of doubles for each particle: the event, its PDG
// code, its mother's, and its four-momentum in the laboratory.
//
// usage: driver DECAY_FILE PARTICLE_TABLE OUTPUT NAME EVENTS SEED MASS_SHIFT PX PY PZ POLARIZATION_X _Y _Z
#include <EvtGen/EvtGen.hh>
#include <EvtGenBase/EvtMTRandomEngine.hh>
#include <EvtGenBase/EvtParticle.hh>
#include <EvtGenBase/EvtParticleFactory.hh>
#include <EvtGenExternal/EvtExternalGenList.hh>
#include <baryrad_evtgen.hh>

#include <cmath>
#include <fstream>
#include <iostream>

static void write(std::ofstream &output, int event, EvtParticle *particle, int mother) {
    const EvtVector4R p = particle->getP4Lab();
    const double row[] = {
        double(event), double(particle->getPDGId()), double(mother), p.get(0), p.get(1), p.get(2), p.get(3)};
    output.write(reinterpret_cast<const char *>(row), sizeof row);
    for (size_t k = 0; k < particle->getNDaug(); k++)
        write(output, event, particle->getDaug(k), particle->getPDGId());
}

int main(int, char **argv) try {
    const auto number = [argv](int k) { return std::stod(argv[k]); };
    EvtMTRandomEngine random(number(6));
    EvtExternalGenList external;
    const std::list<EvtDecayBase *> models = {baryrad_evtgen_model()};
    EvtGen evtgen(argv[1], argv[2], &random, external.getPhotosModel(), &models);

    const EvtId id = EvtPDL::getId(argv[4]);
    const double mass = EvtPDL::getMeanMass(id) + number(7), p = std::hypot(number(8), number(9), number(10));
    EvtSpinDensity rho;
    rho.setDim(2);
    rho.set(0, 0, 1 + number(13));
    rho.set(0, 1, {number(11), -number(12)});
    rho.set(1, 0, {number(11), number(12)});
    rho.set(1, 1, 1 - number(13));

    std::ofstream output(argv[3], std::ios::binary);
    for (int event = 0; event < number(5); event++) {
        EvtParticle *parent =
            EvtParticleFactory::particleFactory(id, {std::hypot(mass, p), number(8), number(9), number(10)});
        if (parent->getSpinStates() == 2)
            parent->setSpinDensityForwardHelicityBasis(rho);
        evtgen.generateDecay(parent);
        write(output, event, parent, 0);
        parent->deleteTree();
    }
} catch (const std::exception &error) {
    std::cerr << error.what() << "\n";
    return 2;
}
