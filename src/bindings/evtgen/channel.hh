// One line of a decay file: its particles, its arguments, and the generators for them.
#ifndef BARYRAD_EVTGEN_CHANNEL_HH
#define BARYRAD_EVTGEN_CHANNEL_HH

#include "arguments.hh"
#include "baryrad_events.h"
#include "baryrad_models.h"
#include "masses.hh"
#include "spin.hh"

#include <EvtGenBase/EvtDecayBase.hh>

#include <map>
#include <memory>
#include <string>

namespace baryrad {

class Channel {
  public:
    // Throws std::runtime_error unless the line can be served.
    explicit Channel(EvtDecayBase &line);

    // An event in the rest frame of the parent, from EvtGen's random numbers.
    baryrad_event generate(const Masses &masses, const Spin &polarization);

    std::string name; // the decay, for messages
    // The places among the line's daughters, or -1 while unknown.
    int daughter = -1, lepton = -1, neutrino = -1;
    Arguments arguments;

  private:
    using Ansatz = std::unique_ptr<baryrad_ansatz, decltype(&baryrad_ansatz_close)>;
    using Generator = std::unique_ptr<baryrad_generator, decltype(&baryrad_generator_close)>;

    [[noreturn]] void refuse(const std::string &cause) const;
    void find_particles(EvtDecayBase &line);
    void take_arguments(EvtDecayBase &line);
    void read_couplings(const int ids[3]);
    void read_card(int parent_id, int daughter_id);
    Ansatz open_ansatz(const Masses &masses, const std::string &context) const;
    void read_model();
    void check_line_shapes(const EvtId &parent, const EvtId &baryon) const;
    Generator open_generator(const Masses &masses, const std::string &context);

    std::string parent_name, daughter_name;
    std::string model_file; // the text of the model's file, which is read only once
    Masses mean = {};
    baryrad_particles particles = {};      // without the masses
    baryrad_generator_options common = {}; // without the model
    bool has_warned = false;               // of the form factors' shape
    std::map<Node, Generator> generators;
};

} // namespace baryrad

#endif
