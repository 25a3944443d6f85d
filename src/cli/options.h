/* The values of options that several verbs take. In each function `text` is the value, or NULL for an option
 * that was not given, which leaves the result as it is. */
#ifndef BARYRAD_CLI_OPTIONS_H
#define BARYRAD_CLI_OPTIONS_H

#include "baryrad_analysis.h"
#include "baryrad_components.h"
#include "core/failure.h"

#include <stdint.h>

bool cli_whole_number(const char *option, const char *text, long least, long most, long *value,
                      baryrad_failure why);

/* --seed S, of up to 64 bits. */
bool cli_seed(const char *text, uint64_t *seed, baryrad_failure why);

/* The index of one of `count` choices, in any letter case. */
bool cli_choice(const char *option, const char *text, const char *const choices[], size_t count, int *index,
                baryrad_failure why);

#define CLI_BASIS_HELP                                                                                       \
    "  --basis NAME           of the form factors: standard (f1 f2 f3 g1 g2 g3, the default),\n"             \
    "                         helicity (fplus fperp f0 gplus gperp g0) or evtgen (F1 F2 F3 G1 G2 G3)\n"
bool cli_basis(const char *text, baryrad_basis *basis, baryrad_failure why);

bool cli_spin(const char *text, baryrad_spin *spin, baryrad_failure why);

#define CLI_COMPONENT_HELP                                                                                   \
    "  --component NAME       a spin component, the parent's axis first: 00 (no spin, the default), x0, "    \
    "z0,\n"                                                                                                  \
    "                         l0, n0, 0x, 0z, xx, xz, zx, zz or yy\n"
bool cli_component(const char *text, baryrad_component *component, baryrad_failure why);

#define CLI_COULOMB_HELP                                                                                     \
    "  --coulomb NAME         order-1 (the default) keeps the Coulomb term at order alpha. sommerfeld and\n" \
    "                         fermi resum it, as the neutron needs\n"
bool cli_coulomb(const char *text, baryrad_coulomb_option *option, baryrad_failure why);

/* --threads N: sets OpenMP's number of threads. */
bool cli_threads(const char *text, baryrad_failure why);

/* --shard I/N, with N at most `most`. */
bool cli_shard(const char *text, long most, size_t *index, size_t *count, baryrad_failure why);

#endif
