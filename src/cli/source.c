#include "cli/source.h"

#include "baryrad_spin.h"
#include "input/card/card_facts.h"
#include "input/text/text.h"
#include "reader/file.h"
#include "reader/seal.h"
#include "reader/spin/open.h"

#include <string.h>
#include <sys/stat.h>

bool cli_is_table(const char *path) {
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char start[sizeof BARYRAD_SHARD_SIGNATURE] = "";
    const size_t size = fread(start, 1, sizeof start - 1, file), hdf5 = sizeof BARYRAD_HDF5_SIGNATURE - 1;
    fclose(file);
    return (size >= hdf5 && memcmp(start, BARYRAD_HDF5_SIGNATURE, hdf5) == 0) ||
           strcmp(start, BARYRAD_SHARD_SIGNATURE) == 0;
}

/* Whether `source` is meant as a card or a name, right or wrong. Anything else is for the reader of tables to
 * explain. A file counts if it is text with a section's heading near its start. */
static bool is_card(const char *source) {
    enum { MOST_LINES = 1000 };
    struct stat status;
    if (strcmp(source, "-") == 0 || card_is_name(source))
        return true;
    if (stat(source, &status) != 0 || !S_ISREG(status.st_mode))
        return stat(source, &status) == 0 && S_ISFIFO(status.st_mode);
    text_reader text;
    const baryrad_failure ignored = {0};
    if (!text_open(&text, source, ignored))
        return false;
    bool has_section = false;
    while (!has_section && text.line_number < MOST_LINES && text_next(&text, ignored) > 0)
        has_section = text.line[strspn(text.line, " \t")] == '[';
    text_close(&text);
    return has_section;
}

void cli_note_card(const decay_card *card, bool with_moments) {
    const card_notes notes = card_notes_of(card, with_moments);
    for (size_t i = 0; i < notes.count; i++)
        fprintf(stderr, "%s\n", notes.lines[i].text);
}

static bool open_cached(cli_source *source, const char *text, baryrad_spin spin, bool all_spin,
                        baryrad_failure why) {
    decay_card *card = &source->card;
    if (!card_resolve(text, card, why) || !card_add_spin(card, spin, text, why))
        return false;
    if (all_spin && card->scheme == SCHEME_FULL)
        card->spin = BARYRAD_SPIN_BOTH;
    cli_note_card(card, true);
    source->table = cache_open(card, source->path, stderr, why);
    return source->table != NULL;
}

baryrad_table *cli_open_file(const char *path, baryrad_spin spin, baryrad_failure why) {
    return baryrad_open_spin(path, spin, why.text, why.size);
}

static bool open_given(cli_source *source, const char *path, baryrad_spin spin, bool all_spin,
                       baryrad_failure why) {
    snprintf(source->path, sizeof source->path, "%s", path);
    source->table = all_spin ? baryrad_open_whole(path, why.text, why.size) : cli_open_file(path, spin, why);
    if (!source->table)
        return false;
    const char *card = baryrad_text(source->table, "card");
    if (card_parse(card ? card : "", path, &source->card, why))
        return true;
    baryrad_close(source->table);
    source->table = NULL;
    return false;
}

bool cli_source_open(cli_source *source, const char *text, baryrad_spin spin, baryrad_failure why) {
    source->table = NULL;
    return (is_card(text) ? open_cached : open_given)(source, text, spin, false, why);
}

bool cli_source_open_all_spin(cli_source *source, const char *text, baryrad_failure why) {
    source->table = NULL;
    return (is_card(text) ? open_cached : open_given)(source, text, BARYRAD_SPIN_NONE, true, why);
}

bool cli_choose_coulomb(baryrad_table *table, baryrad_coulomb_option option, baryrad_failure why) {
    char doubt[BARYRAD_MESSAGE_SIZE];
    if (!baryrad_set_coulomb(table, option, why.text, why.size))
        return false;
    if (baryrad_coulomb_judge(table, doubt, sizeof doubt) != BARYRAD_SOUND)
        fprintf(stderr, "warning: %s\n", doubt);
    return true;
}

bool cli_source_card(const char *text, decay_card *card, baryrad_failure why) {
    if (!cli_is_table(text))
        return card_resolve(text, card, why);
    cli_source source;
    if (!open_given(&source, text, BARYRAD_SPIN_NONE, false, why))
        return false;
    *card = source.card;
    baryrad_close(source.table);
    return true;
}
