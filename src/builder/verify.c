#include "builder/verify.h"

#include "builder/metadata.h"
#include "builder/probes.h"
#include "builder/stored.h"
#include "reader/file.h"

#include <stdlib.h>
#include <string.h>

/* Nodes are recomputed on a grid of this size in each patch, corners included. */
enum { SAMPLES = 24, SPIN_SAMPLES = 12 };

enum { DELTA, SIGMA, ERROR, A, B, ARRAYS };

static bool has_nodes(const baryrad_table *table, const baryrad_file *file, const baryrad_patch *patch,
                      const char *x, const char *y) {
    return (baryrad_number(table, x) == (double)patch->x.count &&
            baryrad_number(table, y) == (double)patch->y.count) ||
           baryrad_file_fail(file, "%s and %s contradict its arrays" BARYRAD_RESTORE, x, y);
}

static bool check_metadata(const baryrad_table *table, const baryrad_file *file, const build_work *work) {
    const table_metadata expected = metadata_describe(work, &(table_accuracy){0});
    for (const metadata_entry *entry = expected.entries; entry < expected.entries + expected.count; entry++) {
        const char *text = baryrad_text(table, entry->key);
        const double number = baryrad_number(table, entry->key);
        if (entry->type == METADATA_TEXT ? !text : !isfinite(number))
            return baryrad_file_fail(file, "attribute %s is missing or of the wrong type" BARYRAD_RESTORE,
                                     entry->key);
        if (entry->from_card && !metadata_holds(entry, table))
            return baryrad_file_fail(file, "attribute %s contradicts its card" BARYRAD_RESTORE, entry->key);
    }
    return has_nodes(table, file, &table->patches[BARYRAD_THREE_BODY], "nodes_x", "nodes_y") &&
           (!table->components.spin || has_nodes(table, file, &table->components.on_axes[BARYRAD_THREE_BODY],
                                                 "spin_nodes_x", "spin_nodes_y"));
}

static double relative_difference(const double *stored, const double *fresh, double scale) {
    double largest = 0;
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
        const double difference = fabs(stored[pair] - fresh[pair]);
        largest = isnan(difference) ? INFINITY : fmax(largest, difference);
        scale = fmax(scale, fabs(fresh[pair]));
    }
    return largest / scale;
}

/* One patch of a table, with a row of each of its arrays. That of b is zeros where there is none. */
typedef struct {
    const baryrad_file *file;
    const build_work *work;
    baryrad_region region;
    bool spin;
    const baryrad_patch *patch;
    double *row[ARRAYS];
} patch_rows;

/* These give how far node j of the rows is from its value at `point`, or NaN if that cannot be computed. */
static double plain_difference(const patch_rows *rows, size_t j, const baryrad_point *point, double scale) {
    scheme_value value;
    double delta, sigma, error, a[BARYRAD_PAIRS], b[BARYRAD_PAIRS] = {0};
    if (!scheme_regular(&rows->work->model, point, &value))
        return NAN;
    stored_set(&(stored_patch){&delta, &sigma, &error, a, b}, 0, &rows->work->model, point, &value);
    return fmax(relative_difference(rows->row[A] + j * BARYRAD_PAIRS, a, scale),
                relative_difference(rows->row[B] + j * BARYRAD_PAIRS, b, scale));
}

static double spin_difference(const patch_rows *rows, size_t j, const baryrad_point *point, double scale) {
    const baryrad_spin spin = rows->work->card.spin;
    const float *stored = (const float *)rows->row[A] + j * baryrad_spin_slots(spin) * BARYRAD_PAIRS;
    scheme_value values[BARYRAD_COMPONENTS];
    if (!spin_regular(rows->work->spin_model, point, spin, values))
        return NAN;
    double largest = 0;
    for (baryrad_component c = BARYRAD_X0; c < BARYRAD_COMPONENTS; c++) {
        double a[BARYRAD_PAIRS];
        if (!baryrad_spin_has(spin, c))
            continue;
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            a[pair] = *stored++;
        largest = fmax(largest, relative_difference(a, values[c].a, scale));
    }
    return largest;
}

static bool check_node(const patch_rows *rows, size_t i, size_t j, verify_report *report) {
    const baryrad_decay *decay = &rows->work->card.decay;
    const baryrad_point point =
        baryrad_lattice_point(decay, rows->region, rows->patch->x.knot[i], rows->patch->y.knot[j]);
    const double difference =
        (rows->spin ? spin_difference : plain_difference)(rows, j, &point, report->mean_born);
    char name[96];
    snprintf(name, sizeof name, "%s %snode (%zu, %zu)", baryrad_region_name(rows->region),
             rows->spin ? "spin " : "", i, j);
    if (isnan(difference))
        return baryrad_file_fail(rows->file, "%s cannot be recomputed; please report this with the card",
                                 name);
    double delta, sigma;
    baryrad_point_coordinates(decay, &point, &delta, &sigma);
    const double shift = fabs(rows->row[DELTA][j] - delta) + fabs(rows->row[SIGMA][j] - sigma);
    report->nodes++;
    report->difference = fmax(report->difference, difference);
    return (difference <= (rows->spin ? STORED_FLOAT_TOLERANCE : STORED_VALUE_TOLERANCE) &&
            shift <= STORED_PLACE_TOLERANCE) ||
           baryrad_file_fail(rows->file,
                             "%s, at delta = %.17g and sigma = %.17g, differs from its "
                             "recomputed value by %.1e, and in place by %.1e" BARYRAD_RESTORE,
                             name, delta, sigma, difference, shift);
}

static size_t samples_along(const baryrad_axis *axis, bool spin) {
    const size_t most = spin ? SPIN_SAMPLES : SAMPLES;
    return axis->count < most ? axis->count : most;
}

static size_t sample_at(const baryrad_axis *axis, bool spin, size_t sample) {
    return sample * (axis->count - 1) / (samples_along(axis, spin) - 1);
}

static bool check_patch(const baryrad_table *table, const baryrad_file *file, const build_work *work,
                        baryrad_region region, bool spin, verify_report *report) {
    static const char *const names[2][ARRAYS] = {{"delta", "sigma", "a_error", "a", "b"},
                                                 {"spin_delta", "spin_sigma", "spin_a_error", "spin_a"}};
    const baryrad_patch *patch = &(spin ? table->components.on_axes : table->patches)[region];
    const int stored = region == BARYRAD_THREE_BODY && !spin ? ARRAYS : B;
    hsize_t shape[4] = {patch->x.count, patch->y.count,
                        spin ? baryrad_spin_slots(table->components.spin) : BARYRAD_PAIRS, BARYRAD_PAIRS};
    hid_t arrays[ARRAYS];
    patch_rows rows = {file, work, region, spin, patch, {NULL}};
    bool ok = true;
    for (int k = 0; k < ARRAYS; k++) {
        rows.row[k] = calloc(patch->y.count * shape[2] * (spin ? BARYRAD_PAIRS : 1), sizeof(double));
        arrays[k] =
            k < stored ? baryrad_file_array(file, region, names[spin][k], k < A ? 2 : 3 + spin, shape) : -1;
        ok &= (k >= stored || arrays[k] >= 0) && (rows.row[k] || baryrad_file_no_memory(file));
    }
    for (size_t n = 0; ok && n < samples_along(&patch->x, spin); n++) {
        const size_t i = sample_at(&patch->x, spin, n);
        for (int k = 0; ok && k < stored; k++)
            ok = baryrad_file_row(file, arrays[k], i, rows.row[k]);
        for (size_t m = 0; ok && m < samples_along(&patch->y, spin); m++)
            ok = check_node(&rows, i, sample_at(&patch->y, spin, m), report);
    }
    for (int k = 0; k < ARRAYS; k++) {
        free(rows.row[k]);
        if (arrays[k] >= 0)
            H5Dclose(arrays[k]);
    }
    return ok;
}

static bool check_labels(const baryrad_file *file, const char *name) {
    H5L_info_t link;
    const bool here = H5Lget_info(file->id, name, &link, H5P_DEFAULT) >= 0 && link.type == H5L_TYPE_HARD;
    return here || baryrad_file_fail(file, "dataset %s is missing, or a link" BARYRAD_RESTORE, name);
}

bool verify_table(const baryrad_table *table, const char *path, verify_report *report, baryrad_failure why) {
    *report = (verify_report){.mean_born = probes_mean_born(table)};
    baryrad_file file = {.path = path, .why = why, .id = -1};
    const char *text = baryrad_text(table, "card");
    decay_card card;
    if (!text)
        return baryrad_file_fail(&file, "attribute card is missing" BARYRAD_RESTORE);
    if (!card_parse(text, path, &card, why))
        return false;

    build_work work;
    baryrad_table *again = calloc(1, sizeof *again);
    bool ok = work_init(&work, &card, (size_t[]){BARYRAD_AXIS_MIN, BARYRAD_AXIS_MIN}, why) &&
              check_metadata(table, &file, &work) && (again || baryrad_file_no_memory(&file)) &&
              baryrad_file_open(&file, again) && check_labels(&file, "pair") &&
              (!table->components.spin || check_labels(&file, "component"));
    if (ok && strcmp(baryrad_text(again, "checksum"), baryrad_text(table, "checksum")) != 0)
        ok = baryrad_fail(why, BARYRAD_FAILED, "%s was replaced while it was checked; verify it again", path);
    for (baryrad_region region = BARYRAD_THREE_BODY; ok && baryrad_table_covers(table, region); region++)
        ok = check_patch(table, &file, &work, region, false, report) &&
             (!table->components.spin || check_patch(table, &file, &work, region, true, report));
    if (file.id >= 0)
        H5Fclose(file.id);
    baryrad_close(again);
    work_free(&work);
    return ok;
}
