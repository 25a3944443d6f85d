#include "cache/entries.h"

#include "input/text/list.h"
#include "input/text/word.h"
#include "output/output.h"
#include "reader/seal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define LABEL_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-"
#define TURN_SUFFIX ".turn"
/* The first group is the table's name. */
#define OWN_FILE                                                                                             \
    "^[.]?([" LABEL_LETTERS "]+[.][0-9]+[.][0-9]+[.][0-9]+[.][0-9a-f]{16}[.]h5)"                             \
    "([.]turn|[.]partial|[.]lock|[.]writing-[0-9a-f]{8}-[0-9]+-.{6})?$"

void entry_name(const decay_card *card, char name[CACHE_NAME_SIZE]) {
    char text[CARD_TEXT_SIZE], label[CACHE_NAME_SIZE / 2];
    card_format(card, text);
    snprintf(label, sizeof label, "%.40s_%.40s_%.3s", card->parent, card->daughter, card->lepton);
    for (char *c = label; *(c += strspn(c, LABEL_LETTERS));)
        *c = '_';
    snprintf(name, CACHE_NAME_SIZE, "%s.%s.%016" PRIx64 ".h5", label, baryrad_version(),
             baryrad_hash_of(text, strlen(text)));
}

/* ---- Turns ---- */

typedef struct {
    char text[CACHE_PATH_SIZE];
} file_path;

static file_path turn_path(const char *folder, const char *name) {
    file_path path;
    snprintf(path.text, sizeof path.text, "%s/.%s" TURN_SUFFIX, folder, name);
    return path;
}

/* Makes the folders above `path`. A failure shows when the file is opened. */
static void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
}

int entry_take_turn(const char *folder, const char *name) {
    file_path turn = turn_path(folder, name);
    make_folders(turn.text);
    return output_lock(turn.text, true);
}

void entry_mark_used(const char *folder, const char *name) {
    const int turn = open(turn_path(folder, name).text, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (turn < 0)
        return;
    /* The kernel's own stamp is coarser, but any user who may write may ask for it. */
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (futimens(turn, (struct timespec[]){now, now}) != 0)
        futimens(turn, NULL);
    close(turn);
}

/* ---- Files ---- */

typedef struct {
    DIR *folder;
    regex_t pattern;
    /* The file at hand, and the entry that it belongs to. */
    const char *file;
    struct stat status;
    char name[CACHE_NAME_SIZE];
} own_files;

static bool files_open(own_files *files, const char *folder) {
    files->folder = opendir(folder);
    if (files->folder && regcomp(&files->pattern, OWN_FILE, REG_EXTENDED) != 0) {
        closedir(files->folder);
        files->folder = NULL;
        errno = ENOMEM;
    }
    return files->folder != NULL;
}

static void files_close(own_files *files) {
    regfree(&files->pattern);
    closedir(files->folder);
}

static bool is_turn(const own_files *files) {
    word file = word_of(files->file);
    return word_cut_suffix(&file, TURN_SUFFIX);
}

static bool files_next(own_files *files) {
    for (const struct dirent *found; (found = readdir(files->folder));) {
        regmatch_t parts[2];
        files->file = found->d_name;
        if (regexec(&files->pattern, files->file, 2, parts, 0) != 0 ||
            (*files->file == '.') != is_turn(files) ||
            fstatat(dirfd(files->folder), files->file, &files->status, AT_SYMLINK_NOFOLLOW) != 0 ||
            !S_ISREG(files->status.st_mode))
            continue;
        snprintf(files->name, sizeof files->name, "%.*s", (int)(parts[1].rm_eo - parts[1].rm_so),
                 files->file + parts[1].rm_so);
        return true;
    }
    return false;
}

/* The turn goes last, so that no job begins to build meanwhile. */
bool entry_remove(const char *folder, const char *name) {
    own_files files;
    if (!files_open(&files, folder))
        return false;
    int failure = 0;
    while (files_next(&files))
        if (strcmp(files.name, name) == 0 && !is_turn(&files) &&
            unlinkat(dirfd(files.folder), files.file, 0) != 0 && errno != ENOENT)
            failure = errno;
    files_close(&files);
    unlink(turn_path(folder, name).text);
    errno = failure;
    return !failure;
}

/* ---- All entries ---- */

static bool add_file(const own_files *files, cache_entry **entries, size_t *count, baryrad_failure why) {
    size_t k = 0;
    while (k < *count && strcmp((*entries)[k].name, files->name) != 0)
        k++;
    if (k == *count) {
        cache_entry added = {0};
        memcpy(added.name, files->name, sizeof added.name);
        if (!list_append((void **)entries, *count, &added, sizeof added, why))
            return false;
        ++*count;
    }
    cache_entry *entry = &(*entries)[k];
#ifdef __APPLE__
    const struct timespec written = files->status.st_mtimespec;
#else
    const struct timespec written = files->status.st_mtim;
#endif
    entry->has_table |= strcmp(files->file, files->name) == 0;
    entry->size += (double)files->status.st_size;
    entry->used = fmax(entry->used, (double)written.tv_sec + 1e-9 * (double)written.tv_nsec);
    return true;
}

static int by_use(const void *a, const void *b) {
    const cache_entry *first = a, *second = b;
    return first->used == second->used  ? strcmp(first->name, second->name)
           : first->used < second->used ? -1
                                        : 1;
}

bool entries_list(const char *folder, cache_entry **entries, size_t *count, baryrad_failure why) {
    own_files files;
    *entries = NULL;
    *count = 0;
    if (!files_open(&files, folder))
        return errno == ENOENT || errno == ENOTDIR ||
               baryrad_fail(why, BARYRAD_FAILED, "cannot read the cache of tables, %s: %s", folder,
                            strerror(errno));
    bool listed = true;
    while (listed && files_next(&files))
        listed = add_file(&files, entries, count, why);
    files_close(&files);
    if (*count)
        qsort(*entries, *count, sizeof **entries, by_use);
    return listed;
}

/* A disk that is too full for a new turn can still be cleared. */
static bool remove_unless_busy(const char *folder, const cache_entry *entry, cache_removal *removed,
                               baryrad_failure why) {
    const int turn = output_lock(turn_path(folder, entry->name).text, false);
    if (turn < 0 && errno == EWOULDBLOCK) {
        removed->busy++;
        return true;
    }
    const bool gone =
        entry_remove(folder, entry->name) ||
        baryrad_fail(why, BARYRAD_FAILED, "cannot remove %s/%s: %s", folder, entry->name, strerror(errno));
    if (turn >= 0)
        close(turn);
    removed->tables += gone && entry->has_table;
    removed->size += gone ? entry->size : 0;
    return gone;
}

bool entries_trim(const char *folder, double limit, const char *kept, cache_removal *removed,
                  baryrad_failure why) {
    cache_entry *entries;
    size_t count;
    bool ok = entries_list(folder, &entries, &count, why);
    double size = 0;
    for (size_t k = 0; k < count; k++)
        size += entries[k].size;
    *removed = (cache_removal){0};
    for (size_t k = 0; k < count && (limit == 0 || size - removed->size > limit); k++)
        if (strcmp(entries[k].name, kept) != 0)
            ok &= remove_unless_busy(folder, &entries[k], removed, why);
    free(entries);
    return ok;
}
