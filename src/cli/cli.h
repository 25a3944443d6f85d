/* What the verbs share. Each verb is one file, which defines its cli_verb. */
#ifndef BARYRAD_CLI_H
#define BARYRAD_CLI_H

#include "cli/options.h"
#include "cli/source.h"
#include "output/json.h"

#define CLI_MAX_OPTIONS 32

#define CLI_POINT_HELP                                                                                       \
    "In the parent's rest frame, delta is the lepton's energy over its greatest value, and sigma is the\n"   \
    "daughter's energy over the parent's mass.\n"

typedef struct {
    const char *name; /* "--output" */
    char letter;      /* 'o', or 0 */
    bool takes_value;
    bool required;
} cli_option;

typedef struct {
    char **operands;
    size_t operand_count;
    /* In the order of the verb's options: the value, "" for a flag that was given, or NULL. */
    const char *values[CLI_MAX_OPTIONS];
} cli_arguments;

typedef struct {
    const char *name;
    const char *summary; /* one line, for `baryrad --help` */
    const char *usage;   /* what follows "baryrad NAME" */
    const char *help;    /* the description, options and examples */
    size_t least_operands, most_operands;
    cli_option options[CLI_MAX_OPTIONS];
    /* Writes results to standard output. main prints any failure, and checks that the output was written. */
    bool (*run)(const cli_arguments *arguments, baryrad_failure why);
} cli_verb;

/* Sorts argv, which follows the verb, into operands and options. */
bool cli_parse(const cli_verb *verb, int argc, char **argv, cli_arguments *arguments, baryrad_failure why);

/* Writes the table's value for `key`, under `name`. */
void cli_json_value(json_writer *json, const char *name, const baryrad_table *table, const char *key);

/* Prints text from a file, without its control characters. */
void cli_plain_text(const char *text);

#endif
