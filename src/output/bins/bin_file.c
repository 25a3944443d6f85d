#include "output/bins/bin_file.h"

#include "core/pairs.h"
#include "input/text/number.h"
#include "input/text/word.h"
#include "output/image.h"

#include <stdlib.h>

enum { MOST_ARRAYS = 4, PAIR_NAME_SIZE = 16 };

static const output_kind as_hdf5 = {"an HDF5 file of bins", "node", NULL},
                         as_csv = {"a CSV file of bins", NULL, "bin,node"};
static const char *const array_names[MOST_ARRAYS] = {"b", "a", "c", "a_error"};

/* NULL past the last. */
static const double *array_of(const bin_arrays *arrays, int index) {
    return (const double * [MOST_ARRAYS + 1]){arrays->b, arrays->a, arrays->c, arrays->a_error}[index];
}

/* Those of delta, sigma and q2 are always written. In CSV the others come last, so that no column moves. */
enum { FIRST_LIMITS = 2 * BARYRAD_BY_E };

static bool is_written(const bin_arrays *arrays, int limit) {
    return limit < FIRST_LIMITS || arrays->list.used[limit / 2];
}

static void name_pairs(baryrad_basis basis, char names[BARYRAD_PAIRS][PAIR_NAME_SIZE]) {
    BARYRAD_FOR_PAIRS(pair, i, j)
        snprintf(names[pair], PAIR_NAME_SIZE, "%s%s", baryrad_form_factor_name(basis, i),
                 baryrad_form_factor_name(basis, j));
}

static bool out_of_memory(const bin_arrays *arrays, baryrad_failure why) {
    return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory while writing %zu bins", arrays->list.count);
}

static const char *coulomb_name(const bin_arrays *arrays) {
    return baryrad_coulomb_name(baryrad_table_coulomb(arrays->table));
}

/* ---- CSV ---- */

/* A last column of ones then names the option, so that the file still holds numbers alone. */
static bool is_resummed(const bin_arrays *arrays) {
    return baryrad_table_coulomb(arrays->table) != BARYRAD_COULOMB_ORDER_1;
}

static void print_header(FILE *stream, const bin_arrays *arrays) {
    char pairs[BARYRAD_PAIRS][PAIR_NAME_SIZE];
    name_pairs(arrays->basis, pairs);
    fputs("bin,node", stream);
    for (int limit = 0; limit < FIRST_LIMITS; limit++)
        fprintf(stream, ",%s", bin_limit_names[limit]);
    fputs(",q2", stream);
    for (int array = 0; array_of(arrays, array); array++)
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            fprintf(stream, ",%s_%s", array_names[array], pairs[pair]);
    for (int limit = FIRST_LIMITS; limit < BIN_LIMITS; limit++)
        if (is_written(arrays, limit))
            fprintf(stream, ",%s", bin_limit_names[limit]);
    if (is_resummed(arrays))
        fprintf(stream, ",coulomb_%s", coulomb_name(arrays));
    fputc('\n', stream);
}

static void print_values(FILE *stream, size_t count, const double *values) {
    char text[NUMBER_TEXT_SIZE];
    for (size_t k = 0; k < count; k++) {
        fputc(',', stream);
        fputs(number_format(values[k], text), stream);
    }
}

static void print_csv(FILE *stream, const bin_arrays *arrays) {
    print_header(stream, arrays);
    for (size_t row = 0; row < arrays->list.count * arrays->nodes; row++) {
        const size_t bin = row / arrays->nodes;
        double limits[BIN_LIMITS];
        for (int limit = 0; limit < BIN_LIMITS; limit++)
            limits[limit] = bin_limit(&arrays->list.bins[bin], limit);
        fprintf(stream, "%zu,%zu", bin, row % arrays->nodes);
        print_values(stream, FIRST_LIMITS, limits);
        print_values(stream, 1, arrays->q2 + row);
        for (int array = 0; array_of(arrays, array); array++)
            print_values(stream, BARYRAD_PAIRS, array_of(arrays, array) + row * BARYRAD_PAIRS);
        for (int limit = FIRST_LIMITS; limit < BIN_LIMITS; limit++)
            print_values(stream, is_written(arrays, limit), limits + limit);
        fputs(is_resummed(arrays) ? ",1\n" : "\n", stream);
    }
}

static bool write_csv(const bin_arrays *arrays, output_file *output, baryrad_failure why) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = output ? open_memstream(&text, &size) : stdout;
    if (!stream)
        return out_of_memory(arrays, why);
    print_csv(stream, arrays);
    if (!output)
        return true;
    const bool whole = !ferror(stream);
    const bool written =
        fclose(stream) == 0 && whole ? output_write(output, text, size, why) : out_of_memory(arrays, why);
    free(text);
    return written;
}

/* ---- HDF5 ---- */

static void describe(hdf5_image *image, const bin_arrays *arrays) {
    static const char *const texts[] = {"card", "parent", "daughter", "lepton", "scheme", "checksum"};
    static const char *const numbers[] = {"parent_mass", "daughter_mass", "lepton_mass", "max_lepton_energy",
                                          "alpha"};
    image_text(image, "/", "title", "baryrad bin integrals");
    image_text(
        image, "/", "rate",
        "G_V^2 * sum over node and pair of (b + (alpha/pi) a) h_i(q2) h_j(q2); c is the Coulomb part of a");
    image_text(image, "/", "program_version", baryrad_version());
    image_text(image, "/", "regions", arrays->regions);
    image_text(image, "/", "coulomb", coulomb_name(arrays));
    image_text(image, "/", "basis", baryrad_basis_name(arrays->basis));
    image_text(image, "/", "component", baryrad_component_name(arrays->component));
    image_integer(image, "/", "antibaryon", arrays->antibaryon);
    if (arrays->cuts)
        image_text(image, "/", "cuts", arrays->cuts);
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++)
        if (baryrad_text(arrays->table, texts[k]))
            image_text(image, "/", texts[k], baryrad_text(arrays->table, texts[k]));
    for (size_t k = 0; k < sizeof numbers / sizeof *numbers; k++)
        image_number(image, "/", numbers[k], baryrad_number(arrays->table, numbers[k]));
}

static void add_dimensions(hdf5_image *image, const bin_arrays *arrays) {
    char pairs[BARYRAD_PAIRS][PAIR_NAME_SIZE];
    const char *labels[BARYRAD_PAIRS];
    name_pairs(arrays->basis, pairs);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        labels[pair] = pairs[pair];
    image_dimension(image, "bin", arrays->list.count, NULL);
    image_dimension(image, "node", arrays->nodes, NULL);
    image_labels(image, "pair", BARYRAD_PAIRS, labels);
}

/* `column` has room for one value per bin. */
static void add_arrays(hdf5_image *image, const bin_arrays *arrays, double *column) {
    static const char *const dimensions[3] = {"bin", "node", "pair"};
    for (int limit = 0; limit < BIN_LIMITS; limit++) {
        for (size_t bin = 0; bin < arrays->list.count; bin++)
            column[bin] = bin_limit(&arrays->list.bins[bin], limit);
        if (is_written(arrays, limit))
            image_array(image, bin_limit_names[limit], 1, dimensions, column);
    }
    image_array(image, "q2", 2, dimensions, arrays->q2);
    image_text(image, "q2", "units", "GeV^2");
    for (int array = 0; array_of(arrays, array); array++) {
        image_array(image, array_names[array], 3, dimensions, array_of(arrays, array));
        image_text(image, array_names[array], "units", "GeV^5");
    }
}

static bool write_hdf5(const bin_arrays *arrays, output_file *output, baryrad_failure why) {
    double *column = malloc(arrays->list.count * sizeof *column);
    if (!column)
        return out_of_memory(arrays, why);
    hdf5_image image;
    image_begin(&image);
    describe(&image, arrays);
    add_dimensions(&image, arrays);
    add_arrays(&image, arrays, column);
    free(column);
    if (!image_finish(&image))
        return out_of_memory(arrays, why);
    const bool written = output_write(output, image.bytes, image.size, why);
    free(image.bytes);
    return written;
}

const output_kind *bin_file_kind(const char *path) {
    word name = word_of(path);
    return word_cut_suffix(&name, ".h5") || word_cut_suffix(&name, ".hdf5") ? &as_hdf5 : &as_csv;
}

bool bin_file_write(const bin_arrays *arrays, output_file *output, baryrad_failure why) {
    return (output && bin_file_kind(output->path) == &as_hdf5 ? write_hdf5 : write_csv)(arrays, output, why);
}
