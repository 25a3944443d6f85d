/* A title may mention the names too, and NumPy writes its header as a comment. So the header is the last line
 * with the names above the first row of numbers, and a comment only if no other line has them. */
#include "input/csv/csv_header.h"

#include "input/csv/csv_title.h"
#include "input/csv/csv_values.h"

#include <stdlib.h>
#include <string.h>

/* Lines above the first row, comments and empty ones apart. */
#define MAX_TITLE_LINES 1000
#define MAX_HEADER_BREAKS 16

typedef struct {
    bool has_stray; /* a line below the header is neither a header nor a row */
    char stray[BARYRAD_MESSAGE_SIZE];
    size_t best_line; /* the line with the most names so far, for the message if no header comes */
    size_t best_found;
    word_text best_text;
} header_search;

static bool is_header(const csv_reader *reader, const csv_layout *layout) {
    const csv_request *request = &reader->request;
    return layout->found > 0 &&
           (csv_layout_has(layout, 0, request->required) ||
            (csv_has_stand_ins(request) &&
             csv_layout_has(layout, request->count - request->kinetic, request->kinetic)));
}

/* Whether the row last split is one of data, good or bad, rather than more of a title. */
static bool row_has_data(const csv_reader *reader) {
    double value;
    bool all_missing =
        reader->request.may_be_missing && reader->row.width > 0 && reader->row.length == reader->layout.width;
    for (size_t i = 0; i < reader->request.count; i++) {
        if (csv_parse_cell(reader->row.cells[i], &value))
            return true;
        all_missing &= reader->row.cells[i].length == 0 || word_is(reader->row.cells[i], "NA");
    }
    return all_missing;
}

static const char *header_text(const csv_reader *reader) {
    const char *comment = csv_comment(reader->text.line);
    return comment ? comment : reader->text.line;
}

static bool adopt(csv_reader *reader, const csv_layout *layout, baryrad_failure why) {
    free(reader->header);
    reader->header = strdup(header_text(reader));
    reader->layout = *layout;
    reader->header_line = reader->row_line;
    return reader->header || baryrad_fail(why, BARYRAD_FAILED, "%s: out of memory", reader->text.name);
}

/* ---- Units ---- */

/* Takes the unit of column i, which is a part of `cell`. */
static bool take_unit(csv_reader *reader, size_t line, size_t i, word cell, word unit, baryrad_failure why) {
    const double in_gev = csv_is_kinetic(&reader->request, i) ? csv_units_in_gev(unit) : 0;
    if (in_gev > 0 && reader->units_in_gev[i] > 0 && in_gev != reader->units_in_gev[i])
        return text_refuse(why, reader->text.name, line, "%s is given two different units: keep only one",
                           reader->names[i]);
    if (in_gev > 0)
        reader->units_in_gev[i] = in_gev;
    return in_gev > 0 || csv_unit_of(unit) != CSV_OTHER_UNIT ||
           text_refuse(why, reader->text.name, line,
                       "%s gives %s another unit than ours. Convert the column: energies and momenta are in "
                       "GeV, q2 in "
                       "GeV^2, and all else is a plain number",
                       word_quote(cell).text, reader->names[i]);
}

static bool check_title_units(csv_reader *reader, baryrad_failure why) {
    for (size_t i = 0; i < reader->request.count; i++) {
        const word title = csv_content(reader->header, reader->layout.title[i]);
        if (!take_unit(reader, reader->header_line, i, title, csv_title_split(title).unit_text, why))
            return false;
    }
    return true;
}

/* Returns 1 if the row last split holds our units, 0 if it is another kind of row, and -1 for other units. */
static int take_units(csv_reader *reader, baryrad_failure why) {
    double number;
    bool telling = csv_unit_of(reader->row.first) != CSV_NO_UNIT &&
                   !csv_parse_cell(reader->row.first, &number) && !word_is(reader->row.first, "-");
    for (size_t i = 0; i < reader->request.count; i++) {
        const word cell = reader->row.cells[i];
        if (cell.length && csv_unit_of(cell) == CSV_NO_UNIT)
            return 0;
        telling |= cell.length && !csv_parse_cell(cell, &number);
    }
    for (size_t i = 0; telling && i < reader->request.count; i++)
        if (!take_unit(reader, reader->row_line, i, reader->row.cells[i], reader->row.cells[i], why))
            return -1;
    if (telling)
        csv_tell(reader, "note", reader->row_line, "%s is read as a row of units",
                 word_quote(word_of(reader->text.line)).text);
    return telling;
}

/* ---- The search ---- */

/* Whether the line is two or more numbers and nothing else. */
static bool is_numbers(const char *line) {
    size_t count = 0;
    for (double value; *(line += strspn(line, " \t,;|\"")); count++) {
        const size_t length = strcspn(line, " \t,;|\"");
        if (!csv_parse_cell((word){line, length}, &value))
            return false;
        line += length;
    }
    return count >= 2;
}

static bool refuse_headless(const csv_reader *reader, const header_search *search, baryrad_failure why) {
    const csv_request *request = &reader->request;
    word_text names = request->required ? word_list(reader->names, request->required, " and ")
                                        : word_list(reader->names, request->count, " or ");
    if (csv_has_stand_ins(request)) {
        const word_text others =
            word_list(reader->names + request->count - request->kinetic, request->kinetic, " and ");
        names = word_list((const char *[]){names.text, others.text}, 2, ", or ");
    }
    if (search->best_line == 0)
        return text_refuse(why, reader->text.name, 0, "the file is empty. It needs a header with %s",
                           names.text);
    return text_refuse(why, reader->text.name, search->best_line,
                       "found %s, but no header. Above the numbers, name the columns %s",
                       search->best_text.text, names.text);
}

/* Weighs the present line as the header. Returns 1 if it is taken or is a comment, else 0, or -1 on failure.
 */
static int consider(csv_reader *reader, header_search *search, baryrad_failure why) {
    const char *comment = csv_comment(reader->text.line);
    const csv_layout layout = csv_layout_of(header_text(reader), &reader->request);
    if (!comment && (layout.found > search->best_found || search->best_line == 0 ||
                     (search->best_found == 0 && !is_numbers(reader->text.line)))) {
        search->best_line = reader->row_line;
        search->best_found = layout.found;
        search->best_text = word_quote(word_of(reader->text.line));
    }
    const bool outranked = comment && reader->header_line && !reader->header_in_comment;
    if (outranked || !is_header(reader, &layout))
        return comment != NULL;
    reader->header_in_comment = comment != NULL;
    reader->hollow_rows = 0;
    memset(reader->units_in_gev, 0, sizeof reader->units_in_gev);
    search->has_stray = false;
    return adopt(reader, &layout, why) ? 1 : -1;
}

/* Joins the lines of a header whose quoted cell has line breaks. Returns as text_next does. */
static int next_header_line(csv_reader *reader, baryrad_failure why) {
    int status = csv_next_line(reader, why);
    for (int joined = 0; status > 0 && joined < MAX_HEADER_BREAKS && !csv_comment(reader->text.line);
         joined++) {
        const csv_layout layout = csv_layout_of(reader->text.line, &reader->request);
        if (layout.found == 0 || !layout.quote_open)
            break;
        status = text_extend(&reader->text, why);
    }
    return status;
}

/* Weighs a line below a header: it may be the first row, or units, or show that the header was a title. */
static bool try_row(csv_reader *reader, header_search *search, baryrad_failure why) {
    const int units = csv_split_row(reader, why) ? take_units(reader, why) : -1;
    if (units != 0)
        return units > 0;
    double values[CSV_MAX_NAMES];
    reader->row_waits = row_has_data(reader);
    if (!reader->row_waits && reader->row.width > 0 && !search->has_stray)
        search->has_stray =
            !csv_read_values(reader, values, (baryrad_failure){search->stray, sizeof search->stray});
    return true;
}

static bool search_header(csv_reader *reader, header_search *search, baryrad_failure why) {
    for (size_t titles = 0; titles <= MAX_TITLE_LINES && !reader->row_waits;) {
        const int status = next_header_line(reader, why);
        if (status <= 0)
            return status == 0;
        const int taken = consider(reader, search, why);
        if (taken < 0 || (!taken && reader->header_line && !try_row(reader, search, why)))
            return false;
        if (!reader->header_line && !taken && is_numbers(reader->text.line))
            break;
        titles += !taken && (!reader->header_line || reader->row.width > 0);
    }
    return true;
}

bool csv_find_header(csv_reader *reader, baryrad_failure why) {
    header_search search = {0};
    if (!search_header(reader, &search, why))
        return false;
    if (!reader->header_line)
        return refuse_headless(reader, &search, why);
    if (reader->layout.repeated)
        return text_refuse(why, reader->text.name, reader->header_line,
                           "the column %s is repeated, and so ambiguous. Rename or remove one",
                           reader->layout.repeated);
    if (search.has_stray)
        baryrad_refuse(why, "%s. A row of units may hold GeV, GeV^2, 1 or -", search.stray);
    return !search.has_stray && check_title_units(reader, why);
}

int csv_take_repeated_header(csv_reader *reader, baryrad_failure why) {
    const bool comment = csv_comment(reader->text.line) != NULL;
    const csv_layout layout = csv_layout_of(header_text(reader), &reader->request);
    bool same = !layout.repeated && (!comment || layout.width == reader->layout.width);
    for (size_t i = 0; i < reader->request.count; i++)
        same &= (layout.column[i] != CSV_ABSENT) == csv_reader_has(reader, i);
    if (same)
        return adopt(reader, &layout, why) && check_title_units(reader, why) ? 1 : -1;
    return !comment && reader->row_line == reader->header_line + 1 ? take_units(reader, why) : 0;
}
