/* The closed form of scheme `paper` against integration over the photon, in CPU time at the same points. The
 * closed form gives all 21 coefficients of Theta, and the integral one coefficient of its hard part. */
#include "physics/paper/photon.h"
#include "physics/scheme.h"
#include "support/samples.h"

#include <stdio.h>
#include <time.h>

enum { POINTS = 5 * SAMPLE_DECAYS, REPEATS = 2000 };

static double seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static bool compare_at(double accuracy) {
    uint64_t seed = 5;
    double closed = 0, integral = 0, worst = 0;
    for (int n = 0; n < POINTS; n++) {
        const baryrad_decay decay = sample_decay(n % SAMPLE_DECAYS);
        double delta, sigma, hard[BARYRAD_PAIRS];
        const baryrad_point point = sample_point(&decay, BARYRAD_THREE_BODY, &seed, &delta, &sigma);
        scheme_model model;
        scheme_value value;
        scheme_prepare(&model, &decay, SCHEME_PAPER);
        photon_closed_form(&decay, &point, hard);

        const double start = seconds();
        for (int i = 0; i < REPEATS; i++)
            if (!scheme_regular(&model, &point, &value))
                return false;
        const double middle = seconds(), size = largest_of(value.a);
        const double error =
            fabs(photon_hard_part(&decay, &point, G1G1, accuracy * size) - hard[G1G1]) / size;
        integral += seconds() - middle;
        closed += (middle - start) / REPEATS;
        if (!(error <= accuracy))
            return false;
        worst = fmax(worst, error);
    }
    printf("%9.0e %9.1e %17.2f %14.0f %8.0f\n", accuracy, worst, 1e6 * closed / POINTS,
           1e6 * integral / POINTS, integral / closed);
    return true;
}

int main(void) {
    puts("Scheme paper at one point. The integral's errors are shares of the largest coefficient.");
    printf("%9s %9s %17s %14s %8s\n", "asked", "reached", "closed form (us)", "integral (us)", "ratio");
    if (compare_at(1e-4) && compare_at(1e-7))
        return 0;
    fputs("bench_paper: the two forms disagree, or one failed\n", stderr);
    return 1;
}
