// Makes Z -> b bbar with Pythia, lets EvtGen decay the hadrons, and counts the photons from Lambda_b0.
//
// usage: pythia MAIN_DECAY_FILE PARTICLE_TABLE DECAY_FILE
#include <EvtGenBase/EvtModel.hh>
#include <Pythia8/Pythia.h>
#include <Pythia8Plugins/EvtGen.h>
#include <baryrad_evtgen.hh>

#include <iostream>

int main(int argc, char **argv) {
    if (argc != 4) {
        std::cerr << "usage: pythia MAIN_DECAY_FILE PARTICLE_TABLE DECAY_FILE\n";
        return 2;
    }
    Pythia8::Pythia pythia;
    for (const char *setting :
         {"Beams:idA = 11", "Beams:idB = -11", "Beams:eCM = 91.19", "PDF:lepton = off",
          "WeakSingleBoson:ffbar2gmZ = on", "23:onMode = off", "23:onIfAny = 5", "Print:quiet = on"})
        pythia.readString(setting);
    if (!pythia.init())
        return 1;

    EvtModel::instance().registerModel(baryrad_evtgen_model());
    Pythia8::EvtGenDecays evtgen(&pythia, argv[1], argv[2]);
    evtgen.readDecayFile(argv[3]);

    const int events = 5000, Lambda_b = 5122, photon = 22;
    int decays = 0, photons = 0;
    for (int n = 0; n < events; n++) {
        if (!pythia.next())
            continue;
        evtgen.decay();
        for (const Pythia8::Particle &particle : pythia.event) {
            decays += particle.idAbs() == Lambda_b;
            photons += particle.id() == photon && pythia.event[particle.mother1()].idAbs() == Lambda_b;
        }
    }
    std::cout << photons << " photons in " << decays << " decays\n";
}
