/* baryrad predict: a decay's rate, branching fraction and asymmetries, with their errors. */
#include "cli/cli.h"
#include "cli/predict/report.h"
#include "dalitz/lattice.h"
#include "input/text/measured.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { CKM = FORM_FACTOR_OPTION_COUNT, LIFETIME, MEASURED, JSON, TABLE, NODES, COUPLINGS, THREADS };

static bool read_number(const char *option, word text, measured *number, baryrad_failure why) {
    const word_text quoted = word_quote(text);
    if (!measured_parse(text, number))
        return measured_fault(number)
                   ? baryrad_refuse(why, "%s: %s %s", option, quoted.text, measured_fault(number))
                   : baryrad_refuse(
                         why,
                         "%s takes a number, or one with its error as in 8.3e-4+-1e-5 or 8.3(1)e-4, not %s",
                         option, quoted.text);
    for (measured_doubt doubt = 0; doubt < MEASURED_DOUBTS; doubt++)
        if (number->doubts[doubt])
            fprintf(stderr, "warning: %s: %s %s\n", option, quoted.text,
                    measured_explain(number, doubt).text);
    return true;
}

static bool read_given(const char *const values[], double given[3][2], baryrad_failure why) {
    static const char *const options[3] = {"--ckm", "--lifetime", "--measured"};
    for (int k = 0; k < 3; k++) {
        const char *text = values[CKM + k];
        measured number = {.value = NAN, .error = NAN};
        if (text && !read_number(options[k], word_of(text), &number, why))
            return false;
        given[k][0] = number.value;
        given[k][1] = number.error;
    }
    return true;
}

/* Leaves `table` as it is if the decay has no other lepton. */
static bool open_table(const baryrad_card *card, bool other, baryrad_spin spin, size_t nodes,
                       baryrad_table **table, baryrad_failure why) {
    char text[CARD_TEXT_SIZE], path[CACHE_PATH_SIZE];
    decay_card wanted;
    return !baryrad_prediction_card(card, other, spin, nodes, text) ||
           (card_parse(text, "--nodes", &wanted, why) && (*table = cache_open(&wanted, path, stderr, why)));
}

/* A row of the table needs neither spin nor the other lepton. */
static bool compute(predict_report *report, bool whole, size_t nodes, baryrad_failure why) {
    baryrad_table *table = NULL, *other = NULL;
    char reason[BARYRAD_MESSAGE_SIZE];
    const bool computed =
        open_table(report->card, false, whole ? BARYRAD_SPIN_BOTH : BARYRAD_SPIN_NONE, nodes, &table, why) &&
        (!whole || open_table(report->card, true, BARYRAD_SPIN_NONE, nodes, &other, why)) &&
        (baryrad_prediction_finish(
             report->card, &(prediction_tables){table, other, report->input.model, report->input.ansatz},
             &report->result, reason, sizeof reason) ||
         form_factors_refuse(&report->input, reason, why));
    baryrad_close(table);
    baryrad_close(other);
    return computed;
}

static bool predict(const decay_card *card, const char *const values[], size_t nodes, baryrad_failure why) {
    const char *const default_model[FORM_FACTOR_OPTION_COUNT] = {[FORM_FACTOR_MODEL] = "default"};
    double given[3][2];
    char reason[BARYRAD_MESSAGE_SIZE];
    predict_report report = {.card = card_handle_new(card, why)};
    const bool found =
        report.card && read_given(values, given, why) &&
        (values[COUPLINGS] ? form_factors_read_for_couplings : form_factors_read)(
            &report.input, form_factors_given(values) ? values : default_model, card, why) &&
        (baryrad_prediction_begin(report.card, (const double(*)[2])given, &report.result, reason,
                                  sizeof reason) ||
         baryrad_refuse(why, "%s", reason)) &&
        (baryrad_prediction_couplings(report.card, values[COUPLINGS], &report.result, why.text, why.size) ||
         baryrad_fail_in(why, "--couplings")) &&
        compute(&report, !values[TABLE], nodes, why);

    if (found && *report.result.couplings_note)
        fprintf(stderr, "%s\n", report.result.couplings_note);
    for (size_t k = 0; found && k < sizeof report.result.warnings / sizeof *report.result.warnings; k++)
        if (*report.result.warnings[k])
            fprintf(stderr, "warning: %s\n", report.result.warnings[k]);
    if (found)
        (values[TABLE] ? predict_print_row : values[JSON] ? predict_print_json : predict_print_text)(&report);
    form_factors_close(&report.input);
    baryrad_card_close(report.card);
    return found;
}

static bool has_model(const decay_card *card) {
    baryrad_ansatz *ansatz =
        baryrad_ansatz_open(NULL, card->parent, card->daughter, card->decay.M1, card->decay.M2, NULL, 0);
    const bool found = ansatz;
    baryrad_ansatz_close(ansatz);
    return found;
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values;
    long nodes = 0;
    if (!cli_whole_number("--nodes", values[NODES], BARYRAD_AXIS_MIN, (long)sqrt(BARYRAD_NODES_MAX), &nodes,
                          why) ||
        !cli_threads(values[THREADS], why))
        return false;
    if (values[TABLE] && (form_factors_given(values) || values[CKM] || values[LIFETIME] || values[MEASURED] ||
                          values[JSON] || values[COUPLINGS]))
        return baryrad_refuse(
            why, "--table takes each decay's built-in inputs: give it no option but --nodes and --threads");
    if (!values[TABLE] && arguments->operand_count > 1)
        return baryrad_refuse(
            why, "give one decay, in quotation marks as in \"Lambda -> p e\", or --table for several");
    if (values[TABLE])
        predict_print_heading();
    for (size_t k = 0; k < arguments->operand_count; k++) {
        decay_card card;
        if (!cli_source_card(arguments->operands[k], &card, why))
            return false;
        cli_note_card(&card, !values[TABLE]);
        if (values[TABLE] && !has_model(&card))
            fprintf(stderr, "note: %s has no built-in model, and is left out\n", card_decay_name(&card).text);
        else if (!predict(&card, values, (size_t)nodes, why))
            return false;
    }
    return true;
}

const cli_verb cli_predict = {
    .name = "predict",
    .summary = "a decay's rate, branching fraction and asymmetries, with their errors",
    .usage = "DECAY [--model NAME] [OPTION...]",
    .help =
        "Predicts the rate, the branching fraction, the ratio of two leptons' rates and the asymmetries, at\n"
        "Born level and with all corrections, and lists their errors. DECAY is a name, a card or a table,\n"
        "of which only the card is read. Without form factors, the decay's built-in model is taken.\n\n"
        "Options:\n" FORM_FACTOR_HELP COUPLINGS_HELP
        "  --ckm V                the CKM element's magnitude, in place of the built-in one\n"
        "  --lifetime SECONDS     the parent's, in place of the built-in one\n"
        "  --measured FRACTION    a measured branching fraction, from which to find |V|\n"
        "                         These three take an error too: 0.2243+-0.0008, or \"0.2243(8)\"\n"
        "  --json                 print everything as JSON\n"
        "  --table                print one row of corrections for each of several decays\n"
        "  --nodes N              of the tables that are built and cached for it (default 48)\n"
        "  --threads N            for building them\n\n"
        "Examples:\n"
        "  baryrad predict \"Lambda -> p e\"\n"
        "  baryrad predict \"Lambda_c+ -> Lambda e\" --measured 0.0356+-0.0013 --json\n"
        "  baryrad predict \"Lambda_b0 -> Lambda_c+ tau\" --couplings CT=0.3+0.2j,CSL=0.1\n"
        "  baryrad predict \"n -> p e\" --model neutron:g1=1.2764\n",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .options =
        {FORM_FACTOR_OPTIONS, [CKM] = {"--ckm", 0, true, false}, [LIFETIME] = {"--lifetime", 0, true, false},
         [MEASURED] = {"--measured", 0, true, false}, [JSON] = {"--json", 0, false, false},
         [TABLE] = {"--table", 0, false, false}, [NODES] = {"--nodes", 0, true, false},
         [COUPLINGS] = {"--couplings", 0, true, false}, [THREADS] = {"--threads", 0, true, false}},
    .run = run,
};
