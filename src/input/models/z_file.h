/* Files that hold a z expansion. docs/predictions.md has their format. */
#ifndef BARYRAD_INPUT_Z_FILE_H
#define BARYRAD_INPUT_Z_FILE_H

#include "models/ansatz.h"

/* Fills a zeroed ansatz, but for its name, from UTF-8 text as text_read_all gives it. Messages call it
 * `name`. */
bool z_file_read(const char *content, const char *name, const ansatz_transition *transition,
                 baryrad_ansatz *ansatz, baryrad_failure why);

#endif
