#include "channel.hh"

#include "baryrad_card.h"

#include <EvtGenBase/EvtPDL.hh>
#include <EvtGenBase/EvtRandom.hh>
#include <EvtGenBase/EvtReport.hh>

#include <cmath>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace baryrad {
namespace {

constexpr size_t error_size = 2048;
// A parent whose mass is off by less than this share of the release, as after rounding, keeps its generator.
constexpr double mass_tolerance = 1e-4;

bool is_charged_lepton(int id) {
    return std::abs(id) == 11 || std::abs(id) == 13 || std::abs(id) == 15;
}

double flat(void *) {
    return EvtRandom::Flat();
}

// Scales all three-momenta alike, so that the energies add up to `mass`. Two of Newton's steps reach
// rounding.
void stretch(baryrad_event &event, double mass) {
    std::vector<double *> momenta = {event.daughter, event.lepton, event.neutrino};
    momenta.insert(momenta.end(), event.photons, event.photons + event.photon_count);
    const auto squared = [](const double *p) { return p[1] * p[1] + p[2] * p[2] + p[3] * p[3]; };
    for (int step = 0; step < 2; step++) {
        double energy = 0, slope = 0;
        for (const double *p : momenta) {
            energy += p[0];
            slope += squared(p) / p[0];
        }
        const double scale = 1 + (mass - energy) / slope;
        for (double *p : momenta) {
            p[0] = std::sqrt(p[0] * p[0] + (scale * scale - 1) * squared(p));
            for (int i = 1; i < 4; i++)
                p[i] *= scale;
        }
    }
}

} // namespace

Channel::Channel(EvtDecayBase &line) : name(EvtPDL::name(line.getParentId()) + " ->") {
    for (int k = 0; k < line.getNDaug(); k++)
        name += " " + EvtPDL::name(line.getDaug(k));
    find_particles(line);
    read_arguments(line);
    read_card(EvtPDL::getStdHep(line.getParentId()), EvtPDL::getStdHep(line.getDaug(daughter)));
    open_generator();
}

void Channel::refuse(const std::string &cause) const {
    throw std::runtime_error("BARYRAD: " + name + ": " + cause);
}

void Channel::find_particles(EvtDecayBase &line) {
    for (int k = 0; k < line.getNDaug(); k++) {
        const EvtId id = line.getDaug(k);
        (EvtPDL::getSpinType(id) == EvtSpinType::NEUTRINO ? neutrino
         : is_charged_lepton(EvtPDL::getStdHep(id))       ? lepton
                                                          : daughter) = k;
    }
    if (line.getNDaug() != 3 || daughter < 0 || lepton < 0 || neutrino < 0)
        refuse("the model needs a baryon, a charged lepton and a neutrino, and adds the photons itself");
    const EvtId A = line.getParentId(), B = line.getDaug(daughter), l = line.getDaug(lepton);
    for (const EvtId &baryon : {A, B})
        if (EvtPDL::getSpinType(baryon) != EvtSpinType::DIRAC || std::abs(EvtPDL::getStdHep(baryon)) < 1000)
            refuse(EvtPDL::name(baryon) + " is not a baryon of spin 1/2");
    const int sign = EvtPDL::getStdHep(A) > 0 ? 1 : -1, l_id = EvtPDL::getStdHep(l);
    if (sign * EvtPDL::getStdHep(B) < 0 ||
        EvtPDL::getStdHep(line.getDaug(neutrino)) != (l_id > 0 ? -l_id - 1 : 1 - l_id))
        refuse("this does not conserve the numbers of baryons and of leptons");
    particles.parent_mass = EvtPDL::getMeanMass(A);
    particles.daughter_mass = EvtPDL::getMeanMass(B);
    particles.lepton_mass = EvtPDL::getMeanMass(l);
    particles.parent_charge = sign * EvtPDL::chg3(A) / 3;
    particles.daughter_charge = sign * EvtPDL::chg3(B) / 3;
    particles.antibaryon = sign < 0;
}

// Words with "=" that are not the binding's own are the model's parameters, which are a dipole's if it has no
// name.
void Channel::read_arguments(EvtDecayBase &line) {
    std::string parameters;
    for (int k = 0; k < line.getNArg(); k++) {
        const std::string word = line.getArgStr(k), key = word.substr(0, word.find_first_of("=:"));
        if (word == "antibaryons=spinors" || word == "antibaryons=helicity") {
            baryons = word == "antibaryons=spinors" ? Reading::spinors : Reading::helicity;
        } else if (key == "antibaryons") {
            refuse(word + " is neither antibaryons=helicity nor antibaryons=spinors");
        } else if (key == "soft_cut") {
            std::istringstream value(word.substr(word.find('=') + 1));
            value.imbue(std::locale::classic());
            if (!(value >> soft_cut) || !value.eof() || soft_cut <= 0)
                refuse(word + " is not a positive number, as in soft_cut=1e-3");
        } else if (word[key.size()] == '=') {
            parameters += (parameters.empty() ? "" : ",") + word;
        } else if (model.empty()) {
            model = word;
        } else {
            refuse("both " + model + " and " + word +
                   " are given as the form factors: give one model, or NAME=VALUE");
        }
    }
    if (model.empty())
        model = parameters.empty() ? "default" : "dipole";
    if (!parameters.empty())
        model += (model.find(':') == std::string::npos ? ":" : ",") + parameters;
}

// A card checks the decay, and knows the baryons' names and moments.
void Channel::read_card(int parent_id, int daughter_id) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(17);
    text << "[decay]\nparent = " << std::abs(parent_id) << "\ndaughter = " << std::abs(daughter_id)
         << "\nparent_mass = " << particles.parent_mass << "\ndaughter_mass = " << particles.daughter_mass
         << "\nlepton_mass = " << particles.lepton_mass << "\nparent_charge = " << particles.parent_charge
         << "\ndaughter_charge = " << particles.daughter_charge << "\n";
    char error[error_size];
    const std::unique_ptr<baryrad_card, decltype(&baryrad_card_close)> card(
        baryrad_card_parse(text.str().c_str(), error, sizeof error), baryrad_card_close);
    if (!card)
        refuse(error);
    parent_name = baryrad_card_text(card.get(), "parent");
    daughter_name = baryrad_card_text(card.get(), "daughter");
    particles.parent_anomalous_moment = baryrad_card_number(card.get(), "parent_anomalous_moment");
    particles.daughter_anomalous_moment = baryrad_card_number(card.get(), "daughter_anomalous_moment");
}

void Channel::open_generator() {
    char error[error_size];
    const std::unique_ptr<baryrad_ansatz, decltype(&baryrad_ansatz_close)> ansatz(
        baryrad_ansatz_open(model.c_str(), parent_name.c_str(), daughter_name.c_str(), particles.parent_mass,
                            particles.daughter_mass, error, sizeof error),
        baryrad_ansatz_close);
    if (!ansatz)
        refuse(error);
    for (size_t k = 0; !has_warned && baryrad_ansatz_note(ansatz.get(), k); k++)
        EvtGenReport(EVTGEN_WARNING, "BARYRAD")
            << name << ": " << baryrad_ansatz_note(ansatz.get(), k) << std::endl;
    const std::unique_ptr<baryrad_model, decltype(&baryrad_model_free)> form_factors(
        baryrad_ansatz_model(ansatz.get(), nullptr, error, sizeof error), baryrad_model_free);
    if (!form_factors)
        refuse(error);
    baryrad_generator_options options = {};
    options.size = sizeof options;
    options.model = form_factors.get();
    options.soft_cut = soft_cut;
    options.correlations = 1;
    generator.reset(baryrad_generator_open_particles(&particles, &options, error, sizeof error));
    if (!generator)
        refuse(error);
    const char *warning = baryrad_generator_warning(generator.get());
    if (warning && !has_warned)
        EvtGenReport(EVTGEN_WARNING, "BARYRAD") << name << ": " << warning << std::endl;
    has_warned = true;
}

baryrad_event Channel::generate(double mass, const Spin &polarization) {
    const double release = particles.parent_mass - particles.daughter_mass - particles.lepton_mass;
    if (!generator || !(std::abs(mass - particles.parent_mass) <= mass_tolerance * release)) {
        generator.reset();
        particles.parent_mass = mass;
        open_generator();
    }
    const baryrad_parent parent = {{0, 0, 0}, {polarization[1], polarization[2], polarization[3]}};
    baryrad_event event;
    char error[error_size];
    if (!baryrad_generate_with(generator.get(), flat, nullptr, &parent, &event, nullptr, error, sizeof error))
        refuse(error);
    if (event.weight != 1)
        EvtGenReport(EVTGEN_WARNING, "BARYRAD") << name << ": an event has the weight " << event.weight
                                                << ", which EvtGen cannot carry" << std::endl;
    stretch(event, mass);
    return event;
}

} // namespace baryrad
