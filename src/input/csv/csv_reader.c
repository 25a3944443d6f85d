#include "input/csv/csv_reader.h"

#include <stdarg.h>
#include <string.h>

int csv_next_line(csv_reader *reader, baryrad_failure why) {
    for (;;) {
        const int status = text_next(&reader->text, why);
        const char *line = reader->text.line;
        reader->row_line = reader->text.line_number;
        if (status <= 0 || line[strspn(line, " \t,;")])
            return status;
        const bool hollow =
            reader->header_line && reader->layout.separator != ' ' && strchr(line, reader->layout.separator);
        if (hollow && reader->hollow_rows++ == 0)
            reader->first_hollow_line = reader->row_line;
    }
}

static bool close_quote_over_lines(text_reader *text, csv_cursor *in, baryrad_failure why) {
    const size_t first_line = text->line_number;
    int status = 1;
    while (status > 0 && !csv_close_quote(in)) {
        status = text_extend(text, why);
        in->line = text->line;
    }
    if (status > 0 && text->line_number == first_line)
        return true;
    if (status < 0 && baryrad_status_of(why.text, why.size) != BARYRAD_BAD_INPUT)
        return false;
    /* A stray mark must not swallow the rows up to the next quoted cell. */
    return (status > 0 && (!in->line[in->at] || csv_is_separator(in, in->line[in->at]))) ||
           text_refuse(why, text->name, first_line,
                       "a quotation mark opens a cell and is never closed. Close it, or remove it");
}

bool csv_split_row(csv_reader *reader, baryrad_failure why) {
    const csv_layout *layout = &reader->layout;
    const size_t count = reader->request.count;
    csv_row *row = &reader->row;
    csv_cursor in = {.line = reader->text.line, .separator = layout->separator};
    csv_span cells[CSV_MAX_NAMES], first = {0};
    memset(cells, 0, count * sizeof *cells);
    for (row->width = row->length = 0; !in.ended; row->length++) {
        csv_span cell;
        if (csv_open_cell(&in, &cell) && !close_quote_over_lines(&reader->text, &in, why))
            return false;
        csv_close_cell(&in, &cell, row->length + 1 >= layout->width);
        if (row->width == 0)
            first = cell;
        if (csv_content(in.line, cell).length > 0)
            row->width = row->length + 1;
        for (size_t i = 0; i < count; i++)
            if (layout->column[i] == row->length)
                cells[i] = cell;
    }
    row->first = csv_content(in.line, first);
    for (size_t i = 0; i < count; i++)
        row->cells[i] = csv_content(in.line, cells[i]);
    return true;
}

void csv_tell(const csv_reader *reader, const char *kind, size_t line, const char *format, ...) {
    if (!reader->request.log)
        return;
    va_list arguments;
    va_start(arguments, format);
    fprintf(reader->request.log, "%s: %s:%zu: ", kind, reader->text.name, line);
    vfprintf(reader->request.log, format, arguments);
    fputc('\n', reader->request.log);
    va_end(arguments);
}
