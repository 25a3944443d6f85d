/* The rows of tests/reference/coefficients.csv, whose columns `region` and `part` are text. */
#ifndef BARYRAD_TESTS_REFERENCE_H
#define BARYRAD_TESTS_REFERENCE_H

#include "dalitz/decay.h"
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    baryrad_decay decay;
    double delta, sigma;
    baryrad_region region;
    double value[BARYRAD_PAIRS];
} reference_row;

static inline FILE *reference_open(void) {
    FILE *file = fopen(SOURCE_ROOT "/tests/reference/coefficients.csv", "r");
    assert_non_null(file);
    return file;
}

static inline char *reference_numbers(char *text, int count, double number[]) {
    for (int i = 0; i < count; i++) {
        char *end;
        number[i] = strtod(text, &end);
        assert_ptr_not_equal(end, text);
        text = end + 1;
    }
    return text;
}

/* Reads the next row of `part`, which is "born", "paper" or "full". At the end it closes the file, and
 * returns false. */
static inline bool reference_next(FILE *file, const char *part, reference_row *row) {
    char line[1024], cell[16];
    snprintf(cell, sizeof cell, ",%s,", part);
    while (fgets(line, sizeof line, file)) {
        char *found = strstr(line, cell);
        if (!found)
            continue;
        double n[9];
        const char *region = reference_numbers(line, 9, n);
        reference_numbers(found + strlen(cell), BARYRAD_PAIRS, row->value);
        row->decay = (baryrad_decay){
            .M1 = n[0], .M2 = n[1], .m = n[2], .e1 = (int)n[3], .e2 = (int)n[4], .a1 = n[5], .a2 = n[6]};
        assert_true(baryrad_decay_derive(&row->decay));
        row->delta = n[7];
        row->sigma = n[8];
        row->region = strncmp(region, "four", 4) == 0 ? BARYRAD_FOUR_BODY : BARYRAD_THREE_BODY;
        return true;
    }
    fclose(file);
    return false;
}

#endif
