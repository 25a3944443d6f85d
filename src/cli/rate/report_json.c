/* A rate as JSON. */
#include "cli/rate/report.h"
#include "input/card/card_facts.h"

#include <math.h>

static void put_parts(json_writer *json, const char *key, const double values[RATE_PARTS], double unit) {
    json_object(json, key);
    for (int part = 0; part < RATE_PARTS; part++)
        json_number(json, rate_part_keys[part], values[part] / unit);
    json_close(json);
}

static void put_observables(json_writer *json, const rate_report *report) {
    json_object(json, "observables");
    for (size_t i = 0; i < report->observable_count; i++) {
        json_object(json, baryrad_observable_name(report->observables[i]));
        for (int part = 0; part < RATIO_PARTS; part++)
            json_number(json, ratio_part_keys[part], report->whole.ratios[i][part]);
        json_number(json, "error", report->error.ratios[i][RATIO_TOTAL]);
        json_close(json);
    }
    json_close(json);
}

/* Column 0 is x. The parts follow, and then each observable's ratios. */
static void put_column(json_writer *json, const char *key, const rate_report *report, size_t column) {
    const size_t ratio = column - 1 - RATE_PARTS;
    json_array(json, key);
    for (const rate_values *row = report->spectrum; row < report->spectrum + report->points; row++)
        json_number(json, NULL,
                    column == 0            ? row->x
                    : column <= RATE_PARTS ? row->parts[column - 1]
                                           : row->ratios[ratio / RATIO_PARTS][ratio % RATIO_PARTS]);
    json_close(json);
}

static void put_spectrum(json_writer *json, const rate_report *report) {
    size_t column = 0;
    json_object(json, "spectrum");
    json_text(json, "variable", baryrad_variable_name(report->variable));
    put_column(json, "x", report, column++);
    for (int part = 0; part < RATE_PARTS; part++)
        put_column(json, rate_part_keys[part], report, column++);
    for (size_t i = 0; i < report->observable_count; i++)
        for (int part = 0; part < RATIO_PARTS; part++) {
            char key[128];
            snprintf(key, sizeof key, "%s_%s", baryrad_observable_name(report->observables[i]),
                     ratio_part_keys[part]);
            put_column(json, key, report, column++);
        }
    json_close(json);
}

void rate_print_json(const rate_report *report) {
    static const char *const provenance[] = {"parent", "daughter", "lepton", "scheme", "checksum"};
    const integral_source *source = &report->source;
    const double *rate = report->whole.parts;
    json_writer *json = &(json_writer){.stream = stdout};
    json_object(json, NULL);
    json_text(json, "decay", card_decay_name(&source->card).text);
    for (size_t k = 0; k < sizeof provenance / sizeof *provenance; k++)
        cli_json_value(json, provenance[k], source->table, provenance[k]);
    json_text(json, "regions", integral_regions(source));
    json_text(json, "coulomb", baryrad_coulomb_name(baryrad_table_coulomb(source->table)));
    json_text(json, "component", baryrad_component_name(source->component));
    json_text(json, "basis", baryrad_basis_name(report->input.basis));
    json_text(json, "form_factors", report->input.shape);
    if (report->input.ansatz)
        json_text(json, "model", baryrad_ansatz_text(report->input.ansatz, "name"));
    json_text(json, "short_distance_factor", "left out");
    json_text(json, "unit", isnan(report->ckm) ? "G_V^2 GeV^5" : "GeV");
    json_number(json, "ckm", report->ckm);
    cli_json_value(json, "error_even", source->table, "error_even");
    put_parts(json, "rate", rate, 1);
    put_parts(json, "error", report->error.parts, 1);
    put_parts(json, "relative", rate, rate[RATE_BORN]);
    if (!isnan(report->ckm))
        put_parts(json, "per_second", rate, HBAR);
    if (report->observable_count)
        put_observables(json, report);
    if (report->points)
        put_spectrum(json, report);
    json_close(json);
}
