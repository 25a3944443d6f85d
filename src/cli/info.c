/* baryrad info */
#include "cli/calibration/files.h"
#include "cli/cli.h"
#include "cli/events/stored.h"
#include "cli/whole.h"
#include "input/text/number.h"
#include "reader/file.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { JSON, CARD, KEY };

/* A key's value as text, in `buffer` if need be, or NULL if there is none. */
typedef const char *(*value_finder)(const void *source, const char *key, char buffer[NUMBER_TEXT_SIZE]);

static const char *table_value(const void *table, const char *key, char buffer[NUMBER_TEXT_SIZE]) {
    const char *text = baryrad_text(table, key);
    const double number = baryrad_number(table, key);
    return text || isnan(number) ? text : number_format(number, buffer);
}

static const char *events_value(const void *events, const char *key, char buffer[NUMBER_TEXT_SIZE]) {
    (void)buffer;
    return stored_events_text(events, key);
}

/* Prints `layout` with each {key} replaced by its value. */
static void print_layout(value_finder find, const void *source, const char *layout) {
    for (const char *open; (open = strchr(layout, '{')); layout = strchr(open, '}') + 1) {
        char key[64], buffer[NUMBER_TEXT_SIZE];
        snprintf(key, sizeof key, "%.*s", (int)strcspn(open + 1, "}"), open + 1);
        printf("%.*s", (int)(open - layout), layout);
        const char *value = find(source, key, buffer);
        cli_plain_text(value ? value : "none");
    }
    fputs(layout, stdout);
}

static void print_filled(const baryrad_table *table, const char *layout) {
    print_layout(table_value, table, layout);
}

static void print_spin(const baryrad_table *table) {
    printf("spin      %s: component%s", baryrad_spin_name(table->components.spin),
           table->components.spin ? "s" : "");
    for (baryrad_component c = BARYRAD_00; c < BARYRAD_COMPONENTS; c++)
        if (baryrad_spin_has(table->components.spin, c))
            printf(" %s", baryrad_component_name(c));
    putchar('\n');
    if (!table->components.spin)
        return;
    print_filled(table, "          {spin_nodes_x}x{spin_nodes_y} nodes, ");
    printf("error %.1e at evenly spread points, %.1e at the edges\n",
           baryrad_number(table, "spin_error_even"), baryrad_number(table, "spin_error_edge"));
}

static void print_summary(const baryrad_table *table) {
    double delta[2], sigma[2];
    baryrad_extent(table, BARYRAD_THREE_BODY, delta, sigma);
    const bool paper = strcmp(baryrad_text(table, "scheme"), "paper") == 0;
    print_filled(table, "decay     {parent} -> {daughter} {lepton} nu\n"
                        "parent    mass {parent_mass} GeV, charge {parent_charge}, "
                        "anomalous moment {parent_anomalous_moment} ({parent_moment_status})\n"
                        "daughter  mass {daughter_mass} GeV, charge {daughter_charge}, "
                        "anomalous moment {daughter_anomalous_moment} ({daughter_moment_status})\n"
                        "lepton    mass {lepton_mass} GeV, charge {lepton_charge}\n"
                        "scheme    {scheme}, ");
    puts(paper ? "three-body region only" : "three-body and four-body regions");
    printf("plot      delta %.9g to 1 (E_m = %.9g GeV), sigma %.12g to %.12g\n", delta[0],
           baryrad_number(table, "max_lepton_energy"), sigma[0], sigma[1]);
    print_filled(table, "nodes     {nodes_x}x{nodes_y}\n");
    printf("error     %.1e at evenly spread points, %.1e at the edges, of the mean Born density\n",
           baryrad_number(table, "error_even"), baryrad_number(table, "error_edge"));
    print_spin(table);
    print_filled(
        table,
        "file      format {format_version}, written by baryrad {program_version}, checksum {checksum}\n");
}

static void print_json(const baryrad_table *table) {
    json_writer *json = &(json_writer){.stream = stdout};
    const char *key;
    json_object(json, NULL);
    for (size_t i = 0; (key = baryrad_key(table, i)); i++)
        cli_json_value(json, key, table, key);
    json_close(json);
}

static bool print_key(value_finder find, const void *source, const char *path, const char *key,
                      baryrad_failure why) {
    char buffer[NUMBER_TEXT_SIZE];
    const char *value = find(source, key, buffer);
    if (!value)
        return baryrad_refuse(why, "%s has no key '%s'; --json lists them all", path, key);
    cli_plain_text(value);
    if (!*value || value[strlen(value) - 1] != '\n')
        putchar('\n');
    return true;
}

static void print_events_json(const event_record *record) {
    json_writer *json = &(json_writer){.stream = stdout};
    json_object(json, NULL);
    for (const record_note *note = record->notes; note < record->notes + record->note_count; note++)
        if (note->type == NOTE_TEXT)
            json_text(json, note->key, note->text);
        else if (note->type == NOTE_WHOLE)
            json_whole(json, note->key, note->whole);
        else
            json_number(json, note->key, note->number);
    json_close(json);
}

static void print_events(const stored_events *events) {
    print_layout(events_value, events, "decay     {decay}\n");
    if (stored_events_text(events, "daughter_alpha"))
        print_layout(events_value, events,
                     stored_events_text(events, "meson_pdg_id")
                         ? "daughter  decays to the PDG codes {baryon_pdg_id} and {meson_pdg_id}, alpha "
                           "{daughter_alpha}\n"
                         : "daughter  decays to the PDG codes {baryon_pdg_id} and {pion_pdg_id}, alpha "
                           "{daughter_alpha}\n");
    if (stored_events_text(events, "lepton_decay"))
        print_layout(events_value, events, "tau       decays to {lepton_decay}, with its spin\n");
    print_layout(events_value, events,
                 "events    {events} of {events_in_all_shards}, from number {first_event} on, seed {seed}\n"
                 "model     {form_factors}\n"
                 "photons   order {order}, soft cut {soft_cut}\n"
                 "rate      {total_rate} +- {total_rate_error} GeV^5, over G_V^2\n"
                 "file      written by baryrad {program_version}, checksum {checksum}\n");
}

static bool describe_events(const char *path, const char *key, bool json, baryrad_failure why) {
    stored_events events;
    bool ok = stored_events_open(&events, path, why);
    if (ok && key)
        ok = print_key(events_value, &events, path, key, why);
    else if (ok && json)
        print_events_json(&events.record);
    else if (ok)
        print_events(&events);
    stored_events_close(&events);
    return ok;
}

/* A table that cannot be used still gives the card that rebuilds it. */
static baryrad_table *salvage(const char *path) {
    baryrad_file file = {.path = path};
    baryrad_table *table = baryrad_file_salvage(&file);
    if (table) {
        H5Fclose(file.id);
        fprintf(stderr, "warning: %s has no valid seal, so check its card before you use it\n", path);
    }
    return table;
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values, *path = arguments->operands[0];
    if (!!values[JSON] + !!values[CARD] + !!values[KEY] > 1)
        return baryrad_refuse(why, "give only one of --json, --card and --key");
    const char *key = values[CARD] ? "card" : values[KEY];
    if (calibration_is_in(path))
        return key || values[JSON] ? baryrad_refuse(why,
                                                    "%s is a calibration: leave out the options, or read the "
                                                    "file itself, which is text",
                                                    path)
                                   : calibration_describe(path, true, why);
    if (stored_events_are_in(path))
        return describe_events(path, key, values[JSON], why);
    char file[CACHE_PATH_SIZE];
    baryrad_table *table = cli_open_whole(path, file, why);
    if (!table && values[CARD])
        table = salvage(path);
    if (!table)
        return false;
    bool ok = true;
    if (key)
        ok = print_key(table_value, table, path, key, why);
    else if (values[JSON])
        print_json(table);
    else
        print_summary(table);
    baryrad_close(table);
    return ok;
}

const cli_verb cli_info = {
    .name = "info",
    .summary = "describe a table or a file of events, or print its card",
    .usage = "SOURCE [--json | --card | --key KEY]",
    .help = "Shows a table's decay, scheme, spin, lattice and measured error. For a file of events, it\n"
            "checks the seal and shows the notes on the run. For a calibration, it shows the "
            "report.\n" CLI_SOURCE_HELP "\n"
            "Options:\n"
            "  --json     all the metadata, as one JSON object\n"
            "  --card     the card that rebuilds the table\n"
            "  --key KEY  one value of the metadata\n\n"
            "Examples:\n"
            "  baryrad info xi0.h5\n"
            "  baryrad info xi0.h5 --card > again.ini\n"
            "  baryrad info xi0.h5 --key error_even\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = {[JSON] = {"--json", 0, false, false},
                [CARD] = {"--card", 0, false, false},
                [KEY] = {"--key", 0, true, false}},
    .run = run,
};
