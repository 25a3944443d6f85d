/* From what a user calls a model to its ansatz. */
#include "input/couplings/list.h"
#include "input/models/names.h"
#include "input/models/z_file.h"
#include "input/text/number.h"
#include "input/text/text.h"
#include "input/text/word.h"
#include "models/builtin.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DEFAULT_NAME "default"
#define DIPOLE_NAME "dipole"
#define MOST_FILE_MIB 16

/* A standard scalar or tensor form factor that the model lacks becomes a new parameter. */
static bool find_parameter(word name, baryrad_ansatz *ansatz, size_t *k, baryrad_failure why) {
    const size_t count = ansatz->size + ansatz->more_size;
    const char *names[ANSATZ_MOST_PARAMETERS];
    for (*k = 0; *k < count; ++*k) {
        names[*k] = ansatz->names[*k];
        if (ansatz_is_name(name, names[*k]))
            return true;
    }
    for (int i = BARYRAD_FS; i < BARYRAD_ALL_FORM_FACTORS; i++)
        if (!ansatz->series[i].terms && ansatz_is_name(name, ansatz_form_factor_name(ansatz, i))) {
            ansatz_add_scalar_tensor(ansatz, i, 0, 0);
            return true;
        }
    if (!couplings_check_no_name(name, why))
        return baryrad_fail_in(why, "%s", ansatz->name);
    return text_refuse(why, ansatz->name, 0, "the model has no parameter %s. %s", word_quote(name).text,
                       word_advice(name, names, count).text);
}

/* One NAME=VALUE of the list that may follow a built-in model's name. */
static bool change_parameter(word item, const ansatz_transition *transition, bool changed[],
                             baryrad_ansatz *ansatz, baryrad_failure why) {
    const size_t equals = strcspn(item.start, "=,");
    if (equals == item.length)
        return text_refuse(why, ansatz->name, 0, "%s is not NAME=VALUE, as in cabibbo:F=0.47,D=0.8",
                           word_quote(item).text);
    const word name = word_bare((word){item.start, equals});
    const word value = word_bare((word){item.start + equals + 1, item.length - equals - 1});
    size_t k;
    if (!find_parameter(name, ansatz, &k, why))
        return false;
    if (changed[k])
        return text_refuse(why, ansatz->name, 0, "%s is given twice", ansatz->names[k]);
    changed[k] = true;
    const bool is_mass = ansatz->has_dipoles && k < ansatz->size && k + 2 >= ansatz->size;
    ansatz->values[k] = INFINITY;
    const bool is_number = (is_mass && word_is(value, "inf")) ||
                           number_parse_marked(value.start, value.length, '.', &ansatz->values[k]);
    if (!is_number)
        return text_refuse(why, ansatz->name, 0, "%s = %s is not a finite number", ansatz->names[k],
                           word_quote(value).text);
    const char *kind = k + 1 == ansatz->size ? "axial" : "vector";
    return !is_mass || ansatz_check_mass(transition, kind, ansatz->values[k], why) ||
           baryrad_fail_in(why, "%s", ansatz->name);
}

/* `changes` is empty, or a colon and a list. */
static bool change_parameters(const char *name, const char *changes, const ansatz_transition *transition,
                              baryrad_ansatz *ansatz, baryrad_failure why) {
    snprintf(ansatz->name, sizeof ansatz->name, "%s%s", name, changes);
    bool changed[ANSATZ_MOST_PARAMETERS] = {false};
    for (const char *rest = changes; *rest; rest += 1 + strcspn(rest + 1, ","))
        if (!change_parameter((word){rest + 1, strcspn(rest + 1, ",")}, transition, changed, ansatz, why))
            return false;
    return true;
}

static bool open_dipoles(const char *changes, const ansatz_transition *transition, baryrad_ansatz *ansatz,
                         baryrad_failure why) {
    builtin_make_dipoles(ansatz);
    if (!change_parameters(DIPOLE_NAME, changes, transition, ansatz, why))
        return false;
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
        if (ansatz->values[i] != 0)
            return true;
    return text_refuse(why, ansatz->name, 0,
                       "all form factors are 0: give some, as in " DIPOLE_NAME ":f1=1,g1=1.27");
}

static bool add_higher_order(const char *file, const ansatz_transition *transition, baryrad_ansatz *ansatz,
                             baryrad_failure why) {
    ansatz->higher_order = ansatz_new(transition, why);
    return ansatz->higher_order &&
           z_file_read(file, "the higher-order fit", transition, ansatz->higher_order, why);
}

static bool open_builtin(builtin_model model, const char *changes, const ansatz_transition *transition,
                         baryrad_ansatz *ansatz, baryrad_failure why) {
    if (!builtin_has(model, transition))
        return baryrad_refuse(why, "the model %s is for %s, not for %s -> %s: try the model " DEFAULT_NAME,
                              builtin_names[model], builtin_scopes[model], transition->parent,
                              transition->daughter);
    const builtin_files files = builtin_make(model, transition, ansatz);
    if (files.nominal && !z_file_read(files.nominal, builtin_names[model], transition, ansatz, why))
        return false;
    /* Its distance from a fit with changed parameters would mean nothing. */
    if (files.higher_order && !*changes && !add_higher_order(files.higher_order, transition, ansatz, why))
        return false;
    return change_parameters(builtin_names[model], changes, transition, ansatz, why);
}

static bool open_default(const char *changes, const ansatz_transition *transition, baryrad_ansatz *ansatz,
                         baryrad_failure why) {
    for (builtin_model model = 0; model < BUILTIN_MODELS; model++)
        if (builtin_has(model, transition))
            return open_builtin(model, changes, transition, ansatz, why);
    return baryrad_refuse(
        why,
        "%s -> %s has no built-in model of its form factors: give as the model the path of a file with "
        "a z expansion (--model FILE; docs/predictions.md has the format), or give the form "
        "factors themselves (-f f1=...,g1=..., or the model " DIPOLE_NAME ":f1=...,g1=...)",
        transition->parent, transition->daughter);
}

/* The ansatz keeps the text, from which a copy can be made when the file has changed or gone. */
static bool read_text(text_reader *text, const char *name, const ansatz_transition *transition,
                      baryrad_ansatz *ansatz, baryrad_failure why) {
    snprintf(ansatz->name, sizeof ansatz->name, "%s", name);
    ansatz->file = text_read_all(text, MOST_FILE_MIB, why);
    return ansatz->file && z_file_read(ansatz->file, text->name, transition, ansatz, why);
}

static bool open_model(const char *model, const ansatz_transition *transition, baryrad_ansatz *ansatz,
                       baryrad_failure why) {
    const word name = {model, strcspn(model, ":")};
    if (word_is(name, DEFAULT_NAME))
        return open_default(model + name.length, transition, ansatz, why);
    if (word_is(name, DIPOLE_NAME))
        return open_dipoles(model + name.length, transition, ansatz, why);
    for (builtin_model known = 0; known < BUILTIN_MODELS; known++)
        if (word_is(name, builtin_names[known]))
            return open_builtin(known, model + name.length, transition, ansatz, why);
    if (!strpbrk(model, "/.") && strcmp(model, "-") != 0 && access(model, F_OK) != 0)
        return baryrad_refuse(why, "%s is neither a built-in model nor a file. %s",
                              word_quote(word_of(model)).text,
                              word_advice(name, builtin_names, BUILTIN_MODELS).text);
    text_reader text;
    return text_open(&text, model, why) && read_text(&text, model, transition, ansatz, why);
}

/* From `content` if there is any, and else from what `name` stands for. */
static baryrad_ansatz *make(const char *name, const char *content, ansatz_transition transition,
                            baryrad_failure why) {
    if (!(transition.M2 > 0 && transition.M1 > transition.M2)) {
        baryrad_refuse(why, "the masses are %g and %g GeV: the parent's must be the greater", transition.M1,
                       transition.M2);
        return NULL;
    }
    baryrad_ansatz *ansatz = ansatz_new(&transition, why);
    if (!ansatz)
        return NULL;
    text_reader text;
    if (content
            ? text_open_memory(&text, content, name, why) && read_text(&text, name, &transition, ansatz, why)
            : open_model(name, &transition, ansatz, why))
        return ansatz;
    baryrad_ansatz_close(ansatz);
    return NULL;
}

baryrad_ansatz *baryrad_ansatz_open(const char *model, const char *parent, const char *daughter,
                                    double parent_mass, double daughter_mass, char *error,
                                    size_t error_size) {
    const ansatz_transition transition = {ansatz_baryon(parent), ansatz_baryon(daughter), parent_mass,
                                          daughter_mass};
    return make(model ? model : DEFAULT_NAME, NULL, transition, (baryrad_failure){error, error_size});
}

baryrad_ansatz *baryrad_ansatz_parse(const char *text, const char *name, const char *parent,
                                     const char *daughter, double parent_mass, double daughter_mass,
                                     char *error, size_t error_size) {
    const ansatz_transition transition = {ansatz_baryon(parent), ansatz_baryon(daughter), parent_mass,
                                          daughter_mass};
    return make(name ? name : "model", text ? text : "", transition, (baryrad_failure){error, error_size});
}
