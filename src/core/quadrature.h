/* Rules for integrating over an interval. */
#ifndef BARYRAD_CORE_QUADRATURE_H
#define BARYRAD_CORE_QUADRATURE_H

#include <math.h>
#include <stddef.h>

/* The tanh-sinh rule of Takahasi and Mori: the trapezoid rule in t, with x = tanh(pi/2 sinh t). Logarithms,
 * roots and thin layers at the interval's ends do not slow it. It stops at |t| = 3, 2e-14 from the ends. */
#define BARYRAD_RULE_REACH 3
#define BARYRAD_RULE_MAX_STEPS 128

typedef struct {
    int last; /* the nodes are numbered from -last to last */
    /* Of nodes k and -k, as shares of the interval: the distance to the nearer end, and the weight. */
    double offset[BARYRAD_RULE_REACH * BARYRAD_RULE_MAX_STEPS + 1];
    double weight[BARYRAD_RULE_REACH * BARYRAD_RULE_MAX_STEPS + 1];
} baryrad_rule;

/* The rule with `steps` nodes per unit of t. */
void baryrad_rule_prepare(baryrad_rule *rule, int steps);

/* Node k of the interval range[0] to range[1], and its weight. */
static inline double baryrad_rule_node(const baryrad_rule *rule, int k, const double range[2],
                                       double *weight) {
    const double width = range[1] - range[0];
    *weight = width * rule->weight[k < 0 ? -k : k];
    return k < 0 ? range[0] + width * rule->offset[-k] : range[1] - width * rule->offset[k];
}

/* Gauss's three-point rule, on equal panels from 0 to 1. It sets node `index` of 3 * panels, and returns its
 * weight. */
static inline double baryrad_gauss_node(int index, int panels, double *x) {
    const int panel = index / 3, side = index % 3 - 1;
    *x = (panel + 0.5 + side * sqrt(0.15)) / panels;
    return (side ? 5.0 : 8.0) / (18 * panels);
}

/* The zeros of the Legendre polynomial P_count, in increasing order. */
void baryrad_legendre_nodes(size_t count, double *nodes);

#endif
