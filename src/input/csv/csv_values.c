#include "input/csv/csv_values.h"

#include "input/text/number.h"

#include <math.h>
#include <string.h>

static char mark_of(word cell) {
    return memchr(cell.start, ',', cell.length) ? ',' : '.';
}

bool csv_parse_cell(word cell, double *value) {
    if (number_parse_marked(cell.start, cell.length, mark_of(cell), value))
        return true;
    const bool is_nan = word_cut_suffix(&cell, "nan");
    if (!is_nan && !word_cut_suffix(&cell, "inf") && !word_cut_suffix(&cell, "infinity"))
        return false;
    *value = is_nan ? NAN : word_is(cell, "-") ? -INFINITY : INFINITY;
    return cell.length == 0 || word_is(cell, "-") || word_is(cell, "+");
}

static bool may_be_grouped(word cell) {
    return number_may_be_grouped(cell.start, cell.length, mark_of(cell));
}

static bool read_value(csv_reader *reader, size_t i, double *value, baryrad_failure why) {
    const word cell = reader->row.cells[i];
    const bool row_reaches = reader->layout.column[i] < reader->row.length;
    if (reader->request.may_be_missing && row_reaches && (cell.length == 0 || word_is(cell, "NA")))
        return true;
    if (cell.length == 0)
        return CSV_REFUSE(reader, why, "%s has no value in this row. Give a number, or remove the row",
                          reader->names[i]);
    if (!csv_parse_cell(cell, value))
        return CSV_REFUSE(reader, why, "%s is %s, which is not a number. Write it as in 0.25 or 2.5e-1",
                          reader->names[i], word_quote(cell).text);
    if (!may_be_grouped(cell)) {
        reader->has_comma |= mark_of(cell) == ',';
        reader->has_point |= memchr(cell.start, '.', cell.length) != NULL;
    }
    return true;
}

/* The mark in 1,234 or 1.234 is a decimal mark only if the file so far agrees. */
static bool check_mark(const csv_reader *reader, size_t i, baryrad_failure why) {
    const word cell = reader->row.cells[i];
    const bool commas = (reader->has_comma || reader->layout.separator == ';') && !reader->has_point;
    if (!may_be_grouped(cell) || (mark_of(cell) == ',' ? commas : !reader->has_comma))
        return true;
    return CSV_REFUSE(
        reader, why,
        "%s is %s, which is ambiguous: the '%c' may mark decimals or thousands. Use decimal points "
        "throughout, and no separator of thousands",
        reader->names[i], word_quote(cell).text, mark_of(cell));
}

static bool check_width(const csv_reader *reader, baryrad_failure why) {
    const csv_layout *layout = &reader->layout;
    const size_t width = reader->row.width;
    /* Between blanks an empty cell leaves no trace, so a short row's columns are unknown. */
    if (width == layout->width || (width < layout->width && layout->separator != ' '))
        return true;
    return CSV_REFUSE(
        reader, why, "the row %s has %zu cells, but the header on line %zu has %zu. %s",
        word_quote(word_of(reader->text.line)).text, width, reader->header_line, layout->width,
        layout->separator == ','
            ? "Decimal commas are ambiguous between commas: use decimal points, or semicolons between cells"
            : "Give every column one name and one value");
}

bool csv_read_values(csv_reader *reader, double values[], baryrad_failure why) {
    if (!check_width(reader, why))
        return false;
    for (size_t i = 0; i < reader->request.count; i++) {
        values[i] = NAN;
        if (csv_reader_has(reader, i) && !read_value(reader, i, &values[i], why))
            return false;
        if (reader->units_in_gev[i] > 0)
            values[i] /= reader->units_in_gev[i];
    }
    for (size_t i = 0; i < reader->request.count; i++)
        if (!check_mark(reader, i, why))
            return false;
    return true;
}
