#include "input/models/rows.h"

#include "input/models/labels.h"
#include "input/text/typeset.h"

#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"
#define DIGITS "0123456789"
#define WALLS "&|;"
#define GAPS " \t\"'=:,"

static bool is_among(char c, const char *set) {
    return c && strchr(set, c);
}

bool row_next_line(word *rest, word *line) {
    if (!rest->length)
        return false;
    const char *end = memchr(rest->start, '\n', rest->length);
    *line = (word){rest->start, end ? (size_t)(end - rest->start) : rest->length};
    const size_t taken = line->length + (end != NULL);
    *rest = (word){rest->start + taken, rest->length - taken};
    return true;
}

bool row_is_number(word cell) {
    measured number;
    return measured_parse(cell, &number);
}

bool row_is_hole(word cell) {
    static const char *const holes[] = {"",  "-", "--",  "---",    ".",       "...",
                                        "…", "*", "nan", "\\dots", "\\ldots", "\\cdots"};
    return word_index(cell, holes, sizeof holes / sizeof *holes) >= 0;
}

/* ---- Comments and captions ---- */

static word cell_at(const char *text) {
    text += strspn(text, BLANKS "\"[");
    return (word){text, strcspn(text, BLANKS WALLS "\"]\n")};
}

/* A spreadsheet or MATLAB puts its semicolon straight after a cell, and another cell after it. */
static bool separates_cells(const char *line, const char *semicolon) {
    if (semicolon == line) { /* after the empty corner of a table */
        const word first = cell_at(line + 1);
        return first.start[first.length] == ';' && label_parse(first, &(model_label){0});
    }
    if (word_is_blank(semicolon[-1]) || memchr(line, '=', (size_t)(semicolon - line)))
        return false;
    return row_is_number(cell_at(semicolon + 1)) ||
           (!word_is_blank(semicolon[1]) && !row_is_number(cell_at(line)));
}

static char *find_comment(char *line) {
    char *c = line;
    for (; *c && *c != '#'; c++)
        if ((*c == ';' && !separates_cells(line, c)) ||
            (*c == '%' && (c == line || c[-1] == TYPESET_ROW_END)))
            break;
    return c;
}

/* In "a0_f1 = 0.9; a1_f1 = -2" or "a0_f1 = 0.9;0.03" the semicolon is hardly meant to start a comment. */
static bool looks_like_data(const char *line, const char *comment) {
    if (*comment != ';' || comment == line || word_is_blank(comment[-1]) ||
        !label_parse((word){line, strcspn(line, GAPS WALLS)}, &(model_label){0}))
        return false;
    const word first = {comment + 1, strcspn(comment + 1, "=")};
    model_label label;
    return first.start[first.length] ? label_parse(first, &label) : row_is_number(first);
}

static bool mentions_scale(const char *text) {
    static const char *const signs[] = {"10^", "1e-", "1E-", "unit", "*"};
    for (size_t k = 0; k < sizeof signs / sizeof *signs; k++)
        if (strstr(text, signs[k]))
            return true;
    return false;
}

static bool is_caption(const char *text) {
    static const char *const starts[] = {"table", "tab.", "\\caption"};
    for (size_t k = 0; k < sizeof starts / sizeof *starts; k++)
        if (word_is((word){text, strnlen(text, strlen(starts[k]))}, starts[k]))
            return true;
    return false;
}

char *row_content(model_reading *in, word line) {
    char *text = typeset_strip(line);
    if (!text) {
        baryrad_fail(in->why, BARYRAD_NO_MEMORY, "%s: out of memory", in->name);
        return NULL;
    }
    if (is_caption(text)) {
        if (mentions_scale(text))
            reading_warn(in, DOUBT_SKIPPED,
                         "the caption %s is skipped, and no factor or unit in it is applied",
                         word_quote(word_bare(line)).text);
        *text = '\0';
    }
    char *comment = find_comment(text);
    if (looks_like_data(text, comment))
        reading_warn(
            in, DOUBT_COMMENT,
            "%s is skipped as a comment: give one value in a line, or put a blank before the semicolon",
            word_quote(word_of(comment)).text);
    *comment = '\0';
    return text;
}

/* ---- Cells ---- */

static bool is_decimal_comma(const char *start, const char *comma, const char *end) {
    const char *after = comma + 1;
    while (after < end && is_among(*after, DIGITS))
        after++;
    return is_among(*start, DIGITS "+-(") && is_among(comma[-1], DIGITS) && after > comma + 1 &&
           !memchr(start, '.', (size_t)(comma - start)) && (after == end || *after != '.');
}

/* Whether an error in brackets follows a blank, as in "0.90 (3)". Brackets with +- hold a value of their own.
 */
static bool is_loose_error(const char *start, const char *blank, const char *end) {
    if (!is_among(*start, DIGITS "+-.") || !word_is_blank(*blank) || blank + 1 == end || blank[1] != '(')
        return false;
    const char *close = memchr(blank, ')', (size_t)(end - blank)), *sign = strstr(blank, TYPESET_ERROR);
    return close && !(sign && sign < close);
}

static const char *cell_end(const char *start, const char *end, bool decimal_commas) {
    const char *c = start + 1;
    while (c < end && (!is_among(*c, GAPS WALLS) || is_loose_error(start, c, end) ||
                       (*c == ',' && decimal_commas && is_decimal_comma(start, c, end))))
        c++;
    return c;
}

bool row_split(model_reading *in, word text, bool decimal_commas, table_row *row) {
    *row = (table_row){.text = word_bare(text)};
    const char *end = text.start + text.length;
    bool after_wall = false;
    for (const char *c = text.start; c <= end;) {
        const bool is_wall = c == end || is_among(*c, WALLS), is_cell = !is_wall && !is_among(*c, GAPS);
        const char *next = is_cell ? cell_end(c, end, decimal_commas) : c + 1;
        if (is_cell || (is_wall && after_wall)) {
            if (row->count == ROW_MOST_CELLS)
                return READING_REFUSE(in,
                                      "the line has more than the limit of %d cells. Is this the right file?",
                                      ROW_MOST_CELLS);
            row->cells[row->count++] = word_bare((word){c, is_cell ? (size_t)(next - c) : 0});
        }
        after_wall = is_wall || (after_wall && !is_cell);
        c = next;
    }
    return true;
}

/* ---- Rows that hold no values ---- */

static bool is_rule(word cell) {
    for (size_t k = 0; k < cell.length; k++)
        if (!is_among(cell.start[k], "-+_"))
            return false;
    return true;
}

static bool names_a_column(word cell) {
    static const char *const names[] = {
        "parameter", "parameters", "coefficient", "coefficients", "name", "value", "values",
        "error",     "errors",     "uncertainty", "stat",         "syst", "form",  "factor",
        "pole",      "mass",       "gev",         "(gev)",        "[gev]"};
    word_cut_suffix(&cell, ".");
    return word_index(cell, names, sizeof names / sizeof *names) >= 0;
}

bool row_skip(model_reading *in, const table_row *row) {
    bool is_plain = true;
    for (size_t k = 0; k < row->count; k++)
        is_plain &= is_rule(row->cells[k]) || names_a_column(row->cells[k]);
    if (is_plain)
        return true;
    const word_text quoted = word_quote(row->text);
    if (mentions_scale(quoted.text))
        return READING_REFUSE(in, "%s seems to scale the numbers: give each its own power, as in 2.8e-4",
                              quoted.text);
    reading_warn(in, DOUBT_SKIPPED, "%s is skipped as a caption: put # before it, if it is one", quoted.text);
    return true;
}
