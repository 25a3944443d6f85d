/* Finds a CSV file's header, and the row of units that may follow it. */
#ifndef BARYRAD_INPUT_CSV_HEADER_H
#define BARYRAD_INPUT_CSV_HEADER_H

#include "input/csv/csv_reader.h"

/* Reads up to the first row, and leaves that waiting. */
bool csv_find_header(csv_reader *reader, baryrad_failure why);

/* Files joined end to end repeat their header, perhaps in another order, and its units. Returns 1 if the
 * present line is one of these, 0 if it is not, and -1 on failure. */
int csv_take_repeated_header(csv_reader *reader, baryrad_failure why);

#endif
