#include "input/form_factors/form_factor_list.h"

#include "input/couplings/list.h"
#include "input/text/number.h"
#include "input/text/text.h"
#include "input/text/word.h"

#include <string.h>

enum { N = BARYRAD_FORM_FACTORS };

const char *form_factor_name(baryrad_basis basis, int index) {
    return index < N ? baryrad_form_factor_name(basis, index) : baryrad_scalar_tensor_name(index - N);
}

bool form_factor_check_given(const bool given[FORM_FACTOR_NAMES], const char *origin, baryrad_basis basis,
                             scalar_tensor_choice *choice, baryrad_failure why) {
    if (!baryrad_scalar_tensor_choose(given + N, choice, why.text, why.size))
        return baryrad_fail_in(why, "%s", origin);
    bool any = false;
    for (int i = 0; i < N; i++) {
        any |= given[i];
        if (!given[i] && basis != BARYRAD_STANDARD)
            return text_refuse(why, origin, 0, "%s is missing: the %s basis needs all six",
                               baryrad_form_factor_name(basis, i), baryrad_basis_name(basis));
    }
    return any || text_refuse(why, origin, 0,
                              "none of f1, f2, f3, g1, g2 and g3 is given: for other names, use --basis");
}

/* Letter case counts here: it alone tells EvtGen's names from the standard ones. */
static int index_of(baryrad_basis basis, word name) {
    for (int i = 0; i < FORM_FACTOR_NAMES; i++) {
        const char *known = form_factor_name(basis, i);
        if (strlen(known) == name.length && memcmp(known, name.start, name.length) == 0)
            return i;
    }
    return -1;
}

static bool refuse_name(const char *origin, baryrad_basis basis, word name, baryrad_failure why) {
    for (baryrad_basis other = BARYRAD_STANDARD; other <= BARYRAD_EVTGEN; other++)
        if (index_of(other, name) >= 0)
            return text_refuse(why, origin, 0, "%s is not in the %s basis: use --basis %s for it",
                               word_quote(name).text, baryrad_basis_name(basis), baryrad_basis_name(other));
    if (!couplings_check_no_name(name, why))
        return baryrad_fail_in(why, "%s", origin);
    const char *names[N];
    for (int i = 0; i < N; i++)
        names[i] = baryrad_form_factor_name(basis, i);
    return text_refuse(why, origin, 0, "%s is no form factor. %s", word_quote(name).text,
                       word_advice(name, names, N).text);
}

static bool read_item(word item, const char *origin, baryrad_basis basis, bool given[], double h[],
                      baryrad_failure why) {
    const size_t equals = strcspn(item.start, "=,");
    if (equals == item.length)
        return text_refuse(why, origin, 0, "%s is not NAME=VALUE: write a list such as f1=1,g1=1.27",
                           word_quote(item).text);
    const word name = word_bare((word){item.start, equals});
    const word value = word_bare((word){item.start + equals + 1, item.length - equals - 1});
    const int i = index_of(basis, name);
    if (i < 0)
        return refuse_name(origin, basis, name, why);
    if (given[i])
        return text_refuse(why, origin, 0, "%s is given twice", word_quote(name).text);
    given[i] = true;
    return number_parse_marked(value.start, value.length, '.', &h[i]) ||
           text_refuse(why, origin, 0, "%s is %s, not a finite number", word_quote(name).text,
                       word_quote(value).text);
}

bool form_factor_list_parse(const char *text, const char *origin, baryrad_basis basis, form_factor_list *list,
                            baryrad_failure why) {
    bool given[FORM_FACTOR_NAMES] = {false};
    double values[FORM_FACTOR_NAMES] = {0};
    for (const char *rest = text;; rest++) {
        const size_t length = strcspn(rest, ",");
        if (!read_item((word){rest, length}, origin, basis, given, values, why))
            return false;
        rest += length;
        if (!*rest)
            break;
    }
    if (!form_factor_check_given(given, origin, basis, &list->choice, why))
        return false;
    for (int i = 0; i < N; i++) {
        list->h[i] = values[i];
        list->more[i] = values[N + list->choice.name[i]];
    }
    return true;
}
