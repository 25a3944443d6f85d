#include "core/quadrature.h"

#include "core/constants.h"

#include <math.h>

/* From a first guess within 2e-2, Newton's method reaches rounding in fewer steps than this. */
#define NEWTON_STEPS 6

void baryrad_rule_prepare(baryrad_rule *rule, int steps) {
    rule->last = BARYRAD_RULE_REACH * steps;
    for (int k = 0; k <= rule->last; k++) {
        const double t = (double)k / steps, offset = 1 / (1 + exp(BARYRAD_PI * sinh(t)));
        rule->offset[k] = offset;
        rule->weight[k] = BARYRAD_PI * cosh(t) * offset * (1 - offset) / steps;
    }
}

/* P_count(x) over its derivative. */
static double newton_step(size_t count, double x) {
    double P = x, previous = 1;
    for (size_t degree = 2; degree <= count; degree++) {
        const double n = (double)degree, next = ((2 * n - 1) * x * P - (n - 1) * previous) / n;
        previous = P;
        P = next;
    }
    return P * (x * x - 1) / ((double)count * (x * P - previous));
}

void baryrad_legendre_nodes(size_t count, double *nodes) {
    for (size_t n = 0; n < count; n++) {
        nodes[n] = -cos(BARYRAD_PI * ((double)n + 0.75) / ((double)count + 0.5));
        for (int step = 0; step < NEWTON_STEPS; step++)
            nodes[n] -= newton_step(count, nodes[n]);
    }
}
