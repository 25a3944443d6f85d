/* What a file of events says about its run. docs/event-files.md lists the keys. */
#ifndef BARYRAD_CLI_EVENTS_NOTES_H
#define BARYRAD_CLI_EVENTS_NOTES_H

#include "baryrad_card.h"
#include "cli/events/request.h"
#include "input/text/number.h"

/* The form factors are listed at this many values of q2. */
#define NOTED_Q2_VALUES 33

typedef struct {
    event_record record;
    baryrad_generator_rates rates;
    char form_factor_values[(1 + NOTED_Q2_VALUES) * (1 + BARYRAD_FORM_FACTORS) * NUMBER_TEXT_SIZE];
    char form_factor_nodes[BARYRAD_NODES_TEXT_SIZE], scalar_tensor_nodes[BARYRAD_NODES_TEXT_SIZE];
    char couplings[BARYRAD_COUPLINGS_TEXT_SIZE];
} event_notes;

/* The record points into `notes`, the request and the card. */
void event_notes_make(event_notes *notes, const event_request *request, const baryrad_card *card,
                      const baryrad_generator *generator);

#endif
