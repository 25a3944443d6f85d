/* Files in the Wilson coefficient exchange format: Aebischer et al., arXiv:1712.05298. YAML includes JSON, so
 * one parser reads both. In flavio's basis, CT_bctaunutau is C_T of the quarks b and c, for the tau and its
 * own neutrino. */
#include "core/couplings.h"
#include "input/card/quarks.h"
#include "input/couplings/list.h"
#include "input/text/number.h"
#include "input/text/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <yaml.h>

#define MOST_FILE_MIB 4
#define TRANSLATE "translate it with the program wcxf of the package wilson"

/* The parser's time grows as the square of the depth. WCxf needs three levels. */
enum { MOST_DEPTH = 32, SECTOR_SIZE = 16 };

typedef struct {
    const char *name;
    yaml_document_t document;
    char sector[SECTOR_SIZE]; /* as in bctaunu */
    const char *lepton;
    size_t taken, others; /* the couplings of this decay, and those of others that are not 0 */
    bool given[BARYRAD_COUPLINGS];
    baryrad_failure why;
} wcxf_file;

#define REFUSE(file, node, ...)                                                                              \
    text_refuse((file)->why, (file)->name, (node)->start_mark.line + 1, __VA_ARGS__)

static word text_of(const yaml_node_t *node) {
    if (!node || node->type != YAML_SCALAR_NODE)
        return word_of("");
    return (word){(const char *)node->data.scalar.value, node->data.scalar.length};
}

static yaml_node_t *node_at(wcxf_file *file, int index) {
    return yaml_document_get_node(&file->document, index);
}

static const yaml_node_t *member_of(wcxf_file *file, const yaml_node_t *map, const char *key) {
    if (!map || map->type != YAML_MAPPING_NODE)
        return NULL;
    for (const yaml_node_pair_t *pair = map->data.mapping.pairs.start; pair < map->data.mapping.pairs.top;
         pair++)
        if (word_is(text_of(node_at(file, pair->key)), key))
            return node_at(file, pair->value);
    return NULL;
}

static bool read_number(const yaml_node_t *node, double *value) {
    const word text = text_of(node);
    return number_parse_marked(text.start, text.length, '.', value);
}

/* A number, or a map with Re, Im or both. */
static bool read_complex(wcxf_file *file, const yaml_node_t *node, double value[2]) {
    value[0] = value[1] = 0;
    if (node->type != YAML_MAPPING_NODE)
        return read_number(node, &value[0]);
    const yaml_node_t *re = member_of(file, node, "Re"), *im = member_of(file, node, "Im");
    return node->data.mapping.pairs.top - node->data.mapping.pairs.start == !!re + !!im &&
           (!re || read_number(re, &value[0])) && (!im || read_number(im, &value[1]));
}

/* Re or Im, or a coupling's name with no quarks and leptons, or with some that no W joins. */
static bool is_garbled(word name) {
    static const char *const leptons[] = {"e", "mu", "tau"};
    const char *mark = strrchr(name.start, '_');
    if (word_is(name, "Re") || word_is(name, "Im") || couplings_index(name) >= 0)
        return true;
    if (!mark || couplings_index((word){name.start, (size_t)(mark - name.start)}) < 0 || !strstr(mark, "nu"))
        return false;
    const char *sector = mark + 1, *nu = strstr(sector, "nu");
    return nu < sector + 2 || !strchr("dsb", sector[0]) || !strchr("uc", sector[1]) ||
           word_index((word){sector + 2, (size_t)(nu - sector - 2)}, leptons, 3) < 0;
}

static bool refuse_name(const wcxf_file *file, const yaml_node_t *key) {
    return REFUSE(file, key,
                  "%s is misspelt or misplaced: the couplings stand under `values`, with names such as "
                  "CT_%s%s, and Re and Im stand under those",
                  word_quote(text_of(key)).text, file->sector, file->lepton);
}

static bool read_value(wcxf_file *file, const yaml_node_t *key, const yaml_node_t *node,
                       baryrad_couplings *couplings) {
    const word name = text_of(key);
    double value[2];
    if (is_garbled(name))
        return refuse_name(file, key);
    if (!read_complex(file, node, value))
        return REFUSE(file, key, "%s is no finite number: give one, or Re and Im", word_quote(name).text);
    const bool is_zero = value[0] == 0 && value[1] == 0;
    const char *sector = strstr(name.start, file->sector);
    if (!sector || sector == name.start || sector[-1] != '_') {
        file->others += !is_zero;
        return true;
    }
    const int i = couplings_index((word){name.start, (size_t)(sector - name.start)});
    if (i < 0 || strcmp(sector + strlen(file->sector), file->lepton) != 0)
        return is_zero ||
               REFUSE(file, key,
                      "%s acts in this decay, but only CVL, CVR, CSL, CSR and CT with the lepton's own "
                      "neutrino are known, as in CT_%s%s: leave it out",
                      word_quote(name).text, file->sector, file->lepton);
    if (file->given[i])
        return REFUSE(file, key, "%s is repeated: keep one", word_quote(name).text);
    file->given[i] = true;
    file->taken++;
    memcpy(couplings->value[i], value, sizeof value);
    return true;
}

static bool read_document(wcxf_file *file, baryrad_couplings *couplings, double *scale) {
    static const char *const theories[] = {"WET", "WET-4", "WET-3", "WET-2"};
    const yaml_node_t *root = yaml_document_get_root_node(&file->document);
    const yaml_node_t *eft = member_of(file, root, "eft"), *basis = member_of(file, root, "basis");
    const yaml_node_t *at = member_of(file, root, "scale"), *values = member_of(file, root, "values");
    if (!eft || !basis || !at || !values || values->type != YAML_MAPPING_NODE)
        return text_refuse(file->why, file->name, 0,
                           "this is no WCxf file: it needs eft, basis, scale and values");
    if (word_index(text_of(eft), theories, sizeof theories / sizeof *theories) < 0)
        return REFUSE(file, eft,
                      "the eft is %s, but WET is needed: match it to WET, and " TRANSLATE
                      " to the basis flavio",
                      word_quote(text_of(eft)).text);
    if (!word_is(text_of(basis), "flavio"))
        return REFUSE(file, basis, "the basis is %s, but flavio is needed: " TRANSLATE,
                      word_quote(text_of(basis)).text);
    if (!read_number(at, scale) || !(*scale > 0))
        return REFUSE(file, at, "the scale is %s: give a positive number, in GeV",
                      word_quote(text_of(at)).text);
    for (const yaml_node_pair_t *pair = root->data.mapping.pairs.start; pair < root->data.mapping.pairs.top;
         pair++) {
        const yaml_node_t *key = node_at(file, pair->key);
        if (is_garbled(text_of(key)) || strstr(text_of(key).start, file->sector))
            return refuse_name(file, key);
    }
    for (const yaml_node_pair_t *pair = values->data.mapping.pairs.start;
         pair < values->data.mapping.pairs.top; pair++)
        if (!read_value(file, node_at(file, pair->key), node_at(file, pair->value), couplings))
            return false;
    return true;
}

static bool check_depth(const wcxf_file *file, const char *content) {
    int depth = 0;
    for (const char *c = content; *c && depth <= MOST_DEPTH; c++)
        depth += (*c == '[' || *c == '{') - (depth > 0 && (*c == ']' || *c == '}'));
    return depth <= MOST_DEPTH ||
           text_refuse(file->why, file->name, 0, "this is no WCxf file: its brackets go too deep");
}

static bool read_content(wcxf_file *file, const char *content, baryrad_couplings *couplings, double *scale) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return baryrad_fail(file->why, BARYRAD_NO_MEMORY, "%s: out of memory", file->name);
    yaml_parser_set_input_string(&parser, (const unsigned char *)content, strlen(content));
    const bool loaded = yaml_parser_load(&parser, &file->document);
    const bool read = loaded ? read_document(file, couplings, scale)
                             : text_refuse(file->why, file->name, parser.problem_mark.line + 1,
                                           "%s: give a WCxf file in JSON or YAML",
                                           parser.problem ? parser.problem : "unreadable");
    if (loaded)
        yaml_document_delete(&file->document);
    yaml_parser_delete(&parser);
    return read;
}

static bool name_sector(wcxf_file *file, quark_change change, int lepton_pdg_id) {
    static const char letters[] = {
        [QUARK_D] = 'd', [QUARK_U] = 'u', [QUARK_S] = 's', [QUARK_C] = 'c', [QUARK_B] = 'b'};
    static const char *const leptons[] = {[11] = "e", [13] = "mu", [15] = "tau"};
    const long code = labs((long)lepton_pdg_id);
    file->lepton = code < (long)(sizeof leptons / sizeof *leptons) ? leptons[code] : NULL;
    if (!change.from || !file->lepton)
        return text_refuse(
            file->why, file->name, 0,
            "the quarks and the lepton of this decay are not known, so its couplings cannot be "
            "chosen: name the baryons by their PDG codes, or list the couplings, as in CT=0.1");
    snprintf(file->sector, SECTOR_SIZE, "%c%c%snu", letters[change.down], letters[change.up], file->lepton);
    return true;
}

static void write_note(const wcxf_file *file, double scale, double own_scale,
                       char note[BARYRAD_COUPLINGS_TEXT_SIZE]) {
    if (!file->taken) {
        snprintf(
            note, BARYRAD_COUPLINGS_TEXT_SIZE,
            "warning: %.500s has no coupling of this decay, such as CT_%s%s, and %zu of others: the Standard "
            "Model is taken",
            file->name, file->sector, file->lepton, file->others);
        return;
    }
    snprintf(note, BARYRAD_COUPLINGS_TEXT_SIZE,
             "note: the couplings of %s%s in %.500s are taken at that file's scale, %g GeV, with no running. "
             "Built-in quark masses and tensor form factors are at %g GeV. Couplings of other decays in the "
             "file: %zu",
             file->sector, file->lepton, file->name, scale, own_scale, file->others);
}

static bool names_file(const char *text) {
    static const char *const endings[] = {".json", ".yml", ".yaml", ".wcxf"};
    const char *dot = strrchr(text, '.');
    return (dot && word_index(word_of(dot), endings, sizeof endings / sizeof *endings) >= 0) ||
           (!strchr(text, '=') && access(text, F_OK) == 0);
}

int baryrad_couplings_read(const char *text, const int pdg_ids[3], baryrad_couplings *couplings,
                           char note[BARYRAD_COUPLINGS_TEXT_SIZE], char *error, size_t error_size) {
    *note = '\0';
    if (!text || !names_file(text))
        return baryrad_couplings_parse(text, couplings, error, error_size);
    *couplings = (baryrad_couplings){0};
    const quark_change change = quarks_changed(pdg_ids[0], pdg_ids[1]);
    wcxf_file file = {.name = text, .why = {error, error_size}};
    text_reader reader;
    if (!name_sector(&file, change, pdg_ids[2]) || !text_open(&reader, text, file.why))
        return false;
    char *content = text_read_all(&reader, MOST_FILE_MIB, file.why);
    double scale = 0;
    const bool read =
        content && check_depth(&file, content) && read_content(&file, content, couplings, &scale);
    free(content);
    if (read)
        write_note(&file, scale, quarks_scale(change), note);
    return read;
}
