#include "cache/place.h"

#include "input/text/number.h"
#include "input/text/word.h"

#include <math.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DEFAULT_LIMIT 1e9

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

/* That of the user's own if `user` is empty. NULL if there is none. */
static const char *home_of(word user) {
    if (!user.length && variable("HOME"))
        return variable("HOME");
    char name[CACHE_NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)user.length, user.start);
    const struct passwd *account = user.length ? getpwnam(name) : getpwuid(getuid());
    return account ? account->pw_dir : NULL;
}

bool cache_folder(char folder[CACHE_PATH_SIZE], baryrad_failure why) {
    const char *own = variable("BARYRAD_CACHE"), *xdg = variable("XDG_CACHE_HOME");
    const char *base = own ? own : xdg ? xdg : variable("HOME");
    const char *below = own ? "" : xdg ? "/baryrad" : "/.cache/baryrad";
    if (!base)
        return baryrad_fail(why, BARYRAD_FAILED,
                            "there is no folder for the cache of tables: HOME is not set. " CACHE_REMEDY);
    const size_t tilde = *base == '~' ? strcspn(base, "/") : 0;
    const char *home = tilde ? home_of((word){base + 1, tilde - 1}) : "";
    if (!home)
        return baryrad_fail(why, BARYRAD_FAILED,
                            "there is no folder for the cache of tables: %s is no user's home. " CACHE_REMEDY,
                            word_quote((word){base, tilde}).text);
    return snprintf(folder, CACHE_PATH_SIZE, "%s%s%s", home, base + tilde, below) <
               CACHE_PATH_SIZE - 2 * CACHE_NAME_SIZE ||
           baryrad_fail(why, BARYRAD_FAILED, "the path of the cache of tables is too long. " CACHE_REMEDY);
}

bool cache_limit(double *limit, baryrad_failure why) {
    static const struct {
        const char *name;
        double bytes;
    } units[] = {{"kB", 1e3},     {"MB", 1e6}, {"GB", 1e9}, {"TB", 1e12}, {"KiB", 0x1p10}, {"MiB", 0x1p20},
                 {"GiB", 0x1p30}, {"k", 1e3},  {"M", 1e6},  {"G", 1e9},   {"T", 1e12},     {"B", 1}};
    const char *text = variable("BARYRAD_CACHE_LIMIT");
    *limit = text ? INFINITY : DEFAULT_LIMIT;
    if (!text || word_is(word_of(text), "unlimited") || word_is(word_of(text), "inf"))
        return true;
    word size = word_bare(word_of(text));
    double unit = 0;
    for (size_t k = 0; unit == 0 && k < sizeof units / sizeof *units; k++)
        unit = word_cut_suffix(&size, units[k].name) ? units[k].bytes : 0;
    size = word_bare(size);
    if (!number_parse_marked(size.start, size.length, '.', limit) || *limit < 0 || (*limit > 0 && unit == 0))
        return baryrad_refuse(
            why, "BARYRAD_CACHE_LIMIT is %s: give a size with its unit, as in 500MB or 2GB, or unlimited",
            word_quote(word_of(text)).text);
    *limit *= unit;
    return true;
}
