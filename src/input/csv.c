#include "input/csv.h"

#include "input/csv_row.h"
#include "input/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Lines above the first row, comments and empty ones apart. */
#define MAX_TITLE_LINES 1000

struct csv_reader {
    text_reader text;
    const char *names[CSV_MAX_NAMES];
    size_t count, required;
    csv_layout layout;
    csv_row row;
    size_t row_line;
    bool row_waits;            /* csv_open has split the first row */
    bool has_point, has_comma; /* some number has shown this to be a decimal mark */
};

#define REFUSE(reader, why, ...) text_refuse(why, (reader)->text.name, (reader)->row_line, __VA_ARGS__)

/* ---- Values ---- */

static char mark_of(word cell) {
    return memchr(cell.start, ',', cell.length) ? ',' : '.';
}

static bool parse_cell(word cell, double *value) {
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

static bool read_value(csv_reader *reader, size_t i, double *value, problem *why) {
    const word cell = reader->row.cells[i];
    if (cell.length == 0)
        return REFUSE(reader, why, "%s has no value in this row. Give a number or nan, or remove the row",
                      reader->names[i]);
    if (!parse_cell(cell, value))
        return REFUSE(reader, why, "%s is %s, which is not a number. Write it as in 0.25 or 2.5e-1",
                      reader->names[i], word_quote(cell).text);
    if (!may_be_grouped(cell)) {
        reader->has_comma |= mark_of(cell) == ',';
        reader->has_point |= memchr(cell.start, '.', cell.length) != NULL;
    }
    return true;
}

/* The mark in 1,234 or 1.234 is a decimal mark only if the file so far agrees. */
static bool check_mark(const csv_reader *reader, size_t i, problem *why) {
    const word cell = reader->row.cells[i];
    const bool commas = (reader->has_comma || reader->layout.separator == ';') && !reader->has_point;
    if (!may_be_grouped(cell) || (mark_of(cell) == ',' ? commas : !reader->has_comma))
        return true;
    return REFUSE(reader, why,
                  "%s is %s, which is ambiguous: the '%c' may mark decimals or thousands. Use decimal points "
                  "throughout, and no separator of thousands",
                  reader->names[i], word_quote(cell).text, mark_of(cell));
}

static bool check_width(const csv_reader *reader, problem *why) {
    const csv_layout *layout = &reader->layout;
    const size_t width = reader->row.width;
    /* Between blanks an empty cell leaves no trace, so a short row's columns are unknown. */
    if (width == layout->width || (width < layout->width && layout->separator != ' '))
        return true;
    return REFUSE(
        reader, why, "the row %s has %zu cells, but the header has %zu. %s",
        word_quote(word_of(reader->text.line)).text, width, layout->width,
        layout->separator == ','
            ? "Decimal commas are ambiguous between commas: use decimal points, or semicolons between cells"
            : "Give every column one name and one value");
}

static bool read_values(csv_reader *reader, double values[], problem *why) {
    if (!check_width(reader, why))
        return false;
    for (size_t i = 0; i < reader->count; i++) {
        values[i] = NAN;
        if (csv_has(reader, i) && !read_value(reader, i, &values[i], why))
            return false;
    }
    for (size_t i = 0; i < reader->count; i++)
        if (!check_mark(reader, i, why))
            return false;
    return true;
}

static bool row_has_number(const csv_reader *reader) {
    double value;
    for (size_t i = 0; i < reader->count; i++)
        if (parse_cell(reader->row.cells[i], &value))
            return true;
    return false;
}

/* ---- Lines ---- */

/* Reads a line that has more than separators, and returns as text_next does. */
static int next_line(csv_reader *reader, problem *why) {
    int status;
    do {
        status = text_next(&reader->text, why);
    } while (status > 0 && !reader->text.line[strspn(reader->text.line, " \t,;")]);
    reader->row_line = reader->text.line_number;
    return status;
}

static bool split_row(csv_reader *reader, problem *why) {
    return csv_split(&reader->text, &reader->layout, reader->count, &reader->row, why);
}

/* Files joined end to end repeat their header, perhaps in another order. */
static bool take_repeated_header(csv_reader *reader) {
    const csv_layout layout = csv_read_header(reader->text.line, reader->names, reader->count);
    for (size_t i = 0; i < reader->count; i++)
        if ((layout.column[i] != CSV_ABSENT) != csv_has(reader, i))
            return false;
    if (layout.repeated)
        return false;
    reader->layout = layout;
    return true;
}

int csv_next(csv_reader *reader, double values[], problem *why) {
    for (;;) {
        if (!reader->row_waits) {
            const int status = next_line(reader, why);
            if (status <= 0)
                return status;
            if (csv_comment(reader->text.line))
                continue;
            if (!split_row(reader, why))
                return -1;
        }
        reader->row_waits = false;
        if (reader->row.width == 0)
            continue;
        if (read_values(reader, values, why))
            return 1;
        if (!take_repeated_header(reader))
            return -1;
    }
}

/* ---- Finding the header ----
 *
 * A title may mention the names too, and NumPy writes its header as a comment. So the header is the last line
 * with the names above the first row of numbers, and a comment only if no other line has them. */

typedef struct {
    size_t header_line; /* 0 until there is one */
    bool in_comment;
    bool has_stray;   /* a line below that header is neither a header nor a row */
    size_t best_line; /* the line with the most names so far, for the message if no header comes */
    size_t best_found;
    word_text best_text;
} header_search;

static bool is_header(const csv_reader *reader, const csv_layout *layout) {
    for (size_t i = 0; i < reader->required; i++)
        if (layout->column[i] == CSV_ABSENT)
            return false;
    return layout->found > 0;
}

/* Whether the line is two or more numbers and nothing else. */
static bool is_numbers(const char *line) {
    size_t count = 0;
    for (double value; *(line += strspn(line, " \t,;|\"")); count++) {
        const size_t length = strcspn(line, " \t,;|\"");
        if (!parse_cell((word){line, length}, &value))
            return false;
        line += length;
    }
    return count >= 2;
}

static bool refuse_headless(const csv_reader *reader, const header_search *search, problem *why) {
    const word_text names = reader->required ? word_list(reader->names, reader->required, " and ")
                                             : word_list(reader->names, reader->count, " or ");
    if (search->best_line == 0)
        return text_refuse(why, reader->text.name, 0, "the file is empty. It needs a header with %s",
                           names.text);
    return text_refuse(why, reader->text.name, search->best_line,
                       "found %s, but no header. Above the numbers, name the columns %s",
                       search->best_text.text, names.text);
}

/* Weighs the present line as the header. True if it is taken, or is a comment. */
static bool consider(csv_reader *reader, header_search *search) {
    const char *comment = csv_comment(reader->text.line);
    const csv_layout layout =
        csv_read_header(comment ? comment : reader->text.line, reader->names, reader->count);
    if (!comment && (layout.found > search->best_found || search->best_line == 0 ||
                     (search->best_found == 0 && !is_numbers(reader->text.line)))) {
        search->best_line = reader->row_line;
        search->best_found = layout.found;
        search->best_text = word_quote(word_of(reader->text.line));
    }
    const bool outranked = comment && search->header_line && !search->in_comment;
    if (outranked || !is_header(reader, &layout))
        return comment != NULL;
    reader->layout = layout;
    search->header_line = reader->row_line;
    search->in_comment = comment != NULL;
    search->has_stray = false;
    return true;
}

static bool find_header(csv_reader *reader, problem *why) {
    header_search search = {0};
    problem stray;
    for (size_t titles = 0; titles <= MAX_TITLE_LINES && !reader->row_waits;) {
        const int status = next_line(reader, why);
        if (status < 0)
            return false;
        if (status == 0)
            break;
        if (consider(reader, &search))
            continue;
        titles++;
        if (!search.header_line) {
            if (is_numbers(reader->text.line))
                break;
            continue;
        }
        if (!split_row(reader, why))
            return false;
        double values[CSV_MAX_NAMES];
        reader->row_waits = row_has_number(reader);
        if (!reader->row_waits && reader->row.width > 0 && !search.has_stray)
            search.has_stray = !read_values(reader, values, &stray);
        titles -= reader->row.width == 0;
    }
    if (!search.header_line)
        return refuse_headless(reader, &search, why);
    if (reader->layout.repeated)
        return text_refuse(why, reader->text.name, search.header_line,
                           "the column %s is repeated, and so ambiguous. Rename or remove one",
                           reader->layout.repeated);
    if (search.has_stray)
        *why = stray;
    return !search.has_stray;
}

csv_reader *csv_open(const char *path, const char *const names[], size_t count, size_t required,
                     problem *why) {
    csv_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        problem_set(why, STATUS_FAILURE, "%s: out of memory", path);
        return NULL;
    }
    memcpy(reader->names, names, count * sizeof *names);
    reader->count = count;
    reader->required = required;
    if (text_open(&reader->text, path, why) && find_header(reader, why))
        return reader;
    csv_close(reader);
    return NULL;
}

void csv_close(csv_reader *reader) {
    if (reader)
        text_close(&reader->text);
    free(reader);
}

bool csv_has(const csv_reader *reader, size_t column) {
    return reader->layout.column[column] != CSV_ABSENT;
}

const char *csv_name(const csv_reader *reader) {
    return reader->text.name;
}

size_t csv_line(const csv_reader *reader) {
    return reader->row_line;
}
