/* The options of `baryrad generate`, read and checked. */
#ifndef BARYRAD_CLI_EVENTS_REQUEST_H
#define BARYRAD_CLI_EVENTS_REQUEST_H

#include "cli/cli.h"
#include "cli/events/destination.h"
#include "cli/form_factors.h"
#include "input/card/products.h"

enum {
    GENERATE_EVENTS = FORM_FACTOR_OPTION_COUNT,
    GENERATE_SEED,
    GENERATE_OUTPUT,
    GENERATE_ORDER,
    GENERATE_SOFT_CUT,
    GENERATE_POLARIZATION,
    GENERATE_MOMENTUM,
    GENERATE_DAUGHTER_DECAY,
    GENERATE_ALPHA,
    GENERATE_LEPTON_DECAY,
    GENERATE_COEFFICIENTS,
    GENERATE_FLIGHT,
    GENERATE_BEAMS,
    GENERATE_FORMAT,
    GENERATE_COUPLINGS,
    GENERATE_SHARD,
    GENERATE_THREADS,
    GENERATE_FORCE,
    GENERATE_QUIET
};

typedef struct {
    decay_card card;
    form_factors input;
    baryrad_generator_options options;
    char couplings_note[BARYRAD_COUPLINGS_TEXT_SIZE]; /* of a WCxf file, or "" */
    decay_products products;                          /* 0 if the daughter does not decay */
    tau_products of_lepton;
    baryrad_parent parent;
    long events; /* of all shards together */
    uint64_t seed;
    size_t shard, shards;
    event_destination destination;
    bool flight, beams;
    double lifetime[RECORD_FLYING]; /* as in event_record */
} event_request;

/* On success the caller closes the form factors. */
bool event_request_read(event_request *request, const cli_arguments *arguments, baryrad_failure why);

/* A number of events or points from `least` on, which may be written as 1e6. NULL leaves it as it is. */
bool event_count_read(const char *option, const char *text, long least, long *count, baryrad_failure why);

/* Three numbers as X,Y,Z. NULL leaves them as they are. */
bool event_vector_read(const char *option, const char *text, double vector[3], baryrad_failure why);

#endif
