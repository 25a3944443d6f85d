/* baryrad cuts: the rate with a veto on photons, and the radiative branching ratio. */
#include "cli/events/cut_options.h"
#include "cli/events/request.h"
#include "input/card/card_handle.h"

enum { CUTS = FORM_FACTOR_OPTION_COUNT, JSON = CUTS + CUT_OPTION_COUNT, COULOMB };

typedef struct {
    baryrad_parts table;
    double vetoed, error;
} cut_rate;

static void print_text(const cut_rate *rate, const baryrad_card *card, const form_factors *input,
                       const cut_options *options) {
    const baryrad_parts *all = &rate->table;
    const struct {
        const char *label;
        double value, error;
    } lines[] = {{"Born", all->born, 0},
                 {"correction, all photons", all->correction, 0},
                 {"vetoed", rate->vetoed, rate->error},
                 {"correction with the cuts", all->correction - rate->vetoed, rate->error},
                 {"total with the cuts", all->total - rate->vetoed, rate->error}};
    cli_plain_text(baryrad_card_text(card, "decay"));
    if (options->cuts.coulomb)
        printf(", Coulomb option %s", baryrad_coulomb_name(options->cuts.coulomb));
    printf(", to order alpha\nForm factors ");
    cli_plain_text(input->description);
    printf("\nCuts: %s\n\n%-24s %19s %12s %12s\n", options->words, "", "rate/G_V^2 (GeV^5)", "% of Born",
           "stat. error");
    for (size_t k = 0; k < sizeof lines / sizeof *lines; k++) {
        printf("%-24s %19.8e %12.5f", lines[k].label, lines[k].value, 100 * lines[k].value / all->born);
        if (lines[k].error > 0)
            printf(" %12.5f", 100 * lines[k].error / all->born);
        putchar('\n');
    }
    if (options->cuts.veto > 0)
        printf("\nRadiative branching ratio, above that energy and angle: %.5e +- %.1e of the Born rate\n",
               rate->vetoed / all->born, rate->error / all->born);
}

static void print_json(const cut_rate *rate, const baryrad_card *card, const form_factors *input,
                       const cut_options *options) {
    const baryrad_parts *all = &rate->table;
    json_writer *json = &(json_writer){.stream = stdout};
    json_object(json, NULL);
    json_text(json, "decay", baryrad_card_text(card, "decay"));
    json_text(json, "form_factors", input->description);
    json_text(json, "unit", "G_V^2 GeV^5");
    json_text(json, "coulomb", baryrad_coulomb_name(options->cuts.coulomb));
    json_number(json, "veto", options->cuts.veto);
    json_number(json, "cone", options->cuts.cone);
    json_number(json, "born", all->born);
    json_number(json, "inclusive", all->total);
    json_number(json, "vetoed", rate->vetoed);
    json_number(json, "correction", all->correction - rate->vetoed);
    json_number(json, "total", all->total - rate->vetoed);
    json_number(json, "error", rate->error);
    json_number(json, "branching_ratio", rate->vetoed / all->born);
    json_number(json, "branching_ratio_error", rate->error / all->born);
    json_close(json);
}

static bool find_rate(const cli_source *source, const baryrad_card *card, const form_factors *input,
                      const baryrad_cuts *cuts, cut_rate *rate, baryrad_failure why) {
    char reason[512];
    if (!baryrad_rate(source->table, input->model, BARYRAD_COVERED_REGIONS, &rate->table, NULL, reason,
                      sizeof reason))
        return form_factors_refuse(input, reason, why);
    if (!(rate->table.born > 0))
        return form_factors_refuse(input, "the Born rate is 0: give a form factor that is not 0", why);
    return baryrad_cuts_rate_model(card, cuts, input->model, &rate->vetoed, &rate->error, why.text, why.size);
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values;
    cut_options options;
    cli_source source;
    if (!cut_options_read(&options, values + CUTS, why) ||
        !cli_coulomb(values[COULOMB], &options.cuts.coulomb, why) ||
        !cli_source_open(&source, arguments->operands[0], BARYRAD_SPIN_NONE, why))
        return false;
    form_factors input = {0};
    cut_rate rate;
    baryrad_card *card = card_handle_new(&source.card, why);
    const bool found = card && cli_choose_coulomb(source.table, options.cuts.coulomb, why) &&
                       form_factors_read(&input, values, &source.card, why) &&
                       find_rate(&source, card, &input, &options.cuts, &rate, why);
    if (found)
        (values[JSON] ? print_json : print_text)(&rate, card, &input, &options);
    form_factors_close(&input);
    baryrad_card_close(card);
    baryrad_close(source.table);
    return found;
}

const cli_verb cli_cuts = {
    .name = "cuts",
    .summary = "the rate with a veto on photons, and the radiative branching ratio",
    .usage = "SOURCE " FORM_FACTOR_USAGE " --veto GEV [OPTION...]",
    .help =
        "Takes the rate with a photon above an energy, and outside a cone about the lepton, from a table's\n"
        "rate. All is to order alpha. A cone alone changes no rate, only bins: `baryrad bins` takes the "
        "same\n"
        "cuts.\n\n" CLI_SOURCE_HELP "\nOptions:\n" FORM_FACTOR_HELP CUT_OPTIONS_HELP CLI_COULOMB_HELP
        "  --json                 print everything as JSON\n\n"
        "Examples:\n"
        "  baryrad cuts \"Xi0 -> Sigma+ e\" -f f1=1,f2=2.6,g1=1.22 --veto 0.01 --cone 0.1\n",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        {FORM_FACTOR_OPTIONS,
         CUT_OPTIONS(CUTS), [JSON] = {"--json", 0, false, false}, [COULOMB] = {"--coulomb", 0, true, false}},
    .run = run,
};
