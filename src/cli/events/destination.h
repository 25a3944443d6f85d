/* Where `baryrad generate` writes, and in which format. */
#ifndef BARYRAD_CLI_EVENTS_DESTINATION_H
#define BARYRAD_CLI_EVENTS_DESTINATION_H

#include "output/events/format.h"

typedef struct {
    const char *path;
    const event_format *format;
    bool compressed;
    bool stream; /* standard output, a pipe or a device */
} event_destination;

/* `format` is the value of --format, or NULL. */
bool event_destination_read(event_destination *destination, const char *path, const char *format,
                            baryrad_failure why);

static inline bool event_destination_is_hepmc(const event_destination *destination) {
    return destination->format == &event_hepmc || destination->format == &event_hepmc2;
}

#endif
