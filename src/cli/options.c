#include "cli/options.h"

#include "input/text/word.h"
#include "output/threads.h"

#include <errno.h>
#include <inttypes.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

bool cli_whole_number(const char *option, const char *text, long least, long most, long *value,
                      baryrad_failure why) {
    if (!text)
        return true;
    char *end;
    errno = 0;
    *value = strtol(text, &end, 10);
    return (end != text && !*end && !errno && *value >= least && *value <= most) ||
           baryrad_refuse(why, "%s %s: give a whole number from %ld to %ld", option,
                          word_quote(word_of(text)).text, least, most);
}

bool cli_seed(const char *text, uint64_t *seed, baryrad_failure why) {
    if (!text)
        return true;
    char *end;
    errno = 0;
    *seed = strtoull(text, &end, 10);
    const bool negative = *seed && strchr(text, '-');
    return (end != text && !*end && !errno && !negative) ||
           baryrad_refuse(why, "--seed %s: give a whole number from 0 to %" PRIu64,
                          word_quote(word_of(text)).text, UINT64_MAX);
}

bool cli_choice(const char *option, const char *text, const char *const choices[], size_t count, int *index,
                baryrad_failure why) {
    if (!text)
        return true;
    *index = word_index(word_of(text), choices, count);
    return *index >= 0 ||
           baryrad_refuse(why, "%s takes %s, not %s", option, word_list(choices, count, " or ").text,
                          word_quote(word_of(text)).text);
}

bool cli_basis(const char *text, baryrad_basis *basis, baryrad_failure why) {
    const char *const names[3] = {baryrad_basis_name(BARYRAD_STANDARD), baryrad_basis_name(BARYRAD_HELICITY),
                                  baryrad_basis_name(BARYRAD_EVTGEN)};
    int index = (int)*basis;
    if (!cli_choice("--basis", text, names, 3, &index, why))
        return false;
    *basis = (baryrad_basis)index;
    return true;
}

bool cli_spin(const char *text, baryrad_spin *spin, baryrad_failure why) {
    const char *names[BARYRAD_SPIN_BOTH + 1];
    for (int i = 0; i <= BARYRAD_SPIN_BOTH; i++)
        names[i] = baryrad_spin_name((baryrad_spin)i);
    int index = (int)*spin;
    if (!cli_choice("--spin", text, names, BARYRAD_SPIN_BOTH + 1, &index, why))
        return false;
    *spin = (baryrad_spin)index;
    return true;
}

bool cli_component(const char *text, baryrad_component *component, baryrad_failure why) {
    const char *names[BARYRAD_COMPONENTS];
    for (int i = 0; i < BARYRAD_COMPONENTS; i++)
        names[i] = baryrad_component_name((baryrad_component)i);
    int index = (int)*component;
    if (!cli_choice("--component", text, names, BARYRAD_COMPONENTS, &index, why))
        return false;
    *component = (baryrad_component)index;
    return true;
}

bool cli_coulomb(const char *text, baryrad_coulomb_option *option, baryrad_failure why) {
    const char *names[BARYRAD_COULOMB_FERMI + 1];
    for (int i = 0; i <= BARYRAD_COULOMB_FERMI; i++)
        names[i] = baryrad_coulomb_name((baryrad_coulomb_option)i);
    int index = (int)*option;
    if (!cli_choice("--coulomb", text, names, BARYRAD_COULOMB_FERMI + 1, &index, why))
        return false;
    *option = (baryrad_coulomb_option)index;
    return true;
}

bool cli_threads(const char *text, baryrad_failure why) {
    long threads = 0;
    if (!cli_whole_number("--threads", text, 1, THREADS_MOST, &threads, why))
        return false;
    if (threads)
        omp_set_num_threads((int)threads);
    return true;
}

bool cli_shard(const char *text, long most, size_t *index, size_t *count, baryrad_failure why) {
    if (!text)
        return true;
    char *slash, *end = NULL;
    const long part = strtol(text, &slash, 10);
    const long parts = slash != text && *slash == '/' ? strtol(slash + 1, &end, 10) : 0;
    *index = (size_t)part;
    *count = (size_t)parts;
    return (end && !*end && part >= 0 && part < parts && parts <= most) ||
           baryrad_refuse(why, "--shard %s: give I/N, with N from 1 to %ld and I from 0 to N - 1",
                          word_quote(word_of(text)).text, most);
}
