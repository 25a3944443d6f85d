/* inih splits the keys from the values. It is handed lines without comments, indentation or excess length, so
 * the options it was compiled with make no difference. */
#include "input/card/card_entries.h"

#include "input/text/number.h"

#include <ini.h>
#include <stdarg.h>
#include <string.h>

const char *const card_key_names[CARD_KEYS] = {
    [KEY_PARENT] = "parent",
    [KEY_DAUGHTER] = "daughter",
    [KEY_LEPTON] = "lepton",
    [KEY_PARENT_MASS] = "parent_mass",
    [KEY_DAUGHTER_MASS] = "daughter_mass",
    [KEY_LEPTON_MASS] = "lepton_mass",
    [KEY_PARENT_CHARGE] = "parent_charge",
    [KEY_DAUGHTER_CHARGE] = "daughter_charge",
    [KEY_PARENT_MOMENT] = "parent_anomalous_moment",
    [KEY_DAUGHTER_MOMENT] = "daughter_anomalous_moment",
    [KEY_PARENT_LIFETIME] = "parent_lifetime",
    [KEY_DAUGHTER_LIFETIME] = "daughter_lifetime",
    [KEY_SCHEME] = "scheme",
    [KEY_SPIN] = "spin",
    [KEY_NODES] = "nodes",
    [KEY_TOLERANCE] = "tolerance",
};

enum { DECAY, CORRECTIONS, LATTICE, SECTIONS };
static const char *const section_names[SECTIONS] = {"decay", "corrections", "lattice"};

typedef struct {
    text_reader *text;
    card_entries *entries;
    baryrad_failure why;
    bool in_section, failed;
} parser;

#define REFUSE(in, ...) text_refuse((in)->why, (in)->text->name, (in)->text->line_number, __VA_ARGS__)

static int section_of(int key) {
    return key < KEY_SCHEME ? DECAY : key < KEY_NODES ? CORRECTIONS : LATTICE;
}

/* Drops the comment and the outer blanks, and leaves one space of each run of blanks. */
static void clean(char *line) {
    char *out = line;
    for (const char *c = line; *c && *c != ';' && *c != '#'; c++)
        if (!word_is_blank(*c))
            *out++ = *c;
        else if (out > line && out[-1] != ' ')
            *out++ = ' ';
    out[out > line && out[-1] == ' ' ? -1 : 0] = '\0';
}

/* Above the first section, a line is a title unless it seems to set a key. */
static bool is_title(const char *line) {
    const size_t length = strcspn(line, "=:");
    const word key = word_bare((word){line, length});
    if (line[length] == '=' && key.length > 0 && !memchr(key.start, ' ', key.length))
        return false;
    const int nearest = line[length] ? word_nearest(key, card_key_names, CARD_KEYS) : -1;
    if (nearest < 0 || key.length > strlen(card_key_names[nearest]) + 1)
        return true;
    /* As in "Notes:" and "Spin: 1/2". */
    return (nearest == KEY_NODES && !word_is(key, "nodes")) || nearest == KEY_SPIN;
}

/* inih reports no empty section, and ignores what follows the bracket. */
static bool check_section(parser *in, const char *line) {
    const size_t length = strcspn(line, "]");
    if (strcmp(line + length, "]") != 0)
        return REFUSE(in, "%s is not a section's heading. Write it alone on its line, as in [decay]",
                      word_quote(word_of(line)).text);
    const word name = word_bare((word){line + 1, length - 1});
    const int section = word_index(name, section_names, SECTIONS);
    if (section < 0)
        return REFUSE(in, "unknown section %s. %s", word_quote(name).text,
                      word_advice(name, section_names, SECTIONS).text);
    if (section == DECAY)
        in->entries->decay_line = in->text->line_number;
    in->in_section = true;
    return true;
}

/* Leaves the present line as inih is to see it. */
static bool prepare_line(parser *in, size_t room) {
    char *line = in->text->line;
    if (in->text->bytes_read > (size_t)CARD_MAX_MIB << 20)
        return REFUSE(in, "the card is larger than the limit of %d MiB. Is this the right file?",
                      CARD_MAX_MIB);
    clean(line);
    if (!in->in_section && *line != '[' && is_title(line))
        *line = '\0';
    if (strlen(line) > CARD_MAX_ENTRY || strlen(line) >= room)
        return REFUSE(in, "%s is longer than the limit of %d bytes for a key and its value",
                      word_quote(word_of(line)).text, CARD_MAX_ENTRY);
    if (*line == '[')
        return check_section(in, line);
    return !*line || strpbrk(line, "=:") ||
           REFUSE(in, "%s is not of the form key = value. A comment starts with ; or #",
                  word_quote(word_of(line)).text);
}

static char *next_line(char *buffer, int size, void *user) {
    parser *in = user;
    const int status = in->failed ? -1 : text_next(in->text, in->why);
    in->failed = status < 0 || (status > 0 && !prepare_line(in, (size_t)size - 1));
    if (in->failed || status == 0)
        return NULL;
    snprintf(buffer, (size_t)size, "%s\n", in->text->line);
    return buffer;
}

static bool store(parser *in, word section, word name, word value) {
    const int key = word_index(name, card_key_names, CARD_KEYS);
    if (key < 0)
        return REFUSE(in, "unknown key %s. %s", word_quote(name).text,
                      word_advice(name, card_key_names, CARD_KEYS).text);
    const char *home = section_names[section_of(key)];
    if (!word_is(section, home))
        return REFUSE(in, "%s belongs in the section [%s]", card_key_names[key], home);
    if (in->entries->line[key])
        return REFUSE(in, "%s is repeated: line %zu already gives it. Keep one of the two",
                      card_key_names[key], in->entries->line[key]);
    if (value.length == 0)
        return REFUSE(in, "%s has no value. Give one, or remove the line", card_key_names[key]);
    in->entries->line[key] = in->text->line_number;
    memcpy(in->entries->value[key], value.start, value.length);
    return true;
}

static int take_entry(void *user, const char *section, const char *name, const char *value) {
    parser *in = user;
    if (name && value)
        in->failed =
            !store(in, word_bare(word_of(section)), word_bare(word_of(name)), word_bare(word_of(value)));
    return !in->failed;
}

bool card_read_entries(text_reader *text, card_entries *entries, baryrad_failure why) {
    *entries = (card_entries){.name = text->name};
    parser in = {text, entries, why, false, false};
    const int bad_line = ini_parse_stream(next_line, &in, take_entry, &in);
    if (in.failed)
        return false;
    if (bad_line < 0)
        return baryrad_fail(why, BARYRAD_FAILED, "%s: out of memory", text->name);
    return bad_line == 0 ||
           text_refuse(why, text->name, (size_t)bad_line, "this is not of the form key = value");
}

bool card_refuse(const card_entries *entries, card_key key, baryrad_failure why, const char *format, ...) {
    char cause[BARYRAD_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return text_refuse(why, entries->name, entries->line[key], "%s = %s %s", card_key_names[key],
                       word_quote(word_of(entries->value[key])).text, cause);
}

bool card_number(word text, double *value) {
    return number_parse_marked(text.start, text.length, '.', value) ||
           number_parse_marked(text.start, text.length, ',', value);
}
