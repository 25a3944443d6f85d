/* libbaryrad-events: published form factors, and users' own z expansions. They need no table.
 *
 * An ansatz gives six form factors as functions of q2, in GeV^2, and of parameters that have a covariance. An
 * antibaryon has the form factors of its baryon. baryrad_ansatz_model gives the model that all other
 * functions take.
 *
 * No function prints, exits or aborts, and any number of threads may share an ansatz. */
#ifndef BARYRAD_MODELS_H
#define BARYRAD_MODELS_H

#include "baryrad_analysis.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct baryrad_ansatz baryrad_ansatz;

/* `model` is one of:
 *
 *     NULL or "default"    the built-in model that suits the decay
 *     "neutron", "cabibbo" or "lattice"
 *     any of these with parameters changed, as in "cabibbo:F=0.47,D=0.8"
 *     dipoles for any decay, as in "dipole:f1=1,g1=0.72,vector_mass=0.97,axial_mass=1.25"
 *     the path of a file with a z expansion
 *
 * The baryons' names and masses are those that a table or a card has under the keys parent, daughter,
 * parent_mass and daughter_mass. On failure returns NULL, with the reason in `error`, which may be NULL. */
BARYRAD_API baryrad_ansatz *baryrad_ansatz_open(const char *model, const char *parent, const char *daughter,
                                                double parent_mass, double daughter_mass, char *error,
                                                size_t error_size);
/* The same for the text of a file with a z expansion. `name`, which may be NULL, stands for its path. */
BARYRAD_API baryrad_ansatz *baryrad_ansatz_parse(const char *text, const char *name, const char *parent,
                                                 const char *daughter, double parent_mass,
                                                 double daughter_mass, char *error, size_t error_size);
/* Frees an ansatz. NULL is allowed. */
BARYRAD_API void baryrad_ansatz_close(baryrad_ansatz *ansatz);

/* The keys are "name", "source" (whom to cite) and "limits" (what the covariance leaves out, or ""). One
 * that was read from a file also has "file", the text from which baryrad_ansatz_parse makes it again. Any
 * other key gives NULL. The strings live as long as the ansatz. */
BARYRAD_API const char *baryrad_ansatz_text(const baryrad_ansatz *ansatz, const char *key);
/* What the user should be told of the file: whatever was guessed, simplified or mended. Each line starts with
 * "warning: ". NULL from the number of lines on. */
BARYRAD_API const char *baryrad_ansatz_note(const baryrad_ansatz *ansatz, size_t index);
BARYRAD_API baryrad_basis baryrad_ansatz_basis(const baryrad_ansatz *ansatz);

/* The number n of parameters, the name of each (NULL from n on), their n values and n x n covariance. */
BARYRAD_API size_t baryrad_ansatz_size(const baryrad_ansatz *ansatz);
BARYRAD_API const char *baryrad_ansatz_parameter(const baryrad_ansatz *ansatz, size_t index);
BARYRAD_API const double *baryrad_ansatz_values(const baryrad_ansatz *ansatz);
BARYRAD_API const double *baryrad_ansatz_covariance(const baryrad_ansatz *ansatz);

/* The form factors in the ansatz's basis at `count` values of q2: count x 6 values. `parameters` holds n
 * values, or is NULL for the ansatz's own. */
BARYRAD_API void baryrad_ansatz_eval(const baryrad_ansatz *ansatz, const double *parameters, size_t count,
                                     const double *q2, double *h);
/* The model at these parameters. It serves only the masses that the ansatz was opened with, and may outlive
 * the ansatz. It also has any scalar and tensor form factors of the ansatz, whose parameters are not among
 * the n. Free it with baryrad_model_free. */
BARYRAD_API baryrad_model *baryrad_ansatz_model(const baryrad_ansatz *ansatz, const double *parameters,
                                                char *error, size_t error_size);
/* baryrad_ansatz_eval at one q2, as a baryrad_form_factor_function whose context is the ansatz. */
BARYRAD_API void baryrad_ansatz_function(double q2, double h[6], void *ansatz);

#ifdef __cplusplus
}
#endif

#endif
