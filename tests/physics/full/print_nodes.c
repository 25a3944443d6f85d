/* For test_rounding.py. Each line read is "M1 M2 m e1 e2 a1 a2 four_body x y", a decay and a lattice node.
 * Each line printed is the node's scale, its error and its 21 coefficients. */
#include "dalitz/lattice.h"
#include "physics/full/full.h"

#include <stdio.h>
#include <stdlib.h>

int main(void) {
    char line[512];
    while (fgets(line, sizeof line, stdin)) {
        char *text = line;
        double n[10];
        for (int i = 0; i < 10; i++)
            n[i] = strtod(text, &text);
        baryrad_decay decay = {
            .M1 = n[0], .M2 = n[1], .m = n[2], .e1 = (int)n[3], .e2 = (int)n[4], .a1 = n[5], .a2 = n[6]};
        if (!baryrad_decay_derive(&decay))
            return 2;

        const baryrad_point point =
            baryrad_lattice_point(&decay, n[7] > 0 ? BARYRAD_FOUR_BODY : BARYRAD_THREE_BODY, n[8], n[9]);
        scheme_model model;
        scheme_value value;
        scheme_prepare(&model, &decay, SCHEME_FULL);
        if (!scheme_regular(&model, &point, &value))
            return 1;
        printf("%.17Lg %.17Lg", (long double)full_scale(&decay, value.a), (long double)value.error);
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            printf(" %.17Lg", (long double)value.a[pair]);
        putchar('\n');
    }
    return 0;
}
