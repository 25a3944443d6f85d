/* The state of a CSV reader, and its steps from line to line. */
#ifndef BARYRAD_INPUT_CSV_READER_H
#define BARYRAD_INPUT_CSV_READER_H

#include "input/csv/csv_layout.h"
#include "input/text/text.h"

typedef struct {
    word cells[CSV_MAX_NAMES]; /* by name, without blanks and quotation marks; empty if the row ends early */
    word first;                /* the first cell that is not empty */
    size_t width;              /* its cells, up to the last that is not empty */
    size_t length;             /* all its cells */
} csv_row;

typedef struct csv_reader {
    text_reader text;
    const char *names[CSV_MAX_NAMES];
    csv_request request; /* it points to `names` */

    csv_layout layout;
    char *header;       /* the text that the layout describes */
    size_t header_line; /* 0 until there is one */
    bool header_in_comment;
    double units_in_gev[CSV_MAX_NAMES]; /* of a kinetic energy whose unit is given, and else 0 */

    csv_row row;
    size_t row_line;
    bool row_waits;            /* the search for the header has split the first row */
    bool has_point, has_comma; /* some number has shown this to be a decimal mark */

    size_t rows;                           /* read so far */
    bool first_row_says_total;             /* and so such a word is a mere label in this file */
    double range[CSV_MAX_NAMES][2];        /* of each column so far */
    size_t hollow_rows, first_hollow_line; /* rows of separators alone */
} csv_reader;

#define CSV_REFUSE(reader, why, ...) text_refuse(why, (reader)->text.name, (reader)->row_line, __VA_ARGS__)

static inline bool csv_reader_has(const csv_reader *reader, size_t name) {
    return reader->layout.column[name] != CSV_ABSENT;
}

/* Reads a line that has more than separators, and returns as text_next does. */
int csv_next_line(csv_reader *reader, baryrad_failure why);
/* Splits the present line, and the next ones while a quoted cell is open. */
bool csv_split_row(csv_reader *reader, baryrad_failure why);

/* Writes "KIND: FILE:LINE: ..." to the log, if there is one. */
void csv_tell(const csv_reader *reader, const char *kind, size_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
