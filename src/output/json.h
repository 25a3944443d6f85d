/* The one writer of JSON. Each value takes its key within an object, and NULL elsewhere. */
#ifndef BARYRAD_OUTPUT_JSON_H
#define BARYRAD_OUTPUT_JSON_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define JSON_MOST_DEPTH 8

/* Set the first two members, and leave the others 0. */
typedef struct {
    FILE *stream;
    bool one_line; /* or else each member of an object has a line, and a line's end follows the whole */
    int depth;
    bool has_value; /* the innermost object or array */
    char closers[JSON_MOST_DEPTH];
} json_writer;

/* These two open one, and json_close ends the innermost. */
void json_object(json_writer *json, const char *key);
void json_array(json_writer *json, const char *key);
void json_close(json_writer *json);

void json_text(json_writer *json, const char *key, const char *text);
/* NaN and infinities become null. */
void json_number(json_writer *json, const char *key, double value);
void json_whole(json_writer *json, const char *key, uint64_t value);

#endif
