/* A verb's SOURCE: a table, a card, or a decay's name. */
#ifndef BARYRAD_CLI_SOURCE_H
#define BARYRAD_CLI_SOURCE_H

#include "cache/cache.h"

#define CLI_SOURCE_HELP                                                                                      \
    "SOURCE is a table, a card, or a decay's name such as \"Lambda -> p e\". The table of a card or a name " \
    "is\n"                                                                                                   \
    "built on first use, and cached: see `baryrad cache`.\n"

typedef struct {
    baryrad_table *table;       /* the caller closes it */
    decay_card card;            /* only a name or a card can set `antibaryon`: a table is the baryon's */
    char path[CACHE_PATH_SIZE]; /* the table's file, or CACHE_IN_MEMORY */
} cli_source;

/* Opens a table. That of a card or a name comes from the cache, with `spin` added to the card's. A table that
 * lacks `spin` is refused. A card's notes go to standard error. */
bool cli_source_open(cli_source *source, const char *text, baryrad_spin spin, baryrad_failure why);

/* The same, but with all the spin that the source can give. */
bool cli_source_open_all_spin(cli_source *source, const char *text, baryrad_failure why);

/* Sets the Coulomb option of a table whose rates are wanted, and warns if that is too coarse. */
bool cli_choose_coulomb(baryrad_table *table, baryrad_coulomb_option option, baryrad_failure why);

/* baryrad_open_spin, with a failure as bad input. */
baryrad_table *cli_open_file(const char *path, baryrad_spin spin, baryrad_failure why);

/* The card of a name, a card's file or a table. It builds nothing, and prints nothing. */
bool cli_source_card(const char *text, decay_card *card, baryrad_failure why);

/* By how the file begins. A shard counts, so that the reader explains it. A pipe is left unread. */
bool cli_is_table(const char *path);

/* Prints a card's notes and warnings on standard error. */
void cli_note_card(const decay_card *card, bool with_moments);

#endif
