// The model as EvtGen sees it: it makes the particles, and passes the spins along the chain.
#include "baryrad_evtgen.hh"
#include "channel.hh"
#include "versions.hh"

#include <EvtGenBase/EvtPDL.hh>
#include <EvtGenBase/EvtPhotonParticle.hh>

#include <set>

namespace baryrad {
namespace {

EvtVector4R vector_of(const double p[4]) {
    return {p[0], p[1], p[2], p[3]};
}

// The spins of the parent, the daughter and the lepton.
using Spins = std::array<Spin, 3>;

// What the event's correlations leave for one of the three, given the other two.
Spin contract(const baryrad_event &event, const Spins &spins, int open) {
    Spin sum = {};
    for (int abc = 0; abc < 64; abc++) {
        const int index[3] = {abc / 16, abc / 4 % 4, abc % 4};
        double term = event.correlations[index[0]][index[1]][index[2]];
        for (int k = 0; k < 3; k++)
            term *= k == open ? 1 : spins[k][index[k]];
        sum[index[open]] += term;
    }
    return {1, sum[1] / sum[0], sum[2] / sum[0], sum[3] / sum[0]};
}

// It does not derive from EvtDecayIncoherent, whose makeDecay calls PHOTOS and erases the backward matrix.
class Model : public EvtDecayBase {
  public:
    void init() override {
        channel.reset(new Channel(*this));
    }
    void initProbMax() override {
        noProbMax();
    }
    void decay(EvtParticle *parent) override {
        make_decay(parent, false);
    }

  protected:
    void make_decay(EvtParticle *parent, bool recursive) {
        const SpinStates parent_states(parent, channel->arguments.baryons);
        Spins spins = {{parent_states.forward(), {1, 0, 0, 0}, {1, 0, 0, 0}}};
        const baryrad_event event = channel->generate(drawn_masses(parent), spins[0]);
        make_particles(parent, event);
        // The lepton's polarization depends on how the daughter has decayed, and the parent's analyser on
        // both.
        for (int k = 1; k < 3; k++) {
            EvtParticle *particle = parent->getDaug(k == 1 ? channel->daughter : channel->lepton);
            const SpinStates states(particle, k == 1 ? channel->arguments.baryons : Reading::spinors);
            states.set_forward(contract(event, spins, k));
            if (recursive) {
                particle->decay();
                spins[k] = states.backward();
            }
        }
        parent_states.set_backward(contract(event, spins, 0));
        parent->setDecayProb(1);
        check_axes(parent->getParent());
        check_axes(parent->getDaug(channel->daughter));
    }

  private:
    // EvtGen draws the masses of a whole chain before it calls a model, and the daughter's products rely on
    // them. Only a caller that bypasses EvtParticle::decay leaves that to the model.
    Masses drawn_masses(EvtParticle *parent) {
        if (static_cast<int>(parent->getNDaug()) != getNDaug())
            parent->initializePhaseSpace(getNDaug(), getDaugs());
        return {parent->mass(), parent->getDaug(channel->daughter)->mass(),
                parent->getDaug(channel->lepton)->mass()};
    }

    void make_particles(EvtParticle *parent, const baryrad_event &event) {
        const int places[3] = {channel->daughter, channel->lepton, channel->neutrino};
        const double *momenta[3] = {event.daughter, event.lepton, event.neutrino};
        for (int k = 0; k < 3; k++)
            parent->getDaug(places[k])->init(getDaug(places[k]), vector_of(momenta[k]));
        parent->getDaug(channel->neutrino)->setDiagonalSpinDensity();
        for (int k = 0; k < event.photon_count; k++) {
            auto *photon = new EvtPhotonParticle;
            photon->init(EvtPDL::getId("gamma"), vector_of(event.photons[k]));
            photon->setDiagonalSpinDensity();
            mark_as_radiated(*photon);
            photon->addDaug(parent);
        }
    }

    void check_axes(EvtParticle *neighbour) {
        const std::string other = model_with_other_axes(neighbour);
        if (!other.empty() && told.insert(other).second)
            warning() << channel->name << ": " << other << " measures spins along other axes, so the spin "
                      << "correlations with this decay are wrong: use HELAMP in its place" << std::endl;
    }

    std::unique_ptr<Channel> channel;
    std::set<std::string> told; // the models of which check_axes has warned
};

} // namespace
} // namespace baryrad

EvtDecayBase *baryrad_evtgen_model() {
    return new baryrad::Adapted<baryrad::Model>;
}
