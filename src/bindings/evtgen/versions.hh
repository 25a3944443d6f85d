// All that differs between the versions of EvtGen. BESIII's fork, BesEvtGen, began before version 1.
#ifndef BARYRAD_EVTGEN_VERSIONS_HH
#define BARYRAD_EVTGEN_VERSIONS_HH

#include "baryrad_evtgen.hh"

#include <EvtGenBase/EvtComplex.hh>
#include <EvtGenBase/EvtDecayBase.hh>
#include <EvtGenBase/EvtDecayTable.hh>
#include <EvtGenBase/EvtParticle.hh>
#include <EvtGenBase/EvtReport.hh>
#include <EvtGenBase/EvtSpinDensity.hh>

#include <ostream>
#include <string>
#include <utility>

namespace baryrad {

constexpr const char *model_name = "BARYRAD";

// The fork has no macro for its version, but this header is its own.
#if __has_include(<EvtGenBase/EvtHelSys.hh>)

inline std::ostream &warning() {
    return report(WARNING, model_name);
}
inline int dimension(const EvtSpinDensity &rho) {
    return rho.GetDim();
}
inline EvtComplex element(const EvtSpinDensity &rho, int i, int j) {
    return rho.Get(i, j);
}
inline void set_element(EvtSpinDensity &rho, int i, int j, const EvtComplex &value) {
    rho.Set(i, j, value);
}
// Its particles have no attributes.
inline void mark_as_radiated(EvtParticle &) {}

// The model that has decayed a particle, if it measures spins along the baryons' flight. Otherwise "".
inline std::string model_with_other_axes(EvtParticle *particle) {
    if (!particle || particle->getNDaug() == 0 || particle->getChannel() < 0)
        return "";
    EvtDecayBase *model = EvtDecayTable::getDecayFunc(particle);
    const std::string name = model ? model->getModelName() : "";
    for (const char *start : {"HypWK", "J2BB", "Chi1BB", "Chi2BB"})
        if (name.find(start) == 0)
            return name;
    return "";
}

template <class Model> struct Adapted : Model {
    void getName(std::string &name) override {
        name = model_name;
    }
    EvtDecayBase *clone() override {
        return baryrad_evtgen_model();
    }
    void makeDecay(EvtParticle *parent) override {
        Model::make_decay(parent, true);
    }
};

#else

inline std::ostream &warning() {
    return EvtGenReport(EVTGEN_WARNING, model_name);
}
inline int dimension(const EvtSpinDensity &rho) {
    return rho.getDim();
}
inline EvtComplex element(const EvtSpinDensity &rho, int i, int j) {
    return rho.get(i, j);
}
inline void set_element(EvtSpinDensity &rho, int i, int j, const EvtComplex &value) {
    rho.set(i, j, value);
}
inline void mark_as_radiated(EvtParticle &photon) {
    photon.setAttribute("FSR", 1);
}
inline std::string model_with_other_axes(EvtParticle *) {
    return "";
}

// getName and clone are const in the later versions, and not in the earlier ones.
template <class Model, class = std::string> struct Named : Model {
    std::string getName() override {
        return model_name;
    }
    EvtDecayBase *clone() override {
        return baryrad_evtgen_model();
    }
};

template <class Model> struct Named<Model, decltype(std::declval<const Model &>().getName())> : Model {
    std::string getName() const override {
        return model_name;
    }
    EvtDecayBase *clone() const override {
        return baryrad_evtgen_model();
    }
};

template <class Model> struct Adapted : Named<Model> {
    void makeDecay(EvtParticle *parent, bool recursive) override {
        Model::make_decay(parent, recursive);
    }
};

#endif

} // namespace baryrad

#endif
