/* Files that hold a z expansion. docs/predictions.md has their format. */
#ifndef BARYRAD_INPUT_Z_FILE_H
#define BARYRAD_INPUT_Z_FILE_H

#include "input/text/text.h"
#include "models/ansatz.h"

/* Fills a zeroed ansatz, but for its name, and closes the text. */
bool z_file_read(text_reader *text, const ansatz_transition *transition, baryrad_ansatz *ansatz,
                 baryrad_failure why);

#endif
