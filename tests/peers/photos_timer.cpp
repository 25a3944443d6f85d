// Times PHOTOS alone, in its default mode, on ready decays Lambda -> p e nu. Its records are filled outside
// the clock, and in batches that stay in the processor's cache.
//
// usage: photos_timer INPUT
//
// INPUT holds the four particles' (E, px, py, pz) in GeV, as doubles. Each line on standard input starts a
// turn through all events. Its CPU seconds for an event are then printed on standard error.
#include <Photos/Photos.h>
#include <Photos/PhotosHEPEVTEvent.h>

#include <array>
#include <ctime>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using namespace Photospp;

enum { PARTICLES = 4, BATCH = 200 };
using Momenta = std::array<std::array<double, 4>, PARTICLES>;

static void fill(PhotosHEPEVTEvent &event, const Momenta &momenta) {
    const int codes[PARTICLES] = {3122, 2212, 11, -12};
    for (int role = 0; role < PARTICLES; role++) {
        const auto &p = momenta[role];
        const double mass =
            role == PARTICLES - 1 ? 0 : std::sqrt(p[0] * p[0] - p[1] * p[1] - p[2] * p[2] - p[3] * p[3]);
        const bool parent = role == 0;
        event.addParticle(new PhotosHEPEVTParticle(codes[role], parent ? 2 : 1, p[1], p[2], p[3], p[0], mass,
                                                   parent ? -1 : 0, -1, parent ? 1 : -1,
                                                   parent ? PARTICLES - 1 : -1));
    }
}

static double turn(const std::vector<Momenta> &events) {
    std::clock_t ticks = 0;
    size_t done = 0;
    for (; done + BATCH <= events.size(); done += BATCH) {
        std::vector<PhotosHEPEVTEvent> records(BATCH);
        for (size_t k = 0; k < BATCH; k++)
            fill(records[k], events[done + k]);
        const std::clock_t start = std::clock();
        for (PhotosHEPEVTEvent &record : records)
            Photos::processParticle(record.getParticle(0));
        ticks += std::clock() - start;
    }
    return static_cast<double>(ticks) / CLOCKS_PER_SEC / static_cast<double>(done);
}

int main(int argc, char **argv) {
    std::ifstream input(argc == 2 ? argv[1] : "", std::ios::binary);
    std::vector<Momenta> events;
    for (Momenta momenta; input.read(reinterpret_cast<char *>(&momenta), sizeof momenta);)
        events.push_back(momenta);
    Photos::initialize();
    Photos::setMomentumUnit(Photos::GEV);
    for (std::string line; std::getline(std::cin, line);)
        std::cerr << turn(events) << std::endl;
    return events.empty();
}
