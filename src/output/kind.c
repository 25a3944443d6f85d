#include "output/kind.h"

#include "input/hepmc/unpack.h"
#include "input/text/word.h"
#include "output/events/columns.h"
#include "reader/file.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const output_kind output_table = {"a table", "three_body_a", NULL};
const output_kind output_shard = {"a shard", NULL, BARYRAD_SHARD_SIGNATURE};

/* A file that HDF5 cannot open was cut short, and writing it again is the remedy. */
static bool is_hdf5_of_kind(const char *path, const output_kind *kind) {
    const hid_t file = baryrad_hdf5_open(path);
    const bool same = file < 0 || H5Lexists(file, kind->dataset, H5P_DEFAULT) > 0;
    if (file >= 0)
        H5Fclose(file);
    return same;
}

bool output_may_replace(const char *path, const output_kind *kind, bool force, baryrad_failure why) {
    struct stat status;
    if (force || stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
        return true;
    char start[256] = "", digits[BARYRAD_SEAL_DIGITS + 1];
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    const bool readable = descriptor >= 0 && read(descriptor, start, sizeof start - 1) > 0;
    /* HDF5 is not shown a damaged file: tables and events are known by their bytes. */
    const bool table =
        readable && !word_starts_with(start, BARYRAD_CALIBRATION_SIGNATURE) &&
        baryrad_seal_check(descriptor, (uint64_t)status.st_size, false, digits) != BARYRAD_SEAL_ABSENT;
    const bool events = readable && baryrad_events_look(descriptor).has_events;
    if (descriptor >= 0)
        close(descriptor);
    if (!kind->dataset)
        unpack_start(path, start, sizeof start);
    const bool same = table ? kind == &output_table
                      : events && word_starts_with(start, BARYRAD_HDF5_SIGNATURE)
                          ? kind->dataset && strcmp(kind->dataset, COLUMN_OF_OFFSETS) == 0
                      : kind->dataset
                          ? word_starts_with(start, BARYRAD_HDF5_SIGNATURE) && is_hdf5_of_kind(path, kind)
                          : word_starts_with(start, kind->start);
    return same ||
           baryrad_refuse(why,
                          "the output %s exists and is %snot %s; choose another name, or give --force to "
                          "replace it",
                          path, table ? "a table, " : "", kind->name);
}
