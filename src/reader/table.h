/* A table in memory. */
#ifndef BARYRAD_READER_TABLE_H
#define BARYRAD_READER_TABLE_H

#include "core/instruction_set.h"
#include "dalitz/born.h"
#include "reader/kink.h"
#include "reader/spin/mixture.h"
#include "reader/spin/table.h"

#define BARYRAD_FORMAT_NAME "baryrad table"
/* A table is written in the oldest format that holds it. */
#define BARYRAD_FORMAT_PLAIN 1
#define BARYRAD_FORMAT_SPIN 2
#define BARYRAD_MAX_KEYS 128

/* Interpolation, compiled for one instruction set. */
typedef struct {
    const char *name;
    baryrad_instruction_set set;
    baryrad_region (*one)(const baryrad_table *table, double delta, double sigma, double *a);
    /* As `one`, but without what baryrad_exact_factor stands for. */
    baryrad_region (*splines)(const baryrad_table *table, double delta, double sigma, double *a);
    void (*many)(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                 double *a, baryrad_region *regions);
    baryrad_region (*contract_one)(const baryrad_table *table, double delta, double sigma, const double *f,
                                   baryrad_density *density, baryrad_density *gradient);
    void (*contract)(const baryrad_table *table, size_t count, const double *delta, const double *sigma,
                     const double *f, size_t f_stride, baryrad_density *densities, baryrad_density *gradients,
                     baryrad_region *regions);

} baryrad_kernel_code;

extern const baryrad_kernel_code baryrad_kernel_portable, baryrad_kernel_avx2, baryrad_kernel_avx512;

typedef struct {
    char *key;
    char *text; /* NULL for a number */
    double number;
} baryrad_entry;

struct baryrad_table {
    const baryrad_kernel_code *kernel;
    baryrad_decay decay;
    bool covers_four_body;
    baryrad_coulomb_option coulomb;
    baryrad_form coulomb_form;
    baryrad_patch patches[2]; /* by region, without what baryrad_exact_factor stands for */
    baryrad_born_factors born;
    baryrad_spin_table components; /* after 00 */
    float born_lanes[BARYRAD_FORM_B][BARYRAD_LANES];
    baryrad_entry entries[BARYRAD_MAX_KEYS];
    size_t entry_count;
};

/* Sets a node of a patch from the values in the file. False if they are not finite. */
bool baryrad_table_set_node(baryrad_table *table, baryrad_region region, size_t i, size_t j, double delta,
                            double sigma, const double a[BARYRAD_PAIRS]);

/* The part of the three-body a_ij that splines cannot follow is this factor times A[l] or B[l]. */
static inline double baryrad_exact_factor(const baryrad_decay *decay, baryrad_form form, double T,
                                          double T2) {
    const double coulomb = baryrad_coulomb_factor(decay, T, T2);
    return form == BARYRAD_FORM_B ? coulomb + baryrad_kink_factor(decay, T, T2) : coulomb;
}

/* Takes over `key` and `text`, which come from malloc. False if the key is NULL or the table is full. */
bool baryrad_table_add_entry(baryrad_table *table, char *key, char *text, double number);

static inline bool baryrad_table_covers(const baryrad_table *table, baryrad_region region) {
    return region == BARYRAD_THREE_BODY || (region == BARYRAD_FOUR_BODY && table->covers_four_body);
}

/* The b_ij at a point of that region. */
static inline void baryrad_table_born(const baryrad_table *table, baryrad_region region, double T, double T2,
                                      double b[BARYRAD_PAIRS]) {
    if (region == BARYRAD_THREE_BODY)
        baryrad_born_sum(&table->decay, &table->born, BARYRAD_FORM_A, T, T2, b);
    else
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            b[pair] = baryrad_table_covers(table, region) ? 0 : NAN;
}

#endif
