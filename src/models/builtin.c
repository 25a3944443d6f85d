#include "models/builtin.h"

#include "dalitz/decay.h"
#include "models/lattice_files.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* The nucleons' anomalous moments in nuclear magnetons, and the neutron's g1/f1: Particle Data Group (2024).
 */
#define A_P 1.7928473
#define A_N (-1.9130427)
#define NEUTRON_G1 1.2754
#define NEUTRON_G1_ERROR 0.0013

/* The neutron's scalar and tensor charges at 2 GeV: Gupta et al., arXiv:1806.09006, as flavio has them. */
#define NEUTRON_FS 1.022
#define NEUTRON_FS_ERROR 0.100
#define NEUTRON_T1 0.988
#define NEUTRON_T1_ERROR 0.034

/* Cabibbo, Swallow and Winston. */
#define F_PLUS_D 1.2670
#define F_PLUS_D_ERROR 0.0030
#define F_MINUS_D (-0.341)
#define F_MINUS_D_ERROR 0.016

#define ROOT_2 1.41421356237309504880
#define ROOT_6 2.44948974278317809820

enum { F1, F2, F3, G1 };

const char *const builtin_names[BUILTIN_MODELS] = {"neutron", "cabibbo", "lattice"};
const char *const builtin_scopes[BUILTIN_MODELS] = {
    "n -> p", "the decays of n, Lambda, Sigma+, Sigma-, Xi0 and Xi-",
    "Lambda_c+ -> Lambda, Lambda_c+ -> n, Xi_c0 -> Xi-, Xi_c+ -> Xi0 and Lambda_b0 -> Lambda_c+"};

typedef struct {
    builtin_model model;
    bool changes_strangeness;
    const char *parent, *daughter;
    double c_F, c_D; /* the coefficients of SU(3), for dipoles */
    builtin_files files;
} entry;

static const entry entries[] = {
    {BUILTIN_NEUTRON, false, "n", "p", 1, 1, {0}},
    {BUILTIN_CABIBBO, false, "n", "p", 1, 1, {0}},
    {BUILTIN_CABIBBO, false, "Sigma+", "Lambda", 0, 2 / ROOT_6, {0}},
    {BUILTIN_CABIBBO, false, "Sigma-", "Lambda", 0, 2 / ROOT_6, {0}},
    {BUILTIN_CABIBBO, true, "Lambda", "p", -3 / ROOT_6, -1 / ROOT_6, {0}},
    {BUILTIN_CABIBBO, true, "Sigma-", "n", -1, 1, {0}},
    {BUILTIN_CABIBBO, true, "Xi-", "Lambda", 3 / ROOT_6, -1 / ROOT_6, {0}},
    {BUILTIN_CABIBBO, true, "Xi-", "Sigma0", 1 / ROOT_2, 1 / ROOT_2, {0}},
    {BUILTIN_CABIBBO, true, "Xi0", "Sigma+", 1, 1, {0}},
    {BUILTIN_LATTICE, .parent = "Lambda_c+", "Lambda", .files = {LAMBDA_C_LAMBDA, NULL}},
    {BUILTIN_LATTICE, .parent = "Lambda_c+", "n", .files = {LAMBDA_C_N, LAMBDA_C_N_HIGHER_ORDER}},
    {BUILTIN_LATTICE, .parent = "Xi_c0", "Xi-", .files = {XI_C_XI, NULL}},
    {BUILTIN_LATTICE, .parent = "Xi_c+", "Xi0", .files = {XI_C_XI, NULL}},
    {BUILTIN_LATTICE, .parent = "Lambda_b0", "Lambda_c+",
     .files = {LAMBDA_B_LAMBDA_C, LAMBDA_B_LAMBDA_C_HIGHER_ORDER}},
};

static const entry *find(builtin_model model, const ansatz_transition *transition) {
    for (const entry *e = entries; e < entries + sizeof entries / sizeof *entries; e++)
        if (e->model == model && strcmp(e->parent, transition->parent) == 0 &&
            strcmp(e->daughter, transition->daughter) == 0)
            return e;
    return NULL;
}

bool builtin_has(builtin_model model, const ansatz_transition *transition) {
    return find(model, transition);
}

/* The conserved vector current gives f1 and f2. The masses are the usual ones, and come without errors. */
static void add_dipoles(const entry *e, double M1, baryrad_ansatz *ansatz) {
    ansatz->has_dipoles = ansatz->is_complete = true;
    ansatz->dipoles.fixed[F1] = e->c_F;
    ansatz->dipoles.fixed[F2] =
        M1 / (2 * BARYRAD_PROTON_MASS) * (e->c_F * (A_P + A_N / 2) - 1.5 * e->c_D * A_N);
    ansatz_add_parameter(ansatz, "vector_mass", e->changes_strangeness ? 0.97 : 0.84);
    ansatz_add_parameter(ansatz, "axial_mass", e->changes_strangeness ? 1.25 : 1.08);
}

static void make_neutron(const entry *e, double M1, baryrad_ansatz *ansatz) {
    snprintf(ansatz->source, sizeof ansatz->source,
             "g1/f1 and the nucleons' moments, Particle Data Group (2024)");
    ansatz_add_parameter(ansatz, "g1", NEUTRON_G1);
    add_dipoles(e, M1, ansatz);
    ansatz->dipoles.slope[G1][0] = 1;
    ansatz->covariance[0] = pow(NEUTRON_G1_ERROR, 2);
}

static void make_cabibbo(const entry *e, double M1, baryrad_ansatz *ansatz) {
    snprintf(ansatz->source, sizeof ansatz->source, "Cabibbo, Swallow and Winston, arXiv:hep-ph/0307298");
    snprintf(ansatz->limits, sizeof ansatz->limits,
             "the errors are those of F and D alone: SU(3) is broken, which moves rates by up to 20 %%");
    ansatz_add_parameter(ansatz, "F", (F_PLUS_D + F_MINUS_D) / 2);
    ansatz_add_parameter(ansatz, "D", (F_PLUS_D - F_MINUS_D) / 2);
    add_dipoles(e, M1, ansatz);
    ansatz->dipoles.slope[G1][0] = e->c_F;
    ansatz->dipoles.slope[G1][1] = e->c_D;
    /* The sum and the difference are taken as independent. */
    const double sum = pow(F_PLUS_D_ERROR / 2, 2), difference = pow(F_MINUS_D_ERROR / 2, 2);
    ansatz->covariance[0] = ansatz->covariance[ansatz->size + 1] = sum + difference;
    ansatz->covariance[1] = ansatz->covariance[ansatz->size] = sum - difference;
}

builtin_files builtin_make(builtin_model model, const ansatz_transition *transition, baryrad_ansatz *ansatz) {
    const entry *e = find(model, transition);
    if (!e->files.nominal)
        (model == BUILTIN_NEUTRON ? make_neutron : make_cabibbo)(e, transition->M1, ansatz);
    if (strcmp(e->parent, "n") == 0) {
        ansatz_add_scalar_tensor(ansatz, BARYRAD_FS, NEUTRON_FS, NEUTRON_FS_ERROR);
        ansatz_add_scalar_tensor(ansatz, BARYRAD_T1, NEUTRON_T1, NEUTRON_T1_ERROR);
    }
    return e->files;
}

void builtin_make_dipoles(baryrad_ansatz *ansatz) {
    ansatz->has_dipoles = true;
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++) {
        ansatz_add_parameter(ansatz, baryrad_form_factor_name(BARYRAD_STANDARD, i), 0);
        ansatz->dipoles.slope[i][i] = 1;
    }
    ansatz_add_parameter(ansatz, "vector_mass", INFINITY);
    ansatz_add_parameter(ansatz, "axial_mass", INFINITY);
}
