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

/* Above the 3.7 GB of the largest lattice with spin. */
#define MAX_FILE_SIZE (4LL << 30)
#define MAX_RANK 4
#define RESEAL ", `baryrad seal` recomputes the table and seals it again"

bool baryrad_file_fail(const baryrad_file *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    baryrad_vfail(file->why, BARYRAD_BAD_FILE, format, arguments);
    va_end(arguments);
    return baryrad_fail_in(file->why, "%s", file->path);
}

bool baryrad_file_no_memory(const baryrad_file *file) {
    return baryrad_fail(file->why, BARYRAD_NO_MEMORY, "%s: out of memory", file->path);
}

static bool fail_to_read(const baryrad_file *file) {
    char reason[128] = "";
    const int code = errno ? errno : EIO;
    strerror_r(code, reason, sizeof reason);
    baryrad_file_fail(file, "cannot read the table: %s; %s", reason,
                      code == ESTALE
                          ? "it is replaced faster than it can be read, so stop the jobs that write it"
                      : code == EIO ? "check its disk or server, and try again"
                                    : "check the path and its permissions");
    errno = code;
    return false;
}

static bool fail_damaged(const baryrad_file *file, const char *start) {
    /* HDF5's file format has a flag for writers in the superblock: at byte 20 in its oldest version. */
    if (start[8] == 0 && start[20] == 1)
        return baryrad_file_fail(file, "a program has it open for writing, as h5py does in mode r+; close it "
                                       "there, or open it in mode r. If that program has died" RESEAL);
    return baryrad_file_fail(file,
                             "damaged or edited: the content does not match its checksum" BARYRAD_RESTORE
                             ". If only attributes or datasets were added" RESEAL);
}

/* What can be told without HDF5. `digits` stays empty if there is no seal. */
static bool check_bytes(const baryrad_file *file, int descriptor, struct stat *status, char *digits) {
    char start[32] = "";
    if (fstat(descriptor, status) != 0)
        return fail_to_read(file);
    if (!S_ISREG(status->st_mode))
        return baryrad_file_fail(file, "not a regular file; give the path of a table");
    if (status->st_size > MAX_FILE_SIZE)
        return baryrad_file_fail(file, "%lld bytes, but a table has at most %lld; check the path",
                                 (long long)status->st_size, MAX_FILE_SIZE);
    if (pread(descriptor, start, sizeof start - 1, 0) < 0)
        return fail_to_read(file);
    if (memcmp(start, BARYRAD_SHARD_SIGNATURE, sizeof BARYRAD_SHARD_SIGNATURE - 1) == 0)
        return baryrad_file_fail(file, "a shard, not a table; join all the shards with `baryrad merge`");
    errno = 0;
    const baryrad_seal seal = baryrad_seal_check(descriptor, (uint64_t)status->st_size, file->whole, digits);
    if (seal == BARYRAD_SEAL_UNREADABLE)
        return fail_to_read(file);
    if (seal == BARYRAD_SEAL_BROKEN && !file->salvaging)
        return fail_damaged(file, start);
    if (memcmp(start, BARYRAD_HDF5_SIGNATURE, sizeof BARYRAD_HDF5_SIGNATURE - 1) != 0)
        return baryrad_file_fail(file,
                                 "not an HDF5 file, so not a table; `baryrad build` makes one from a card");
    return true;
}

hid_t baryrad_hdf5_open(const char *path) {
    /* Where the host program has the file open too, HDF5 insists on the host's settings. */
    static const H5F_close_degree_t degrees[] = {H5F_CLOSE_DEFAULT, H5F_CLOSE_STRONG, H5F_CLOSE_SEMI};
    hid_t id = -1;
    for (int k = 0; id < 0 && k < 9; k++) {
        const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
        H5Pset_fapl_sec2(access);
        H5Pset_fclose_degree(access, degrees[k % 3]);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
        if (k < 6)
            H5Pset_file_locking(access, false, k < 3);
#endif
        id = H5Fopen(path, H5F_ACC_RDONLY, access);
        H5Pclose(access);
    }
    return id;
}

/* Whether HDF5 has the file that was checked. */
static bool is_same_file(hid_t id, const struct stat *checked) {
    void *handle = NULL;
    struct stat opened;
    return H5Fget_vfd_handle(id, H5P_DEFAULT, &handle) >= 0 && fstat(*(int *)handle, &opened) == 0 &&
           opened.st_dev == checked->st_dev && opened.st_ino == checked->st_ino;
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
    if (version != BARYRAD_FORMAT_PLAIN && version != BARYRAD_FORMAT_SPIN)
        return baryrad_fail(
            file->why, BARYRAD_TOO_NEW,
            "%s: table format %.0f is newer than format %d, which baryrad %s reads; upgrade baryrad",
            file->path, version, BARYRAD_FORMAT_SPIN, baryrad_version());
    if (file->salvaging)
        return baryrad_text(table, "card") ||
               baryrad_file_fail(file, "it has lost its card; restore it from a copy");
    if (!*digits)
        return baryrad_file_fail(file,
                                 "its checksum is missing, so it was repacked, edited or opened for writing. "
                                 "If its values are unchanged" RESEAL);
    return baryrad_table_add_entry(table, strdup("checksum"), strdup(digits), NAN) ||
           baryrad_file_fail(file, "out of memory, or more than %d attributes", BARYRAD_MAX_KEYS);
}

/* Either kind of seal ends with its digits and a newline. */
static bool open_bytes(baryrad_file *file, baryrad_table *table) {
    char digits[BARYRAD_SEAL_DIGITS + 1] = "";
    if (file->size < BARYRAD_SEAL_SIZE)
        return baryrad_file_fail(file, "cut short");
    memcpy(digits, file->bytes + file->size - sizeof digits, BARYRAD_SEAL_DIGITS);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_fapl_core(access, file->size, false);
    H5Pset_file_image(access, (void *)file->bytes, file->size);
    file->id = H5Fopen("/dev/null/table", H5F_ACC_RDONLY, access); /* HDF5 wants a path that no file has */
    H5Pclose(access);
    return file->id >= 0 ? read_metadata(file, table, digits) : baryrad_file_no_memory(file);
}

bool baryrad_file_open(baryrad_file *file, baryrad_table *table) {
    if (file->bytes)
        return open_bytes(file, table);
    char digits[BARYRAD_SEAL_DIGITS + 1] = "";
    struct stat status;
    file->id = -1;
    const int descriptor = open(file->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return fail_to_read(file);
    const bool plausible = check_bytes(file, descriptor, &status, digits);
    if (plausible)
        file->id = baryrad_hdf5_open(file->path);
    const bool replaced = file->id >= 0 && !is_same_file(file->id, &status);
    close(descriptor);
    if (!plausible)
        return false;
    if (replaced) {
        errno = ESTALE;
        return fail_to_read(file);
    }
    if (file->id >= 0)
        return read_metadata(file, table, digits);
    if (*digits && !file->salvaging)
        return baryrad_file_fail(file, "its checksum holds, but HDF5 cannot open it; where files cannot be "
                                       "locked, set HDF5_USE_FILE_LOCKING=FALSE");
    return baryrad_file_fail(file, "cut short or damaged" BARYRAD_RESTORE);
}

baryrad_table *baryrad_file_load(baryrad_file *file, bool (*load)(baryrad_file *file, baryrad_table *table)) {
    if (!file->path) {
        baryrad_refuse(file->why, "the path is NULL: give the path of a table");
        return NULL;
    }
    for (int attempt = 0; attempt < 100; attempt++) {
        baryrad_table *table = calloc(1, sizeof *table);
        bool ok;
        file->id = -1;
        errno = 0;
        H5E_BEGIN_TRY { /* silences HDF5 in this thread, and then restores the host's setting */
            ok = table ? load(file, table) : baryrad_file_no_memory(file);
            /* HDF5 reports a failed read as whatever it then could not find. */
            if (errno == ESTALE || errno == EIO)
                ok = fail_to_read(file);
            if (file->id >= 0)
                H5Fclose(file->id);
        }
        H5E_END_TRY;
        if (ok && file->why.text && file->why.size)
            *file->why.text = '\0';
        if (ok)
            return table;
        const bool stale = errno == ESTALE; /* as on NFS, where a replaced file is gone at once */
        baryrad_close(table);
        if (!stale)
            break;
    }
    return NULL;
}

baryrad_table *baryrad_file_salvage(baryrad_file *file) {
    baryrad_table *table = calloc(1, sizeof *table);
    file->id = -1;
    file->salvaging = true;
    if (table ? baryrad_file_open(file, table) : baryrad_file_no_memory(file))
        return table;
    if (file->id >= 0)
        H5Fclose(file->id);
    baryrad_close(table);
    return NULL;
}

static bool is_plain_array(hid_t array, int rank, hsize_t shape[]) {
    /* The layout comes first: asking a virtual dataset for its shape opens its sources. */
    const hid_t creation = H5Dget_create_plist(array);
    const bool inside = H5Pget_layout(creation) == H5D_CONTIGUOUS && H5Pget_external_count(creation) == 0;
    H5Pclose(creation);
    if (!inside)
        return false;
    const hid_t type = H5Dget_type(array), space = H5Dget_space(array);
    hsize_t found[MAX_RANK], size = H5Tget_size(type);
    bool ok = H5Tequal(type, rank == MAX_RANK ? H5T_IEEE_F32LE : H5T_IEEE_F64LE) > 0 &&
              H5Sget_simple_extent_ndims(space) == rank &&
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

bool baryrad_file_row(const baryrad_file *file, hid_t array, size_t row, void *values) {
    const hid_t space = H5Dget_space(array);
    hsize_t start[MAX_RANK] = {row}, count[MAX_RANK];
    const int rank = H5Sget_simple_extent_dims(space, count, NULL);
    if (rank > 1)
        count[0] = 1;
    const hid_t memory = H5Screate_simple(rank, count, NULL);
    const bool ok = H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, count, NULL) >= 0 &&
                    H5Dread(array, rank == MAX_RANK ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE, memory, space,
                            H5P_DEFAULT, values) >= 0;
    H5Sclose(memory);
    H5Sclose(space);
    return ok || baryrad_file_fail(file, "cannot read its values" BARYRAD_RESTORE);
}
