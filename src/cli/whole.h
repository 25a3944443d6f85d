/* For the verbs that inspect a table's file. */
#ifndef BARYRAD_CLI_WHOLE_H
#define BARYRAD_CLI_WHOLE_H

#include "cli/source.h"

/* Opens a SOURCE's table with all the spin that it has, and gives its file's path. NULL on failure. */
baryrad_table *cli_open_whole(const char *text, char path[CACHE_PATH_SIZE], baryrad_failure why);

#endif
