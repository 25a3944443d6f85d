/* What a header's cell says: a column's name, as people write it, and perhaps its unit. */
#ifndef BARYRAD_INPUT_CSV_TITLE_H
#define BARYRAD_INPUT_CSV_TITLE_H

#include "input/text/word.h"

typedef enum { CSV_NO_UNIT, CSV_OUR_UNIT, CSV_OTHER_UNIT } csv_unit;

/* Whether `cell` is a unit and nothing else, such as "[GeV^2]" or "-". Ours are 1 and the powers of GeV. */
csv_unit csv_unit_of(word cell);

/* How many of the unit `cell` make one GeV. It is 0 unless the cell is eV, keV, MeV or GeV. */
double csv_units_in_gev(word cell);

typedef struct {
    word_text key; /* the same for "q2_min", "Q2 Min", "q^2_{lo}" and "q2min (GeV^2)" */
    csv_unit unit;
    word unit_text;
} csv_title_parts;

csv_title_parts csv_title_split(word title);

#endif
