/* Reads a table, and prints the correction at the middle of its Dalitz plot.
 *
 *     cc read_table.c -o read_table $(pkg-config --cflags --libs baryrad-reader)
 *     ./read_table TABLE */
#include <baryrad.h>

#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: read_table TABLE\n", stderr);
        return 2;
    }
    char error[512];
    baryrad_table *table = baryrad_open(argv[1], error, sizeof error);
    if (!table) {
        fprintf(stderr, "read_table: %s\n", error);
        return 2;
    }

    double deltas[2], sigmas[2];
    baryrad_extent(table, BARYRAD_THREE_BODY, deltas, sigmas);
    const double sigma = (sigmas[0] + sigmas[1]) / 2;
    baryrad_delta_range(table, BARYRAD_THREE_BODY, sigma, deltas);
    const double delta = (deltas[0] + deltas[1]) / 2;

    double a[BARYRAD_PAIRS];
    const baryrad_region region = baryrad_eval(table, delta, sigma, a);
    printf("%s -> %s %s nu, %s region\n", baryrad_text(table, "parent"), baryrad_text(table, "daughter"),
           baryrad_text(table, "lepton"), baryrad_region_name(region));
    printf("delta = %.17g\nsigma = %.17g\n", delta, sigma);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        printf("a_%s = %.8g\n", baryrad_pair_name(pair), a[pair]);

    const double f[BARYRAD_FORM_FACTORS] = {1, 2.6, 0, 1.22, 0, 0}; /* f1, f2, f3, g1, g2, g3 */
    baryrad_density density;
    baryrad_contract(table, delta, sigma, f, &density, NULL);
    printf("weight = %.8f\n", density.weight);

    baryrad_close(table);
    return 0;
}
