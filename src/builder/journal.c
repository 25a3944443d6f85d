#include "builder/journal.h"

#include "output/output.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

bool journal_open(journal_file *journal, const char *output, baryrad_failure why) {
    journal->path = output_beside(output, ".partial");
    if (!journal->path)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    journal->descriptor = open(journal->path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW, 0666);
    const off_t size = journal->descriptor < 0 ? -1 : lseek(journal->descriptor, 0, SEEK_END);
    /* Half a chunk at the end would put all later ones out of step. */
    const off_t torn = size % (off_t)sizeof(work_chunk);
    if (size >= 0 && (!torn || ftruncate(journal->descriptor, size - torn) == 0))
        return true;
    output_fail(journal->path, why);
    if (journal->descriptor >= 0)
        close(journal->descriptor);
    free(journal->path);
    return false;
}

void journal_replay(const journal_file *journal, build_work *work) {
    work_chunk chunk;
    for (off_t at = 0; pread(journal->descriptor, &chunk, sizeof chunk, at) == sizeof chunk;
         at += sizeof chunk)
        work_import(work, &chunk);
}

bool journal_append(const journal_file *journal, const work_chunk *chunk, baryrad_failure why) {
    return output_write_all(journal->descriptor, chunk, sizeof *chunk) || output_fail(journal->path, why);
}

void journal_close(journal_file *journal, bool finished) {
    if (finished || lseek(journal->descriptor, 0, SEEK_END) < (off_t)sizeof(work_chunk))
        unlink(journal->path);
    close(journal->descriptor);
    free(journal->path);
}
