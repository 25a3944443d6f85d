#include "input/models/matrix.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = ANSATZ_MOST_PARAMETERS };
/* The last two have no diagonal. */
typedef enum { LOWER, UPPER, BELOW, ABOVE, SHAPES } shape;

typedef struct {
    size_t line, parameter, count;
    bool has_label, after_dash;
    double values[MOST], steps[MOST];
} number_row;

/* A block is the rows under one line of labels, or all rows if there is none. */
typedef struct {
    model_reading *in;
    const coefficient_list *list;
    printed_matrix *matrix;
    bool is_correlation, decimal_commas;
    int depth;    /* of square brackets */
    bool is_open; /* the last row goes on in the next line */
    bool has_heading;
    size_t column_count, columns[MOST], row_count;
    number_row rows[MOST + 1];
} reader;

/* ---- A block's place in the matrix ---- */

static size_t parameter_of(const reader *text, shape form, size_t row) {
    const size_t place = form == BELOW ? row + 1 : row;
    if (text->rows[row].has_label)
        return text->rows[row].parameter;
    return place < text->column_count ? text->columns[place] : MOST;
}

/* The column of a row's first number. False if its length does not suit the shape. */
static bool first_column(const reader *text, shape form, size_t row, size_t *first) {
    const number_row *numbers = &text->rows[row];
    const size_t n = text->column_count;
    size_t diagonal = 0;
    while (diagonal < n && text->columns[diagonal] != parameter_of(text, form, row))
        diagonal++;
    const size_t lengths[SHAPES] = {diagonal + 1, n - diagonal, diagonal, n - diagonal - 1};
    const bool is_upper = form == UPPER || form == ABOVE;
    *first = is_upper && numbers->count < n ? n - numbers->count : 0;
    if (numbers->after_dash && *first == 0)
        return false;
    return (numbers->count == n && form <= UPPER) || (diagonal < n && numbers->count == lengths[form]);
}

/* The first row that does not suit the shape, or the number of rows. */
static size_t first_misfit(const reader *text, shape form) {
    size_t row = 0, first;
    while (row < text->row_count && first_column(text, form, row, &first))
        row++;
    return row;
}

/* A triangle that has lost a row looks like one without a diagonal, but for its ones. */
static bool may_lack_diagonal(const reader *text, shape form) {
    if (!text->is_correlation || (!text->rows[0].has_label && text->row_count + 1 != text->column_count))
        return false;
    for (const number_row *row = text->rows; row < text->rows + text->row_count; row++)
        if (row->count > 0 && row->values[form == BELOW ? row->count - 1 : 0] >= 1)
            return false;
    return true;
}

static bool suits(const reader *text, shape form) {
    const bool is_whole = text->rows[0].has_label || text->row_count == text->column_count;
    return (form <= UPPER ? is_whole : may_lack_diagonal(text, form)) &&
           first_misfit(text, form) == text->row_count;
}

static bool refuse_shape(const reader *text) {
    model_reading *in = text->in;
    const size_t n = text->column_count, lower = first_misfit(text, LOWER), upper = first_misfit(text, UPPER);
    const size_t index = lower > upper ? lower : upper;
    const number_row *row = &text->rows[index < n ? index : n];
    in->line = text->row_count > n || index < text->row_count ? row->line : 0;
    if (text->row_count > n && index >= n)
        return READING_REFUSE(in, "the matrix has more rows than the %zu independent coefficients", n);
    if (index == text->row_count)
        return READING_REFUSE(in, "the matrix has %zu rows, but there are %zu independent coefficients",
                              text->row_count, n);
    if (row->after_dash)
        return READING_REFUSE(in, "a dash stands alone: if it is a minus sign, join it to its number");
    return READING_REFUSE(
        in,
        "the row of %s needs %zu numbers, or %zu for a lower triangle or %zu for an upper one, "
        "but has %zu",
        in->ansatz->names[parameter_of(text, LOWER, index)], n, index + 1, n - index, row->count);
}

static bool set(reader *text, size_t i, size_t j, double value, double step) {
    printed_matrix *matrix = text->matrix;
    const double mirror = matrix->values[i][j];
    if (fabs(value - mirror) > MATRIX_ROUNDING * fabs(mirror))
        return READING_REFUSE(text->in, "the matrix is not symmetric: %s with %s is both %g and %g%s",
                              text->in->ansatz->names[i], text->in->ansatz->names[j], value, mirror,
                              value * mirror == 0 ? ". If it is a triangle, leave out the zeros beside it"
                                                  : "");
    matrix->values[i][j] = matrix->values[j][i] = value;
    matrix->steps[i][j] = matrix->steps[j][i] = step;
    return true;
}

static bool place(reader *text, shape form) {
    for (size_t index = 0; index < text->row_count; index++) {
        const number_row *row = &text->rows[index];
        size_t first;
        first_column(text, form, index, &first);
        text->in->line = row->line;
        for (size_t k = 0; k < row->count; k++)
            if (!set(text, parameter_of(text, form, index), text->columns[first + k], row->values[k],
                     row->steps[k]))
                return false;
    }
    if (form <= UPPER)
        return true;
    text->in->line = text->rows[0].line;
    reading_warn(text->in, DOUBT_NO_DIAGONAL, "the matrix is read as the triangle %s a diagonal of ones",
                 form == BELOW ? "below" : "above");
    for (size_t k = 0; k < text->column_count; k++)
        if (!set(text, text->columns[k], text->columns[k], 1, 0))
            return false;
    return true;
}

/* Without a heading the columns are in the rows' order, and without any labels in the coefficients'. */
static void assume_columns(reader *text) {
    const bool has_labels = text->rows[0].has_label;
    text->column_count = has_labels ? text->row_count : text->in->ansatz->size;
    for (size_t k = 0; k < text->column_count; k++)
        text->columns[k] = has_labels ? text->rows[k].parameter : k;
    text->in->line = text->rows[0].line;
    if (!has_labels && text->list->side_by_side)
        reading_warn(
            text->in, DOUBT_ORDER,
            "the matrix has no labels, so its order is taken to be that of the coefficients, read row by "
            "row: %s, %s and so on. Label its rows",
            text->in->ansatz->names[0], text->in->ansatz->names[1]);
}

static bool finish_block(reader *text) {
    if (!text->row_count)
        return true;
    const size_t line = text->in->line;
    if (!text->has_heading)
        assume_columns(text);
    shape form = LOWER;
    while (form < SHAPES && !suits(text, form))
        form++;
    if (form == SHAPES ? !refuse_shape(text) : !place(text, form))
        return false;
    text->row_count = 0;
    text->in->line = line;
    return true;
}

/* ---- Rows ---- */

static bool find_parameter(const reader *text, word cell, const model_label *label, size_t *parameter) {
    return (label_is_whole(label) && coefficients_find(text->in, text->list, label, parameter)) ||
           READING_REFUSE(text->in, "the matrix has the label %s, which is not among the [coefficients]",
                          word_quote(cell).text);
}

/* Words before the first label fill the table's corner. */
static bool read_heading(reader *text, const table_row *row) {
    if (!finish_block(text))
        return false;
    text->has_heading = true;
    text->column_count = 0;
    for (size_t k = 0; k < row->count; k++) {
        model_label label;
        if (!label_parse(row->cells[k], &label) && (!text->column_count || !row->cells[k].length))
            continue;
        if (text->column_count == MOST)
            return READING_REFUSE(text->in, "the matrix has more than %d columns", MOST);
        if (!find_parameter(text, row->cells[k], &label, &text->columns[text->column_count++]))
            return false;
    }
    return true;
}

static bool add_numbers(reader *text, const word *cells, size_t count, number_row *row) {
    while (count > 0 && row_is_hole(cells[count - 1]))
        count--;
    for (size_t k = 0; k < count; k++) {
        measured number;
        if (!row->count && row_is_hole(cells[k])) {
            row->after_dash |= word_is(cells[k], "-");
            continue;
        }
        if (row_is_hole(cells[k]))
            return READING_REFUSE(text->in,
                                  "the row has the gap %s between two numbers: give every number, and join a "
                                  "minus sign to its own",
                                  word_quote(cells[k]).text);
        if (!measured_parse(cells[k], &number) || number.has_error)
            return READING_REFUSE(text->in,
                                  "%s is not a finite number: a row of the matrix holds numbers alone, after "
                                  "the name of its coefficient if it has one",
                                  word_quote(cells[k]).text);
        if (row->count == MOST)
            return READING_REFUSE(text->in, "the row has more than %d numbers", MOST);
        row->values[row->count] = number.value;
        row->steps[row->count++] = number.value_step;
    }
    return true;
}

static bool read_numbers(reader *text, const table_row *row) {
    if (text->is_open)
        return add_numbers(text, row->cells, row->count, &text->rows[text->row_count - 1]);
    if (text->row_count == MOST)
        return READING_REFUSE(text->in, "the matrix has more rows than the %zu independent coefficients",
                              text->in->ansatz->size);
    number_row *numbers = &text->rows[text->row_count++];
    model_label label;
    *numbers = (number_row){.line = text->in->line, .has_label = label_parse(row->cells[0], &label)};
    if (numbers->has_label && !find_parameter(text, row->cells[0], &label, &numbers->parameter))
        return false;
    const size_t first = numbers->has_label ? 1 : 0;
    text->is_open = true;
    return add_numbers(text, row->cells + first, row->count - first, numbers) &&
           (numbers->has_label == text->rows[0].has_label ||
            READING_REFUSE(text->in,
                           "only some rows of the matrix have a label: give one to all, or to none"));
}

static bool read_row(reader *text, word cells) {
    static const char *const wrappers[] = {"array(", "np.array(", "numpy.array(", "(", ")"};
    table_row row;
    if (!row_split(text->in, cells, text->decimal_commas, &row))
        return false;
    size_t numbers = 0, labels = 0, words = 0;
    for (size_t k = 0; k < row.count; k++) {
        const word cell = row.cells[k];
        numbers += row_is_number(cell);
        labels += label_parse(cell, &(model_label){0});
        words += !row_is_hole(cell) && word_index(cell, wrappers, sizeof wrappers / sizeof *wrappers) < 0;
    }
    /* The first row of a triangle without a diagonal is a label alone. */
    if (numbers > 0 || (labels == 1 && words == 1 && text->has_heading && !text->row_count))
        return read_numbers(text, &row);
    return labels > 0 ? read_heading(text, &row) : !words || row_skip(text->in, &row);
}

/* A row ends with its line, unless NumPy has wrapped it inside the inner brackets. In single brackets,
 * MATLAB's semicolon ends one too. */
static bool read_line(reader *text, const char *line) {
    for (;;) {
        const size_t length = strcspn(line, text->depth == 1 ? "[]\n;" : "[]\n");
        const char end = line[length];
        if (!read_row(text, (word){line, length}))
            return false;
        text->is_open &= !end && text->depth > 1;
        text->depth += (end == '[') - (end == ']' && text->depth > 0);
        if (!end)
            return true;
        line += length + 1;
    }
}

static bool read_lines(reader *text, word lines) {
    for (word line; row_next_line(&lines, &line);) {
        text->in->line++;
        char *content = row_content(text->in, line);
        const bool read = content && read_line(text, content);
        free(content);
        if (!read)
            return false;
    }
    return true;
}

/* Commas are decimal ones if no number has a point, and something else separates numbers that have them. */
static bool has_decimal_commas(word lines) {
    model_reading silent = {.name = ""};
    bool found = false, has_points = false;
    for (word line; row_next_line(&lines, &line);) {
        char *content = row_content(&silent, line);
        table_row row = {0};
        size_t numbers = 0, commas = 0;
        if (content)
            row_split(&silent, (word){content, strcspn(content, "\n")}, true, &row);
        for (const word *cell = row.cells; cell < row.cells + row.count; cell++) {
            if (!row_is_number(*cell))
                continue;
            numbers++;
            commas += memchr(cell->start, ',', cell->length) != NULL;
            has_points |= memchr(cell->start, '.', cell->length) != NULL;
        }
        found |= numbers > 1 && commas > 0;
        free(content);
    }
    return found && !has_points;
}

static bool check_filled(const reader *text) {
    const baryrad_ansatz *ansatz = text->in->ansatz;
    text->in->line = 0;
    for (size_t i = 0; i < ansatz->size; i++)
        if (isnan(text->matrix->values[i][i]))
            return READING_REFUSE(
                text->in,
                "the matrix has no row for %s, but needs one for each of the %zu independent "
                "coefficients",
                ansatz->names[i], ansatz->size);
    for (size_t i = 0; i < ansatz->size; i++)
        for (size_t j = 0; j < i; j++)
            if (isnan(text->matrix->values[i][j]))
                return READING_REFUSE(text->in,
                                      "the matrix has no number for %s with %s: give it, if only as 0",
                                      ansatz->names[i], ansatz->names[j]);
    return true;
}

bool matrix_read(model_reading *in, word lines, const coefficient_list *list, bool is_correlation,
                 printed_matrix *matrix) {
    reader *text = malloc(sizeof *text);
    if (!text)
        return baryrad_fail(in->why, BARYRAD_NO_MEMORY, "%s: out of memory", in->name);
    *text = (reader){.in = in, .list = list, .matrix = matrix, .is_correlation = is_correlation};
    text->decimal_commas = has_decimal_commas(lines);
    for (size_t i = 0; i < MOST; i++)
        for (size_t j = 0; j < MOST; j++)
            matrix->values[i][j] = NAN;
    const bool read = read_lines(text, lines) && finish_block(text) && check_filled(text);
    free(text);
    return read;
}
