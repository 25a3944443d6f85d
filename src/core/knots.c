#include "core/knots.h"

/* lower slope[k-1] + diagonal slope[k] + upper slope[k+1] = value */
typedef struct {
    double lower, diagonal, upper, value;
} equation;

static double secant(const baryrad_knot *from, const baryrad_knot *to, int i) {
    return (to->h[i] - from->h[i]) / (to->q2 - from->q2);
}

/* The condition at the first knot (inward = 1) or at the last (inward = -1). */
static equation end_equation(size_t count, const baryrad_knot *end, ptrdiff_t inward, int i) {
    const baryrad_knot *second = end + inward;
    const double outer_secant = secant(end, second, i);
    double diagonal = 1, neighbour = 0, value = outer_secant;
    if (count == 3) { /* no third derivative */
        neighbour = 1;
        value = 2 * outer_secant;
    } else if (count > 3) { /* the same third derivative in the two outer intervals */
        const baryrad_knot *third = second + inward;
        const double outer = (second->q2 - end->q2) / (third->q2 - end->q2), inner = 1 - outer;
        diagonal = inner;
        neighbour = 1;
        value = (2 + outer) * inner * outer_secant + outer * outer * secant(second, third, i);
    }
    return (equation){inward < 0 ? neighbour : 0, diagonal, inward > 0 ? neighbour : 0, value};
}

static equation equation_at(size_t count, const baryrad_knot *knots, size_t k, int i) {
    const baryrad_knot *knot = knots + k;
    if (k == 0 || k == count - 1)
        return end_equation(count, knot, k == 0 ? 1 : -1, i);
    /* The second derivative is continuous. */
    const double before = knot->q2 - knot[-1].q2, after = knot[1].q2 - knot->q2;
    return (equation){after, 2 * (before + after), before,
                      3 * (after * secant(knot - 1, knot, i) + before * secant(knot, knot + 1, i))};
}

void baryrad_knots_solve(size_t count, baryrad_knot *knots) {
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++) {
        double upper = 0, slope = 0;
        for (size_t k = 0; k < count; k++) {
            const equation row = equation_at(count, knots, k, i);
            const double pivot = row.diagonal - row.lower * upper;
            knots[k].upper = upper = row.upper / pivot;
            knots[k].slope[i] = slope = (row.value - row.lower * slope) / pivot;
        }
        for (size_t k = count - 1; k > 0; k--)
            knots[k - 1].slope[i] -= knots[k - 1].upper * knots[k].slope[i];
    }
}

void baryrad_knots_eval(size_t count, const baryrad_knot *knots, double q2, double h[6]) {
    const baryrad_knot *left = knots, *right = knots + count - 1;
    while (right - left > 1) {
        const baryrad_knot *middle = left + (right - left) / 2;
        if (q2 < middle->q2)
            right = middle;
        else
            left = middle;
    }
    const double x = q2 - left->q2, t = x / (right->q2 - left->q2);
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++) {
        const double chord = secant(left, right, i);
        const double bend = (1 - t) * (left->slope[i] - chord) - t * (right->slope[i] - chord);
        h[i] = left->h[i] + x * (chord + (1 - t) * bend);
    }
}
