#include "cli/predict/report.h"

#include "cli/cli.h"

#include <math.h>

static const char *model_text(const predict_report *report, const char *key) {
    return report->input.ansatz ? baryrad_ansatz_text(report->input.ansatz, key) : "";
}

static const char *model_name(const predict_report *report) {
    return report->input.ansatz ? model_text(report, "name") : report->input.shape;
}

/* ---- Text ---- */

static const char *label_of(const prediction *result, int quantity, char label[64]) {
    static const char *const labels[] = {"rate (1/s)", "branching fraction", "ratio ",
                                         "|V| from the measured fraction"};
    snprintf(label, 64, "%s%s",
             quantity < PREDICTED_OBSERVABLE ? labels[quantity] : baryrad_prediction_quantity(quantity),
             quantity == PREDICTED_RATIO ? result->ratio_name : "");
    for (char *c = label; *c; c++)
        if (*c == '_')
            *c = ' ';
    return label;
}

static void print_input(const measurement *input, const char *bar, const char *unit) {
    if (!isnan(input->value))
        printf("%s%s%s = %.6g +- %.2g%s: %s\n", bar, input->name, bar, input->value, input->error, unit,
               input->source);
}

static void print_quantities(const prediction *result) {
    printf("\n%-36s %13s %13s %9s\n", "", "Born", "corrected", "error");
    for (int k = 0; k < PREDICTED_QUANTITIES; k++) {
        const predicted *quantity = &result->quantities[k];
        char label[64];
        if (isnan(quantity->corrected))
            continue;
        printf(k <= PREDICTED_FRACTION ? "%-36s %13.5e %13.5e" : "%-36s %13.5f %13.5f",
               label_of(result, k, label), quantity->born, quantity->corrected);
        if (isnan(quantity->error))
            printf(" %9s\n", "unknown");
        else
            printf(" %9.1e\n", quantity->error);
    }
    if (!isnan(result->fierz_term))
        printf("%-36s %13.5g\n", "Fierz term b", result->fierz_term);
    puts("\nThe lepton neutrino correlation and the forward backward asymmetry have two definitions. The\n"
         "measured lines take the angles from the momenta, as experiments do. The other two take them from\n"
         "the energies, as if there were no photon.");
    printf("\nThe rate's correction is %+.3f %% from long distances, and %+.3f %% from short ones.\n",
           100 * result->long_distance, 100 * result->short_distance);
}

static void print_budget(const prediction *result) {
    static const char *const lines[BUDGET_LINES + 1] = {"form factors",
                                                        "lattice systematic",
                                                        "CKM element",
                                                        "lifetime",
                                                        "measured fraction",
                                                        "matching (estimate)",
                                                        "baryons' structure (estimate)",
                                                        "higher orders (estimate)",
                                                        "total"};
    static const char *const columns[PREDICTED_OBSERVABLE] = {"rate", "fraction", "ratio", "|V|"};
    for (int line = -1; line <= BUDGET_LINES; line++) {
        if ((line == BUDGET_MEASURED && isnan(result->measured.value)) ||
            (line == BUDGET_LATTICE && !*result->lattice_systematic))
            continue;
        printf("\n%-31s", line < 0 ? "Errors, in %" : lines[line]);
        for (int k = 0; k < PREDICTED_OBSERVABLE; k++) {
            const predicted *quantity = &result->quantities[k];
            if (isnan(quantity->corrected))
                continue;
            const double error = line < 0 || line == BUDGET_LINES ? quantity->error : quantity->budget[line];
            if (line < 0 || isnan(error) || error == 0)
                printf(" %9s", line < 0 ? columns[k] : isnan(error) ? "unknown" : "-");
            else
                printf(" %9.3f", 100 * error / quantity->corrected);
        }
    }
    puts("\n\nThe asymmetries' errors are those of the form factors alone, with any systematic error of the "
         "lattice.");
}

static void print_couplings(const prediction *result) {
    char own[BARYRAD_COUPLINGS_TEXT_SIZE], other[BARYRAD_COUPLINGS_TEXT_SIZE];
    baryrad_couplings_format(&result->couplings, own);
    baryrad_couplings_format(&result->other_couplings, other);
    if (*own || *other)
        printf("Couplings: %s\n", *own ? own : "none");
    if ((*own || *other) && *result->ratio_name)
        printf("Couplings of the other lepton in the ratio %s: %s\n", result->ratio_name,
               *other ? other : "none");
    if (*result->couplings_note) {
        cli_plain_text(result->couplings_note);
        putchar('\n');
    }
}

void predict_print_text(const predict_report *report) {
    const prediction *result = &report->result;
    cli_plain_text(report->card->name.text);
    fputs("\nForm factors: ", stdout);
    cli_plain_text(report->input.description);
    putchar('\n');
    print_couplings(result);
    print_input(&result->ckm, "|", "");
    print_input(&result->lifetime, "", " s");
    print_input(&result->measured, "", "");
    print_quantities(result);
    print_budget(result);
    if (isnan(result->quantities[PREDICTED_OBSERVABLE].budget[BUDGET_FORM_FACTORS]))
        puts("These form factors have no covariance, so every error lacks their part.");
    if (*result->lattice_systematic)
        printf("The lattice's systematic error is %s.\n", result->lattice_systematic);
    if (*model_text(report, "limits")) {
        fputs("Limits of the model: ", stdout);
        cli_plain_text(model_text(report, "limits"));
        puts(".");
    }
    if (isnan(result->lifetime.value))
        puts("The parent's lifetime is not known: --lifetime gives the branching fraction.");
    if (!*result->ratio_name)
        puts("There is no ratio of leptons: no other's decay is open, or the form factors do not cover it.");
}

/* ---- JSON ---- */

static void put_input(json_writer *json, const char *key, const measurement *input) {
    json_object(json, key);
    json_text(json, "name", input->name);
    json_text(json, "source", input->source);
    json_number(json, "value", input->value);
    json_number(json, "error", input->error);
    json_close(json);
}

static void put_couplings(json_writer *json, const char *key, const baryrad_couplings *couplings) {
    char text[BARYRAD_COUPLINGS_TEXT_SIZE];
    baryrad_couplings_format(couplings, text);
    json_text(json, key, text);
}

static void put_details(json_writer *json, const prediction *result, int index) {
    const predicted *quantity = &result->quantities[index];
    json_object(json, baryrad_prediction_quantity(index));
    json_text(json, "angle", baryrad_prediction_angle(index));
    json_number(json, "born", quantity->born);
    json_number(json, "corrected", quantity->corrected);
    json_number(json, "error", quantity->error);
    json_object(json, "budget");
    for (int line = 0; line < BUDGET_LINES; line++)
        if (line != BUDGET_LATTICE || result->has_lattice_line)
            json_number(json, baryrad_prediction_line(line), quantity->budget[line]);
    json_close(json);
    json_close(json);
}

void predict_print_json(const predict_report *report) {
    const prediction *result = &report->result;
    json_writer *json = &(json_writer){.stream = stdout};
    json_object(json, NULL);
    json_text(json, "decay", report->card->name.text);
    json_text(json, "model", model_name(report));
    json_text(json, "source", model_text(report, "source"));
    json_text(json, "limits", model_text(report, "limits"));
    json_text(json, "lattice_systematic", result->lattice_systematic);
    json_text(json, "leptons", result->ratio_name);
    put_couplings(json, "couplings", &result->couplings);
    put_couplings(json, "other_couplings", &result->other_couplings);
    json_text(json, "couplings_note", result->couplings_note);
    json_number(json, "fierz_term", result->fierz_term);
    put_input(json, "ckm", &result->ckm);
    put_input(json, "lifetime", &result->lifetime);
    put_input(json, "measured", &result->measured);
    json_number(json, "long_distance", result->long_distance);
    json_number(json, "short_distance", result->short_distance);
    for (int k = 0; k < PREDICTED_QUANTITIES; k++)
        json_number(json, baryrad_prediction_quantity(k), result->quantities[k].corrected);
    json_object(json, "details");
    for (int k = 0; k < PREDICTED_QUANTITIES; k++)
        put_details(json, result, k);
    json_close(json);
    json_close(json);
}

/* ---- A table of decays ---- */

void predict_print_heading(void) {
    puts("| Decay | Model | Long distances, % | Short distances, % | Left out (estimate), % | Branching "
         "fraction | Its error, % |\n"
         "|---|---|--:|--:|--:|--:|--:|");
}

/* A card's names hold no character that Markdown's tables mind, and a built-in model's name holds none. */
void predict_print_row(const predict_report *report) {
    const prediction *result = &report->result;
    const predicted *rate = &result->quantities[PREDICTED_RATE],
                    *fraction = &result->quantities[PREDICTED_FRACTION];
    const double left_out = hypot(hypot(rate->budget[BUDGET_MATCHING], rate->budget[BUDGET_STRUCTURE]),
                                  rate->budget[BUDGET_HIGHER_ORDERS]);
    const decay_card *card = &report->card->card;
    printf("| `%s -> %s %s` | %s | %+.2f | %+.2f | %.2f | %.3e | %.1f |\n", card->parent, card->daughter,
           card->lepton, model_name(report), 100 * result->long_distance, 100 * result->short_distance,
           100 * left_out / rate->corrected, fraction->corrected,
           100 * fraction->error / fraction->corrected);
}
