#include "output/output.h"

#include "reader/seal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define LOCK_SUFFIX ".lock"
#define TEMPORARY_SUFFIX ".writing-"
/* A temporary file that nothing has written for this many seconds was left by a killed job. */
#define ABANDONED (24L * 3600)

char *output_beside(const char *path, const char *suffix) {
    const size_t size = strlen(path) + strlen(suffix) + 1;
    char *name = malloc(size);
    if (name)
        snprintf(name, size, "%s%s", path, suffix);
    return name;
}

bool output_fail(const char *path, baryrad_failure why) {
    if (errno == EPIPE)
        return baryrad_fail(
            why, BARYRAD_FAILED,
            "cannot write %s: its reader stopped before the end; see that program's messages, "
            "or write no more than it reads",
            path);
    const bool no_folder = errno == ENOENT || errno == ENOTDIR;
    const bool no_room = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
    return baryrad_fail(why, no_folder ? BARYRAD_BAD_INPUT : BARYRAD_FAILED, "cannot write %s: %s; %s", path,
                        strerror(errno),
                        no_folder ? "create its folder first"
                        : no_room ? "make room, and run the same command again"
                                  : "choose a place where you may write");
}

bool output_write_all(int descriptor, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t written = write(descriptor, (const char *)bytes + done, size - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool output_spares(const char *path, char *const inputs[], size_t count, baryrad_failure why) {
    struct stat output, input;
    if (stat(path, &output) != 0)
        return true;
    for (size_t i = 0; i < count; i++)
        if (stat(inputs[i], &input) == 0 && same_file(&output, &input))
            return baryrad_refuse(why, "the output %s would replace the input %s; choose another name", path,
                                  inputs[i]);
    return true;
}

static DIR *open_folder(const char *path) {
    char *copy = strdup(path);
    DIR *folder = copy ? opendir(dirname(copy)) : NULL;
    free(copy);
    return folder;
}

static uint32_t this_host(void) {
    char name[256] = "";
    gethostname(name, sizeof name - 1);
    return (uint32_t)baryrad_hash_of(name, strlen(name));
}

/* PATH.writing-HOST-PROCESS-XXXXXX, for mkstemp. */
static char *temporary_name(const char *path) {
    char suffix[64];
    snprintf(suffix, sizeof suffix, TEMPORARY_SUFFIX "%08" PRIx32 "-%ld-XXXXXX", this_host(), (long)getpid());
    return output_beside(path, suffix);
}

/* `owner` is what follows the suffix in a temporary file's name. */
static bool is_abandoned(DIR *folder, const char *name, const char *owner) {
    char *end;
    struct stat status;
    if (strtoul(owner, &end, 16) == this_host() && *end == '-' &&
        kill((pid_t)strtol(end + 1, NULL, 10), 0) != 0 && errno == ESRCH)
        return true;
    return fstatat(dirfd(folder), name, &status, 0) == 0 && time(NULL) - status.st_mtime > ABANDONED;
}

/* Removes what killed jobs left. Holding the lock is no proof that a job is dead: on some file systems, such
 * as Lustre with `localflock`, a lock holds within one machine only. */
static void remove_leftovers(const output_file *output) {
    const char *slash = strrchr(output->path, '/');
    char *start = output_beside(slash ? slash + 1 : output->path, TEMPORARY_SUFFIX);
    DIR *folder = start ? open_folder(output->path) : NULL;
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (strncmp(entry->d_name, start, strlen(start)) == 0 &&
            is_abandoned(folder, entry->d_name, entry->d_name + strlen(start)))
            unlinkat(dirfd(folder), entry->d_name, 0);
    if (folder)
        closedir(folder);
    free(start);
}

int output_lock(const char *path, bool wait) {
    for (;;) {
        const int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (lock < 0)
            return -1;
        const int failure = flock(lock, wait ? LOCK_EX : LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
        if (failure && failure != EWOULDBLOCK && failure != EINTR)
            return lock;
        /* The last holder may have removed the file between our open and our lock. */
        struct stat held, named;
        if (!failure && fstat(lock, &held) == 0 && stat(path, &named) == 0 && same_file(&held, &named))
            return lock;
        close(lock);
        errno = failure;
        if (failure == EWOULDBLOCK)
            return -1;
    }
}

/* The lock only spares a second job the work. Where there are no locks both jobs run, and each renames a
 * whole file of its own. */
static bool claim(output_file *output, baryrad_failure why) {
    output->lock = output_lock(output->lock_path, false);
    if (output->lock < 0 && errno == EWOULDBLOCK)
        return baryrad_fail(why, BARYRAD_FAILED,
                            "another job is writing %s; wait for it, or choose another name", output->path);
    if (output->lock < 0)
        return output_fail(output->path, why);
    remove_leftovers(output);
    return true;
}

static bool create_temporary(output_file *output, baryrad_failure why) {
    output->descriptor = mkstemp(output->temporary);
    if (output->descriptor < 0)
        return output_fail(output->path, why);
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(output->descriptor, 0666 & ~mask); /* Some file systems have no modes to set. */
    return true;
}

bool output_open(output_file *output, const char *path, baryrad_failure why) {
    struct stat existing;
    if (stat(path, &existing) == 0) {
        if (!S_ISREG(existing.st_mode))
            return baryrad_refuse(why, "the output %s is a folder or a device; name a file", path);
        if (access(path, W_OK) != 0)
            return output_fail(path, why);
    }
    *output = (output_file){path, temporary_name(path), output_beside(path, LOCK_SUFFIX), -1, -1};
    if (!output->temporary || !output->lock_path) {
        free(output->temporary);
        free(output->lock_path);
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    }
    if (claim(output, why) && create_temporary(output, why))
        return true;
    output_close(output);
    return false;
}

/* Its other names are links, which must not be replaced even if they lead to a file. */
static bool is_standard_output(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/fd/1") == 0;
}

bool output_is_stream(const char *path) {
    struct stat status;
    return is_standard_output(path) ||
           (stat(path, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISCHR(status.st_mode)));
}

bool output_open_stream(output_file *output, const char *path, baryrad_failure why) {
    const bool standard = is_standard_output(path);
    signal(SIGPIPE, SIG_IGN); /* A reader that goes away then shows as a failed write. */
    *output = (output_file){.path = standard ? "standard output" : path, .lock = -1};
    output->descriptor = standard ? dup(STDOUT_FILENO) : open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return output->descriptor >= 0 || output_fail(output->path, why);
}

bool output_write(output_file *output, const void *bytes, size_t size, baryrad_failure why) {
    return output_write_all(output->descriptor, bytes, size) || output_fail(output->path, why);
}

bool output_commit(output_file *output, baryrad_failure why) {
    if (!output->temporary)
        return true;
    if (fsync(output->descriptor) != 0)
        return output_fail(output->path, why);
    if (rename(output->temporary, output->path) != 0)
        return errno != ENOENT ? output_fail(output->path, why)
                               : baryrad_fail(why, BARYRAD_FAILED,
                                              "cannot write %s: something removed its temporary file %s; run "
                                              "the same command again",
                                              output->path, output->temporary);
    close(output->descriptor);
    output->descriptor = -1;
    /* Makes the new name last, where the file system can sync a folder. */
    DIR *folder = open_folder(output->path);
    if (folder) {
        fsync(dirfd(folder));
        closedir(folder);
    }
    return true;
}

void output_close(output_file *output) {
    if (output->descriptor >= 0) {
        close(output->descriptor);
        if (output->temporary)
            unlink(output->temporary);
    }
    if (output->lock >= 0) {
        unlink(output->lock_path);
        close(output->lock);
    }
    free(output->temporary);
    free(output->lock_path);
}
