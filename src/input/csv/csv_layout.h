/* The columns that a header names. */
#ifndef BARYRAD_INPUT_CSV_LAYOUT_H
#define BARYRAD_INPUT_CSV_LAYOUT_H

#include "input/csv/csv_cells.h"
#include "input/csv/csv_request.h"

#include <stdint.h>

#define CSV_ABSENT SIZE_MAX

typedef struct {
    char separator;
    bool may_comment;
    size_t width;                  /* the header's cells */
    size_t column[CSV_MAX_NAMES];  /* of each name, or CSV_ABSENT */
    csv_span title[CSV_MAX_NAMES]; /* of each name, in the header's line */
    bool respelt[CSV_MAX_NAMES];   /* the title differs from the name by more than letter case */
    size_t found;                  /* the names that the header has */
    const char *repeated;          /* one that it has twice, or NULL */
    bool quote_open;               /* the line ends inside a quoted cell */
} csv_layout;

/* Reads `line` as a header, with the separator that finds the most names. */
csv_layout csv_layout_of(const char *line, const csv_request *request);

/* Tells the request's log of the columns that are respelt or not used. `file` is the file's name. */
void csv_layout_report(const csv_layout *layout, const char *line, const csv_request *request,
                       const char *file);

/* Whether the header has all `count` names from `first` on. */
bool csv_layout_has(const csv_layout *layout, size_t first, size_t count);

#endif
