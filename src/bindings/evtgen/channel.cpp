#include "channel.hh"

#include "baryrad_card.h"
#include "versions.hh"

#include <EvtGenBase/EvtPDL.hh>
#include <EvtGenBase/EvtRandom.hh>

#include <cstdlib>
#include <sstream>
#include <stdexcept>

namespace baryrad {
namespace {

constexpr size_t error_size = 2048;

bool is_charged_lepton(int id) {
    return std::abs(id) == 11 || std::abs(id) == 13 || std::abs(id) == 15;
}

double flat(void *) {
    return EvtRandom::Flat();
}

std::string describe(const Masses &masses) {
    std::ostringstream text;
    text << "baryons of " << masses.parent << " and " << masses.daughter << " GeV";
    return text.str();
}

} // namespace

Channel::Channel(EvtDecayBase &line) : name(EvtPDL::name(line.getParentId()) + " ->") {
    for (int k = 0; k < line.getNDaug(); k++)
        name += " " + EvtPDL::name(line.getDaug(k));
    find_particles(line);
    take_arguments(line);
    const int ids[3] = {EvtPDL::getStdHep(line.getParentId()), EvtPDL::getStdHep(line.getDaug(daughter)),
                        EvtPDL::getStdHep(line.getDaug(lepton))};
    read_card(ids[0], ids[1]);
    read_couplings(ids);
    read_model();
    generators.emplace(Node(), open_generator(mean, ""));
    check_line_shapes(line.getParentId(), line.getDaug(daughter));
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
    mean = {EvtPDL::getMeanMass(A), EvtPDL::getMeanMass(B), EvtPDL::getMeanMass(l)};
    particles.parent_charge = sign * EvtPDL::chg3(A) / 3;
    particles.daughter_charge = sign * EvtPDL::chg3(B) / 3;
    particles.antibaryon = sign < 0;
}

void Channel::take_arguments(EvtDecayBase &line) {
    std::vector<std::string> words;
    for (int k = 0; k < line.getNArg(); k++)
        words.push_back(line.getArgStr(k));
    try {
        arguments = read_arguments(words);
    } catch (const std::invalid_argument &error) {
        refuse(error.what());
    }
    common.size = sizeof common;
    common.soft_cut = arguments.soft_cut;
    common.correlations = 1;
}

// The generator conjugates them for an antibaryon. The codes are the parent's, daughter's and lepton's.
void Channel::read_couplings(const int ids[3]) {
    if (arguments.couplings.empty())
        return;
    char note[BARYRAD_COUPLINGS_TEXT_SIZE], error[error_size];
    if (!baryrad_couplings_read(arguments.couplings.c_str(), ids, &common.couplings, note, error,
                                sizeof error))
        refuse(error);
    if (*note)
        warning() << name << ": " << note << std::endl;
    baryrad_quark_masses(ids[0], ids[1], common.quark_masses);
}

// A card checks the decay, and knows the baryons' names and moments.
void Channel::read_card(int parent_id, int daughter_id) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(17);
    text << "[decay]\nparent = " << std::abs(parent_id) << "\ndaughter = " << std::abs(daughter_id)
         << "\nparent_mass = " << mean.parent << "\ndaughter_mass = " << mean.daughter
         << "\nlepton_mass = " << mean.lepton << "\nparent_charge = " << particles.parent_charge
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

// A message starts with `context`.
Channel::Ansatz Channel::open_ansatz(const Masses &masses, const std::string &context) const {
    char error[error_size];
    const char *model = arguments.model.c_str(), *A = parent_name.c_str(), *B = daughter_name.c_str();
    baryrad_ansatz *ansatz =
        model_file.empty()
            ? baryrad_ansatz_open(model, A, B, masses.parent, masses.daughter, error, sizeof error)
            : baryrad_ansatz_parse(model_file.c_str(), model, A, B, masses.parent, masses.daughter, error,
                                   sizeof error);
    if (!ansatz)
        refuse(context + error);
    return {ansatz, baryrad_ansatz_close};
}

void Channel::read_model() {
    const Ansatz ansatz = open_ansatz(mean, "");
    for (size_t k = 0; baryrad_ansatz_note(ansatz.get(), k); k++)
        warning() << name << ": " << baryrad_ansatz_note(ansatz.get(), k) << std::endl;
    if (const char *text = baryrad_ansatz_text(ansatz.get(), "file"))
        model_file = text;
}

// A pole that only the tail of a line shape reaches must not end a run after hours.
void Channel::check_line_shapes(const EvtId &parent, const EvtId &baryon) const {
    Masses widest = mean;
    if (EvtPDL::getWidth(parent) > 0)
        widest.parent = EvtPDL::getMaxMass(parent);
    if (EvtPDL::getWidth(baryon) > 0)
        widest.daughter = EvtPDL::getMinMass(baryon);
    if (widest.q_value() > mean.q_value())
        open_ansatz(with_margin(widest), "the line shapes reach " + describe(widest) +
                                             ". Narrow them with ChangeMassMax or ChangeMassMin above this "
                                             "line, or change the form factors, which fail near there: ");
}

Channel::Generator Channel::open_generator(const Masses &masses, const std::string &context) {
    char error[error_size];
    const std::unique_ptr<baryrad_model, decltype(&baryrad_model_free)> form_factors(
        baryrad_ansatz_model(open_ansatz(masses, context).get(), nullptr, error, sizeof error),
        baryrad_model_free);
    if (!form_factors)
        refuse(context + error);
    baryrad_particles decay = particles;
    decay.parent_mass = masses.parent;
    decay.daughter_mass = masses.daughter;
    decay.lepton_mass = masses.lepton;
    baryrad_generator_options options = common;
    options.model = form_factors.get();
    Generator generator(baryrad_generator_open_particles(&decay, &options, error, sizeof error),
                        baryrad_generator_close);
    if (!generator)
        refuse(context + error);
    const char *doubt = baryrad_generator_warning(generator.get());
    if (doubt && !has_warned) {
        warning() << name << ": " << context << doubt << std::endl;
        has_warned = true;
    }
    return generator;
}

baryrad_event Channel::generate(const Masses &masses, const Spin &polarization) {
    if (!(masses.q_value() > 0))
        refuse(describe(masses) + " leave no energy for the decay: check the parent's four-momentum");
    const Node node = draw_node(mean, masses, flat);
    if (!generators.count(node))
        generators.emplace(node, open_generator(masses_at(mean, node), "near " + describe(masses) + ": "));
    const baryrad_parent parent = {{0, 0, 0}, {polarization[1], polarization[2], polarization[3]}};
    baryrad_event event;
    char error[error_size];
    if (!baryrad_generate_with(generators.at(node).get(), flat, nullptr, &parent, &event, nullptr, error,
                               sizeof error))
        refuse(error);
    if (event.weight != 1)
        warning() << name << ": an event has the weight " << event.weight << ", which EvtGen cannot carry"
                  << std::endl;
    stretch(event, masses);
    return event;
}

} // namespace baryrad
