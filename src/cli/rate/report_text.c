/* A rate for people to read, and a spectrum as CSV. */
#include "cli/rate/report.h"
#include "input/card/card_facts.h"
#include "input/text/number.h"

#include <math.h>

static void print_heading(const rate_report *report) {
    const decay_card *card = &report->source.card;
    if (card->antibaryon)
        fputs(card_decay_name(card).text, stdout);
    else
        printf("%s -> %s %s nu", card->parent, card->daughter, card->lepton);
    printf(", scheme %s, %s", scheme_name(card->scheme), integral_regions_in_words(&report->source));
    fputs(integral_coulomb_in_words(&report->source), stdout);
    if (report->source.component != BARYRAD_00)
        printf(", component %s", baryrad_component_name(report->source.component));
    fputs("\nForm factors ", stdout);
    cli_plain_text(report->input.description);
    fputs("\n\n", stdout);
}

static void print_parts(const rate_report *report) {
    static const char *const labels[RATE_PARTS] = {"Born",      "  three-body", "  four-body",
                                                   "  Coulomb", "correction",   "total"};
    const double *rate = report->whole.parts;
    const bool absolute = !isnan(report->ckm), has_born = rate[RATE_BORN] != 0;
    printf("%-12s %19s %9s", "", absolute ? "rate (GeV)" : "rate/G_V^2 (GeV^5)", "error");
    if (absolute)
        printf(" %16s", "rate (1/s)");
    printf("%s\n", has_born ? "    % of Born" : "");
    for (int part = 0; part < RATE_PARTS; part++) {
        printf("%-12s %19.8e %9.1e", labels[part], rate[part], report->error.parts[part]);
        if (absolute)
            printf(" %16.8e", rate[part] / HBAR);
        if (has_born)
            printf(" %12.5f", 100 * rate[part] / rate[RATE_BORN]);
        putchar('\n');
    }
}

void rate_print_text(const rate_report *report) {
    print_heading(report);
    print_parts(report);
    if (report->observable_count)
        printf("\n%-28s %11s %11s %11s %9s\n", "", "Born", "correction", "total", "error");
    for (size_t i = 0; i < report->observable_count; i++) {
        const double *ratio = report->whole.ratios[i];
        printf("%-28s %11.7f %11.7f %11.7f %9.1e\n", baryrad_observable_name(report->observables[i]),
               ratio[RATIO_BORN], ratio[RATIO_CORRECTION], ratio[RATIO_TOTAL],
               report->error.ratios[i][RATIO_TOTAL]);
    }
    printf("\nThe errors are the integration's. The table's own is %.1e of the mean Born density.\n",
           baryrad_number(report->source.table, "error_even"));
}

static void print_values(const double *values, int count) {
    char text[NUMBER_TEXT_SIZE];
    for (int k = 0; k < count; k++)
        printf(",%s", number_format(values[k], text));
}

void rate_print_spectrum(const rate_report *report) {
    const char *variable = baryrad_variable_name(report->variable);
    fprintf(stderr, "dGamma/d%s%s, over %s%s\n", variable, isnan(report->ckm) ? " per G_V^2" : "",
            integral_regions_in_words(&report->source), integral_coulomb_in_words(&report->source));
    fputs(variable, stdout);
    for (int part = 0; part < RATE_PARTS; part++)
        printf(",%s", rate_part_keys[part]);
    for (size_t i = 0; i < report->observable_count; i++)
        for (int part = 0; part < RATIO_PARTS; part++)
            printf(",%s_%s", baryrad_observable_name(report->observables[i]), ratio_part_keys[part]);
    for (const rate_values *row = report->spectrum; row < report->spectrum + report->points; row++) {
        char text[NUMBER_TEXT_SIZE];
        printf("\n%s", number_format(row->x, text));
        print_values(row->parts, RATE_PARTS);
        for (size_t i = 0; i < report->observable_count; i++)
            print_values(row->ratios[i], RATIO_PARTS);
    }
    putchar('\n');
}
