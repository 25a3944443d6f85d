/* Form factors as functions of q^2 and of parameters that have a covariance. Units are GeV. */
#ifndef BARYRAD_MODELS_ANSATZ_H
#define BARYRAD_MODELS_ANSATZ_H

#include "baryrad_models.h"
#include "input/text/word.h"

#define ANSATZ_MOST_TERMS 8
#define ANSATZ_MOST_PARAMETERS (BARYRAD_FORM_FACTORS * ANSATZ_MOST_TERMS)
#define ANSATZ_NAME_SIZE 16
#define ANSATZ_TEXT_SIZE 512

/* The baryons, in their standard spelling if they are built in, and their masses. */
typedef struct {
    const char *parent, *daughter;
    double M1, M2;
} ansatz_transition;

/* At q^2 = 0, f_i = fixed_i + sum slope_ik p_k over the parameters p but the last two. Those are the vector
 * and the axial mass. */
typedef struct {
    double fixed[BARYRAD_FORM_FACTORS], slope[BARYRAD_FORM_FACTORS][BARYRAD_FORM_FACTORS];
} ansatz_dipoles;

/* h = sum a_n z^n/(1 - q^2/pole^2), with t+ = threshold^2. A form factor without terms is 0. */
typedef struct {
    double pole, threshold;
    size_t terms;
    size_t parameter[ANSATZ_MOST_TERMS]; /* the index of a_n */
} ansatz_series;

struct baryrad_ansatz {
    char name[ANSATZ_TEXT_SIZE], source[ANSATZ_TEXT_SIZE], limits[ANSATZ_TEXT_SIZE];
    baryrad_basis basis;

    size_t size;
    char names[ANSATZ_MOST_PARAMETERS][ANSATZ_NAME_SIZE];
    double values[ANSATZ_MOST_PARAMETERS];
    double covariance[ANSATZ_MOST_PARAMETERS * ANSATZ_MOST_PARAMETERS]; /* size x size */

    bool has_dipoles; /* or else series */
    ansatz_dipoles dipoles;
    ansatz_series series[BARYRAD_FORM_FACTORS];
    double t0;
};

/* The standard spelling of a built-in baryon, also for its antibaryon. Any other name stays, and NULL gives
 * "?". */
const char *ansatz_baryon(const char *name);

/* Letter case counts: it alone tells EvtGen's form factors from the standard ones. */
bool ansatz_is_name(word text, const char *name);

/* Adds a parameter, for which there must be room. */
void ansatz_add_parameter(baryrad_ansatz *ansatz, const char *name, double value);

/* What is wrong with the mass of a pole or a threshold, to follow its value in a message; or NULL. */
const char *ansatz_mass_fault(const ansatz_transition *transition, double mass);

#endif
