#include "cache/cache.h"

#include "baryrad_spin.h"
#include "builder/build.h"
#include "output/progress.h"
#include "reader/seal.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define REMEDY                                                                                               \
    "Set BARYRAD_CACHE to a folder where you may write, or keep a table elsewhere with `baryrad build -o`"
/* Of a path, for an entry's name and what the builder adds to it. */
#define NAME_ROOM 256

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

bool cache_folder(char folder[CACHE_PATH_SIZE], baryrad_failure why) {
    const char *own = variable("BARYRAD_CACHE"), *xdg = variable("XDG_CACHE_HOME"), *home = variable("HOME");
    if (!own && !xdg && !home)
        return baryrad_fail(why, BARYRAD_FAILED,
                            "there is no folder for the cache of tables: HOME is not set. " REMEDY);
    const int length = own   ? snprintf(folder, CACHE_PATH_SIZE, "%s", own)
                       : xdg ? snprintf(folder, CACHE_PATH_SIZE, "%s/baryrad", xdg)
                             : snprintf(folder, CACHE_PATH_SIZE, "%s/.cache/baryrad", home);
    return length < CACHE_PATH_SIZE - NAME_ROOM ||
           baryrad_fail(why, BARYRAD_FAILED, "the path of the cache of tables is too long. " REMEDY);
}

bool cache_path(const decay_card *card, char path[CACHE_PATH_SIZE], baryrad_failure why) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-";
    if (!cache_folder(path, why))
        return false;
    char text[CARD_TEXT_SIZE], label[NAME_ROOM / 2];
    card_format(card, text);
    snprintf(label, sizeof label, "%.40s_%.40s_%.3s", card->parent, card->daughter, card->lepton);
    for (char *c = label; *(c += strspn(c, plain));)
        *c = '_';
    const size_t used = strlen(path);
    snprintf(path + used, CACHE_PATH_SIZE - used, "/%s.%s.%016" PRIx64 CACHE_SUFFIX, label, baryrad_version(),
             baryrad_hash_of(text, strlen(text)));
    return true;
}

static bool has_text(const baryrad_table *table, const char *key, const char *value) {
    return baryrad_text(table, key) && strcmp(baryrad_text(table, key), value) == 0;
}

/* NULL unless the entry is whole, and is the card's. */
static baryrad_table *open_entry(const decay_card *card, const char *path) {
    char text[CARD_TEXT_SIZE];
    card_format(card, text);
    baryrad_table *table = baryrad_open_spin(path, card->spin, NULL, 0);
    if (table && has_text(table, "card", text) && has_text(table, "program_version", baryrad_version()))
        return table;
    baryrad_close(table);
    return NULL;
}

/* Makes the folders above `path`. A failure shows when the file is opened. */
static void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
}

/* Waits until no other job builds the entry, and returns a descriptor to close afterwards, or -1. The file
 * stays, so that all jobs queue on the same one. Where there are no locks all of them build, to the same
 * result. */
static int take_turn(const char *path) {
    char turn[CACHE_PATH_SIZE + 16];
    const int folder = (int)(strrchr(path, '/') - path);
    snprintf(turn, sizeof turn, "%.*s/.%s.turn", folder, path, path + folder + 1);
    make_folders(turn);
    const int descriptor = open(turn, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    while (descriptor >= 0 && flock(descriptor, LOCK_EX) != 0 && errno == EINTR)
        continue;
    return descriptor;
}

static baryrad_table *build_entry(const decay_card *card, const char *path, FILE *log, baryrad_failure why) {
    const bool damaged = access(path, F_OK) == 0;
    if (damaged && access(path, W_OK) != 0) /* the builder replaces no read-only file */
        unlink(path);
    progress_note(log, "note: %s %s", damaged ? "replacing the damaged table" : "building a table, once, as",
                  path);
    if (!build_from_card(card, NULL, path, log && isatty(fileno(log)) ? log : NULL, why)) {
        if (strncmp(why.text, "cannot write", strlen("cannot write")) == 0)
            baryrad_fail_more(why, ". " REMEDY);
        return NULL;
    }
    baryrad_table *table = baryrad_open_spin(path, card->spin, why.text, why.size);
    if (!table)
        baryrad_fail(why, BARYRAD_FAILED, "%s", why.text);
    return table;
}

baryrad_table *cache_open(const decay_card *card, char path[CACHE_PATH_SIZE], FILE *log,
                          baryrad_failure why) {
    if (!cache_path(card, path, why))
        return NULL;
    baryrad_table *table = open_entry(card, path);
    if (table)
        return table;
    const int turn = take_turn(path);
    if (turn < 0) {
        baryrad_fail(why, BARYRAD_FAILED, "cannot write %s in the cache of tables: %s. " REMEDY, path,
                     strerror(errno));
        return NULL;
    }
    table = open_entry(card, path); /* another job may have built it meanwhile */
    if (!table)
        table = build_entry(card, path, log, why);
    close(turn);
    return table;
}
