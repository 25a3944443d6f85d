/* A temporary file for the readers that take a path. */
#ifndef BARYRAD_TESTS_SCRATCH_H
#define BARYRAD_TESTS_SCRATCH_H

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The path of a file with this content, which lasts until the next call. */
static inline const char *scratch_file(const void *bytes, size_t size) {
    static FILE *file;
    static char path[32];
    if (!file)
        file = tmpfile();
    if (!file || pwrite(fileno(file), bytes, size, 0) != (ssize_t)size ||
        ftruncate(fileno(file), (off_t)size) != 0)
        abort();
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    return path;
}

#endif
