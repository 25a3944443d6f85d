// Writes decays of Sigma_b+ with EvtGen's own HepMC3 record. For the decay of its first daughter, ROWS gets
// the energy of the second product and the number of photons.
//
// usage: writer DECAY_FILE PARTICLE_TABLE EVENTS ROWS
#include <EvtGen/EvtGen.hh>
#include <EvtGenBase/EvtHepMCEvent.hh>
#include <EvtGenBase/EvtMTRandomEngine.hh>
#include <EvtGenBase/EvtParticle.hh>
#include <EvtGenBase/EvtParticleFactory.hh>
#include <EvtGenExternal/EvtExternalGenList.hh>
#include <HepMC3/WriterAscii.h>

#include <cmath>
#include <fstream>

int main(int argc, char **argv) {
    if (argc != 5)
        return 2;
    EvtMTRandomEngine random(1);
    EvtExternalGenList external;
    EvtGen evtgen(argv[1], argv[2], &random, external.getPhotosModel());
    HepMC3::WriterAscii output(argv[3]);
    std::ofstream rows(argv[4]);
    rows.precision(17);

    const EvtId id = EvtPDL::getId("Sigma_b+");
    const double pz = 20, E = std::hypot(EvtPDL::getMeanMass(id), pz);
    for (int n = 0; n < 500; n++) {
        EvtParticle *top = EvtParticleFactory::particleFactory(id, {E, 0, 0, pz});
        evtgen.generateDecay(top);
        EvtHepMCEvent record;
        record.constructEvent(top);
        output.write_event(*record.getEvent());
        EvtParticle *parent = top->getDaug(0);
        rows << parent->getDaug(1)->getP4Lab().get(0) << ' ' << parent->getNDaug() - 3 << '\n';
        top->deleteTree();
    }
    output.close();
}
