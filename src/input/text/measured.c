#include "input/text/measured.h"

#include "input/text/number.h"

#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"

enum { SIZE = 128 };

static bool parse(const char *start, size_t length, double *value) {
    const word bare = word_bare((word){start, length});
    return number_parse_marked(bare.start, bare.length, '.', value);
}

/* The digits in brackets count in units of the value's last digit, unless they have a point of their own. */
static bool parse_brackets(const char *text, const char *open, double *value, double *error) {
    const char *close = open + 1 + strspn(open + 1, DIGITS "."),
               *point = memchr(text, '.', (size_t)(open - text));
    char number[2 * SIZE];
    double power;
    if (*close != ')' || strcspn(text, "eEdD") < (size_t)(open - text) ||
        (close[1] && !strchr("eE", close[1])) || !parse(open + 1, (size_t)(close - open - 1), error))
        return false;
    for (const char *digit = point && !strchr(open, '.') ? point + 1 : open; digit < open; digit++)
        *error /= 10;
    snprintf(number, sizeof number, "1%s", close + 1);
    if (!number_parse(number, &power))
        return false;
    *error *= power;
    snprintf(number, sizeof number, "%.*s%s", (int)(open - text), text, close + 1);
    return number_parse(number, value);
}

bool measured_parse(word given, double *value, double *error) {
    static const char *const signs[] = {"+-", "+/-", "\xc2\xb1"};
    char text[SIZE];
    if (snprintf(text, sizeof text, "%.*s", (int)given.length, given.start) >= SIZE)
        return false;
    for (size_t k = 0; k < sizeof signs / sizeof *signs; k++) {
        const char *sign = strstr(text, signs[k]), *rest = sign ? sign + strlen(signs[k]) : NULL;
        if (sign)
            return parse(text, (size_t)(sign - text), value) && parse(rest, strlen(rest), error) &&
                   *error >= 0;
    }
    const char *open = strchr(text, '(');
    *error = 0;
    return open ? parse_brackets(text, open, value, error) : parse(text, strlen(text), value);
}
