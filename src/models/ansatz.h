/* Form factors as functions of q^2 and of parameters that have a covariance. Units are GeV. */
#ifndef BARYRAD_MODELS_ANSATZ_H
#define BARYRAD_MODELS_ANSATZ_H

#include "baryrad_models.h"
#include "core/couplings.h"
#include "models/model.h"

enum { ANSATZ_MOST_PARAMETERS = BARYRAD_ALL_FORM_FACTORS * BARYRAD_MOST_TERMS };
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

    /* The first `size` parameters are those of the six form factors, and are the public ones. `more_size` of
     * the scalar and tensor form factors follow them. */
    size_t size, more_size;
    char names[ANSATZ_MOST_PARAMETERS][ANSATZ_NAME_SIZE];
    double values[ANSATZ_MOST_PARAMETERS];
    double covariance[ANSATZ_MOST_PARAMETERS * ANSATZ_MOST_PARAMETERS];         /* size x size */
    double more_covariance[ANSATZ_MOST_PARAMETERS / 2][ANSATZ_MOST_PARAMETERS]; /* the further rows */

    bool has_dipoles; /* or else series */
    ansatz_dipoles dipoles;
    /* With dipoles, a scalar or tensor form factor's one term is its value at q^2 = 0. */
    ansatz_series series[BARYRAD_ALL_FORM_FACTORS];
    bool has_helicity_tensor;
    bool is_complete; /* as a model's */
    double t0;

    /* A lattice paper's second fit, against which it finds its systematic errors. It is owned, or NULL. */
    baryrad_ansatz *higher_order;
};

/* An empty one for these masses. NULL without memory. */
baryrad_ansatz *ansatz_new(const ansatz_transition *transition, baryrad_failure why);

/* Adds a parameter, for which there must be room. */
void ansatz_add_parameter(baryrad_ansatz *ansatz, const char *name, double value);

/* Adds one that is the whole of the scalar or tensor form factor i, from BARYRAD_FS on, which has no terms
 * yet. */
void ansatz_add_scalar_tensor(baryrad_ansatz *ansatz, int i, double value, double error);

/* For an ansatz whose `size` still counts all its parameters: puts those of the scalar and tensor form
 * factors last, and counts them in `more_size`. */
bool ansatz_sort_parameters(baryrad_ansatz *ansatz, baryrad_failure why);

/* The covariance of any two parameters. */
double ansatz_covariance(const baryrad_ansatz *ansatz, size_t i, size_t j);

/* The model at size + more_size parameters. */
baryrad_model *ansatz_model_at(const baryrad_ansatz *ansatz, const double *parameters, baryrad_failure why);

/* The name of form factor i of the twelve. */
const char *ansatz_form_factor_name(const baryrad_ansatz *ansatz, int i);

/* Fails if the mass of a pole or a threshold lies inside the plot, or is in MeV. */
bool ansatz_check_mass(const ansatz_transition *transition, const char *name, double mass,
                       baryrad_failure why);

#endif
