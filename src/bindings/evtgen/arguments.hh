// The words that follow the model's name on a line of a decay file.
#ifndef BARYRAD_EVTGEN_ARGUMENTS_HH
#define BARYRAD_EVTGEN_ARGUMENTS_HH

#include "spin.hh"

#include <string>
#include <vector>

namespace baryrad {

struct Arguments {
    std::string model;     // as baryrad_ansatz_open takes it
    std::string couplings; // as baryrad_couplings_read takes them, or empty
    double soft_cut = 0;
    Reading baryons = Reading::helicity;
};

// Throws std::invalid_argument with the cause.
Arguments read_arguments(const std::vector<std::string> &words);

} // namespace baryrad

#endif
