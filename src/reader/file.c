#include "reader/file.h"

#include "reader/seal.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Well above the 2 GB of the largest lattice. */
#define MAX_FILE_SIZE (4LL << 30)

bool baryrad_file_fail(const baryrad_file *file, const char *format, ...) {
    const int used = file->error ? snprintf(file->error, file->error_size, "%s: ", file->path) : -1;
    if (used >= 0 && (size_t)used < file->error_size) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(file->error + used, file->error_size - (size_t)used, format, arguments);
        va_end(arguments);
    }
    return false;
}

static bool fail_to_read(const baryrad_file *file) {
    char reason[128] = "";
    strerror_r(errno ? errno : EIO, reason, sizeof reason);
    return baryrad_file_fail(file, "cannot read the table: %s; check the path and its permissions", reason);
}

/* What can be told without HDF5. `digits` stays empty if there is no seal. */
static bool check_bytes(const baryrad_file *file, int descriptor, struct stat *status, char *digits) {
    char start[sizeof BARYRAD_SHARD_SIGNATURE] = "";
    if (fstat(descriptor, status) != 0)
        return fail_to_read(file);
    if (!S_ISREG(status->st_mode))
        return baryrad_file_fail(file, "not a regular file; give the path of a table");
    if (status->st_size > MAX_FILE_SIZE)
        return baryrad_file_fail(file, "%lld bytes, but a table has at most %lld; check the path",
                                 (long long)status->st_size, MAX_FILE_SIZE);
    if (pread(descriptor, start, sizeof start - 1, 0) < 0)
        return fail_to_read(file);
    if (strcmp(start, BARYRAD_SHARD_SIGNATURE) == 0)
        return baryrad_file_fail(file, "a shard, not a table; join all the shards with `baryrad merge`");
    errno = 0;
    const baryrad_seal seal = baryrad_seal_check(descriptor, (uint64_t)status->st_size, digits);
    if (seal == BARYRAD_SEAL_UNREADABLE)
        return fail_to_read(file);
    if (seal == BARYRAD_SEAL_BROKEN)
        return baryrad_file_fail(file, "damaged: the content does not match its checksum" BARYRAD_RESTORE);
    if (memcmp(start, BARYRAD_HDF5_SIGNATURE, sizeof BARYRAD_HDF5_SIGNATURE - 1) != 0)
        return baryrad_file_fail(file,
                                 "not an HDF5 file, so not a table; `baryrad build` makes one from a card");
    return true;
}

/* Opens without a lock. Sets `replaced` if the path no longer leads to the file that was checked. */
static hid_t open_hdf5(const char *path, const struct stat *checked, bool *replaced) {
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_fapl_sec2(access);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
    H5Pset_file_locking(access, false, true);
#endif
    hid_t id = H5Fopen(path, H5F_ACC_RDONLY, access);
    if (id < 0) /* HDF5 insists on the same settings where the host program has the file open too. */
        id = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);
    void *handle = NULL;
    struct stat opened;
    if (id >= 0 && (H5Fget_vfd_handle(id, access, &handle) < 0 || fstat(*(int *)handle, &opened) != 0 ||
                    opened.st_dev != checked->st_dev || opened.st_ino != checked->st_ino)) {
        H5Fclose(id);
        id = -1;
        *replaced = true;
    }
    H5Pclose(access);
    return id;
}

/* Attributes that are neither one number nor one string are passed over. */
static herr_t read_attribute(hid_t root, const char *key, const H5A_info_t *info, void *table) {
    (void)info;
    const hid_t attribute = H5Aopen(root, key, H5P_DEFAULT);
    const hid_t type = H5Aget_type(attribute), space = H5Aget_space(attribute);
    const H5T_class_t kind =
        H5Sget_simple_extent_type(space) == H5S_SCALAR ? H5Tget_class(type) : H5T_NO_CLASS;
    bool ok = attribute >= 0;
    if (kind == H5T_INTEGER || kind == H5T_FLOAT) {
        double number;
        ok = H5Aread(attribute, H5T_NATIVE_DOUBLE, &number) >= 0 &&
             baryrad_table_add_entry(table, strdup(key), NULL, number);
    } else if (kind == H5T_STRING && H5Tis_variable_str(type) > 0) {
        char *text = NULL;
        ok = H5Aread(attribute, type, &text) >= 0 &&
             baryrad_table_add_entry(table, strdup(key), strdup(text ? text : ""), NAN);
        H5free_memory(text);
    }
    H5Sclose(space);
    H5Tclose(type);
    H5Aclose(attribute);
    return ok ? 0 : -1;
}

static bool read_metadata(const baryrad_file *file, baryrad_table *table, const char *digits) {
    if (H5Aiterate2(file->id, H5_INDEX_NAME, H5_ITER_INC, NULL, read_attribute, table) < 0)
        return baryrad_file_fail(file, "its attributes are unreadable or more than %d" BARYRAD_RESTORE,
                                 BARYRAD_MAX_KEYS);
    const char *format = baryrad_text(table, "format");
    const double version = baryrad_number(table, "format_version");
    if (!format || strcmp(format, BARYRAD_FORMAT_NAME) != 0 || !(version >= 1))
        return baryrad_file_fail(file, "an HDF5 file, but not a baryrad table; `baryrad build` makes one");
    if (version != BARYRAD_FORMAT_VERSION)
        return baryrad_file_fail(file,
                                 "table format %.0f is newer than format %d, which baryrad %s reads; "
                                 "upgrade baryrad",
                                 version, BARYRAD_FORMAT_VERSION, baryrad_version());
    if (!*digits)
        return baryrad_file_fail(
            file, "its checksum is missing, so it was cut short, edited or repacked" BARYRAD_RESTORE);
    return baryrad_table_add_entry(table, strdup("checksum"), strdup(digits), NAN) ||
           baryrad_file_fail(file, "out of memory, or more than %d attributes", BARYRAD_MAX_KEYS);
}

bool baryrad_file_open(baryrad_file *file, baryrad_table *table) {
    file->id = -1;
    for (int attempt = 0; attempt < 100; attempt++) {
        char digits[BARYRAD_SEAL_DIGITS + 1] = "";
        struct stat status;
        bool replaced = false;
        const int descriptor = open(file->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
        if (descriptor < 0)
            return fail_to_read(file);
        const bool plausible = check_bytes(file, descriptor, &status, digits);
        if (plausible)
            file->id = open_hdf5(file->path, &status, &replaced);
        close(descriptor);
        if (!plausible)
            return false;
        if (file->id >= 0)
            return read_metadata(file, table, digits);
        if (!replaced && *digits)
            return baryrad_file_fail(file,
                                     "its checksum holds, but HDF5 cannot open it; where files cannot be "
                                     "locked, set HDF5_USE_FILE_LOCKING=FALSE");
        if (!replaced)
            return baryrad_file_fail(file, "cut short or damaged" BARYRAD_RESTORE);
    }
    return baryrad_file_fail(file, "it is replaced faster than it can be read; stop the jobs that write it");
}

static bool is_plain_array(hid_t array, int rank, hsize_t shape[]) {
    /* The layout comes first: asking a virtual dataset for its shape opens its sources. */
    const hid_t creation = H5Dget_create_plist(array);
    const bool inside = H5Pget_layout(creation) == H5D_CONTIGUOUS && H5Pget_external_count(creation) == 0;
    H5Pclose(creation);
    if (!inside)
        return false;
    const hid_t type = H5Dget_type(array), space = H5Dget_space(array);
    hsize_t found[3], size = sizeof(double);
    bool ok = H5Tequal(type, H5T_IEEE_F64LE) > 0 && H5Sget_simple_extent_ndims(space) == rank &&
              H5Sget_simple_extent_dims(space, found, NULL) == rank;
    for (int i = 0; ok && i < rank; i++) {
        ok = shape[i] ? found[i] == shape[i] : found[i] >= BARYRAD_AXIS_MIN && found[i] <= BARYRAD_AXIS_MAX;
        size *= shape[i] = found[i];
    }
    H5Sclose(space);
    H5Tclose(type);
    return ok && H5Dget_storage_size(array) == size;
}

hid_t baryrad_file_array(const baryrad_file *file, baryrad_region region, const char *name, int rank,
                         hsize_t shape[]) {
    char path[64];
    H5L_info_t link;
    snprintf(path, sizeof path, "%s_%s", baryrad_region_prefix(region), name);
    const bool here = H5Lget_info(file->id, path, &link, H5P_DEFAULT) >= 0 && link.type == H5L_TYPE_HARD;
    const hid_t array = here ? H5Dopen2(file->id, path, H5P_DEFAULT) : -1;
    if (array >= 0 && is_plain_array(array, rank, shape))
        return array;
    baryrad_file_fail(file, "dataset %s %s" BARYRAD_RESTORE, path,
                      array < 0 ? "is missing, or a link" : "has the wrong shape, type or storage");
    H5Dclose(array);
    return -1;
}

bool baryrad_file_row(const baryrad_file *file, hid_t array, size_t row, double *values) {
    const hid_t space = H5Dget_space(array);
    hsize_t start[3] = {row, 0, 0}, count[3];
    const int rank = H5Sget_simple_extent_dims(space, count, NULL);
    if (rank > 1)
        count[0] = 1;
    const hid_t memory = H5Screate_simple(rank, count, NULL);
    const bool ok = H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, count, NULL) >= 0 &&
                    H5Dread(array, H5T_NATIVE_DOUBLE, memory, space, H5P_DEFAULT, values) >= 0;
    H5Sclose(memory);
    H5Sclose(space);
    return ok || baryrad_file_fail(file, "cannot read its values" BARYRAD_RESTORE);
}
