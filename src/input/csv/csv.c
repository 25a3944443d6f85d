#include "input/csv/csv.h"

#include "input/csv/csv_header.h"
#include "input/csv/csv_values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool says_total(word label) {
    static const char *const words[] = {"total", "totals",  "subtotal", "grand total", "sum",
                                        "mean",  "average", "summe",    "gesamt"};
    word_cut_suffix(&label, ":");
    return word_index(label, words, sizeof words / sizeof *words) >= 0;
}

/* Whether each value is an end of its column's range or infinite, as in a bin that holds all the others. */
static bool spans_the_rows(const csv_reader *reader, const double values[]) {
    bool spans = reader->rows > 1;
    for (size_t i = 0; i < reader->request.count; i++)
        spans &= !csv_has(reader, i) || isinf(values[i]) || values[i] == reader->range[i][0] ||
                 values[i] == reader->range[i][1];
    return spans;
}

/* Whether the row last split is a spreadsheet's summary of those above it. `values` is NULL if it has none.
 */
static bool is_summary(csv_reader *reader, const double values[]) {
    const bool total = says_total(reader->row.first);
    if (reader->rows == 0)
        reader->first_row_says_total = total;
    if (!total || reader->first_row_says_total)
        return false;
    const bool kept = values && spans_the_rows(reader, values);
    csv_tell(reader, "warning", reader->row_line, "the row %s is %s", word_quote(reader->row.first).text,
             kept ? "read as data, since it spans the rows above it. Remove it if it is a summary"
                  : "left out, as a summary of the rows above it. Rename it if it is data");
    return !kept;
}

static void count_row(csv_reader *reader, const double values[]) {
    for (size_t i = 0; i < reader->request.count; i++) {
        if (reader->rows == 0 || values[i] < reader->range[i][0])
            reader->range[i][0] = values[i];
        if (reader->rows == 0 || values[i] > reader->range[i][1])
            reader->range[i][1] = values[i];
    }
    reader->rows++;
}

static void report_hollow_rows(csv_reader *reader) {
    if (reader->hollow_rows && reader->request.may_be_missing)
        csv_tell(reader, "warning", reader->first_hollow_line,
                 "this row has only empty cells, and is left out (%zu in all). To keep such rows, write nan "
                 "in them, as "
                 "pandas does with na_rep=\"nan\"",
                 reader->hollow_rows);
    reader->hollow_rows = 0;
}

/* Splits the next line that is no comment, and returns as text_next does. */
static int next_row(csv_reader *reader, baryrad_failure why) {
    if (reader->row_waits) {
        reader->row_waits = false;
        return 1;
    }
    int status;
    while ((status = csv_next_line(reader, why)) > 0 && csv_comment(reader->text.line))
        if (reader->header_in_comment && csv_take_repeated_header(reader, why) < 0)
            return -1;
    return status > 0 && !csv_split_row(reader, why) ? -1 : status;
}

int csv_next(csv_reader *reader, double values[], baryrad_failure why) {
    int status;
    while ((status = next_row(reader, why)) > 0) {
        if (reader->row.width == 0)
            continue;
        const bool read = csv_read_values(reader, values, why);
        if (is_summary(reader, read ? values : NULL))
            continue;
        if (read) {
            count_row(reader, values);
            return 1;
        }
        if (csv_take_repeated_header(reader, why) <= 0)
            return -1;
    }
    if (status == 0)
        report_hollow_rows(reader);
    return status;
}

csv_reader *csv_open_with(const char *path, const csv_request *request, baryrad_failure why) {
    csv_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        baryrad_fail(why, BARYRAD_FAILED, "%s: out of memory", path);
        return NULL;
    }
    memcpy(reader->names, request->names, request->count * sizeof *request->names);
    reader->request = *request;
    reader->request.names = reader->names;
    if (!text_open(&reader->text, path, why) || !csv_find_header(reader, why)) {
        csv_close(reader);
        return NULL;
    }
    csv_layout_report(&reader->layout, reader->header, &reader->request, csv_name(reader));
    return reader;
}

csv_reader *csv_open(const char *path, const char *const names[], size_t count, size_t required,
                     baryrad_failure why) {
    return csv_open_with(path, &(csv_request){.names = names, .count = count, .required = required}, why);
}

void csv_close(csv_reader *reader) {
    if (!reader)
        return;
    text_close(&reader->text);
    free(reader->header);
    free(reader);
}

bool csv_has(const csv_reader *reader, size_t column) {
    return csv_reader_has(reader, column);
}

word csv_title(const csv_reader *reader, size_t column) {
    return csv_content(reader->header, reader->layout.title[column]);
}

const char *csv_name(const csv_reader *reader) {
    return reader->text.name;
}

size_t csv_line(const csv_reader *reader) {
    return reader->row_line;
}
