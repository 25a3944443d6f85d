#include "cache/cache.h"

#include "baryrad_spin.h"
#include "builder/build.h"
#include "cache/entries.h"
#include "output/progress.h"
#include "reader/spin/open.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const decay_card *card;
    FILE *log;
    baryrad_failure why;
    char folder[CACHE_PATH_SIZE], name[CACHE_NAME_SIZE], *path;
    bool unwritable; /* the failure is the cache's alone */
} request;

static bool has_text(const baryrad_table *table, const char *key, const char *value) {
    return baryrad_text(table, key) && strcmp(baryrad_text(table, key), value) == 0;
}

/* NULL unless the entry is whole, and is the card's. */
static baryrad_table *open_entry(const request *asked) {
    char text[CARD_TEXT_SIZE];
    card_format(asked->card, text);
    baryrad_table *table = baryrad_open_spin(asked->path, asked->card->spin, NULL, 0);
    if (table && has_text(table, "card", text) && has_text(table, "program_version", baryrad_version()))
        return table;
    baryrad_close(table);
    return NULL;
}

static FILE *terminal(FILE *log) {
    return log && isatty(fileno(log)) ? log : NULL;
}

static baryrad_table *build_entry(request *asked) {
    const char *path = asked->path;
    const baryrad_failure why = asked->why;
    const bool damaged = access(path, F_OK) == 0;
    if (damaged && access(path, W_OK) != 0) /* the builder replaces no read-only file */
        unlink(path);
    progress_note(asked->log, "note: %s %s",
                  damaged ? "replacing the damaged table" : "building a table, once, as", path);
    if (!build_from_card(asked->card, NULL, path, terminal(asked->log), why)) {
        asked->unwritable = strncmp(why.text, "cannot write", strlen("cannot write")) == 0;
        if (asked->unwritable)
            baryrad_fail(why, BARYRAD_FAILED, "%s. " CACHE_REMEDY, why.text);
        entry_remove(asked->folder, asked->name);
        return NULL;
    }
    baryrad_table *table = baryrad_open_spin(path, asked->card->spin, why.text, why.size);
    if (!table)
        baryrad_fail(why, BARYRAD_FAILED, "%s", why.text);
    return table;
}

static baryrad_table *add_entry(request *asked, double limit) {
    const int turn = entry_take_turn(asked->folder, asked->name);
    if (turn < 0) {
        asked->unwritable = true;
        baryrad_fail(asked->why, BARYRAD_FAILED, "cannot write in the cache of tables, %s: %s. " CACHE_REMEDY,
                     asked->folder, strerror(errno));
        return NULL;
    }
    baryrad_table *table = open_entry(asked); /* another job may have built it meanwhile */
    if (!table)
        table = build_entry(asked);
    close(turn);
    cache_removal removed;
    const baryrad_failure stays = BARYRAD_OWN_FAILURE;
    if (table && !entries_trim(asked->folder, limit, asked->name, &removed, stays))
        progress_note(asked->log, "note: %s", stays.text);
    return table;
}

static baryrad_table *serve(request *asked) {
    double limit;
    if (!card_check_masses(asked->card, asked->card->spin, asked->why) || !cache_limit(&limit, asked->why))
        return NULL;
    asked->unwritable = !cache_folder(asked->folder, asked->why);
    if (asked->unwritable)
        return NULL;
    entry_name(asked->card, asked->name);
    snprintf(asked->path, CACHE_PATH_SIZE, "%.*s/%s", CACHE_PATH_SIZE - 2 * CACHE_NAME_SIZE, asked->folder,
             asked->name);
    baryrad_table *table = open_entry(asked);
    if (!table)
        table = add_entry(asked, limit);
    if (table)
        entry_mark_used(asked->folder, asked->name);
    return table;
}

baryrad_table *cache_open_file(const decay_card *card, char path[CACHE_PATH_SIZE], FILE *log,
                               baryrad_failure why) {
    return serve(&(request){card, log, why, .path = path});
}

baryrad_table *cache_open(const decay_card *card, char path[CACHE_PATH_SIZE], FILE *log,
                          baryrad_failure why) {
    request asked = {card, log, why, .path = path};
    baryrad_table *table = serve(&asked);
    if (!asked.unwritable)
        return table;
    progress_note(log, "note: %s. Until then the table is built in memory, at every call", why.text);
    snprintf(path, CACHE_PATH_SIZE, CACHE_IN_MEMORY);
    size_t size;
    void *bytes = build_in_memory(card, terminal(log), &size, why);
    table = bytes ? baryrad_open_bytes(bytes, size, card->spin, why.text, why.size) : NULL;
    free(bytes);
    return table;
}
