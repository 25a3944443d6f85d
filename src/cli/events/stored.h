/* A file of events, as `verify` and `info` see it: its seal and its notes. */
#ifndef BARYRAD_CLI_EVENTS_STORED_H
#define BARYRAD_CLI_EVENTS_STORED_H

#include "output/events/record.h"

typedef struct {
    baryrad_events_ends ends;
    /* The file's notes, and its `checksum` if it has one. Each has its text, and all strings are its own. */
    event_record record;
} stored_events;

/* Whether the file is meant as one of events, whole or damaged. */
bool stored_events_are_in(const char *path);

/* Checks the seal, and then reads the notes. Call stored_events_close whatever the result. */
bool stored_events_open(stored_events *events, const char *path, baryrad_failure why);
void stored_events_close(stored_events *events);

/* NULL if there is no such note. */
const char *stored_events_text(const stored_events *events, const char *key);

#endif
