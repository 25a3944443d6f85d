/* A verb's operands and options. */
#include "cli/cli.h"
#include "input/text/word.h"

#include <string.h>

/* The option that `text` gives, or -1. `value` is what is attached to it, as in --output=x and -ox, or NULL.
 */
static int find_option(const cli_verb *verb, const char *text, const char **value) {
    for (int i = 0; i < CLI_MAX_OPTIONS && verb->options[i].name; i++) {
        const cli_option *option = &verb->options[i];
        const size_t length = strlen(option->name);
        if (strncmp(text, option->name, length) == 0 && (text[length] == '\0' || text[length] == '=')) {
            *value = text[length] ? text + length + 1 : NULL;
            return i;
        }
        if (text[1] == option->letter) {
            *value = text[2] ? text + 2 : NULL;
            return i;
        }
    }
    return -1;
}

static bool misuse(const cli_verb *verb, baryrad_failure why, const char *cause, const char *text) {
    return baryrad_refuse(why, "%s%s\nusage: baryrad %s %s\nSee `baryrad %s --help`.", cause, text,
                          verb->name, verb->usage, verb->name);
}

static bool refuse_option(const cli_verb *verb, const char *text, baryrad_failure why) {
    const char *names[CLI_MAX_OPTIONS];
    if (word_is((word){text, strcspn(text, "=")}, "--couplings"))
        return baryrad_refuse(
            why,
            "%s takes no --couplings, since tables and calibrations are for V - A alone: give them to "
            "`baryrad generate` or `baryrad predict`",
            verb->name);
    size_t count = 0;
    for (; count < CLI_MAX_OPTIONS && verb->options[count].name; count++)
        names[count] = verb->options[count].name;
    const int nearest = word_nearest((word){text, strcspn(text, "=")}, names, count);
    char details[sizeof(word_text)];
    snprintf(details, sizeof details, "%.100s%s%s%s", text, nearest < 0 ? "" : ". Did you mean ",
             nearest < 0 ? "" : names[nearest], nearest < 0 ? "" : "?");
    return misuse(verb, why, "unknown option ", details);
}

/* An antibaryon's PDG code may begin a decay's name, which is why getopt will not do. */
static bool is_option(const char *text) {
    return text[0] == '-' && text[1] && !strchr("0123456789", text[1]);
}

bool cli_parse(const cli_verb *verb, int argc, char **argv, cli_arguments *arguments, baryrad_failure why) {
    *arguments = (cli_arguments){.operands = argv};
    bool options_ended = false;
    for (int i = 0; i < argc; i++) {
        const char *text = argv[i], *value = NULL;
        if (options_ended || !is_option(text)) {
            argv[arguments->operand_count++] = argv[i];
            continue;
        }
        options_ended = strcmp(text, "--") == 0;
        if (options_ended)
            continue;
        const int index = find_option(verb, text, &value);
        if (index < 0)
            return refuse_option(verb, text, why);
        const cli_option *option = &verb->options[index];
        if (arguments->values[index])
            return misuse(verb, why, "repeated option ", option->name);
        if (option->takes_value && !value && i + 1 < argc)
            value = argv[++i];
        if (option->takes_value && !(value && *value))
            return misuse(verb, why, "a value is missing after ", option->name);
        if (!option->takes_value && value)
            return misuse(verb, why, "no value may follow ", option->name);
        arguments->values[index] = value ? value : "";
    }
    if (arguments->operand_count > 2 && strcmp(argv[1], "-") == 0 && card_is_name(argv[0]))
        return misuse(verb, why,
                      "put a decay's name in quotation marks, as in \"Lambda -> p e\": the shell took its > "
                      "for a redirection",
                      "");
    if (arguments->operand_count < verb->least_operands)
        return misuse(verb, why, "an argument is missing", "");
    if (arguments->operand_count > verb->most_operands)
        return misuse(verb, why, "unexpected argument ", argv[verb->most_operands]);
    for (int i = 0; i < CLI_MAX_OPTIONS; i++)
        if (verb->options[i].required && !arguments->values[i])
            return misuse(verb, why, "missing option ", verb->options[i].name);
    return true;
}
