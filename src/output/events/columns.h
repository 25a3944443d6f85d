/* The flat arrays of an HDF5 file of events, and their description for awkward. */
#ifndef BARYRAD_OUTPUT_EVENTS_COLUMNS_H
#define BARYRAD_OUTPUT_EVENTS_COLUMNS_H

#include "output/events/record.h"

#define COLUMN_OF_NUMBERS "event"
#define COLUMN_OF_OFFSETS "photon_offsets"
/* The weight, q2 and the coefficients, eight four-momenta and two polarizations. */
#define MOST_COLUMNS (3 + 8 * 4 + 2 * 3)

/* An array of doubles. */
typedef struct {
    char name[24];
    size_t offset; /* of its first value in event_whole, in bytes */
    size_t width;  /* values in a row */
} event_column;

typedef struct {
    size_t count;
    event_column of_events[MOST_COLUMNS]; /* a row for each event */
    event_column of_photons[4];           /* a row for each photon */
    char form[16384];                     /* in JSON, with each array's name as its key */
} event_columns;

/* False if memory is short. */
bool event_columns_list(const event_record *record, event_columns *columns);

#endif
