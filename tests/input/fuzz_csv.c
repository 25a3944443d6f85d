/* Any bytes are refused cleanly, or give rows from successive lines, with numbers that read back. */
#include "fuzz.h"
#include "input/csv/csv.h"
#include "input/text/number.h"
#include "scratch.h"

#include <math.h>

#define COLUMNS 3

static void read_all(const char *path, size_t required) {
    static const char *const names[COLUMNS] = {"delta", "sigma", "w"};
    static FILE *discard;
    if (!discard)
        discard = fopen("/dev/null", "w");
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    csv_reader *reader = csv_open_with(
        path, &(csv_request){names, COLUMNS, required, required == 0, discard, .kinetic = 1}, why);
    double values[COLUMNS];
    int status = -1;
    for (size_t line = 1; reader && (status = csv_next(reader, values, why)) > 0; line = csv_line(reader)) {
        require(csv_line(reader) > line, "a row lies below the header and the row before", "");
        for (size_t i = 0; i < COLUMNS; i++) {
            char text[NUMBER_TEXT_SIZE];
            const double back = strtod(number_format(values[i], text), NULL);
            require(isnan(back) || (back == values[i] && csv_has(reader, i)), "a number reads back", text);
        }
    }
    if (status < 0)
        require_clean_refusal(why);
    csv_close(reader);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = scratch_file(data, size);
    read_all(path, 2);
    read_all(path, 0);
    return 0;
}
