/* baryrad rate: the total rate, its correction, the observables and the spectra, for given form factors. */
#include "baryrad_spin.h"
#include "cli/rate/report.h"
#include "input/text/number.h"

#include <math.h>
#include <stdlib.h>

/* A relative error that the quadrature alone stays well below. */
#define NOTABLE_ERROR 1e-6
#define DEFAULT_POINTS 100
#define MOST_POINTS 100000

enum {
    REGIONS = FORM_FACTOR_OPTION_COUNT,
    COMPONENT,
    COULOMB,
    OBSERVABLE,
    OBSERVABLES,
    CKM,
    SPECTRUM,
    POINTS,
    JSON
};

/* ---- Options ---- */

static bool read_spectrum(const char *const *values, rate_report *report, baryrad_failure why) {
    if (!values[SPECTRUM])
        return !values[POINTS] || baryrad_refuse(why, "--points needs --spectrum E, E2, q2, T or T2");
    long points = DEFAULT_POINTS;
    if (!cli_whole_number("--points", values[POINTS], 1, MOST_POINTS, &points, why))
        return false;
    report->points = (size_t)points;
    enum { VARIABLES = BARYRAD_DAUGHTER_KINETIC_ENERGY + 1 };
    const char *names[VARIABLES];
    for (int i = 0; i < VARIABLES; i++)
        names[i] = baryrad_variable_name((baryrad_variable)i);
    int index = 0;
    if (!cli_choice("--spectrum", values[SPECTRUM], names, VARIABLES, &index, why))
        return false;
    report->variable = (baryrad_variable)index;
    return true;
}

static bool read_observable(const char *const *values, rate_report *report, baryrad_failure why) {
    const char *names[RATE_OBSERVABLES];
    for (int i = 0; i < RATE_OBSERVABLES; i++)
        names[i] = baryrad_observable_name((baryrad_observable)i);
    if (values[OBSERVABLE] && values[OBSERVABLES])
        return baryrad_refuse(why, "give only one of --observable and --observables");
    int index = 0;
    if (!cli_choice("--observable", values[OBSERVABLE], names, RATE_OBSERVABLES, &index, why))
        return false;
    report->observables[0] = (baryrad_observable)index;
    report->observable_count = values[OBSERVABLE] != NULL;
    return true;
}

static bool read_options(const char *const *values, rate_report *report, baryrad_failure why) {
    report->ckm = NAN;
    if (values[CKM] && !(number_parse(values[CKM], &report->ckm) && report->ckm > 0 && report->ckm <= 1))
        return baryrad_refuse(why, "--ckm takes a magnitude above 0 and at most 1, not '%s'", values[CKM]);
    return read_spectrum(values, report, why) && read_observable(values, report, why);
}

static void list_observables(rate_report *report) {
    const baryrad_spin spin = baryrad_table_spin(report->source.table);
    for (int i = 0; i < RATE_OBSERVABLES; i++) {
        const baryrad_observable observable = (baryrad_observable)i;
        const baryrad_spin needed = baryrad_observable_spin(observable);
        if ((needed & spin) == needed)
            report->observables[report->observable_count++] = observable;
        else
            fprintf(stderr, "note: %s is left out: it needs a table of scheme full with spin = %s\n",
                    baryrad_observable_name(observable), baryrad_spin_name(needed));
    }
}

/* ---- Integrals ---- */

static void set_parts(double values[RATE_PARTS], const baryrad_parts *parts, double scale) {
    const double members[RATE_PARTS] = {parts->born,    parts->three_body, parts->four_body,
                                        parts->coulomb, parts->correction, parts->total};
    for (int part = 0; part < RATE_PARTS; part++)
        values[part] = scale * members[part];
}

static void set_ratio(double values[RATIO_PARTS], const baryrad_ratio *ratio, double sign) {
    values[RATIO_BORN] = sign * ratio->born;
    values[RATIO_CORRECTION] = sign * ratio->correction;
    values[RATIO_TOTAL] = sign * ratio->total;
}

/* G_V^2 if it is known, and an antibaryon's sign. */
static double scale_of(const rate_report *report) {
    return (isnan(report->ckm) ? 1 : pow(FERMI_CONSTANT * report->ckm, 2)) *
           card_spin_sign(&report->source.card, baryrad_component_spin(report->source.component));
}

static double sign_of(const rate_report *report, size_t i) {
    return card_spin_sign(&report->source.card, baryrad_observable_spin(report->observables[i]));
}

static bool find_whole(rate_report *report, baryrad_failure why) {
    const integral_source *source = &report->source;
    char reason[BARYRAD_MESSAGE_SIZE];
    baryrad_parts rate, error;
    if (!baryrad_rate_component(source->table, source->component, report->input.model, source->coverage,
                                &rate, &error, reason, sizeof reason))
        return form_factors_refuse(&report->input, reason, why);
    set_parts(report->whole.parts, &rate, scale_of(report));
    set_parts(report->error.parts, &error, fabs(scale_of(report)));
    for (size_t i = 0; i < report->observable_count; i++) {
        baryrad_ratio ratio, uncertainty;
        if (!baryrad_observe(source->table, report->observables[i], report->input.model, source->coverage,
                             &ratio, &uncertainty, reason, sizeof reason))
            return form_factors_refuse(&report->input, reason, why);
        set_ratio(report->whole.ratios[i], &ratio, sign_of(report, i));
        set_ratio(report->error.ratios[i], &uncertainty, 1);
    }
    return true;
}

/* `x`, `parts` and `ratios` have room for the spectrum's points. */
static bool fill_spectrum(rate_report *report, double *x, baryrad_parts *parts, baryrad_ratio *ratios,
                          baryrad_failure why) {
    const integral_source *source = &report->source;
    const baryrad_variable variable = report->variable;
    const size_t points = report->points;
    char reason[BARYRAD_MESSAGE_SIZE];
    double range[2];
    baryrad_variable_range(source->table, variable, range);
    for (size_t k = 0; k < points; k++)
        report->spectrum[k].x = x[k] = range[0] + (range[1] - range[0]) * ((double)k + 0.5) / (double)points;
    if (!baryrad_spectrum_component(source->table, source->component, report->input.model, source->coverage,
                                    variable, points, x, parts, reason, sizeof reason))
        return form_factors_refuse(&report->input, reason, why);
    for (size_t k = 0; k < points; k++)
        set_parts(report->spectrum[k].parts, &parts[k], scale_of(report));
    for (size_t i = 0; i < report->observable_count; i++) {
        if (!baryrad_observe_spectrum(source->table, report->observables[i], report->input.model,
                                      source->coverage, variable, points, x, ratios, reason, sizeof reason))
            return form_factors_refuse(&report->input, reason, why);
        for (size_t k = 0; k < points; k++)
            set_ratio(report->spectrum[k].ratios[i], &ratios[k], sign_of(report, i));
    }
    return true;
}

static bool find_spectrum(rate_report *report, baryrad_failure why) {
    double *x = malloc(report->points * sizeof *x);
    baryrad_parts *parts = malloc(report->points * sizeof *parts);
    baryrad_ratio *ratios = malloc(report->points * sizeof *ratios);
    report->spectrum = malloc(report->points * sizeof *report->spectrum);
    const bool found =
        x && parts && ratios && report->spectrum
            ? fill_spectrum(report, x, parts, ratios, why)
            : baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu points", report->points);
    free(x);
    free(parts);
    free(ratios);
    return found;
}

/* ---- The verb ---- */

static void print(const rate_report *report, bool json) {
    const double share = report->error.parts[RATE_CORRECTION] / fabs(report->whole.parts[RATE_TOTAL]);
    if (report->input.basis == BARYRAD_HELICITY && !report->input.ansatz &&
        report->source.component == BARYRAD_00 && share > NOTABLE_ERROR)
        fprintf(stderr,
                "note: the correction is open by %.1e of the rate: check that gplus = gperp at the greatest "
                "q2, and that f0 = fplus and g0 = gplus at q2 = 0\n",
                share);
    (json ? rate_print_json : report->points ? rate_print_spectrum : rate_print_text)(report);
    if (!isnan(report->ckm))
        fputs("note: the short-distance factor is left out. It raises a rate by 1 to 2.5 %: put it into the "
              "form "
              "factors, or see `baryrad predict`\n",
              json || report->points ? stderr : stdout);
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values;
    rate_report report = {0};
    if (!read_options(values, &report, why))
        return false;
    const integral_request request = {
        .regions = values[REGIONS],
        .component = values[COMPONENT],
        .coulomb = values[COULOMB],
        .spin = values[OBSERVABLE] ? baryrad_observable_spin(report.observables[0]) : BARYRAD_SPIN_NONE,
        .all_spin = values[OBSERVABLES] != NULL,
    };
    if (!integral_open(&report.source, arguments->operands[0], &request, why))
        return false;
    if (values[OBSERVABLES])
        list_observables(&report);
    const bool found = form_factors_read(&report.input, values, &report.source.card, why) &&
                       find_whole(&report, why) && (!report.points || find_spectrum(&report, why));
    if (found)
        print(&report, values[JSON]);
    free(report.spectrum);
    form_factors_close(&report.input);
    baryrad_close(report.source.table);
    return found;
}

const cli_verb cli_rate = {
    .name = "rate",
    .summary = "the rate, its correction, asymmetries and spectra, for given form factors",
    .usage = "SOURCE " FORM_FACTOR_USAGE " [OPTION...]",
    .help =
        "Integrates a table with form factors. Prints the Born rate, and the correction split into its\n"
        "three-body, four-body and Coulomb parts, each with its integration error.\n\n" CLI_SOURCE_HELP "\n"
        "Options:\n" FORM_FACTOR_HELP INTEGRAL_REGIONS_HELP CLI_COMPONENT_HELP CLI_COULOMB_HELP
        "  --observables          also the asymmetries and polarizations: all that the table's spin gives\n"
        "  --observable NAME      also one of them, such as lepton_asymmetry\n"
        "  --ckm V                give rates in GeV and 1/s, for G_V = G_F V (default: per G_V^2).\n"
        "                         The short-distance factor is left out\n"
        "  --spectrum NAME        print the rate and any observables as CSV, against q2, the total energies\n"
        "                         E and E2, or the kinetic energies T and T2\n"
        "  --points N             at the middles of N equal intervals (default 100)\n"
        "  --json                 print everything as JSON\n\n"
        "Examples:\n"
        "  baryrad rate \"Lambda -> p e\" -f f1=1,f2=1.07,g1=0.72\n"
        "  baryrad rate \"n -> p e\" --model neutron --coulomb fermi --observables\n"
        "  baryrad rate xi0.h5 -f f1=1,f2=2.6,g1=1.22 --vector-mass 0.97 --axial-mass 1.25 --json\n"
        "  baryrad rate \"Lambda_c+ -> Lambda e\" --basis helicity --form-factor-file my.csv --spectrum q2\n",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        {FORM_FACTOR_OPTIONS, [REGIONS] = {"--regions", 0, true, false},
         [COMPONENT] = {"--component", 0, true, false}, [OBSERVABLE] = {"--observable", 0, true, false},
         [OBSERVABLES] = {"--observables", 0, false, false}, [CKM] = {"--ckm", 0, true, false},
         [SPECTRUM] = {"--spectrum", 0, true, false}, [POINTS] = {"--points", 0, true, false},
         [COULOMB] = {"--coulomb", 0, true, false}, [JSON] = {"--json", 0, false, false}},
    .run = run,
};
