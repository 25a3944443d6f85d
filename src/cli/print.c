/* Text and JSON that several verbs print. */
#include "cli/cli.h"

#include <stdio.h>

void cli_json_value(json_writer *json, const char *name, const baryrad_table *table, const char *key) {
    const char *text = baryrad_text(table, key);
    if (text)
        json_text(json, name, text);
    else
        json_number(json, name, baryrad_number(table, key));
}

void cli_plain_text(const char *text) {
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        putchar((*c < ' ' && *c != '\n') || *c == 0x7f ? '?' : *c);
}
