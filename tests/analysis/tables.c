/* Builds the tables once, and runs the tests that need them. */
#include "tables.h"

#include "builder/build.h"

#include <stdlib.h>
#include <unistd.h>

/* Half the default along each axis, for speed. */
#define NODES 128

baryrad_table *tables[TABLES];

static baryrad_table *build_table(const char *name, const char *path, baryrad_failure why) {
    char card_path[4096];
    decay_card card;
    snprintf(card_path, sizeof card_path, "%s/lattices/%s.ini", SOURCE_ROOT, name);
    if (!card_read(card_path, &card, why))
        return NULL;
    card.nodes[0] = card.nodes[1] = NODES;
    card.tolerance = 0;
    if (!build_from_card(&card, NULL, path, NULL, why))
        return NULL;
    baryrad_table *table = baryrad_open(path, why.text, why.size);
    unlink(path);
    return table;
}

int main(void) {
    static const char *const names[TABLES] = {[N_P_E] = "n_p_e",
                                              [XI0_SIGMA_E] = "Xi0_Sigma+_e",
                                              [LAMBDA_C_LAMBDA_MU] = "Lambda_c+_Lambda_mu",
                                              [LAMBDA_B_LAMBDA_C_TAU] = "Lambda_b0_Lambda_c+_tau",
                                              [PAPER_E] = "paper/table5"};
    char path[64];
    snprintf(path, sizeof path, "analysis-%ld.h5", (long)getpid());
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    int built = 0;
    while (built < TABLES && (tables[built] = build_table(names[built], path, why)))
        built++;
    if (built < TABLES)
        fprintf(stderr, "%s\n", why.text);
    const bool passed = built == TABLES && test_basis() + test_bins() + test_rate() == 0;
    while (built)
        baryrad_close(tables[--built]);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
