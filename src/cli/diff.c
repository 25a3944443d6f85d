/* baryrad diff */
#include "builder/probes.h"
#include "cli/cli.h"
#include "cli/whole.h"
#include "input/text/number.h"
#include "reader/setup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { JSON, TOLERANCE };
#define PROBES_EACH 20000

/* The values of one region, at one kind of point. */
typedef struct {
    size_t count, unshared; /* points that both tables cover, and that only one does */
    double largest;
    probe at;
    baryrad_component component;
} comparison;

static const char *const kind_names[PROBE_KINDS] = {"even", "edge"};

/* Over the components that both tables have. */
static void compare_at(baryrad_table *const tables[2], const probe_set *probes, const probe *at,
                       comparison *result) {
    if (!result->count++)
        result->at = *at;
    for (baryrad_component c = BARYRAD_00; c < BARYRAD_COMPONENTS; c++) {
        double other[BARYRAD_PAIRS];
        if (!baryrad_spin_has(tables[0]->components.spin & tables[1]->components.spin, c))
            continue;
        baryrad_eval_component(tables[1], c, at->delta, at->sigma, NULL, other, NULL, NULL, NULL, 0);
        const double difference = probes_error(probes, tables[0], c, at, other);
        if (difference > result->largest) {
            result->largest = difference;
            result->at = *at;
            result->component = c;
        }
    }
}

/* Compares at the first table's probes. Those of a region that only the second covers count as unshared. */
static bool compare_values(baryrad_table *const tables[2], comparison results[2][PROBE_KINDS]) {
    baryrad_table plot = {0};
    baryrad_table_init(&plot, &tables[0]->decay,
                       !tables[0]->covers_four_body && !tables[1]->covers_four_body);
    probe_set probes;
    const bool ok = probes_make(&plot, PROBES_EACH, &probes);
    for (size_t n = 0; ok && n < probes.count; n++) {
        const probe *at = &probes.points[n];
        comparison *result = &results[at->region][at->kind];
        const bool shared = baryrad_locate(tables[1], at->delta, at->sigma) == at->region &&
                            baryrad_table_covers(tables[0], at->region) &&
                            baryrad_table_covers(tables[1], at->region);
        if (shared)
            compare_at(tables, &probes, at, result);
        else
            result->unshared++;
    }
    free(probes.points);
    return ok;
}

static bool same_value(baryrad_table *const tables[2], const char *key) {
    const char *a = baryrad_text(tables[0], key), *b = baryrad_text(tables[1], key);
    return a && b ? strcmp(a, b) == 0 : baryrad_number(tables[0], key) == baryrad_number(tables[1], key);
}

typedef struct {
    size_t side, index;
} key_place;

/* The next key whose values differ, or NULL. `place` starts at 0, and runs through both tables' keys. */
static const char *next_difference(baryrad_table *const tables[2], key_place *place) {
    for (; place->side < 2; *place = (key_place){place->side + 1, 0})
        for (const char *key; (key = baryrad_key(tables[place->side], place->index++));) {
            const bool seen =
                place->side && (baryrad_text(tables[0], key) || !isnan(baryrad_number(tables[0], key)));
            if (!seen && !same_value(tables, key))
                return key;
        }
    return NULL;
}

static void print_plain_metadata(baryrad_table *const tables[2]) {
    json_writer *values = &(json_writer){.stream = stdout};
    key_place place = {0};
    bool differ = false;
    fputs("metadata:", stdout);
    for (const char *key; (key = next_difference(tables, &place));) {
        if (strcmp(key, "card") == 0) /* It repeats the other keys, at length. */
            continue;
        fputs("\n  ", stdout);
        cli_plain_text(key);
        fputs(": ", stdout);
        cli_json_value(values, NULL, tables[0], key);
        fputs(" -> ", stdout);
        cli_json_value(values, NULL, tables[1], key);
        differ = true;
    }
    puts(differ ? "" : " identical");
}

static void print_json(baryrad_table *const tables[2], comparison results[2][PROBE_KINDS],
                       baryrad_spin spin) {
    json_writer *json = &(json_writer){.stream = stdout};
    key_place place = {0};
    json_object(json, NULL);
    json_object(json, "metadata");
    for (const char *key; (key = next_difference(tables, &place));) {
        json_array(json, key);
        cli_json_value(json, NULL, tables[0], key);
        cli_json_value(json, NULL, tables[1], key);
        json_close(json);
    }
    json_close(json);
    json_array(json, "values");
    for (int n = 0; n < 2 * PROBE_KINDS; n++) {
        const comparison *result = &results[n / PROBE_KINDS][n % PROBE_KINDS];
        json_object(json, NULL);
        json_text(json, "region", baryrad_region_name(n / PROBE_KINDS));
        json_text(json, "points", kind_names[n % PROBE_KINDS]);
        json_whole(json, "compared", result->count);
        json_whole(json, "unshared", result->unshared);
        json_number(json, "difference", result->count ? result->largest : NAN);
        json_number(json, "delta", result->count ? result->at.delta : NAN);
        json_number(json, "sigma", result->count ? result->at.sigma : NAN);
        if (spin)
            json_text(json, "component", baryrad_component_name(result->component));
        json_close(json);
    }
    json_close(json);
    json_close(json);
}

static void print_plain_values(comparison results[2][PROBE_KINDS], baryrad_spin spin) {
    printf("values%s%s, as the largest (alpha/pi) |difference in a_ij| over the mean Born density:\n",
           spin ? " of the components of spin = " : "", spin ? baryrad_spin_name(spin) : "");
    for (int n = 0; n < 2 * PROBE_KINDS; n++) {
        const comparison *result = &results[n / PROBE_KINDS][n % PROBE_KINDS];
        if (!result->count && !result->unshared)
            continue;
        printf("  %-10s %s points: ", baryrad_region_name(n / PROBE_KINDS), kind_names[n % PROBE_KINDS]);
        if (result->largest > 0)
            printf("%.1e at delta = %.9g, sigma = %.12g", result->largest, result->at.delta,
                   result->at.sigma);
        else
            fputs(result->count ? "identical" : "none compared", stdout);
        if (spin && result->largest > 0)
            printf(", in %s", baryrad_component_name(result->component));
        if (result->unshared)
            printf(" (%zu of %zu are in this region of only one table)", result->unshared,
                   result->count + result->unshared);
        putchar('\n');
    }
}

static bool within(baryrad_table *const tables[2], comparison results[2][PROBE_KINDS], double tolerance,
                   baryrad_failure why) {
    if (tables[0]->components.spin != tables[1]->components.spin)
        return baryrad_fail(
            why, BARYRAD_FAILED, "the tables do not have the same components: spin = %s and spin = %s",
            baryrad_spin_name(tables[0]->components.spin), baryrad_spin_name(tables[1]->components.spin));
    for (int n = 0; n < 2 * PROBE_KINDS; n++) {
        const comparison *result = &results[n / PROBE_KINDS][n % PROBE_KINDS];
        if (result->unshared)
            return baryrad_fail(why, BARYRAD_FAILED, "the tables do not cover the same points");
        if (result->largest > tolerance)
            return baryrad_fail(why, BARYRAD_FAILED, "the tables differ by %.1e, more than --tolerance %g",
                                result->largest, tolerance);
    }
    return true;
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values;
    double tolerance = 0;
    if (values[TOLERANCE] && !(number_parse(values[TOLERANCE], &tolerance) && tolerance >= 0))
        return baryrad_refuse(why, "--tolerance '%s': give a number such as 1e-6", values[TOLERANCE]);
    char path[CACHE_PATH_SIZE];
    baryrad_table *tables[2] = {cli_open_whole(arguments->operands[0], path, why), NULL};
    tables[1] = tables[0] ? cli_open_whole(arguments->operands[1], path, why) : NULL;
    comparison results[2][PROBE_KINDS] = {0};
    bool ok = tables[1] &&
              (compare_values(tables, results) || baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory"));
    if (ok) {
        const baryrad_spin spin = tables[0]->components.spin & tables[1]->components.spin;
        if (values[JSON]) {
            print_json(tables, results, spin);
        } else {
            print_plain_metadata(tables);
            print_plain_values(results, spin);
        }
    }
    ok = ok && (!values[TOLERANCE] || within(tables, results, tolerance, why));
    baryrad_close(tables[0]);
    baryrad_close(tables[1]);
    return ok;
}

const cli_verb cli_diff = {
    .name = "diff",
    .summary = "compare two tables' metadata and values",
    .usage = "SOURCE SOURCE [--json] [--tolerance ERROR]",
    .help = "Lists the metadata that differ, and compares the interpolated a_ij at the same (delta, sigma), "
            "evenly\n"
            "spread and crowded at the edges. The tables may have different lattices. Each spin\n"
            "component that both have is compared.\n" CLI_SOURCE_HELP "\n"
            "Options:\n"
            "  --json             the same, as one JSON object\n"
            "  --tolerance ERROR  end with status 1 if the values differ by more, or cover other points\n"
            "                     or components\n\n"
            "Example:\n"
            "  baryrad diff old.h5 new.h5 --tolerance 1e-6\n",
    .least_operands = 2,
    .most_operands = 2,
    .options = {[JSON] = {"--json", 0, false, false}, [TOLERANCE] = {"--tolerance", 0, true, false}},
    .run = run,
};
