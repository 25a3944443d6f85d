#include "input/text/measured.h"

#include "input/text/number.h"
#include "input/text/typeset.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define BRACKETS_ADVICE "put a power that both share behind brackets, as in (0.99+-0.03)e-3"

enum { MOST_BYTES = 1024, MOST_EXPONENT = 9999, PERCENT_EXPONENT = -2 };

/* Digits with their sign and decimal mark. */
typedef struct {
    word text;
    char mark; /* or 0 */
    int decimals;
} mantissa;

typedef struct {
    enum { POWER_NONE, POWER_LETTER, POWER_TYPESET, POWER_PERCENT } form;
    int exponent;
} power;

typedef struct {
    const char *at;
    measured *result;
    mantissa value;
    power own;    /* of the value alone */
    int errors;   /* so far */
    bool bare;    /* no brackets enclose the value and its errors */
    bool counted; /* the last error was in brackets */
} scanner;

static bool take(scanner *in, const char *text) {
    const char *start = in->at + strspn(in->at, " \t");
    if (strncmp(start, text, strlen(text)) != 0)
        return false;
    in->at = start + strlen(text);
    return true;
}

static bool take_mantissa(scanner *in, bool with_sign, mantissa *number) {
    const char *start = in->at + strspn(in->at, " \t");
    const char *digits = start + (*start == '+' || (with_sign && *start == '-'));
    const char *end = digits + strspn(digits, DIGITS);
    *number = (mantissa){0};
    if (*end == '.' || (*end == ',' && end > digits && strspn(end + 1, DIGITS))) {
        number->mark = *end;
        number->decimals = (int)strspn(end + 1, DIGITS);
        end += 1 + number->decimals;
    }
    number->text = (word){start, (size_t)(end - start)};
    in->at = end;
    return end - digits > (number->mark ? 1 : 0);
}

static power take_power(scanner *in) {
    scanner ahead = *in;
    if (take(in, "%"))
        return (power){POWER_PERCENT, PERCENT_EXPONENT};
    power found = {POWER_TYPESET, 0};
    if (!take(&ahead, TYPESET_POWER)) {
        found.form = POWER_LETTER;
        if (!take(&ahead, "e") && !take(&ahead, "E") && !take(&ahead, "d") && !take(&ahead, "D"))
            return (power){POWER_NONE, 0};
    }
    const char *digits = ahead.at + (*ahead.at == '-' || *ahead.at == '+');
    if (!strspn(digits, DIGITS))
        return (power){POWER_NONE, 0};
    const long size = strtol(digits, NULL, 10);
    found.exponent = (*ahead.at == '-' ? -1 : 1) * (int)(size < MOST_EXPONENT ? size : MOST_EXPONENT);
    in->at = digits + strspn(digits, DIGITS);
    return found;
}

/* Rounded once. NaN if it is too large. */
static double value_of(mantissa number, int exponent) {
    char text[MOST_BYTES + NUMBER_TEXT_SIZE];
    double value;
    const int length =
        snprintf(text, sizeof text, "%.*se%d", (int)number.text.length, number.text.start, exponent);
    return number_parse_marked(text, (size_t)length, number.mark == ',' ? ',' : '.', &value) ? value : NAN;
}

static double ten_to(int exponent) {
    return value_of((mantissa){.text = word_of("1")}, exponent);
}

/* Whether a power after an error may be meant for the value too: the two would then look like a pair. */
static bool may_be_shared(const scanner *in, mantissa error) {
    const bool same_digits = error.decimals > 0 && error.decimals == in->value.decimals;
    return in->bare && !in->own.form && (same_digits || value_of(error, 0) <= fabs(value_of(in->value, 0)));
}

/* Digits in brackets count in units of the value's last digit, unless they have a mark of their own. */
static bool take_size(scanner *in, double *size) {
    mantissa error;
    if (!take_mantissa(in, false, &error))
        return false;
    const power own = in->counted ? (power){POWER_NONE, 0} : take_power(in);
    if (own.form == POWER_PERCENT || (own.exponent != 0 && may_be_shared(in, error))) {
        in->result->doubts[MEASURED_LONE_POWER] = true;
        if (own.form != POWER_LETTER)
            return false;
    }
    *size = value_of(error, own.exponent);
    const int shift = in->counted && !error.mark ? in->value.decimals : 0;
    for (int digit = 0; digit < shift; digit++)
        *size /= 10;
    in->result->error_step = hypot(in->result->error_step, ten_to(own.exponent - error.decimals - shift));
    return true;
}

static bool take_side(scanner *in, const char *sign, double *size) {
    scanner ahead = *in;
    if (!take(&ahead, "^") && !take(&ahead, "_") && !take(&ahead, "/") && in->counted)
        take(&ahead, ")(");
    if (!take(&ahead, sign) || !take_size(&ahead, size))
        return false;
    *in = ahead;
    return true;
}

/* An error upwards and one downwards, in either order. */
static bool take_sides(scanner *in, double *size) {
    double up, down;
    if (take_side(in, "+", &up) ? !take_side(in, "-", &down)
                                : !take_side(in, "-", &down) || !take_side(in, "+", &up))
        return false;
    in->result->doubts[MEASURED_ASYMMETRIC] |= up != down;
    *size = (up + down) / 2;
    return true;
}

/* An error's name, as in (stat.) or _syst. */
static void skip_name(scanner *in) {
    scanner ahead = *in;
    const bool bracket = take(&ahead, "(");
    if ((!bracket && !take(&ahead, "_")) || !strspn(ahead.at, LETTERS))
        return;
    ahead.at += strspn(ahead.at, LETTERS ".");
    if (!bracket || take(&ahead, ")"))
        *in = ahead;
}

static bool take_error(scanner *in) {
    scanner ahead = *in;
    double size;
    ahead.counted = !in->own.form && take(&ahead, "(");
    const bool is_symmetric = take(&ahead, TYPESET_ERROR) || (ahead.counted && strspn(ahead.at, DIGITS "."));
    if (!(is_symmetric ? take_size : take_sides)(&ahead, &size) || (ahead.counted && !take(&ahead, ")")))
        return false;
    skip_name(&ahead);
    ahead.errors++;
    *in = ahead;
    in->result->error = hypot(in->result->error, size);
    return true;
}

static bool scan(scanner *in) {
    measured *result = in->result;
    const bool grouped = take(in, "(");
    in->bare = !grouped;
    if (!take_mantissa(in, true, &in->value))
        return false;
    in->own = take_power(in);
    if (in->own.form == POWER_PERCENT && *in->at)
        return false;
    while (take_error(in))
        continue;
    if (grouped && !(in->errors && take(in, ")")))
        return false;
    const power shared = grouped || in->counted ? take_power(in) : (power){POWER_NONE, 0};
    const int exponent = in->own.exponent + shared.exponent;
    result->value = value_of(in->value, exponent);
    result->value_step = ten_to(exponent - in->value.decimals);
    result->error *= ten_to(shared.exponent);
    result->error_step *= ten_to(shared.exponent);
    result->has_error = in->errors > 0;
    result->doubts[MEASURED_SEVERAL] = in->errors > 1;
    result->doubts[MEASURED_COMMA] = number_may_be_grouped(in->value.text.start, in->value.text.length, ',');
    return !*in->at && isfinite(result->value) && isfinite(result->error);
}

bool measured_parse(word text, measured *result) {
    *result = (measured){0};
    char *plain = typeset_strip(word_bare(text));
    const bool read = plain && strlen(plain) < MOST_BYTES && scan(&(scanner){.at = plain, .result = result});
    free(plain);
    return read;
}

word_text measured_explain(const measured *number, measured_doubt doubt) {
    static const char *const reasons[MEASURED_DOUBTS] = {
        [MEASURED_LONE_POWER] = ("with the power for the error alone: " BRACKETS_ADVICE),
        [MEASURED_COMMA] = "with a decimal comma, though it may separate thousands: use a decimal point",
        [MEASURED_ASYMMETRIC] = "with the mean of the upper and the lower error",
        [MEASURED_SEVERAL] = "with its errors added in quadrature"};
    word_text out;
    snprintf(out.text, sizeof out.text, "is read as %.9g +- %.3g, %s", number->value, number->error,
             reasons[doubt]);
    return out;
}

const char *measured_fault(const measured *number) {
    return number->doubts[MEASURED_LONE_POWER]
               ? "is ambiguous: give the error in the value's own unit, and " BRACKETS_ADVICE
               : NULL;
}
