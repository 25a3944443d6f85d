/* Columns of numbers from a CSV file as people and spreadsheets write it, read row by row in constant memory.
 */
#ifndef BARYRAD_INPUT_CSV_H
#define BARYRAD_INPUT_CSV_H

#include "core/failure.h"
#include "input/csv/csv_request.h"
#include "input/text/word.h"

typedef struct csv_reader csv_reader;

/* Opens `path`, or standard input for "-", and finds the header. NULL on failure. */
csv_reader *csv_open_with(const char *path, const csv_request *request, baryrad_failure why);
/* The same for a request with these members alone. */
csv_reader *csv_open(const char *path, const char *const names[], size_t count, size_t required,
                     baryrad_failure why);
void csv_close(csv_reader *reader);

/* Whether the header has names[column], and how it writes that name. */
bool csv_has(const csv_reader *reader, size_t column);
word csv_title(const csv_reader *reader, size_t column);

/* Reads the next row's `count` values, in the order of the names, with NaN for a column that the file lacks.
 * Returns 1, or 0 at the end, or -1 on failure. "nan" and "inf" are numbers. */
int csv_next(csv_reader *reader, double values[], baryrad_failure why);

/* The file's name, and the line of the last row read, for messages. */
const char *csv_name(const csv_reader *reader);
size_t csv_line(const csv_reader *reader);

#endif
