// One line of a decay file: its particles, its arguments, and the generator for them.
#ifndef BARYRAD_EVTGEN_CHANNEL_HH
#define BARYRAD_EVTGEN_CHANNEL_HH

#include "baryrad_events.h"
#include "baryrad_models.h"
#include "spin.hh"

#include <EvtGenBase/EvtDecayBase.hh>

#include <memory>
#include <string>

namespace baryrad {

class Channel {
  public:
    // Throws std::runtime_error unless the line can be served.
    explicit Channel(EvtDecayBase &line);

    // An event in the rest frame of a parent of this mass, from EvtGen's random numbers.
    baryrad_event generate(double mass, const Spin &polarization);

    // The places among the line's daughters, or -1 while unknown.
    int daughter = -1, lepton = -1, neutrino = -1;
    Reading baryons = Reading::helicity;

  private:
    [[noreturn]] void refuse(const std::string &cause) const;
    void find_particles(EvtDecayBase &line);
    void read_arguments(EvtDecayBase &line);
    void read_card(int parent_id, int daughter_id);
    void open_generator();

    std::string name, model, parent_name, daughter_name;
    baryrad_particles particles = {};
    double soft_cut = 0;
    bool has_warned = false; // of the model, which is opened again for each mass of a broad parent
    std::unique_ptr<baryrad_generator, decltype(&baryrad_generator_close)> generator{nullptr,
                                                                                     baryrad_generator_close};
};

} // namespace baryrad

#endif
