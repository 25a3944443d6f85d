#include "input/models/coefficients.h"

#include <math.h>
#include <string.h>

bool coefficients_find(const model_reading *in, const coefficient_list *list, const model_label *label,
                       size_t *parameter) {
    *parameter = in->ansatz->series[label->factors[0]].parameter[label->order];
    return label_fits_basis(in, label) && list->has_term[label->factors[0]][label->order];
}

/* Makes `parameter` the label's coefficient. */
static bool assign(model_reading *in, coefficient_list *list, const model_label *label, word text,
                   size_t parameter) {
    if (!label_check_basis(in, label, text))
        return false;
    const size_t n = (size_t)label->order;
    for (int k = 0; k < label->count; k++) {
        const int i = label->factors[k];
        if (list->has_term[i][n])
            return READING_REFUSE(in, "'a%zu_%s' is repeated: keep one", n,
                                  ansatz_form_factor_name(in->ansatz, i));
        list->has_term[i][n] = true;
        ansatz_series *series = &in->ansatz->series[i];
        series->terms = n < series->terms ? series->terms : n + 1;
        series->parameter[n] = parameter;
    }
    return true;
}

static bool add(model_reading *in, coefficient_list *list, const model_label *label, word text,
                const measured *number) {
    if (!assign(in, list, label, text, in->ansatz->size))
        return false;
    char name[ANSATZ_NAME_SIZE];
    snprintf(name, sizeof name, "a%c_%s", '0' + label->order,
             ansatz_form_factor_name(in->ansatz, label->factors[0]));
    list->given[in->ansatz->size] = *number;
    list->has_errors |= number->error > 0;
    ansatz_add_parameter(in->ansatz, name, number->value);
    return true;
}

static bool refuse_value(model_reading *in, word name, word text, const measured *number) {
    if (measured_fault(number))
        return READING_REFUSE(in, "%s %s", word_quote(text).text, measured_fault(number));
    return READING_REFUSE(in,
                          "%s is %s: give a number, one with its error as in 0.81 +- 0.03, or the name of a "
                          "coefficient above",
                          word_quote(name).text, word_quote(text).text);
}

static bool is_whole_label(word cell, model_label *label) {
    return label_parse(cell, label) && label_is_whole(label);
}

static word span(word first, word last) {
    return (word){first.start, (size_t)(last.start + last.length - first.start)};
}

/* ---- A list ---- */

/* A value and its errors, each in a cell of its own. */
static bool parse_columns(const word *cells, size_t count, measured *number) {
    for (size_t k = 0; k < count; k++) {
        measured cell;
        if (!measured_parse(cells[k], &cell) || cell.has_error || (k > 0 && cell.value < 0))
            return false;
        if (k == 0) {
            *number = cell;
            continue;
        }
        number->error = hypot(number->error, cell.value);
        number->error_step = hypot(number->error_step, cell.value_step);
    }
    number->has_error = true;
    number->doubts[MEASURED_SEVERAL] = count > 2;
    return true;
}

/* `cells` are a name and all that follows it up to the next. */
static bool read_entry(model_reading *in, coefficient_list *list, const model_label *label, const word *cells,
                       size_t count) {
    const word text = count > 1 ? span(cells[1], cells[count - 1]) : word_of("");
    measured number;
    if (!measured_parse(text, &number)) {
        if (count < 3 || !parse_columns(cells + 1, count - 1, &number))
            return refuse_value(in, cells[0], text, &number);
        if (!list->names_errors)
            reading_warn(in, DOUBT_COLUMNS,
                         "%s is read as %.9g +- %.3g: join them with +-, or head the columns value and error",
                         word_quote(text).text, number.value, number.error);
    }
    reading_warn_of(in, text, &number);
    return add(in, list, label, cells[0], &number);
}

static bool are_equated(word name, word next) {
    const word between = span(name, next);
    return memchr(between.start, '=', between.length);
}

/* As in "a0_gperp = a0_gplus", which may go on with the value of both. */
static bool read_equal_names(model_reading *in, coefficient_list *list, const word *cells, size_t count) {
    model_label first, second;
    size_t parameter = in->ansatz->size;
    label_parse(cells[0], &first);
    label_parse(cells[1], &second);
    if (!label_check_basis(in, &second, cells[1]))
        return false;
    if (count > 2)
        return read_entry(in, list, &second, cells + 1, count - 1) &&
               assign(in, list, &first, cells[0], parameter);
    return coefficients_find(in, list, &second, &parameter)
               ? assign(in, list, &first, cells[0], parameter)
               : refuse_value(in, cells[0], cells[1], &(measured){0});
}

static bool read_list(model_reading *in, coefficient_list *list, const table_row *row) {
    word cells[ROW_MOST_CELLS];
    size_t count = 0;
    for (size_t k = 0; k < row->count; k++)
        if (row->cells[k].length)
            cells[count++] = row->cells[k];
    for (size_t first = 0, end; first < count; first = end) {
        model_label label, next;
        label_parse(cells[first], &label);
        const bool is_pair = first + 1 < count && is_whole_label(cells[first + 1], &next) &&
                             (count == 2 || are_equated(cells[first], cells[first + 1]));
        for (end = first + 1 + is_pair; end < count && !is_whole_label(cells[end], &next);)
            end++;
        list->side_by_side |= first > 0;
        if (!(is_pair ? read_equal_names(in, list, cells + first, end - first)
                      : read_entry(in, list, &label, cells + first, end - first)))
            return false;
    }
    return true;
}

/* ---- A table with labels over its columns ---- */

/* The labels that end a row of words. False if there are none, or if the row equates two names. */
static bool take_columns(const model_reading *in, coefficient_list *list, const table_row *row) {
    model_label labels[ROW_MOST_CELLS];
    size_t count = 0, known;
    for (size_t k = 0; k < row->count; k++) {
        if (label_parse(row->cells[k], &labels[count]))
            count++;
        else if (row_is_number(row->cells[k]) || (count > 0 && row->cells[k].length))
            return false;
    }
    const bool is_whole = count > 0 && label_is_whole(&labels[0]);
    if (!count || memchr(row->text.start, '=', row->text.length) || (is_whole && count == 1) ||
        (is_whole && label_is_whole(&labels[1]) && coefficients_find(in, list, &labels[1], &known)))
        return false;
    memcpy(list->columns, labels, count * sizeof *labels);
    list->column_count = count;
    return true;
}

/* `head` is the row's own label, which is empty under whole ones. */
static bool read_under_columns(model_reading *in, coefficient_list *list, const model_label *head,
                               const word *cells, size_t count) {
    while (count > list->column_count && !cells[count - 1].length)
        count--;
    if (count > list->column_count || (count < list->column_count && list->columns[0].count > 0))
        return READING_REFUSE(in, "the row has %zu values under %zu labels: put - where there is none", count,
                              list->column_count);
    if (count < list->column_count)
        reading_warn(in, DOUBT_SHORT_ROW,
                     "the row has %zu values under %zu labels, and they are taken to be the first: put - "
                     "where there is none",
                     count, list->column_count);
    for (size_t k = 0; k < count; k++) {
        const model_label *column = &list->columns[k];
        model_label label = head->count ? *head : *column;
        measured number;
        label.order = head->order >= 0 ? head->order : column->order;
        if (row_is_hole(cells[k]))
            continue;
        if (!label_is_whole(&label) || (head->count && column->count) ||
            (head->order >= 0 && column->order >= 0))
            return READING_REFUSE(in, "the labels of its row and column name no one coefficient for %s",
                                  word_quote(cells[k]).text);
        if (!measured_parse(cells[k], &number))
            return refuse_value(in, word_of("a cell"), cells[k], &number);
        reading_warn_of(in, cells[k], &number);
        if (!add(in, list, &label, cells[k], &number))
            return false;
    }
    list->side_by_side |= head->count || head->order >= 0;
    return true;
}

/* ---- Any row ---- */

static bool refuse_name(model_reading *in, word name) {
    const size_t prefix = strlen("a0_");
    if (name.length > prefix && label_parse((word){name.start, prefix - 1}, &(model_label){0}) &&
        name.start[prefix - 1] == '_')
        return label_refuse_form_factor(in, (word){name.start + prefix, name.length - prefix});
    return READING_REFUSE(in, "%s is no coefficient: write one such as a1_fplus, from a0 to a%d",
                          word_quote(name).text, BARYRAD_MOST_TERMS - 1);
}

static bool read_words(model_reading *in, coefficient_list *list, const table_row *row) {
    static const char *const error_names[] = {"error", "errors", "uncertainty", "stat", "stat."};
    for (size_t k = 0; k < row->count; k++) {
        if (row_is_number(row->cells[k]) || memchr(row->text.start, '=', row->text.length))
            return refuse_name(in, row->cells[0]);
        list->names_errors |=
            word_index(row->cells[k], error_names, sizeof error_names / sizeof *error_names) >= 0;
    }
    return row_skip(in, row);
}

bool coefficients_read_row(model_reading *in, coefficient_list *list, const table_row *row) {
    size_t first = 0;
    while (first < row->count && !row->cells[first].length)
        first++;
    if (first == row->count || take_columns(in, list, row))
        return true;
    model_label head;
    const bool has_head = label_parse(row->cells[first], &head);
    if (has_head && label_is_whole(&head))
        return read_list(in, list, row);
    if (list->column_count && has_head)
        return read_under_columns(in, list, &head, row->cells + first + 1, row->count - first - 1);
    if (list->column_count && row_is_number(row->cells[first]))
        return read_under_columns(in, list, &(model_label){.order = -1}, row->cells + first,
                                  row->count - first);
    return read_words(in, list, row);
}
