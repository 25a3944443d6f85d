#include "cli/whole.h"

#include "reader/file.h"
#include "reader/spin/open.h"

baryrad_table *cli_open_whole(const char *text, char path[CACHE_PATH_SIZE], baryrad_failure why) {
    if (cli_is_table(text)) {
        snprintf(path, CACHE_PATH_SIZE, "%s", text);
        return baryrad_open_whole(text, why.text, why.size);
    }
    cli_source source;
    if (!cli_source_open(&source, text, BARYRAD_SPIN_NONE, why))
        return NULL;
    snprintf(path, CACHE_PATH_SIZE, "%s", source.path);
    return source.table;
}
