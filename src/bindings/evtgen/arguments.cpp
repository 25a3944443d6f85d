#include "arguments.hh"

#include "baryrad_couplings.h"

#include <sstream>
#include <stdexcept>

namespace baryrad {
namespace {

[[noreturn]] void refuse(const std::string &cause) {
    throw std::invalid_argument(cause);
}

// EvtGen splits a line at its spaces, and so would split CT = 0.3 + 0.2j.
void check_whole(const std::string &word) {
    const std::string joints = "=+-";
    if (joints.find(word.front()) != std::string::npos || word.back() == '=')
        refuse(word + " is only part of an argument: write each without spaces, as in CT=0.3+0.2j");
}

// No parameter of a model starts with C, so the couplings' reader also gets the misspelt ones.
bool is_coupling(const std::string &key) {
    baryrad_couplings unused;
    return key[0] == 'C' || baryrad_couplings_parse((key + "=0").c_str(), &unused, nullptr, 0);
}

void append(std::string &list, const std::string &item) {
    list += (list.empty() ? "" : ",") + item;
}

void set_once(std::string &place, const std::string &value, const std::string &what) {
    if (!place.empty())
        refuse("both " + place + " and " + value + " are given as " + what + ", or NAME=VALUE");
    place = value;
}

double read_soft_cut(const std::string &text) {
    std::istringstream stream(text);
    stream.imbue(std::locale::classic());
    double value = 0;
    if (!(stream >> value) || !stream.eof() || value <= 0)
        refuse("soft_cut=" + text + " is not a positive number, as in soft_cut=1e-3");
    return value;
}

Reading read_antibaryons(const std::string &text) {
    if (text != "spinors" && text != "helicity")
        refuse("antibaryons=" + text + " is neither antibaryons=helicity nor antibaryons=spinors");
    return text == "spinors" ? Reading::spinors : Reading::helicity;
}

// Parameters without a model are those of dipoles.
std::string join_model(const std::string &model, const std::string &parameters) {
    if (parameters.empty())
        return model.empty() ? "default" : model;
    if (model.empty())
        return "dipole:" + parameters;
    const size_t colon = model.find(':');
    if (model.find_first_of("/.") < colon)
        refuse("the model " + model + " is a file, and takes no " + parameters +
               ": write that into the file");
    return model + (colon == std::string::npos ? ":" : ",") + parameters;
}

} // namespace

Arguments read_arguments(const std::vector<std::string> &words) {
    Arguments arguments;
    std::string model, parameters, couplings;
    for (const std::string &word : words) {
        check_whole(word);
        const std::string key = word.substr(0, word.find_first_of("=:"));
        const bool has_value = word[key.size()] == '=';
        const std::string value = has_value ? word.substr(key.size() + 1) : word;
        if (!has_value || key == "model")
            set_once(model, value, "the form factors: give one model");
        else if (key == "antibaryons")
            arguments.baryons = read_antibaryons(value);
        else if (key == "soft_cut")
            arguments.soft_cut = read_soft_cut(value);
        else if (key == "couplings")
            set_once(arguments.couplings, value, "the couplings: give one file");
        else
            append(is_coupling(key) ? couplings : parameters, word);
    }
    if (!couplings.empty())
        set_once(arguments.couplings, couplings, "the couplings: give one file");
    arguments.model = join_model(model, parameters);
    return arguments;
}

} // namespace baryrad
