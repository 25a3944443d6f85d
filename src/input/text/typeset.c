#include "input/text/typeset.h"

#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* No text grows by more than this factor. */
enum { GROWTH = 3 };

typedef struct {
    word rest;
    char *start, *end; /* of the result */
    int depth;         /* of braces */
} stripper;

// clang-format off
static const char *const spellings[][2] = {
    {"\\pm", TYPESET_ERROR}, {"±", TYPESET_ERROR}, {"+/-", TYPESET_ERROR}, {"+-", TYPESET_ERROR},
    {"\\times", "*"}, {"\\cdot", "*"}, {"×", "*"}, {"·", "*"}, {"⋅", "*"},
    {"\\perp", "perp"}, {"\\bot", "perp"}, {"⊥", "perp"}, {"⟂", "perp"},
    {"\\infty", "inf"}, {"∞", "inf"}, {"\\%", "%"}, {"\\_", "_"}, {"{,}", ","},
    {"−", "-"}, {"–", "-"}, {"—", "-"}, {"│", "|"}, {"\\\\", "\n"}, {"\\cr", "\n"},
    {"₀", "0"}, {"₁", "1"}, {"₂", "2"}, {"₃", "3"}, {"₄", "4"}, {"₅", "5"}, {"₆", "6"}, {"₇", "7"}, {"₊", "+"},
    {"\\quad", " "}, {"\\qquad", " "}, {"\\ ", " "}, {"\\,", " "}, {"\\;", " "}, {"\\:", " "}, {"~", " "},
    {"\u00A0", " "}, {"\u2009", " "}};

static const char *const raised[][2] = {
    {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"}, {"⁸", "8"},
    {"⁹", "9"}, {"⁺", "+"}, {"⁻", "-"}};

static const char *const dropped[] = {
    "$", "\\(", "\\)", "\\!", "\\left", "\\right", "\\rm", "\\bf", "\\mathrm", "\\mathbf", "\\text", "\\textrm",
    "\\textbf", "\\mbox", "\\num", "\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\centering", "\\small",
    "\\footnotesize", "─", "┌", "┬", "┐", "├", "┼", "┤", "└", "┴", "┘"};

static const char *const dropped_with_argument[] = {
    "\\phantom", "\\hphantom", "\\hspace", "\\vspace", "\\label", "\\cline", "\\end"};
// clang-format on

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static void advance(stripper *in, size_t length) {
    in->rest = (word){in->rest.start + length, in->rest.length - length};
}

/* A command's name must end where `text` does. */
static bool take(stripper *in, const char *text) {
    const size_t length = strlen(text);
    if (in->rest.length < length || memcmp(in->rest.start, text, length) != 0)
        return false;
    const bool is_command = text[0] == '\\' && is_letter(text[1]);
    if (is_command && in->rest.length > length && is_letter(in->rest.start[length]))
        return false;
    advance(in, length);
    return true;
}

static bool take_any(stripper *in, const char *const texts[], size_t count) {
    for (size_t k = 0; k < count; k++)
        if (take(in, texts[k]))
            return true;
    return false;
}

static const char *take_spelling(stripper *in, const char *const table[][2], size_t count) {
    for (size_t k = 0; k < count; k++)
        if (take(in, table[k][0]))
            return table[k][1];
    return NULL;
}

/* Skips a group with the groups inside it, if one comes next. */
static bool skip_group(stripper *in, char open, char close) {
    if (!in->rest.length || *in->rest.start != open)
        return false;
    int depth = 0;
    do {
        depth += (*in->rest.start == open) - (*in->rest.start == close);
        advance(in, 1);
    } while (depth > 0 && in->rest.length);
    return true;
}

static void skip_blanks(stripper *in) {
    while (in->rest.length && word_is_blank(*in->rest.start))
        advance(in, 1);
}

static void put(stripper *in, const char *text) {
    in->end = stpcpy(in->end, text);
}

static void trim(stripper *in) {
    while (in->end > in->start && word_is_blank(in->end[-1]))
        in->end--;
}

/* After a sign of multiplication: 10^, or the 10 of "10-3", in which a viewer has lowered the exponent. */
static bool take_ten(stripper *in) {
    stripper ahead = *in;
    while (take(&ahead, " ") || take(&ahead, "\\,") || take(&ahead, "$") || take(&ahead, "{"))
        continue;
    if (!take(&ahead, "10"))
        return false;
    stripper exponent = ahead;
    if (!take(&ahead, "^") && !take(&ahead, "**") && !take(&exponent, "-") && !take(&exponent, "−") &&
        !take_spelling(&exponent, raised, COUNT(raised)))
        return false;
    in->rest = ahead.rest;
    trim(in);
    put(in, TYPESET_POWER);
    return true;
}

static bool strip_raised(stripper *in) {
    const char *spelling = take_spelling(in, raised, COUNT(raised));
    if (!spelling)
        return false;
    if (in->end == in->start || in->end[-1] != '^')
        put(in, "^");
    for (; spelling; spelling = take_spelling(in, raised, COUNT(raised)))
        put(in, spelling);
    return true;
}

static bool strip_command(stripper *in) {
    if (take(in, "\\begin")) {
        while (skip_group(in, '{', '}') || skip_group(in, '[', ']'))
            continue;
        return true;
    }
    if (take_any(in, dropped_with_argument, COUNT(dropped_with_argument))) {
        skip_group(in, '{', '}');
        return true;
    }
    return take_any(in, dropped, COUNT(dropped));
}

static bool strip_symbol(stripper *in) {
    const char *spelling = take_spelling(in, spellings, COUNT(spellings));
    if (!spelling)
        return false;
    if (*spelling == TYPESET_ROW_END)
        skip_group(in, '[', ']');
    if (*spelling == ' ' && in->depth > 0)
        return true;
    if (*spelling != '*' || !take_ten(in))
        put(in, spelling);
    return true;
}

/* Inside braces blanks mean nothing, and a comma before a name joins two names. */
static void strip_character(stripper *in) {
    char c = *in->rest.start;
    advance(in, 1);
    if (c == '{' || c == '}') {
        in->depth = c == '{' ? in->depth + 1 : in->depth - (in->depth > 0);
        return;
    }
    if ((c == '*' || c == 'x') && take_ten(in))
        return;
    if (in->depth > 0 && c == ',') {
        skip_blanks(in);
        if (in->rest.length && is_letter(*in->rest.start))
            c = '/';
    }
    if (in->depth == 0 || !word_is_blank(c))
        *in->end++ = c;
}

/* Whether a blank between these two places lies inside one number. */
static bool is_inside_number(const char *start, const char *before_end, const char *after) {
    const size_t sign = strlen(TYPESET_ERROR);
    const bool follows_sign =
        (size_t)(before_end - start) >= sign && strncmp(before_end - sign, TYPESET_ERROR, sign) == 0;
    return follows_sign || strncmp(after, TYPESET_ERROR, sign) == 0 || strchr("(^_", before_end[-1]) ||
           strchr(")^_%", *after);
}

/* Where cells have other walls than blanks, a minus sign may stand apart from its digits. */
static void tighten(char *text) {
    const bool has_walls = strpbrk(text, "&=");
    char *end = text;
    for (const char *c = text; *c; c++) {
        const char *next = c + strspn(c, " \t");
        const bool after_minus = has_walls && end > text && end[-1] == '-' && *next >= '0' && *next <= '9';
        if (next == c || (end > text && *next && !after_minus && !is_inside_number(text, end, next)))
            *end++ = *c;
    }
    *end = '\0';
}

char *typeset_strip(word text) {
    char *result = malloc(GROWTH * text.length + 1);
    if (!result)
        return NULL;
    stripper in = {text, result, result, 0};
    while (in.rest.length)
        if (!strip_command(&in) && !strip_symbol(&in) && !strip_raised(&in))
            strip_character(&in);
    *in.end = '\0';
    tighten(result);
    return result;
}
