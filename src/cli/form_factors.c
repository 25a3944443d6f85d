#include "cli/form_factors.h"

#include "input/card/card_facts.h"
#include "input/form_factors/form_factor_file.h"
#include "input/form_factors/form_factor_list.h"
#include "input/text/number.h"
#include "input/text/word.h"
#include "models/check.h"
#include "models/scalar_tensor.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define REASON_SIZE 512

bool form_factors_refuse(const form_factors *input, const char *reason, baryrad_failure why) {
    return baryrad_refuse(why, "%s: %s", input->origin, reason);
}

/* "inf" leaves `mass` as it is. */
static bool read_mass(const char *option, const char *text, double *mass, baryrad_failure why) {
    if (!text)
        return baryrad_refuse(
            why, "a dipole needs %s too: give it in GeV, or inf to keep those form factors constant", option);
    return word_is(word_of(text), "inf") || (number_parse(text, mass) && *mass > 0) ||
           baryrad_refuse(why, "%s takes a positive mass in GeV, not %s", option,
                          word_quote(word_of(text)).text);
}

static void describe(form_factors *input, const char *details) {
    snprintf(input->description, sizeof input->description, "(%s basis, %s): %.900s",
             baryrad_basis_name(input->basis), input->shape, details);
}

static char *describe_values(char *end, baryrad_basis basis, int parts,
                             const double h[BARYRAD_FORM_FACTORS]) {
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
        if (!baryrad_is_scalar_tensor(basis) || parts & scalar_tensor_part_of(i))
            end += snprintf(end, NUMBER_TEXT_SIZE, " %s=%.9g", baryrad_form_factor_name(basis, i), h[i]);
    return end;
}

static baryrad_model *dipoles_of(const form_factor_list *list, baryrad_basis basis, const double mass[2],
                                 baryrad_failure why) {
    baryrad_model *model = baryrad_model_dipole(basis, list->h, mass[0], mass[1], why.text, why.size);
    if (!model || !list->choice.parts)
        return model;
    baryrad_model *more =
        baryrad_model_dipole(list->choice.basis, list->more, mass[0], mass[1], why.text, why.size);
    if (more && baryrad_model_set_scalar_tensor(model, more, list->choice.parts, why.text, why.size))
        return model;
    baryrad_model_free(model);
    return NULL;
}

static bool read_list(form_factors *input, const char *const values[], baryrad_failure why) {
    const char *vector = values[FORM_FACTOR_VECTOR_MASS], *axial = values[FORM_FACTOR_AXIAL_MASS];
    double mass[2] = {INFINITY, INFINITY};
    form_factor_list list;
    input->origin = "--form-factors";
    input->shape = vector || axial ? "dipole" : "constant";
    if (!form_factor_list_parse(values[FORM_FACTOR_LIST], input->origin, input->basis, &list, why) ||
        ((vector || axial) && !(read_mass("--vector-mass", vector, &mass[0], why) &&
                                read_mass("--axial-mass", axial, &mass[1], why))))
        return false;
    char text[REASON_SIZE], reason[REASON_SIZE];
    char *end = describe_values(text, input->basis, 0, list.h);
    end = describe_values(end, list.choice.basis, list.choice.parts, list.more);
    if (vector)
        snprintf(end, 2 * (size_t)NUMBER_TEXT_SIZE, ", masses %.9g and %.9g GeV", mass[0], mass[1]);
    describe(input, text + 1);
    input->model = dipoles_of(&list, input->basis, mass, (baryrad_failure){reason, sizeof reason});
    return input->model || form_factors_refuse(input, reason, why);
}

static bool read_file(form_factors *input, const char *const values[], baryrad_failure why) {
    const char *path = values[FORM_FACTOR_FILE];
    input->origin = strcmp(path, "-") == 0 ? "standard input" : path;
    input->shape = "spline";
    describe(input, path);
    input->model = form_factor_file_read(path, input->basis, values[FORM_FACTOR_BASIS] != NULL, stderr, why);
    return input->model != NULL;
}

static bool read_model(form_factors *input, const char *const values[], const decay_card *card,
                       baryrad_failure why) {
    char reason[BARYRAD_MESSAGE_SIZE];
    input->origin = "--model";
    input->shape = "model";
    input->ansatz = baryrad_ansatz_open(values[FORM_FACTOR_MODEL], card->parent, card->daughter,
                                        card->decay.M1, card->decay.M2, reason, sizeof reason);
    if (!input->ansatz)
        return form_factors_refuse(input, reason, why);
    for (size_t k = 0; baryrad_ansatz_note(input->ansatz, k); k++)
        fprintf(stderr, "%s\n", baryrad_ansatz_note(input->ansatz, k));
    const baryrad_basis stated = input->basis;
    input->basis = baryrad_ansatz_basis(input->ansatz);
    if (values[FORM_FACTOR_BASIS] && stated != input->basis)
        return baryrad_refuse(why, "--model has its own basis, %s: leave out --basis",
                              baryrad_basis_name(input->basis));
    snprintf(reason, sizeof reason, "%s; %s", baryrad_ansatz_text(input->ansatz, "name"),
             baryrad_ansatz_text(input->ansatz, "source"));
    describe(input, reason);
    input->model = baryrad_ansatz_model(input->ansatz, NULL, reason, sizeof reason);
    return input->model || form_factors_refuse(input, reason, why);
}

static bool check_against(const form_factors *input, const decay_card *card, baryrad_failure why) {
    return baryrad_model_check(input->model, &card->decay, card->scheme == SCHEME_PAPER, why) ||
           baryrad_fail_in(why, "%s", input->origin);
}

void form_factors_close(form_factors *input) {
    baryrad_model_free(input->model);
    baryrad_ansatz_close(input->ansatz);
    input->model = NULL;
    input->ansatz = NULL;
}

bool form_factors_given(const char *const values[]) {
    for (int option = 0; option < FORM_FACTOR_OPTION_COUNT; option++)
        if (values[option])
            return true;
    return false;
}

bool form_factors_read_for_couplings(form_factors *input, const char *const values[], const decay_card *card,
                                     baryrad_failure why) {
    const char *list = values[FORM_FACTOR_LIST], *file = values[FORM_FACTOR_FILE],
               *model = values[FORM_FACTOR_MODEL];
    *input = (form_factors){.basis = BARYRAD_STANDARD};
    if (!!list + !!file + !!model != 1)
        return baryrad_refuse(
            why, "give either --form-factors, such as f1=1,g1=1.27, or --form-factor-file, or --model");
    if (!list && (values[FORM_FACTOR_VECTOR_MASS] || values[FORM_FACTOR_AXIAL_MASS]))
        return baryrad_refuse(why,
                              "%s gives the whole dependence on q2: leave out --vector-mass and --axial-mass",
                              file ? "--form-factor-file" : "--model");
    if (cli_basis(values[FORM_FACTOR_BASIS], &input->basis, why) &&
        (model ? read_model(input, values, card, why) : (list ? read_list : read_file)(input, values, why)) &&
        check_against(input, card, why))
        return true;
    form_factors_close(input);
    return false;
}

bool form_factors_read(form_factors *input, const char *const values[], const decay_card *card,
                       baryrad_failure why) {
    if (!form_factors_read_for_couplings(input, values, card, why))
        return false;
    if (!input->ansatz && input->model->scalar_tensor)
        fputs("note: scalar and tensor form factors act only with --couplings, in generate and predict\n",
              stderr);
    return true;
}

bool form_factors_couplings(const char *text, const decay_card *card, baryrad_couplings *couplings,
                            char note[BARYRAD_COUPLINGS_TEXT_SIZE], baryrad_failure why) {
    int ids[4];
    card_pdg_ids(card, ids);
    if (!baryrad_couplings_read(text, ids, couplings, note, why.text, why.size))
        return baryrad_fail_in(why, "--couplings");
    if (*note)
        fprintf(stderr, "%s\n", note);
    return true;
}
