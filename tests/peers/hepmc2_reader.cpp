// Reads standard input with HepMC 2, as Geant4's examples do. Prints what they would track: the event, the
// code, the momentum and the starting place of each particle that does not decay.
#include <HepMC/GenEvent.h>
#include <HepMC/IO_GenEvent.h>

#include <cstdio>
#include <iostream>
#include <memory>

int main() {
    HepMC::IO_GenEvent input(std::cin);
    while (const std::unique_ptr<HepMC::GenEvent> event{input.read_next_event()}) {
        for (auto at = event->particles_begin(); at != event->particles_end(); ++at) {
            const HepMC::GenParticle &particle = **at;
            if (particle.status() != 1 || particle.end_vertex())
                continue;
            const HepMC::FourVector p = particle.momentum(), x = particle.production_vertex()->position();
            std::printf("%d %d %.17g %.17g %.17g %.17g %.17g %.17g %.17g %.17g\n", event->event_number(),
                        particle.pdg_id(), p.px(), p.py(), p.pz(), p.e(), x.x(), x.y(), x.z(), x.t());
        }
    }
    return input.error_type() != HepMC::IO_Exception::OK;
}
