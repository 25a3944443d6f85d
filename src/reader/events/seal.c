#include "reader/events/seal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The title and the mark lie within this many bytes of the start. */
enum { HEAD = 8192 };

/* Whether `text` is somewhere in the head, with at most `wrong` of its bytes changed. */
static bool holds(const char head[HEAD], const char *text, size_t wrong) {
    const size_t length = strlen(text);
    for (size_t start = 0; start + length <= HEAD; start++) {
        size_t misses = 0;
        for (size_t k = 0; k < length && misses <= wrong; k++)
            misses += head[start + k] != text[k];
        if (misses <= wrong)
            return true;
    }
    return false;
}

static baryrad_events_format format_of(const char head[HEAD]) {
    static const char *const starts[] = {[BARYRAD_HDF5] = BARYRAD_HDF5_SIGNATURE,
                                         [BARYRAD_CSV] = BARYRAD_CSV_START,
                                         [BARYRAD_HEPMC] = BARYRAD_HEPMC_START};
    for (baryrad_events_format format = BARYRAD_HDF5; format <= BARYRAD_HEPMC; format++)
        if (memcmp(head, starts[format], strlen(starts[format])) == 0)
            return format;
    return BARYRAD_NO_FORMAT;
}

static void find_seal(int descriptor, const char *footer, baryrad_events_ends *ends) {
    enum { TAG = sizeof BARYRAD_EVENTS_SEAL_TAG - 1 };
    char tail[BARYRAD_EVENTS_SEAL_SIZE + sizeof BARYRAD_HEPMC_FOOTER] = "";
    const size_t size = BARYRAD_EVENTS_SEAL_SIZE + strlen(footer);
    if (ends->size < size || pread(descriptor, tail, size, (off_t)(ends->size - size)) != (ssize_t)size ||
        memcmp(tail, BARYRAD_EVENTS_SEAL_TAG, TAG) != 0 ||
        memcmp(tail + BARYRAD_EVENTS_SEAL_SIZE, footer, strlen(footer)) != 0 ||
        tail[BARYRAD_EVENTS_SEAL_SIZE - 1] != '\n')
        return;
    ends->hashed = ends->size - size + TAG;
    memcpy(ends->digits, tail + TAG, BARYRAD_SEAL_DIGITS);
}

baryrad_events_ends baryrad_events_look(int descriptor) {
    char head[HEAD] = "";
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode) || pread(descriptor, head, HEAD, 0) < 0)
        return (baryrad_events_ends){0};
    baryrad_events_ends ends = {.format = format_of(head), .size = (uint64_t)status.st_size};
    find_seal(descriptor, ends.format == BARYRAD_HEPMC ? BARYRAD_HEPMC_FOOTER : "", &ends);
    ends.sealed = ends.hashed || holds(head, BARYRAD_EVENTS_MARK, sizeof BARYRAD_EVENTS_MARK / 2);
    ends.has_events = ends.sealed || (ends.format && holds(head, BARYRAD_EVENTS_TITLE, 0));
    return ends;
}

bool baryrad_events_check(int descriptor, const char *path, const baryrad_events_ends *ends,
                          baryrad_failure why) {
    if (!ends->sealed)
        return true;
    if (!ends->hashed)
        return baryrad_refuse(
            why,
            "%s: cut short, damaged or edited: the checksum at its end is missing" BARYRAD_EVENTS_RESTORE,
            path);
    baryrad_hash hash = baryrad_hash_begin();
    errno = 0;
    if (!baryrad_hash_file(&hash, descriptor, 0, ends->hashed))
        return baryrad_fail(why, BARYRAD_FAILED, "cannot read %s: %s; try again", path,
                            strerror(errno ? errno : EIO));
    char digits[BARYRAD_SEAL_DIGITS + 1];
    snprintf(digits, sizeof digits, "%016" PRIx64, baryrad_hash_end(&hash));
    return strcmp(digits, ends->digits) == 0 ||
           baryrad_refuse(
               why, "%s: damaged or edited: the content does not match its checksum" BARYRAD_EVENTS_RESTORE,
               path);
}
