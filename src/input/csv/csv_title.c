#include "input/csv/csv_title.h"

#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Folded, and without the characters of `marks`. */
static word_text squeezed(word w, const char *marks) {
    word_text out = word_fold(w);
    char *end = out.text;
    for (const char *c = out.text; *c; c++)
        if (!strchr(marks, *c))
            *end++ = *c;
    *end = '\0';
    return out;
}

csv_unit csv_unit_of(word cell) {
    static const char *const plain[] = {"1",        "-",     "--",      "—", "none", "dimensionless",
                                        "unitless", "ratio", "fraction"};
    static const char *const others[] = {"ev", "kev", "mev", "tev", "fm", "%", "deg", "rad"};
    const word_text text = squeezed(cell, " []()^{}$*\\");
    if (word_index(word_of(text.text), plain, COUNT(plain)) >= 0 || word_is(cell, "[]"))
        return CSV_OUR_UNIT;
    const word base = {text.text, strcspn(text.text, "/-24")};
    const char *power = text.text + base.length;
    if (power[strspn(power, "/c-24")])
        return CSV_NO_UNIT;
    return word_is(base, "gev")                           ? CSV_OUR_UNIT
           : word_index(base, others, COUNT(others)) >= 0 ? CSV_OTHER_UNIT
                                                          : CSV_NO_UNIT;
}

double csv_units_in_gev(word cell) {
    static const char *const names[] = {"gev", "mev", "kev", "ev"};
    static const double in_gev[] = {1, 1e3, 1e6, 1e9};
    /* A nucleus's recoil may really be in meV. */
    for (size_t at = 0; at + strlen("meV") <= cell.length; at++)
        if (strncmp(cell.start + at, "meV", strlen("meV")) == 0)
            return 0;
    const word_text text = squeezed(cell, " [](){}$\\");
    const int index = word_index(word_of(text.text), names, COUNT(names));
    return index < 0 ? 0 : in_gev[index];
}

/* Takes a unit off the end, as in "q2 [GeV^2]", "E/GeV", "E in MeV" and "E_GeV". */
static csv_unit cut_unit(word *title, word *unit_text) {
    for (size_t at = 1; at < title->length; at++) {
        const bool bracket = strchr("[(", title->start[at]) != NULL;
        if (!bracket && !strchr("/ _", title->start[at]))
            continue;
        const word rest = word_bare((word){title->start + at + !bracket, title->length - at - !bracket});
        const csv_unit unit = csv_unit_of(rest);
        const bool is_index = strcmp(squeezed(rest, " {}$").text, "1") == 0; /* as in "f_1" */
        if (unit == CSV_NO_UNIT || is_index)
            continue;
        *unit_text = rest;
        *title = word_bare((word){title->start, at});
        word_cut_suffix(title, " in");
        return unit;
    }
    return CSV_NO_UNIT;
}

csv_title_parts csv_title_split(word title) {
    enum { LONGEST = 80 };
    static const char *const endings[][2] = {
        {"(q2)", ""},       {"+", "plus"}, {"lo", "min"},   {"low", "min"},   {"lower", "min"},
        {"minimum", "min"}, {"hi", "max"}, {"high", "max"}, {"upper", "max"}, {"maximum", "max"}};
    csv_title_parts parts = {{""}, CSV_NO_UNIT, {"", 0}};
    if (title.length > LONGEST)
        return parts;
    parts.unit = cut_unit(&title, &parts.unit_text);
    parts.key = squeezed(title, " _-.^{}$*\\");
    for (size_t i = 0; i < COUNT(endings); i++) {
        word stem = word_of(parts.key.text);
        if (word_cut_suffix(&stem, endings[i][0]))
            snprintf(parts.key.text + stem.length, sizeof parts.key.text - stem.length, "%s", endings[i][1]);
    }
    return parts;
}
