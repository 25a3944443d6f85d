#include "input/couplings/list.h"

#include "core/couplings.h"
#include "input/text/number.h"

#include <string.h>

#define EXAMPLE "CT=0.3+0.2j,CSL=0.1"

enum { NAME_SIZE = 8 };

_Static_assert(BARYRAD_COUPLINGS *(NAME_SIZE + 2 * NUMBER_TEXT_SIZE) < BARYRAD_COUPLINGS_TEXT_SIZE,
               "room for the whole list");

static void list_names(const char *names[BARYRAD_COUPLINGS]) {
    for (baryrad_coupling i = 0; i < BARYRAD_COUPLINGS; i++)
        names[i] = baryrad_coupling_name(i);
}

int couplings_index(word name) {
    const char *names[BARYRAD_COUPLINGS];
    char letters[NAME_SIZE];
    size_t length = 0;
    for (size_t k = 0; k < name.length && length < NAME_SIZE; k++)
        if (name.start[k] != '_')
            letters[length++] = name.start[k];
    list_names(names);
    return word_index((word){letters, length}, names, BARYRAD_COUPLINGS);
}

bool couplings_check_no_name(word name, baryrad_failure why) {
    static const char *const others[] = {"fS", "gS", "gP", "fP", "gT", "fT"};
    if (word_index(name, others, sizeof others / sizeof *others) >= 0)
        return baryrad_refuse(
            why,
            "%s cannot be given here. The scalar, the pseudoscalar and the first tensor form factor are "
            "called fS, gP and t1, and can be added to a model that lacks them",
            word_quote(name).text);
    return couplings_index(name) < 0 ||
           baryrad_refuse(
               why,
               "%s is a coupling, not a form factor. Tables have no couplings: give it to generate or "
               "predict, as --couplings, or as couplings= in Python",
               word_quote(name).text);
}

static bool is_sign(char c) {
    return c == '+' || c == '-';
}

/* Where the imaginary part starts: at the last sign that is not an exponent's. */
static size_t imaginary_start(word text) {
    size_t start = text.length;
    while (start-- > 1)
        if (is_sign(text.start[start]) && !strchr("eEdD", text.start[start - 1]))
            return start;
    return 0;
}

/* 0.3, 0.2j or 0.3+0.2j, with j or i, and perhaps in Python's brackets. */
static bool parse_complex(word given, double value[2]) {
    char letters[4 * NUMBER_TEXT_SIZE];
    word text = {letters, 0};
    for (size_t k = 0; k < given.length; k++) {
        const bool is_spacing = word_is_blank(given.start[k]) && k > 0 && k + 1 < given.length &&
                                (is_sign(given.start[k - 1]) || is_sign(given.start[k + 1]));
        if (text.length == sizeof letters)
            return false;
        if (!is_spacing)
            letters[text.length++] = given.start[k];
    }
    if (text.length && *text.start == '(' && word_cut_suffix(&text, ")"))
        text = (word){text.start + 1, text.length - 1};
    value[0] = value[1] = 0;
    if (!word_cut_suffix(&text, "j") && !word_cut_suffix(&text, "i"))
        return number_parse_marked(text.start, text.length, '.', &value[0]);
    const size_t start = imaginary_start(text);
    return (start == 0 || number_parse_marked(text.start, start, '.', &value[0])) &&
           number_parse_marked(text.start + start, text.length - start, '.', &value[1]);
}

static bool read_item(word item, bool given[BARYRAD_COUPLINGS], baryrad_couplings *couplings,
                      baryrad_failure why) {
    const size_t equals = strcspn(item.start, "=,");
    if (equals == item.length)
        return baryrad_refuse(why, "%s is not NAME=VALUE: write the couplings as in " EXAMPLE,
                              word_quote(item).text);
    const word name = word_bare((word){item.start, equals});
    const word value = word_bare((word){item.start + equals + 1, item.length - equals - 1});
    const int i = couplings_index(name);
    if (i < 0) {
        const char *names[BARYRAD_COUPLINGS];
        list_names(names);
        return baryrad_refuse(why, "%s is no coupling: choose from %s", word_quote(name).text,
                              word_list(names, BARYRAD_COUPLINGS, " and ").text);
    }
    if (given[i])
        return baryrad_refuse(why, "the coupling %s is given twice: keep one", baryrad_coupling_name(i));
    given[i] = true;
    return parse_complex(value, couplings->value[i]) ||
           baryrad_refuse(why, "the coupling %s is %s: give a finite number, such as 0.1 or 0.3+0.2j",
                          baryrad_coupling_name(i), word_quote(value).text);
}

int baryrad_couplings_parse(const char *list, baryrad_couplings *couplings, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    bool given[BARYRAD_COUPLINGS] = {false};
    *couplings = (baryrad_couplings){0};
    if (!list || !*list)
        return true;
    for (const char *rest = list;; rest++) {
        const size_t length = strcspn(rest, ",");
        if (!read_item((word){rest, length}, given, couplings, why))
            return false;
        rest += length;
        if (!*rest)
            return true;
    }
}

void baryrad_couplings_format(const baryrad_couplings *couplings, char text[BARYRAD_COUPLINGS_TEXT_SIZE]) {
    char *end = text;
    for (baryrad_coupling i = 0; i < BARYRAD_COUPLINGS; i++) {
        const double *value = couplings->value[i];
        if (!baryrad_has_coupling(couplings, i))
            continue;
        end = stpcpy(stpcpy(end, end == text ? "" : ","), baryrad_coupling_name(i));
        end = number_append(stpcpy(end, "="), value[0]);
        if (value[1] != 0)
            end = stpcpy(number_append(stpcpy(end, value[1] > 0 ? "+" : ""), value[1]), "j");
    }
    *end = '\0';
}
