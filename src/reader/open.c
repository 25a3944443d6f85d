#include "reader/open.h"
#include "reader/setup.h"

#include <stdlib.h>
#include <string.h>

static int charge_of(const baryrad_table *table, const char *key) {
    const double charge = baryrad_number(table, key);
    const int impossible = 99;
    return fabs(charge) <= 2 && charge == floor(charge) ? (int)charge : impossible;
}

bool baryrad_read_decay(baryrad_file *file, baryrad_table *table) {
    if (!baryrad_file_open(file, table))
        return false;
    baryrad_decay decay = {
        .M1 = baryrad_number(table, "parent_mass"),
        .M2 = baryrad_number(table, "daughter_mass"),
        .m = baryrad_number(table, "lepton_mass"),
        .e1 = charge_of(table, "parent_charge"),
        .e2 = charge_of(table, "daughter_charge"),
        .a1 = baryrad_number(table, "parent_anomalous_moment"),
        .a2 = baryrad_number(table, "daughter_anomalous_moment"),
    };
    if (!baryrad_decay_derive(&decay))
        return baryrad_file_fail(file,
                                 "its masses, charges and moments are no possible decay" BARYRAD_RESTORE);
    const char *scheme = baryrad_text(table, "scheme");
    if (!scheme || (strcmp(scheme, "full") != 0 && strcmp(scheme, "paper") != 0))
        return baryrad_file_fail(file, "its scheme is neither full nor paper" BARYRAD_RESTORE);
    baryrad_table_init(table, &decay, strcmp(scheme, "paper") == 0);
    return true;
}

bool baryrad_read_axes(const baryrad_file *file, baryrad_region region, const char *const names[2],
                       baryrad_read_lattice *lattice) {
    hsize_t shape[2] = {0};
    double **axes = lattice->axes;
    bool ok = true;
    for (int k = 0; ok && k < 2; k++) {
        const hid_t array = baryrad_file_array(file, region, names[k], 1, &shape[k]);
        if (array < 0) {
            ok = false;
            break;
        }
        axes[k] = calloc(shape[k], sizeof(double));
        ok = axes[k] ? baryrad_file_row(file, array, 0, axes[k]) : baryrad_file_no_memory(file);
        if (ok && !baryrad_axis_is_valid(shape[k], axes[k]))
            ok = baryrad_file_fail(file, "an axis does not rise across the lattice" BARYRAD_RESTORE);
        H5Dclose(array);
    }
    size_t *counts = lattice->counts;
    counts[0] = shape[0];
    counts[1] = shape[1];
    if (ok && counts[0] * counts[1] > BARYRAD_NODES_MAX)
        ok = baryrad_file_fail(file, "%zux%zu nodes, but the limit is %d" BARYRAD_RESTORE, counts[0],
                               counts[1], BARYRAD_NODES_MAX);
    return ok;
}

bool baryrad_node_not_finite(const baryrad_file *file, size_t i, size_t j) {
    return baryrad_file_fail(file, "node (%zu, %zu) is not finite" BARYRAD_RESTORE, i, j);
}

/* Patches are read row by row, to keep no second copy of the table. */
static bool read_patch(const baryrad_file *file, baryrad_table *table, baryrad_region region) {
    enum { DELTA, SIGMA, A, ARRAYS };
    static const char *const names[ARRAYS] = {"delta", "sigma", "a"};
    static const char *const axis_names[] = {"x", "y"};
    baryrad_read_lattice lattice = {0};
    const bool made = baryrad_read_axes(file, region, axis_names, &lattice) &&
                      (baryrad_patch_init(&table->patches[region], BARYRAD_LANES, lattice.counts,
                                          lattice.axes[0], lattice.axes[1]) ||
                       baryrad_file_no_memory(file));
    free(lattice.axes[0]);
    free(lattice.axes[1]);
    if (!made)
        return false;
    hsize_t shape[3] = {lattice.counts[0], lattice.counts[1], BARYRAD_PAIRS};
    hid_t arrays[ARRAYS];
    int opened = 0;
    while (opened < ARRAYS && (arrays[opened] = baryrad_file_array(file, region, names[opened],
                                                                   opened == A ? 3 : 2, shape)) >= 0)
        opened++;
    const size_t ny = shape[1];
    double *row = calloc(ny * (A + BARYRAD_PAIRS), sizeof *row);
    bool ok = opened == ARRAYS && row;
    if (!row)
        baryrad_file_no_memory(file);
    for (size_t i = 0; ok && i < shape[0]; i++) {
        for (size_t k = DELTA; ok && k <= A; k++)
            ok = baryrad_file_row(file, arrays[k], i, row + k * ny);
        for (size_t j = 0; ok && j < ny; j++)
            ok = baryrad_table_set_node(table, region, i, j, row[DELTA * ny + j], row[SIGMA * ny + j],
                                        row + A * ny + j * BARYRAD_PAIRS) ||
                 baryrad_node_not_finite(file, i, j);
    }
    free(row);
    for (int k = 0; k < opened; k++)
        H5Dclose(arrays[k]);
    return ok && (baryrad_patch_solve(&table->patches[region]) || baryrad_file_no_memory(file));
}

bool baryrad_read_plain(const baryrad_file *file, baryrad_table *table) {
    for (baryrad_region region = BARYRAD_THREE_BODY; baryrad_table_covers(table, region); region++)
        if (!read_patch(file, table, region))
            return false;
    return true;
}

static bool load(baryrad_file *file, baryrad_table *table) {
    return baryrad_read_decay(file, table) && baryrad_read_plain(file, table);
}

baryrad_table *baryrad_open(const char *path, char *error, size_t error_size) {
    return baryrad_file_load(&(baryrad_file){.path = path, .why = {error, error_size}}, load);
}
