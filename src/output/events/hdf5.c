/* Events in HDF5: the notes as attributes, and flat arrays. Event k has the photons from photon_offsets[k] to
 * photon_offsets[k + 1]. An encoded event is its columns' values, its number of photons, and their momenta.
 */
#include "output/events/columns.h"
#include "output/events/seal.h"
#include "output/image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Only the photons' arrays grow, by chunks of this many values. */
#define PHOTON_CHUNK 4096

typedef struct {
    hdf5_image image; /* for its attributes: this file is on the disk */
    event_columns columns;
    hid_t numbers, offsets, of_events[MOST_COLUMNS], of_photons[4];
    size_t row_size;     /* of an encoded event without its photons, in doubles */
    size_t photon_count; /* so far */

    /* For one block: where each event starts, and one array's part. */
    const double *rows[EVENT_BLOCK_SIZE];
    int64_t integers[EVENT_BLOCK_SIZE + 1];
    double values[EVENT_BLOCK_SIZE * BARYRAD_PAIRS];
} writer;

_Static_assert(BARYRAD_MAX_PHOTONS <= BARYRAD_PAIRS, "`values` must hold a block's photons");

/* HDF5 leaves the system's reason in errno. */
static bool succeeded(const event_file *file, baryrad_failure why) {
    if (!((const writer *)file->state)->image.failed)
        return true;
    errno = errno ? errno : EIO;
    return output_fail(file->output->path, why);
}

static hid_t create_file(const char *path) {
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS), creation = H5Pcreate(H5P_FILE_CREATE);
    H5Pset_obj_track_times(creation, false);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
    H5Pset_file_locking(access, false,
                        true); /* The file is ours alone, and some file systems have no locks. */
#endif
    const hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, creation, access);
    H5Pclose(creation);
    H5Pclose(access);
    return file;
}

/* One that grows if `rows` is H5S_UNLIMITED. */
static hid_t create_array(writer *w, const char *name, hid_t type, hsize_t rows, hsize_t width) {
    const bool grows = rows == H5S_UNLIMITED;
    const hid_t space =
        H5Screate_simple(width > 1 ? 2 : 1, (hsize_t[]){grows ? 0 : rows, width}, (hsize_t[]){rows, width});
    const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_obj_track_times(creation, false);
    if (grows)
        H5Pset_chunk(creation, 1, &(hsize_t){PHOTON_CHUNK});
    const hid_t array = H5Dcreate2(w->image.file, name, type, space, H5P_DEFAULT, creation, H5P_DEFAULT);
    w->image.failed |= array < 0;
    H5Pclose(creation);
    H5Sclose(space);
    return array;
}

static void write_notes(writer *w, const event_record *record) {
    for (const record_note *note = record->notes; note < record->notes + record->note_count; note++)
        if (note->type == NOTE_TEXT)
            image_text(&w->image, "/", note->key, note->text);
        else if (note->type == NOTE_NUMBER)
            image_number(&w->image, "/", note->key, note->number);
        else if (note->type == NOTE_WHOLE)
            image_whole(&w->image, "/", note->key, note->whole);
        else
            image_integer(&w->image, "/", note->key, note->integer);
    image_text(&w->image, "/", "form", w->columns.form);
    image_integer(&w->image, "/", "length", (long)record->count);
}

static bool begin(event_file *file, baryrad_failure why) {
    writer *w = file->state = calloc(1, sizeof *w);
    if (!w || !event_columns_list(file->record, &w->columns))
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    const hsize_t count = file->record->count;
    errno = 0;
    w->image.file = create_file(file->output->temporary);
    write_notes(w, file->record);
    w->numbers = create_array(w, COLUMN_OF_NUMBERS, H5T_STD_I64LE, count, 1);
    w->offsets = create_array(w, COLUMN_OF_OFFSETS, H5T_STD_I64LE, count + 1, 1);
    for (size_t k = 0; k < w->columns.count; k++) {
        const event_column *column = &w->columns.of_events[k];
        w->of_events[k] = create_array(w, column->name, H5T_IEEE_F64LE, count, column->width);
        w->row_size += column->width;
    }
    for (size_t k = 0; k < 4; k++)
        w->of_photons[k] = create_array(w, w->columns.of_photons[k].name, H5T_IEEE_F64LE, H5S_UNLIMITED, 1);
    return succeeded(file, why);
}

static char *put(char *out, const void *values, size_t count) {
    memcpy(out, values, count * sizeof(double));
    return out + count * sizeof(double);
}

static char *encode(const event_file *file, uint64_t number, const event_whole *whole, char *out) {
    const baryrad_event *event = &whole->event;
    const event_columns *columns = &((const writer *)file->state)->columns;
    (void)number;
    for (const event_column *column = columns->of_events; column < columns->of_events + columns->count;
         column++)
        for (size_t k = 0; k < column->width; k++)
            out = put(out, (const char *)whole + column->offset + k * sizeof(double), 1);
    out = put(out, &(double){event->photon_count}, 1);
    return put(out, event->photons, 4 * (size_t)event->photon_count);
}

static void write_rows(writer *w, hid_t array, hid_t type, hsize_t first, hsize_t rows, hsize_t width,
                       const void *values) {
    if (w->image.failed)
        return;
    const hsize_t shape[2] = {rows, width};
    const hid_t part = H5Screate_simple(width > 1 ? 2 : 1, shape, NULL), whole = H5Dget_space(array);
    w->image.failed =
        H5Sselect_hyperslab(whole, H5S_SELECT_SET, (hsize_t[]){first, 0}, NULL, shape, NULL) < 0 ||
        H5Dwrite(array, type, part, whole, H5P_DEFAULT, values) < 0;
    H5Sclose(whole);
    H5Sclose(part);
}

/* Finds each event's start, and writes the photons and their offsets. */
static void write_photons(writer *w, const event_block *block, hsize_t first) {
    const double *row = (const double *)(const void *)block->bytes;
    size_t count = 0;
    w->integers[0] = (int64_t)w->photon_count;
    for (size_t n = 0; n < block->count; n++) {
        const size_t photons = (size_t)row[w->row_size];
        w->rows[n] = row;
        row += w->row_size + 1 + 4 * photons;
        count += photons;
        w->integers[n + 1] = (int64_t)(w->photon_count + count);
    }
    write_rows(w, w->offsets, H5T_NATIVE_INT64, first, block->count + 1, 1, w->integers);
    for (size_t k = 0; k < 4 && count; k++) {
        double *value = w->values;
        for (size_t n = 0; n < block->count; n++)
            for (int64_t photon = 0; photon < w->integers[n + 1] - w->integers[n]; photon++)
                *value++ = w->rows[n][w->row_size + 1 + 4 * (size_t)photon + k];
        w->image.failed |= H5Dset_extent(w->of_photons[k], &(hsize_t){w->photon_count + count}) < 0;
        write_rows(w, w->of_photons[k], H5T_NATIVE_DOUBLE, w->photon_count, count, 1, w->values);
    }
    w->photon_count += count;
}

static bool write_block(event_file *file, const event_block *block, baryrad_failure why) {
    writer *w = file->state;
    const hsize_t first = block->first - file->record->first;
    errno = 0;
    write_photons(w, block, first);
    for (size_t n = 0; n < block->count; n++)
        w->integers[n] = (int64_t)(block->first + n);
    write_rows(w, w->numbers, H5T_NATIVE_INT64, first, block->count, 1, w->integers);
    for (size_t k = 0, place = 0; k < w->columns.count; k++) {
        const size_t width = w->columns.of_events[k].width;
        for (size_t i = 0; i < width; i++, place++)
            for (size_t n = 0; n < block->count; n++)
                w->values[n * width + i] = w->rows[n][place];
        write_rows(w, w->of_events[k], H5T_NATIVE_DOUBLE, first, block->count, width, w->values);
    }
    return succeeded(file, why);
}

/* Returns the end of the spare bytes, which hold the seal. */
static haddr_t close_file(writer *w) {
    bool closed = H5Fflush(w->image.file, H5F_SCOPE_LOCAL) >= 0 && H5Dclose(w->numbers) >= 0 &&
                  H5Dclose(w->offsets) >= 0;
    for (size_t k = 0; k < w->columns.count; k++)
        closed = closed && H5Dclose(w->of_events[k]) >= 0;
    for (size_t k = 0; k < 4; k++)
        closed = closed && H5Dclose(w->of_photons[k]) >= 0;
    const haddr_t spare = closed ? image_add_spare(&w->image) : 0;
    w->image.failed = w->image.failed || !closed || H5Fclose(w->image.file) < 0;
    return spare + IMAGE_SPARE;
}

/* Within the spare bytes HDF5 never cuts the seal off. If they are not the last, it follows the file. */
static bool seal(event_file *file, haddr_t spare_end, baryrad_failure why) {
    const off_t size = lseek(file->output->descriptor, 0, SEEK_END);
    if (size < 0)
        return output_fail(file->output->path, why);
    const uint64_t start = (uint64_t)size - (spare_end == (haddr_t)size ? BARYRAD_EVENTS_SEAL_SIZE : 0);
    return event_file_take(file, start, why) && event_file_seal(file, "", "", why);
}

/* After a failure the file stays open until the program ends: closing would write again, and HDF5 does not
 * recover from a close that fails. */
static bool end(event_file *file, bool whole, baryrad_failure why) {
    errno = 0;
    const haddr_t spare_end = whole ? close_file(file->state) : 0;
    whole = whole && succeeded(file, why) && seal(file, spare_end, why);
    free(file->state);
    return whole;
}

const event_format event_hdf5 = {
    {"an HDF5 file of events", COLUMN_OF_OFFSETS, NULL}, begin, encode, write_block, end};
