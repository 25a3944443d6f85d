/* A few smooth functions of one variable, kept at equal steps and interpolated by cubics. */
#ifndef BARYRAD_CORE_CURVE_H
#define BARYRAD_CORE_CURVE_H

enum { CURVE_STEPS = 240, CURVE_WIDTH = 6 };

typedef struct {
    double first, per_step;
    double value[CURVE_STEPS + 1][CURVE_WIDTH];
} curve;

static inline void curve_span(curve *c, double first, double last) {
    c->first = first;
    c->per_step = CURVE_STEPS / (last - first);
}

static inline double curve_node(const curve *c, int index) {
    return c->first + index / c->per_step;
}

/* The first `width` functions at x, which must lie within the span, to rounding. */
static inline void curve_at(const curve *c, double x, int width, double *value) {
    const double at = (x - c->first) * c->per_step;
    const int below = (int)at, i = below < 1 ? 1 : below > CURVE_STEPS - 2 ? CURVE_STEPS - 2 : below;
    const double s = at - i, inner = (s + 1) * (s - 2) / 2, outer = s * (s - 1) * (1.0 / 6);
    for (int k = 0; k < width; k++)
        value[k] = inner * ((s - 1) * c->value[i][k] - s * c->value[i + 1][k]) +
                   outer * ((s + 1) * c->value[i + 2][k] - (s - 2) * c->value[i - 1][k]);
}

#endif
