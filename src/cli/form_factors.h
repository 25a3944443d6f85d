/* Form factors from a verb's options. They need no table. */
#ifndef BARYRAD_CLI_FORM_FACTORS_H
#define BARYRAD_CLI_FORM_FACTORS_H

#include "baryrad_couplings.h"
#include "baryrad_models.h"
#include "cli/options.h"
#include "input/card/card.h"

/* These options come first in a verb's list, and its own are numbered from FORM_FACTOR_OPTION_COUNT. */
enum {
    FORM_FACTOR_LIST,
    FORM_FACTOR_FILE,
    FORM_FACTOR_VECTOR_MASS,
    FORM_FACTOR_AXIAL_MASS,
    FORM_FACTOR_BASIS,
    FORM_FACTOR_MODEL,
    FORM_FACTOR_OPTION_COUNT
};

#define FORM_FACTOR_OPTIONS                                                                                  \
    [FORM_FACTOR_LIST] = {"--form-factors", 'f', true, false},                                               \
    [FORM_FACTOR_FILE] = {"--form-factor-file", 0, true, false},                                             \
    [FORM_FACTOR_VECTOR_MASS] = {"--vector-mass", 0, true, false},                                           \
    [FORM_FACTOR_AXIAL_MASS] = {"--axial-mass", 0, true, false},                                             \
    [FORM_FACTOR_BASIS] = {"--basis", 0, true, false}, [FORM_FACTOR_MODEL] = {"--model", 0, true, false}

#define FORM_FACTOR_USAGE "(-f LIST | --form-factor-file CSV | --model NAME)"

#define FORM_FACTOR_HELP                                                                                     \
    "  -f, --form-factors LIST\n"                                                                            \
    "                         NAME=VALUE,...: constants, or a dipole's values at q2 = 0.\n"                  \
    "                         In the standard basis, those left out are 0\n"                                 \
    "  --vector-mass GEV, --axial-mass GEV\n"                                                                \
    "                         make them dipoles, h(0)/(1 - q2/M^2)^2\n"                                      \
    "  --form-factor-file CSV\n"                                                                             \
    "                         columns q2 (GeV^2) and the form factors' names, over the whole range of q2\n"  \
    "  --model NAME           default, neutron, cabibbo, lattice or dipole, or the file of a z "             \
    "expansion\n" CLI_BASIS_HELP

#define COUPLINGS_HELP                                                                                       \
    "  --couplings LIST       couplings beyond V - A, as in CT=0.3+0.2j,CSL=0.1, or a WCxf file. The\n"      \
    "                         names are CVL, CVR, CSL, CSR and CT. The last three need the form\n"           \
    "                         factors fS and gP, or t1 to t4, which -f and the files also take\n"

typedef struct {
    baryrad_model *model;
    baryrad_ansatz *ansatz; /* of --model, or NULL */
    baryrad_basis basis;
    const char *shape;      /* "constant", "dipole", "spline" or "model" */
    const char *origin;     /* the option or the file, for messages */
    char description[1024]; /* one line, for people */
} form_factors;

/* Whether any of the options above is among a verb's `values`. */
bool form_factors_given(const char *const values[]);

/* Reads them from a verb's `values`, and checks them against the decay. Notes go to standard error. */
bool form_factors_read(form_factors *input, const char *const values[], const decay_card *card,
                       baryrad_failure why);
/* The same for a run with couplings, in which scalar and tensor form factors have a use. */
bool form_factors_read_for_couplings(form_factors *input, const char *const values[], const decay_card *card,
                                     baryrad_failure why);
/* Frees what they hold. It may follow a failed read, or none if `input` is zeroed. */
void form_factors_close(form_factors *input);

/* Records a library's complaint about them, with their origin. Returns false. */
bool form_factors_refuse(const form_factors *input, const char *reason, baryrad_failure why);

/* Reads the text of --couplings, which may be NULL. A file's note also goes to standard error. */
bool form_factors_couplings(const char *text, const decay_card *card, baryrad_couplings *couplings,
                            char note[BARYRAD_COUPLINGS_TEXT_SIZE], baryrad_failure why);

#endif
