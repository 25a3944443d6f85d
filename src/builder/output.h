/* An output file that appears whole or not at all, and never harms the one that it replaces. */
#ifndef BARYRAD_BUILDER_OUTPUT_H
#define BARYRAD_BUILDER_OUTPUT_H

#include "input/problem.h"

#include <stddef.h>

typedef struct {
    const char *path;
    char *temporary; /* beside `path` */
    int descriptor;
} output_file;

/* Claims `path`. Fails at once if it cannot be written, or if another job is writing it. */
bool output_open(output_file *output, const char *path, problem *why);
bool output_write(output_file *output, const void *bytes, size_t size, problem *why);
/* Syncs what was written, and gives it the final name. */
bool output_commit(output_file *output, problem *why);
/* Ends the claim, and removes what was not committed. Call it after every successful output_open. */
void output_close(output_file *output);

#endif
