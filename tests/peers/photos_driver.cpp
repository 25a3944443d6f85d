// Has PHOTOS add photons to decays A -> B l nu, and leaves B's own decay without any.
//
// usage: photos_driver SEED INPUT OUTPUT PHOTONS CODE...
//
// The PDG codes are those of A, B, the lepton, the neutrino, and perhaps B's two products. INPUT holds their
// (E, px, py, pz) in GeV, as doubles, event by event. OUTPUT gets the same, with each event's number of
// photons after them, and PHOTONS gets the photons.
#include <Photos/Photos.h>
#include <Photos/PhotosHEPEVTEvent.h>

#include <fstream>
#include <string>
#include <vector>

using namespace Photospp;

enum { PARENT, DAUGHTER, LEPTON, NEUTRINO, BARYON, MESON };

static void put(std::ofstream &file, double value) {
    file.write(reinterpret_cast<const char *>(&value), sizeof value);
}

static void put(std::ofstream &file, PhotosParticle *particle) {
    for (double value : {particle->getE(), particle->getPx(), particle->getPy(), particle->getPz()})
        put(file, value);
}

static PhotosHEPEVTParticle *particle_of(int role, int code, const double p[4], bool daughter_decays) {
    const int mother = role == PARENT ? -1 : role >= BARYON ? DAUGHTER : PARENT;
    const int first = role == PARENT ? DAUGHTER : role == DAUGHTER && daughter_decays ? BARYON : -1;
    const int last = role == PARENT ? NEUTRINO : first == BARYON ? MESON : -1;
    const double squared = p[0] * p[0] - p[1] * p[1] - p[2] * p[2] - p[3] * p[3];
    const double mass = role == NEUTRINO ? 0 : std::sqrt(squared);
    return new PhotosHEPEVTParticle(code, first < 0 ? 1 : 2, p[1], p[2], p[3], p[0], mass, mother, -1, first,
                                    last);
}

int main(int argc, char **argv) {
    std::ifstream input(argv[2], std::ios::binary);
    std::ofstream output(argv[3], std::ios::binary), photons(argv[4], std::ios::binary);
    std::vector<int> codes;
    for (int i = 5; i < argc; i++)
        codes.push_back(std::stoi(argv[i]));
    const int count = static_cast<int>(codes.size());

    Photos::setSeed(std::stoi(argv[1]), 1);
    Photos::initialize();
    Photos::setMomentumUnit(Photos::GEV);

    double p[MESON + 1][4];
    while (input.read(reinterpret_cast<char *>(p), static_cast<std::streamsize>(count * sizeof *p))) {
        PhotosHEPEVTEvent event;
        for (int role = 0; role < count; role++)
            event.addParticle(particle_of(role, codes[role], p[role], count > BARYON));
        Photos::processParticle(event.getParticle(PARENT));

        // PHOTOS puts its photons among the others, which keep their order.
        int added = 0;
        for (int i = 0; i < event.getParticleCount(); i++) {
            const bool photon = event.getParticle(i)->getPdgID() == 22;
            put(photon ? photons : output, event.getParticle(i));
            added += photon;
        }
        put(output, added);
    }
    return output.flush() && photons.flush() ? 0 : 1;
}
