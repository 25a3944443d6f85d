/* Form factors as functions of q^2 and of parameters that have a covariance. Units are GeV. */
#ifndef BARYRAD_MODELS_ANSATZ_H
#define BARYRAD_MODELS_ANSATZ_H

#include "baryrad_models.h"
#include "models/model.h"

#define ANSATZ_MOST_PARAMETERS (BARYRAD_FORM_FACTORS * BARYRAD_MOST_TERMS)
#define ANSATZ_NAME_SIZE 16
#define ANSATZ_TEXT_SIZE 512
#define ANSATZ_MOST_NOTES 16
#define ANSATZ_NOTE_SIZE 1024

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

/* A baryrad_series whose terms are parameters. */
typedef struct {
    double pole, threshold;
    size_t terms;
    size_t parameter[BARYRAD_MOST_TERMS]; /* the index of a_n */
} ansatz_series;

struct baryrad_ansatz {
    char name[ANSATZ_TEXT_SIZE], source[ANSATZ_TEXT_SIZE], limits[ANSATZ_TEXT_SIZE];
    char *file; /* the text of a user's file, from malloc; or NULL */
    size_t note_count;
    char notes[ANSATZ_MOST_NOTES][ANSATZ_NOTE_SIZE];
    baryrad_basis basis;
    double M1, M2;

    size_t size;
    char names[ANSATZ_MOST_PARAMETERS][ANSATZ_NAME_SIZE];
    double values[ANSATZ_MOST_PARAMETERS];
    double covariance[ANSATZ_MOST_PARAMETERS * ANSATZ_MOST_PARAMETERS]; /* size x size */

    bool has_dipoles; /* or else series */
    ansatz_dipoles dipoles;
    ansatz_series series[BARYRAD_FORM_FACTORS];
    double t0;

    /* A lattice paper's second fit, against which it finds its systematic errors. It is owned, or NULL. */
    baryrad_ansatz *higher_order;
};

/* An empty one for these masses. NULL without memory. */
baryrad_ansatz *ansatz_new(const ansatz_transition *transition, baryrad_failure why);

/* Adds a parameter, for which there must be room. */
void ansatz_add_parameter(baryrad_ansatz *ansatz, const char *name, double value);

/* Fails if the mass of a pole or a threshold lies inside the plot, or is in MeV. */
bool ansatz_check_mass(const ansatz_transition *transition, const char *name, double mass,
                       baryrad_failure why);

#endif
