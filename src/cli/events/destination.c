#include "cli/events/destination.h"

#include "input/text/word.h"

#include <string.h>

/* Whether the text is a format's name, or ends in a dot and such a name. */
static bool find_format(const char *text, bool needs_dot, event_destination *destination) {
    static const struct {
        const char *name;
        const event_format *format;
    } formats[] = {{"csv", &event_csv},     {"h5", &event_hdf5},      {"hdf5", &event_hdf5},
                   {"hepmc", &event_hepmc}, {"hepmc3", &event_hepmc}, {"hepmc2", &event_hepmc2}};
    word whole = word_of(text);
    destination->compressed = word_cut_suffix(&whole, ".gz");
    for (size_t k = 0; k < sizeof formats / sizeof *formats; k++) {
        word rest = whole;
        if (word_cut_suffix(&rest, formats[k].name) &&
            (needs_dot ? word_cut_suffix(&rest, ".") : !rest.length)) {
            destination->format = formats[k].format;
            return true;
        }
    }
    return false;
}

static bool take_format(event_destination *destination, const char *format, baryrad_failure why) {
    const event_destination by_ending = *destination;
    if (!find_format(format, false, destination))
        return baryrad_refuse(why, "--format takes hepmc, hepmc2, hepmc.gz, hepmc2.gz, csv or h5, not %s",
                              word_quote(word_of(format)).text);
    /* Files of HepMC2 often end in .hepmc. */
    const bool agrees = !by_ending.format || by_ending.format == destination->format ||
                        (by_ending.format == &event_hepmc && destination->format == &event_hepmc2);
    const bool tells = by_ending.format || by_ending.compressed;
    return (agrees && (!tells || by_ending.compressed == destination->compressed)) ||
           baryrad_refuse(why, "--format %s contradicts the ending of %s: change one of them", format,
                          destination->path);
}

bool event_destination_read(event_destination *destination, const char *path, const char *format,
                            baryrad_failure why) {
    *destination = (event_destination){.path = path, .stream = output_is_stream(path)};
    find_format(path, true, destination);
    if (format && !take_format(destination, format, why))
        return false;
    if (!destination->format && !destination->stream)
        return baryrad_refuse(why,
                              "the output %s has no known format: end its name in .csv, .h5 or .hepmc, or in "
                              ".hepmc.gz or .hepmc2",
                              path);
    if (!destination->format)
        destination->format = &event_hepmc;
    if (destination->compressed && !event_destination_is_hepmc(destination))
        return baryrad_refuse(why, "only HepMC is compressed: leave out .gz, or write .hepmc.gz");
    return !destination->stream || destination->format != &event_hdf5 ||
           baryrad_refuse(why,
                          "HDF5 cannot be written to a pipe or a device such as %s: name a file, or "
                          "choose HepMC3 or CSV",
                          path);
}
