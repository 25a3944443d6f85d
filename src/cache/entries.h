/* The cache's own files. An entry is a table, what a killed build left of it, and a hidden file on which jobs
 * take turns, whose time is that of the entry's last use. Any other file in the folder is left alone. */
#ifndef BARYRAD_CACHE_ENTRIES_H
#define BARYRAD_CACHE_ENTRIES_H

#include "cache/place.h"
#include "input/card/card.h"

typedef struct {
    char name[CACHE_NAME_SIZE]; /* of the table's file */
    bool has_table;
    double size; /* of all its files, in bytes */
    double used; /* in seconds since 1970 */
} cache_entry;

/* It follows from the resolved card and the program's version. */
void entry_name(const decay_card *card, char name[CACHE_NAME_SIZE]);

/* Waits until no other job builds or removes the entry, and returns a descriptor to close afterwards. It
 * makes the folder if need be. -1, with errno set, if that cannot be written. */
int entry_take_turn(const char *folder, const char *name);
void entry_mark_used(const char *folder, const char *name);
/* Removes the entry's files. The caller has the turn. False, with errno set, if one stays. */
bool entry_remove(const char *folder, const char *name);

/* The entries, from the least recently used, in an array from malloc. A folder that is not there has none. */
bool entries_list(const char *folder, cache_entry **entries, size_t *count, baryrad_failure why);

typedef struct {
    size_t tables, busy; /* removed, and left because a job is building them */
    double size;
} cache_removal;

/* Removes the least recently used entries, but never `kept`, until all are within `limit` bytes. A limit of 0
 * also takes entries that are empty. It goes on after a failure. */
bool entries_trim(const char *folder, double limit, const char *kept, cache_removal *removed,
                  baryrad_failure why);

#endif
