/* Saved work: OUTPUT.partial, to which each finished chunk is appended. Every chunk carries its own key and
 * hash, so whatever a kill, a crash or another card left in the file is passed over and computed again. */
#ifndef BARYRAD_BUILDER_JOURNAL_H
#define BARYRAD_BUILDER_JOURNAL_H

#include "builder/work.h"

typedef struct {
    char *path;
    int descriptor;
} journal_file;

bool journal_open(journal_file *journal, const char *output, baryrad_failure why);
/* Takes the saved chunks that belong to `work`. */
void journal_replay(const journal_file *journal, build_work *work);
/* One thread at a time. */
bool journal_append(const journal_file *journal, const work_chunk *chunk, baryrad_failure why);
/* Removes the file if the job is `finished`, or if nothing was saved. */
void journal_close(journal_file *journal, bool finished);

#endif
