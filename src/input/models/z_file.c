/* The files look like cards, but inih cannot read them: a row of a matrix is too long for it, and has no key.
 */
#include "input/models/z_file.h"

#include "input/models/covariance.h"
#include "input/models/names.h"
#include "input/text/measured.h"
#include "input/text/number.h"
#include "input/text/word.h"

#include <math.h>
#include <string.h>

enum { N = BARYRAD_FORM_FACTORS };
typedef enum { MODEL, POLES, THRESHOLDS, COEFFICIENTS, COVARIANCE, CORRELATION, SECTIONS } section;
enum { PARENT, DAUGHTER, SOURCE, LIMITS, T0, KEYS };

static const char *const section_names[SECTIONS] = {"model",        "poles",      "thresholds",
                                                    "coefficients", "covariance", "correlation"};
static const char *const key_names[KEYS] = {"parent", "daughter", "source", "limits", "t0"};

typedef struct {
    text_reader *text;
    const ansatz_transition *transition;
    baryrad_ansatz *ansatz;
    baryrad_failure why;
    section section;
    bool has_key[KEYS], has_basis, has_errors;
    bool has_term[N][BARYRAD_MOST_TERMS];
    double errors[ANSATZ_MOST_PARAMETERS];
    size_t rows;
} parser;

#define REFUSE(in, ...) text_refuse((in)->why, (in)->text->name, (in)->text->line_number, __VA_ARGS__)
#define REFUSE_FILE(in, ...) text_refuse((in)->why, (in)->text->name, 0, __VA_ARGS__)

static bool find_name(parser *in, const char *kind, word name, const char *const names[], int count,
                      int *index) {
    for (*index = 0; *index < count; ++*index)
        if (word_is(name, names[*index]))
            return true;
    REFUSE(in, "unknown %s %s. %s", kind, word_quote(name).text,
           word_advice(name, names, (size_t)count).text);
    return false;
}

static bool read_number(parser *in, word key, word text, double *value) {
    text = word_bare(text);
    return number_parse_marked(text.start, text.length, '.', value) ||
           REFUSE(in, "%s is %s, not a finite number", word_quote(key).text, word_quote(text).text);
}

/* The index of a form factor, or -1. The first name decides the basis, and letter case tells EvtGen's. */
static int find_form_factor(parser *in, word name) {
    for (baryrad_basis basis = BARYRAD_STANDARD; baryrad_basis_name(basis); basis++)
        for (int i = 0; i < N && (!in->has_basis || basis == in->ansatz->basis); i++) {
            if (ansatz_is_name(name, baryrad_form_factor_name(basis, i))) {
                in->ansatz->basis = basis;
                in->has_basis = true;
                return i;
            }
        }
    const baryrad_basis basis = in->has_basis ? in->ansatz->basis : BARYRAD_HELICITY;
    const char *names[N];
    for (int i = 0; i < N; i++)
        names[i] = baryrad_form_factor_name(basis, i);
    REFUSE(in, "%s is no form factor of the %s basis. %s", word_quote(name).text, baryrad_basis_name(basis),
           word_advice(name, names, N).text);
    return -1;
}

/* ---- The sections' lines ---- */

static bool read_model(parser *in, word name, word value) {
    int key;
    if (!find_name(in, "key", name, key_names, KEYS, &key))
        return false;
    if (in->has_key[key])
        return REFUSE(in, "%s is repeated: keep one", key_names[key]);
    in->has_key[key] = true;
    if (key == T0)
        return read_number(in, name, value, &in->ansatz->t0);
    char baryon[ANSATZ_TEXT_SIZE];
    char *text = key == SOURCE ? in->ansatz->source : key == LIMITS ? in->ansatz->limits : baryon;
    if (snprintf(text, ANSATZ_TEXT_SIZE, "%.*s", (int)value.length, value.start) >= ANSATZ_TEXT_SIZE)
        return REFUSE(in, "%s is longer than the limit of %d bytes", key_names[key], ANSATZ_TEXT_SIZE - 1);
    const char *wanted = key == PARENT ? in->transition->parent : in->transition->daughter;
    return text != baryon || strcmp(ansatz_baryon(baryon), wanted) == 0 ||
           REFUSE(in, "the model's %s is %s, but the decay's is %s: is this the right file?", key_names[key],
                  word_quote(value).text, wanted);
}

static bool read_mass(parser *in, word name, word value) {
    double mass = INFINITY;
    if (!(in->section == POLES && word_is(value, "inf")) && !read_number(in, name, value, &mass))
        return false;
    const baryrad_failure fault = BARYRAD_OWN_FAILURE;
    if (!ansatz_check_mass(in->transition, in->section == POLES ? "pole's" : "threshold's", mass, fault))
        return REFUSE(in, "%s", fault.text);
    const bool all = word_is(name, "all");
    const int first = all ? 0 : find_form_factor(in, name);
    for (int i = first; first >= 0 && i < (all ? N : first + 1); i++) {
        double *member =
            in->section == POLES ? &in->ansatz->series[i].pole : &in->ansatz->series[i].threshold;
        if (*member != 0)
            return REFUSE(in, "%s gives a mass for the second time: keep one", word_quote(name).text);
        *member = mass;
    }
    return first >= 0;
}

/* A number, with or without its error, or the name of an earlier coefficient. */
static bool read_parameter(parser *in, word name, word value, size_t *index) {
    baryrad_ansatz *ansatz = in->ansatz;
    for (*index = 0; *index < ansatz->size; ++*index)
        if (word_is(value, ansatz->names[*index]))
            return true;
    double number;
    if (!measured_parse(value, &number, &in->errors[*index]))
        return REFUSE(in,
                      "%s is %s: give a number, one with its error as in 0.81 +- 0.03, or the name of a "
                      "coefficient above",
                      word_quote(name).text, word_quote(value).text);
    in->has_errors |= in->errors[*index] > 0;
    ansatz_add_parameter(ansatz, name.start, number);
    ansatz->names[*index][name.length] = '\0';
    return true;
}

static bool read_coefficient(parser *in, word name, word value) {
    const char *c = name.start;
    if (name.length < 4 || c[0] != 'a' || c[1] < '0' || c[1] >= '0' + BARYRAD_MOST_TERMS || c[2] != '_')
        return REFUSE(in, "%s is no coefficient: write one such as a1_fplus, from a0 to a%d",
                      word_quote(name).text, BARYRAD_MOST_TERMS - 1);
    const size_t n = (size_t)(c[1] - '0');
    const int i = find_form_factor(in, (word){c + 3, name.length - 3});
    if (i < 0)
        return false;
    if (in->has_term[i][n])
        return REFUSE(in, "%s is repeated: keep one", word_quote(name).text);
    in->has_term[i][n] = true;
    ansatz_series *series = &in->ansatz->series[i];
    series->terms = n < series->terms ? series->terms : n + 1;
    return read_parameter(in, name, value, &series->parameter[n]);
}

static bool read_heading(parser *in, word line) {
    int index;
    if (!word_cut_suffix(&line, "]"))
        return REFUSE(in, "%s is not a section's heading. Write it alone on its line, as in [poles]",
                      word_quote(line).text);
    if (!find_name(in, "section", word_bare((word){line.start + 1, line.length - 1}), section_names, SECTIONS,
                   &index))
        return false;
    if (in->section >= COVARIANCE)
        return REFUSE(in, "[%s] follows a matrix: give one matrix, last in the file", section_names[index]);
    in->section = (section)index;
    return true;
}

static bool read_line(parser *in) {
    char *text = in->text->line;
    text[strcspn(text, ";#")] = '\0';
    const word line = word_bare(word_of(text));
    if (!line.length)
        return true;
    if (*line.start == '[')
        return read_heading(in, line);
    if (in->section >= COVARIANCE)
        return covariance_read_row(in->text, in->rows++, in->ansatz, in->why);
    const char *equals = strchr(text, '=');
    if (!equals)
        return REFUSE(in, "%s is not of the form key = value. Is this a file with a z expansion?",
                      word_quote(line).text);
    const word name = word_bare((word){text, (size_t)(equals - text)}),
               value = word_bare(word_of(equals + 1));
    return (in->section == MODEL          ? read_model
            : in->section == COEFFICIENTS ? read_coefficient
                                          : read_mass)(in, name, value);
}

/* ---- The whole ---- */

static bool check_series(parser *in, int i) {
    const ansatz_series *series = &in->ansatz->series[i];
    const baryrad_basis basis = in->ansatz->basis;
    const char *name = baryrad_form_factor_name(basis, i);
    if (!series->terms)
        return basis == BARYRAD_STANDARD ||
               REFUSE_FILE(in, "a0_%s is missing: the %s basis needs all six form factors", name,
                           baryrad_basis_name(basis));
    for (size_t n = 0; n < series->terms; n++)
        if (!in->has_term[i][n])
            return REFUSE_FILE(in, "a%zu_%s is missing: give it, if only as 0", n, name);
    if (series->pole == 0)
        return REFUSE_FILE(in, "%s is missing from [poles]: give a mass in GeV, or inf for no pole", name);
    if (series->threshold == 0)
        return REFUSE_FILE(in, "%s is missing from [thresholds]: give the root of t+, in GeV", name);
    return in->ansatz->t0 < series->threshold * series->threshold ||
           REFUSE_FILE(in, "t0 = %g GeV^2 is not below the t+ of %s", in->ansatz->t0, name);
}

static bool finish_covariance(parser *in) {
    baryrad_ansatz *ansatz = in->ansatz;
    const bool covariance = in->section == COVARIANCE, correlation = in->section == CORRELATION;
    if ((covariance || correlation) && in->rows != ansatz->size)
        return REFUSE_FILE(in, "the matrix has %zu rows, but there are %zu independent coefficients",
                           in->rows, ansatz->size);
    if (covariance && in->has_errors)
        return REFUSE_FILE(in, "the errors are given twice: leave out either [covariance] or each +-");
    if (correlation && !in->has_errors)
        return REFUSE_FILE(in, "[correlation] needs the coefficients' errors, as in a0_fplus = 0.81 +- 0.03");
    for (size_t k = 0; k < ansatz->size && !covariance && !correlation; k++)
        ansatz->covariance[k * ansatz->size + k] = 1;
    return (covariance || covariance_scale(in->text->name, in->errors, ansatz, in->why)) &&
           covariance_check(in->text->name, ansatz, in->why);
}

static bool read_file(parser *in) {
    int status;
    while ((status = text_next(in->text, in->why)) > 0)
        if (!read_line(in))
            return false;
    if (status < 0)
        return false;
    if (!in->ansatz->size)
        return REFUSE_FILE(
            in, "there are no [coefficients]: docs/predictions.md shows a file with a z expansion");
    for (int i = 0; i < N; i++)
        if (!check_series(in, i))
            return false;
    return finish_covariance(in);
}

bool z_file_read(text_reader *text, const ansatz_transition *transition, baryrad_ansatz *ansatz,
                 baryrad_failure why) {
    parser in = {.text = text, .transition = transition, .ansatz = ansatz, .why = why};
    ansatz->t0 = (transition->M1 - transition->M2) * (transition->M1 - transition->M2);
    const bool read = read_file(&in);
    text_close(text);
    return read;
}
