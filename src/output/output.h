/* An output file that appears whole or not at all, and never harms the one that it replaces. */
#ifndef BARYRAD_OUTPUT_OUTPUT_H
#define BARYRAD_OUTPUT_OUTPUT_H

#include "core/failure.h"

#include <stddef.h>

typedef struct {
    const char *path;
    char *temporary, *lock_path; /* beside `path`; NULL for a stream */
    int descriptor, lock;
} output_file;

/* Claims `path`. Fails at once if it cannot be written, or if another job is writing it. */
bool output_open(output_file *output, const char *path, baryrad_failure why);
/* Whether `path` is "-" for standard output, a pipe or a device. What is written there cannot be taken back.
 */
bool output_is_stream(const char *path);
/* Opens such a path. A named pipe makes it wait for a reader. */
bool output_open_stream(output_file *output, const char *path, baryrad_failure why);
bool output_write(output_file *output, const void *bytes, size_t size, baryrad_failure why);
/* Syncs what was written, and gives it the final name. */
bool output_commit(output_file *output, baryrad_failure why);
/* Ends the claim, and removes what was not committed. Call it after every successful output_open. */
void output_close(output_file *output);

/* Fails if `path` is the same file as one of the inputs. */
bool output_spares(const char *path, char *const inputs[], size_t count, baryrad_failure why);

/* For other files that a job keeps beside its output. */

/* `path` with `suffix`, from malloc, or NULL. */
char *output_beside(const char *path, const char *suffix);
/* Makes a file that its holder may remove, and locks it until the descriptor is closed. Where there are no
 * locks it only opens it. -1 with errno set, which is EWOULDBLOCK if another job holds it and `wait` is
 * false. */
int output_lock(const char *path, bool wait);
/* False with errno set, unless every byte was written. */
bool output_write_all(int descriptor, const void *bytes, size_t size);
/* Turns errno into a failure of writing `path`, and returns false. */
bool output_fail(const char *path, baryrad_failure why);

#endif
