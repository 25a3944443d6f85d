#include "input/hepmc/unpack.h"

#include "input/text/text.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

bool unpack_open(unpacker *source, const char *path, baryrad_failure why) {
    const bool standard = strcmp(path, "-") == 0;
    *source = (unpacker){.name = standard ? "standard input" : path};
    source->descriptor = standard ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (source->descriptor < 0)
        return text_refuse(why, source->name, 0, "cannot open it: %s", strerror(errno));
    source->file = gzdopen(source->descriptor, "rb");
    if (!source->file) {
        close(source->descriptor);
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    }
    struct stat status;
    source->packed_file =
        fstat(source->descriptor, &status) == 0 && S_ISREG(status.st_mode) && !gzdirect(source->file);
    return true;
}

void unpack_close(unpacker *source) {
    gzclose(source->file);
}

size_t unpack_read(void *context, void *bytes, size_t size) {
    unpacker *source = context;
    errno = EIO;
    const int count = gzread(source->file, bytes, (unsigned)size);
    source->read_error = errno;
    return count > 0 ? (size_t)count : 0;
}

bool unpack_check(const unpacker *source, baryrad_failure why) {
    int status;
    gzerror(source->file, &status);
    switch (status) {
    case Z_OK:
        return true;
    case Z_ERRNO:
        return baryrad_fail(why, source->read_error == EISDIR ? BARYRAD_BAD_INPUT : BARYRAD_FAILED,
                            "%s: cannot read it: %s", source->name, strerror(source->read_error));
    case Z_MEM_ERROR:
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    case Z_BUF_ERROR:
        return text_refuse(why, source->name, 0,
                           "the compressed file breaks off: copy it again, or let its job finish");
    default:
        return text_refuse(why, source->name, 0, "the compressed file is damaged: copy it again");
    }
}

void unpack_rewind(unpacker *source) {
    gzrewind(source->file);
}

uint64_t unpack_position(const unpacker *source) {
    return (uint64_t)gzoffset(source->file);
}

bool unpack_start(const char *path, char *start, size_t size) {
    struct stat status; /* Opening a named pipe would disturb its writer. */
    unpacker source;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        !unpack_open(&source, path, (baryrad_failure){0}))
        return false;
    if (source.packed_file)
        start[unpack_read(&source, start, size - 1)] = '\0';
    unpack_close(&source);
    return source.packed_file;
}
