/* What a caller wants of a CSV file. */
#ifndef BARYRAD_INPUT_CSV_REQUEST_H
#define BARYRAD_INPUT_CSV_REQUEST_H

#include <stdbool.h>
#include <stdio.h>

#define CSV_MAX_NAMES 32

typedef struct {
    /* The header is the first row that has the first `required` of the `count` names (with `required` 0, any
     * of them). The others are optional. */
    const char *const *names;
    size_t count, required;
    bool may_be_missing; /* an empty cell, or NA, is NaN and no error */
    FILE *log;           /* is told of each column and row that is left out or renamed; may be NULL */
    /* So many of the last names are kinetic energies, which are converted to GeV from the unit that the file
     * gives them. If there are as many as required names, they stand in for those in a file that lacks any.
     */
    size_t kinetic;
} csv_request;

static inline bool csv_is_kinetic(const csv_request *request, size_t name) {
    return name + request->kinetic >= request->count;
}

static inline bool csv_has_stand_ins(const csv_request *request) {
    return request->required > 0 && request->kinetic == request->required;
}

#endif
