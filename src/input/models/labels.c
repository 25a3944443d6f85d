#include "input/models/labels.h"

#include "input/couplings/list.h"
#include "input/models/names.h"

#include <string.h>

enum { N = BARYRAD_FORM_FACTORS, SIZE = 32 };

/* Letter case tells EvtGen's names from the standard ones, and means nothing in the helicity basis. */
static bool find_form_factor(word name, baryrad_basis *basis, int *index) {
    static const char *const signed_names[N] = {"f+", "", "", "g+", "", ""};
    for (*basis = BARYRAD_STANDARD; name.length && baryrad_basis_name(*basis); ++*basis)
        for (*index = 0; *index < N; ++*index) {
            const char *known = baryrad_form_factor_name(*basis, *index);
            if (*basis == BARYRAD_HELICITY ? word_is(name, known) || word_is(name, signed_names[*index])
                                           : ansatz_is_name(name, known))
                return true;
        }
    for (*basis = BARYRAD_SCALAR_TENSOR; baryrad_is_scalar_tensor(*basis); ++*basis)
        for (*index = N; *index < 2 * N; ++*index)
            if (ansatz_is_name(name, baryrad_form_factor_name(*basis, *index - N)))
                return true;
    return false;
}

static bool parse_form_factors(word names, model_label *label) {
    const char *slash = memchr(names.start, '/', names.length);
    const word first = {names.start, slash ? (size_t)(slash - names.start) : names.length};
    baryrad_basis other;
    const bool found = find_form_factor(first, &label->basis, &label->factors[0]) &&
                       (!slash || (find_form_factor((word){slash + 1, names.length - first.length - 1},
                                                    &other, &label->factors[1]) &&
                                   other == label->basis));
    if (found)
        label->count = slash ? 2 : 1;
    return found;
}

static bool is_order(char digit) {
    return digit >= '0' && digit < '0' + BARYRAD_MOST_TERMS;
}

bool label_parse(word text, model_label *label) {
    char letters[SIZE];
    size_t length = 0;
    text = word_bare(text);
    for (size_t k = 0; k < text.length && length < SIZE; k++)
        if (!strchr("_^()", text.start[k]))
            letters[length++] = text.start[k];
    *label = (model_label){.order = -1};
    if (length < 2 || length == SIZE)
        return false;
    if (letters[0] != 'a' && letters[0] != 'A')
        return parse_form_factors((word){letters, length}, label);
    const bool order_first = is_order(letters[1]);
    if (!order_first && !is_order(letters[length - 1]))
        return false;
    label->order = letters[order_first ? 1 : length - 1] - '0';
    const bool parsed =
        length == 2 || parse_form_factors((word){letters + 1 + order_first, length - 2}, label);
    label->capitals = letters[0] == 'A' && label->basis == BARYRAD_EVTGEN;
    return parsed;
}

bool label_refuse_form_factor(model_reading *in, word text) {
    const baryrad_failure fault = BARYRAD_OWN_FAILURE;
    if (!couplings_check_no_name(text, fault))
        return READING_REFUSE(in, "%s", fault.text);
    const baryrad_basis basis = in->has_basis ? in->ansatz->basis : BARYRAD_HELICITY;
    const char *names[N];
    for (int i = 0; i < N; i++)
        names[i] = baryrad_form_factor_name(basis, i);
    return READING_REFUSE(
        in, "%s is no form factor of the %s basis%s. %s", word_quote(text).text, baryrad_basis_name(basis),
        basis == BARYRAD_EVTGEN ? ", which capital letters choose" : "", word_advice(text, names, N).text);
}

bool label_fits_basis(const model_reading *in, const model_label *label) {
    if (!baryrad_is_scalar_tensor(label->basis))
        return label->basis == in->ansatz->basis;
    return label->factors[0] < BARYRAD_T1 ||
           (label->basis == BARYRAD_SCALAR_TENSOR_HELICITY) == in->ansatz->has_helicity_tensor;
}

/* fS and gP are in both bases of the tensor form factors. */
static bool check_tensor_basis(model_reading *in, const model_label *label, word text) {
    if (label->factors[0] < BARYRAD_T1)
        return true;
    if (in->has_tensor_basis && !label_fits_basis(in, label))
        return READING_REFUSE(
            in, "%s mixes two bases: give t1 to t4, or else hplus, hperp, htildeplus and htildeperp",
            word_quote(text).text);
    in->ansatz->has_helicity_tensor = label->basis == BARYRAD_SCALAR_TENSOR_HELICITY;
    in->has_tensor_basis = true;
    return true;
}

bool label_check_basis(model_reading *in, const model_label *label, word text) {
    if (baryrad_is_scalar_tensor(label->basis))
        return check_tensor_basis(in, label, text);
    if (in->has_basis && label->basis != in->ansatz->basis)
        return label_refuse_form_factor(in,
                                        word_of(baryrad_form_factor_name(label->basis, label->factors[0])));
    in->ansatz->basis = label->basis;
    in->has_basis = true;
    if (label->capitals)
        reading_warn(
            in, DOUBT_CAPITALS,
            "%s is taken to be in EvtGen's basis, by its capital letter: write a0_F1 for that basis, "
            "or a0_f1 for the standard one",
            word_quote(text).text);
    return true;
}
