/* The files look like cards, but inih cannot read them: a row of a matrix is too long for it, and has no key.
 */
#include "input/models/z_file.h"

#include "input/models/covariance.h"
#include "input/models/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MEV_IN_GEV 1000.0

enum { N = BARYRAD_FORM_FACTORS };
typedef enum { MODEL, POLES, THRESHOLDS, COEFFICIENTS, COVARIANCE, CORRELATION, SECTIONS } section;
enum { PARENT, DAUGHTER, SOURCE, LIMITS, T0, KEYS };

static const char *const section_names[SECTIONS] = {"model",        "poles",      "thresholds",
                                                    "coefficients", "covariance", "correlation"};
static const char *const key_names[KEYS] = {"parent", "daughter", "source", "limits", "t0"};

typedef struct {
    model_reading in;
    const ansatz_transition *transition;
    section section;
    bool has_key[KEYS];
    coefficient_list list;
    word first_words; /* the first line that was skipped before any section */
    size_t first_words_line;

    /* The matrix is read last, when its labels are known. */
    section matrix_kind; /* MODEL if there is none */
    size_t matrix_line;
    word matrix_lines;
    printed_matrix matrix;
} parser;

static bool find_name(model_reading *in, const char *kind, word name, const char *const names[], size_t count,
                      int *index) {
    *index = word_index(name, names, count);
    if (*index < 0)
        READING_REFUSE(in, "unknown %s %s. %s", kind, word_quote(name).text,
                       word_advice(name, names, count).text);
    return *index >= 0;
}

static word before(word text, const char *marks) {
    size_t length = 0;
    while (length < text.length && !strchr(marks, text.start[length]))
        length++;
    return (word){text.start, length};
}

/* What follows `part` and the one character after it. */
static word after(word text, word part) {
    const size_t taken = (size_t)(part.start - text.start) + part.length + 1;
    return taken < text.length ? (word){text.start + taken, text.length - taken} : word_of("");
}

/* ---- Masses ---- */

/* Takes a unit off the end. Returns its power, or 0 if there is none. */
static int cut_unit(word *text, double *in_gev) {
    static const struct {
        const char *ending;
        int power;
    } forms[] = {{"eV", 1},  {"eV/c^2", 1}, {"eV/c2", 1},   {"eV^2", 2},
                 {"eV2", 2}, {"eV**2", 2},  {"eV^2/c^4", 2}};
    *in_gev = 1;
    for (size_t k = 0; k < sizeof forms / sizeof *forms; k++) {
        word rest = *text;
        if (!word_cut_suffix(&rest, forms[k].ending))
            continue;
        if (word_cut_suffix(&rest, "M"))
            *in_gev = MEV_IN_GEV;
        else if (!word_cut_suffix(&rest, "G"))
            return 0;
        *text = word_bare(rest);
        return forms[k].power;
    }
    return 0;
}

/* A number in GeV to the power that its unit has. `power` stays as it is without a unit. */
static bool read_quantity(model_reading *in, word key, word text, double *value, int *power) {
    word digits = text;
    double in_gev;
    measured number;
    const int stated = cut_unit(&digits, &in_gev);
    if (!measured_parse(digits, &number))
        return READING_REFUSE(in, "%s is %s, not a finite number", word_quote(key).text,
                              word_quote(text).text);
    if (number.error > 0)
        reading_warn(in, DOUBT_MASS_ERROR, "the error in %s is left out: only coefficients have errors",
                     word_quote(text).text);
    *power = stated ? stated : *power;
    *value = number.value / pow(in_gev, *power);
    return true;
}

static bool read_mass(parser *file, word key, word text, double *mass) {
    model_reading *in = &file->in;
    const bool is_pole = file->section == POLES;
    int power = 1;
    *mass = INFINITY;
    if (!(is_pole && word_is(text, "inf")) && !read_quantity(in, key, text, mass, &power))
        return false;
    *mass = power == 2 ? sqrt(*mass) : *mass;
    const baryrad_failure fault = BARYRAD_OWN_FAILURE;
    return ansatz_check_mass(file->transition, is_pole ? "pole's" : "threshold's", *mass, fault) ||
           READING_REFUSE(in, "%s", fault.text);
}

static bool set_mass(parser *file, word name, int i, double mass) {
    ansatz_series *series = &file->in.ansatz->series[i];
    double *member = file->section == POLES ? &series->pole : &series->threshold;
    if (*member != 0)
        return READING_REFUSE(&file->in, "%s gives a mass for the second time: keep one",
                              word_quote(name).text);
    *member = mass;
    return true;
}

static bool names_form_factors(word name, model_label *label) {
    if (!word_is(name, "all"))
        return label_parse(name, label) && label->order < 0;
    *label = (model_label){0};
    return true;
}

/* One or more form factors, and then their mass. */
static bool read_masses(parser *file, const table_row *row) {
    model_reading *in = &file->in;
    model_label label;
    size_t names = 0, count = row->count;
    while (count > 0 && !row->cells[count - 1].length)
        count--;
    while (names < count && names_form_factors(row->cells[names], &label))
        names++;
    if (!names) {
        for (size_t k = 0; k < count; k++)
            if (row_is_number(row->cells[k]) || memchr(row->text.start, '=', row->text.length))
                return label_refuse_form_factor(in, row->cells[0]);
        return row_skip(in, row);
    }
    const word last = row->cells[count - 1];
    const char *start = names < count ? row->cells[names].start : last.start + last.length;
    double mass;
    if (!read_mass(file, row->cells[0], (word){start, (size_t)(last.start + last.length - start)}, &mass))
        return false;
    for (const word *name = row->cells; name < row->cells + names; name++) {
        names_form_factors(*name, &label);
        if (label.count && !label_check_basis(in, &label, *name))
            return false;
        for (int k = 0; k < (label.count ? label.count : BARYRAD_ALL_FORM_FACTORS); k++)
            if (!set_mass(file, *name, label.count ? label.factors[k] : k, mass))
                return false;
    }
    return true;
}

/* ---- The section [model] ---- */

static bool read_t0(model_reading *in, word key, word value) {
    char *text = row_content(in, value);
    int power = 2;
    const bool read = text && read_quantity(in, key, word_bare(word_of(text)), &in->ansatz->t0, &power);
    free(text);
    return read && (power == 2 || READING_REFUSE(in, "t0 is a squared mass, not %s: give it in GeV^2",
                                                 word_quote(word_bare(value)).text));
}

/* A text for people is kept whole, with any ; and # in it. */
static bool read_key(parser *file, word name, word value) {
    model_reading *in = &file->in;
    int key = T0;
    if (!word_is(name, "t_0") && !find_name(in, "key", name, key_names, KEYS, &key))
        return false;
    if (file->has_key[key])
        return READING_REFUSE(in, "%s is repeated: keep one", key_names[key]);
    file->has_key[key] = true;
    if (key == T0)
        return read_t0(in, name, value);
    char baryon[ANSATZ_TEXT_SIZE];
    char *text = key == SOURCE ? in->ansatz->source : key == LIMITS ? in->ansatz->limits : baryon;
    value = word_bare(text == baryon ? before(word_bare(value), ";#") : value);
    if (snprintf(text, ANSATZ_TEXT_SIZE, "%.*s", (int)value.length, value.start) >= ANSATZ_TEXT_SIZE)
        return READING_REFUSE(in, "%s is longer than the limit of %d bytes", key_names[key],
                              ANSATZ_TEXT_SIZE - 1);
    const char *wanted = key == PARENT ? file->transition->parent : file->transition->daughter;
    return text != baryon || strcmp(ansatz_baryon(baryon), wanted) == 0 ||
           READING_REFUSE(in, "the model's %s is %s, but the decay's is %s: is this the right file?",
                          key_names[key], word_quote(value).text, wanted);
}

/* `content` is the line as row_content gives it. */
static bool read_model(parser *file, word line, word content) {
    const word head = before(line, "=:"), name = word_bare(head);
    const bool is_one_word = before(name, " \t").length == name.length;
    if (head.length < line.length && (is_one_word || line.start[head.length] == '='))
        return read_key(file, name, after(line, head));
    if (word_index(before(name, " \t,"), key_names, KEYS) >= 0)
        return READING_REFUSE(&file->in, "%s is not of the form key = value", word_quote(line).text);
    if (!file->first_words_line) {
        file->first_words = line;
        file->first_words_line = file->in.line;
    }
    return row_skip(&file->in, &(table_row){content, 1, {content}});
}

/* ---- Lines ---- */

/* NumPy's rows begin with a bracket too. */
static bool is_heading(const parser *file, word content) {
    const word inside = word_bare(after(content, (word){content.start, 0}));
    return *content.start == '[' &&
           (file->section < COVARIANCE || (inside.length && !strchr("[]+-.0123456789", *inside.start)));
}

static bool read_heading(parser *file, word heading, word rest) {
    model_reading *in = &file->in;
    int index;
    while (heading.length && strchr(",;\t ", heading.start[heading.length - 1]))
        heading.length--;
    if (!word_cut_suffix(&heading, "]"))
        return READING_REFUSE(in, "%s is not a section's heading. Write it alone on its line, as in [poles]",
                              word_quote(heading).text);
    word name = word_bare((word){heading.start + 1, heading.length - 1});
    word_cut_suffix(&name, " matrix");
    if (word_is(name, "correlations"))
        name.length--;
    if (!find_name(in, "section", name, section_names, SECTIONS, &index))
        return false;
    file->section = (section)index;
    if (file->section < COVARIANCE)
        return true;
    if (file->matrix_kind != MODEL)
        return READING_REFUSE(in, "[%s] follows a matrix: give one matrix", section_names[index]);
    file->matrix_kind = file->section;
    file->matrix_line = in->line;
    file->matrix_lines = (word){rest.start, 0};
    return true;
}

static bool read_rows(parser *file, word content) {
    table_row row;
    for (word text; row_next_line(&content, &text);)
        if (!row_split(&file->in, text, true, &row) ||
            !(file->section == COEFFICIENTS ? coefficients_read_row(&file->in, &file->list, &row)
                                            : read_masses(file, &row)))
            return false;
    return true;
}

/* `rest` is all that follows the line. */
static bool read_line(parser *file, word line, word rest) {
    const bool in_matrix = file->section >= COVARIANCE;
    model_reading silent = {.name = file->in.name, .why = file->in.why};
    char *text = row_content(in_matrix ? &silent : &file->in, line);
    if (!text)
        return false;
    const word content = word_bare(word_of(text));
    bool read = true;
    if (content.length && is_heading(file, content))
        read = read_heading(file, content, rest);
    else if (in_matrix)
        file->matrix_lines.length = (size_t)(rest.start - file->matrix_lines.start);
    else if (content.length)
        read = file->section == MODEL ? read_model(file, line, content) : read_rows(file, content);
    free(text);
    return read;
}

/* ---- The whole ---- */

static bool check_series(parser *file, int i) {
    model_reading *in = &file->in;
    const ansatz_series *series = &in->ansatz->series[i];
    const baryrad_basis basis = in->ansatz->basis;
    const char *name = ansatz_form_factor_name(in->ansatz, i);
    if (!series->terms && i >= N)
        return i < BARYRAD_T1 || !in->ansatz->has_helicity_tensor ||
               READING_REFUSE(in, "a0_%s is missing: the helicity basis needs all four tensor form factors",
                              name);
    if (!series->terms)
        return basis == BARYRAD_STANDARD ||
               READING_REFUSE(in, "a0_%s is missing: the %s basis %sneeds all six form factors", name,
                              baryrad_basis_name(basis),
                              basis == BARYRAD_EVTGEN ? "(which capital letters choose) " : "");
    for (size_t n = 0; n < series->terms; n++)
        if (!file->list.has_term[i][n])
            return READING_REFUSE(in, "a%zu_%s is missing: give it, if only as 0", n, name);
    if (series->pole == 0)
        return READING_REFUSE(in, "%s is missing from [poles]: give a mass in GeV, or inf for no pole", name);
    if (series->threshold == 0)
        return READING_REFUSE(in, "%s is missing from [thresholds]: give the root of t+, in GeV", name);
    return in->ansatz->t0 < series->threshold * series->threshold ||
           READING_REFUSE(in, "t0 = %g GeV^2 is not below the t+ of %s", in->ansatz->t0, name);
}

static bool read_covariance(parser *file) {
    model_reading *in = &file->in;
    const bool is_correlation = file->matrix_kind == CORRELATION;
    if (file->matrix_kind == MODEL) {
        covariance_of_errors(in, &file->list);
        return true;
    }
    in->line = file->matrix_line;
    if (!matrix_read(in, file->matrix_lines, &file->list, is_correlation, &file->matrix))
        return false;
    in->line = 0;
    return (is_correlation ? covariance_of_correlation : covariance_of_matrix)(in, &file->list,
                                                                               &file->matrix);
}

static bool read_file(parser *file, word rest) {
    model_reading *in = &file->in;
    for (word line; row_next_line(&rest, &line);) {
        in->line++;
        if (!read_line(file, line, rest))
            return false;
    }
    in->line = in->ansatz->size || file->section != MODEL ? 0 : file->first_words_line;
    if (in->line)
        return READING_REFUSE(in, "%s is not of the form key = value. Is this a file with a z expansion?",
                              word_quote(file->first_words).text);
    if (!in->ansatz->size)
        return READING_REFUSE(
            in, "there are no [coefficients]: docs/predictions.md shows a file with a z expansion");
    for (int i = 0; i < BARYRAD_ALL_FORM_FACTORS; i++)
        if (!check_series(file, i))
            return false;
    if (!in->has_basis)
        return READING_REFUSE(in,
                              "there are only scalar and tensor form factors: add the vector and axial ones");
    return read_covariance(file) && ansatz_sort_parameters(in->ansatz, in->why);
}

bool z_file_read(const char *content, const char *name, const ansatz_transition *transition,
                 baryrad_ansatz *ansatz, baryrad_failure why) {
    parser *file = calloc(1, sizeof *file);
    if (!file)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "%s: out of memory", name);
    file->in = (model_reading){.name = name, .ansatz = ansatz, .why = why};
    file->transition = transition;
    ansatz->t0 = (transition->M1 - transition->M2) * (transition->M1 - transition->M2);
    const bool read = read_file(file, word_of(content));
    reading_finish(&file->in);
    free(file);
    return read;
}
