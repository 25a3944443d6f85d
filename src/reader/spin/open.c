#include "reader/spin/open.h"

#include "reader/open.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

baryrad_spin baryrad_table_spin(const baryrad_table *table) {
    return table->components.spin;
}

baryrad_spin baryrad_stored_spin(const baryrad_table *table) {
    const char *name =
        baryrad_number(table, "format_version") < BARYRAD_FORMAT_SPIN ? NULL : baryrad_text(table, "spin");
    for (baryrad_spin spin = BARYRAD_SPIN_PARENT; name && spin <= BARYRAD_SPIN_BOTH; spin++)
        if (strcmp(name, baryrad_spin_name(spin)) == 0)
            return spin;
    return BARYRAD_SPIN_NONE;
}

const char *baryrad_spin_remedy(const baryrad_table *table, baryrad_spin spin,
                                char text[BARYRAD_REMEDY_SIZE]) {
    const baryrad_spin stored = baryrad_stored_spin(table);
    const char *all = baryrad_spin_name(stored | spin);
    if (!table->covers_four_body)
        snprintf(text, BARYRAD_REMEDY_SIZE,
                 "scheme paper has no spin, as its published formulas are unpolarized; build a table with "
                 "scheme = full and spin = %s",
                 all);
    else if (spin & ~stored)
        snprintf(text, BARYRAD_REMEDY_SIZE,
                 "the table was built with spin = %s; build it again with `baryrad build TABLE --spin %s -o "
                 "NEW`, or with spin = %s under [corrections] in its card",
                 baryrad_spin_name(stored), all, all);
    else
        snprintf(text, BARYRAD_REMEDY_SIZE,
                 "the table was opened with spin = %s; open it with baryrad_open_spin and spin = %s",
                 baryrad_spin_name(table->components.spin), baryrad_spin_name(table->components.spin | spin));
    return text;
}

static bool read_spin_patch(const baryrad_file *file, baryrad_table *table, baryrad_region region) {
    const baryrad_spin stored = baryrad_stored_spin(table);
    static const char *const axis_names[] = {"spin_x", "spin_y"};
    baryrad_read_lattice lattice = {0};
    const bool made = baryrad_read_axes(file, region, axis_names, &lattice) &&
                      (baryrad_spin_table_init(&table->components, region, lattice.counts, lattice.axes[0],
                                               lattice.axes[1]) ||
                       baryrad_file_no_memory(file));
    free(lattice.axes[0]);
    free(lattice.axes[1]);
    hsize_t shape[4] = {lattice.counts[0], lattice.counts[1], baryrad_spin_slots(stored), BARYRAD_PAIRS};
    const hid_t array = made ? baryrad_file_array(file, region, "spin_a", 4, shape) : -1;
    if (array < 0)
        return false;
    const size_t node_size = shape[2] * shape[3];
    float *row = calloc(shape[1] * node_size, sizeof *row);
    bool ok = row || baryrad_file_no_memory(file);
    for (size_t i = 0; ok && i < shape[0]; i++) {
        ok = baryrad_file_row(file, array, i, row);
        for (size_t j = 0; ok && j < shape[1]; j++)
            ok = baryrad_spin_table_set_node(&table->components, region, i, j, stored, row + j * node_size) ||
                 baryrad_node_not_finite(file, i, j);
    }
    free(row);
    H5Dclose(array);
    return ok && (baryrad_spin_table_solve(&table->components, region) || baryrad_file_no_memory(file));
}

static bool choose_spin(const baryrad_file *file, baryrad_table *table) {
    const baryrad_spin stored = baryrad_stored_spin(table);
    if (baryrad_number(table, "format_version") == BARYRAD_FORMAT_SPIN &&
        (!stored || !table->covers_four_body))
        return baryrad_file_fail(
            file, "its attribute spin is missing, unknown or not that of its scheme" BARYRAD_RESTORE);
    table->components.spin = file->whole && !file->spin ? stored : file->spin;
    if (!(file->spin & ~stored))
        return true;
    char remedy[BARYRAD_REMEDY_SIZE];
    return baryrad_file_fail(file, "spin = %s is asked for, but %s", baryrad_spin_name(file->spin),
                             baryrad_spin_remedy(table, file->spin, remedy));
}

static bool load(baryrad_file *file, baryrad_table *table) {
    bool ok = baryrad_read_decay(file, table) && choose_spin(file, table) && baryrad_read_plain(file, table);
    for (baryrad_region region = BARYRAD_THREE_BODY; ok && baryrad_table_covers(table, region); region++)
        ok = !table->components.spin || read_spin_patch(file, table, region);
    return ok;
}

baryrad_table *baryrad_open_spin(const char *path, baryrad_spin spin, char *error, size_t error_size) {
    baryrad_file file = {
        .path = path, .why = {error, error_size}, .whole = spin != BARYRAD_SPIN_NONE, .spin = spin};
    if (baryrad_spin_name(spin))
        return baryrad_file_load(&file, load);
    baryrad_refuse(file.why, "spin %d is unknown; give BARYRAD_SPIN_NONE, _PARENT, _DAUGHTER or _BOTH",
                   (int)spin);
    return NULL;
}

baryrad_table *baryrad_open_whole(const char *path, char *error, size_t error_size) {
    return baryrad_file_load(&(baryrad_file){.path = path, .why = {error, error_size}, .whole = true}, load);
}

baryrad_table *baryrad_open_bytes(const void *bytes, size_t size, baryrad_spin spin, char *error,
                                  size_t error_size) {
    baryrad_file file = {.path = "the table in memory",
                         .why = {error, error_size},
                         .spin = spin,
                         .bytes = bytes,
                         .size = size};
    return baryrad_file_load(&file, load);
}
