/* Each theta_i is an integral over x, and its integrand has one form on either side of x0. A side runs from
 * x = s = +-1 at t = 0 to x0 at t = 1. Along it every denominator is a multiple of some 1 - z t, whose last
 * value c = 1 - z is a product of distances to the edges. The manual lists the integrands. */
#include "physics/paper/theta.h"

#include "physics/dilog.h"
#include "physics/paper/moments.h"

typedef struct {
    double s;
    double j, k;  /* d1 and P for s = 1; d2 and d3 for s = -1 */
    double W, L;  /* l L, and the side's length L = 1 - s x0 */
    double c_r;   /* the last value of 1/r, */
    double c_x;   /* of (1 + s x)/2, */
    double c_u;   /* and of u over its first value */
    double per_u; /* the first value of 1/u */
    moments r;    /* those of c_r */
} side;

/* The mean of x and of x^2 times a function, from the means of 1, t and t^2 times it. */
static double with_x(const side *at, const double mean[3]) {
    return at->s * (mean[0] - at->L * mean[1]);
}

static double with_x2(const side *at, const double mean[3]) {
    return mean[0] - at->L * (2 * mean[1] - at->L * mean[2]);
}

/* The integrals of xi1, by parts. `peak` is p2 xi1 at x0. */
static void add_logarithmic(const side *at, double peak, double theta[THETA_COUNT]) {
    const moments x = moments_of(at->c_x);
    double mean[3];
    for (int n = 1; n <= 3; n++)
        mean[n - 1] = (peak - at->s * ((1 - at->c_x) * x.mu[n] - (1 - at->c_r) * at->r.mu[n])) / n;
    const double pole = moments_of(at->c_x / at->c_u).mu[0] - moments_of(at->c_r / at->c_u).mu[0];
    theta[2] += at->W * at->per_u * at->per_u / at->c_u * (peak - at->s * pole);
    theta[4] += at->W * mean[0];
    theta[5] += at->W * with_x(at, mean);
    theta[10] += at->W * with_x2(at, mean);
}

/* The means of the functions that xi2 ... xi5 are made of, each times one weight. */
typedef struct {
    double one, t, x, x2, r, r2;
} means;

static means plain_means(const side *at) {
    const double t[3] = {1, 1 / 2.0, 1 / 3.0};
    return (means){
        .one = 1, .t = t[1], .x = with_x(at, t), .x2 = with_x2(at, t), .r = at->r.mu[0], .r2 = 1 / at->c_r};
}

static means means_over_u(const side *at) {
    const moments u = moments_of(at->c_u), both = moments_of(at->c_u / at->c_r);
    const double w = at->per_u, c = at->c_r;
    return (means){.one = w * u.mu[0],
                   .t = w * u.mu[1],
                   .x = w * with_x(at, u.mu),
                   .x2 = w * with_x2(at, u.mu),
                   .r = w * both.mu[0] / c,
                   .r2 = w * (both.mu[0] + (1 - c) * both.mu[1] / c) / c};
}

/* The means of p2 xi2, p2 xi3 and p2 xi5 over s j, and of p2 xi4/(1 + y0). */
static double xi2(double one, double r) {
    return 2 * one - r;
}

static double xi3(const baryrad_point *p, const side *at, const means *m) {
    return 3 * at->s * at->k * m->one - 6 * p->l * m->x - 2 * (at->j + at->s * p->l) * m->r -
           at->j * m->r2 / 2;
}

static double xi4(const baryrad_point *p, const side *at, const means *m) {
    return at->s * m->one - 2 * at->k / (p->d1 + p->d2) * m->t;
}

static double xi5(const baryrad_point *p, const side *at, const means *m) {
    const double l = p->l, E_nu = p->E_nu;
    return 12 * l * l * m->x2 + 6 * l * (E_nu - at->s * (l + p->p2)) * m->x +
           (2 * E_nu * at->j + 4 * l * (p->p2 - l)) * m->one - at->s * at->j * at->k * m->r;
}

static void add_rational(const baryrad_point *p, const side *at, double theta[THETA_COUNT]) {
    const means plain = plain_means(at), over_u = means_over_u(at);
    const double F_max = p->d1 * p->d2, scale = at->s * at->j * at->W,
                 scale4 = at->W * F_max / (2 * p->p2 * p->l);
    const double one_u2 = at->per_u * at->per_u / at->c_u;
    const double r_u2 = one_u2 * (1 + (1 - at->c_r) * moments_of(at->c_r / at->c_u).mu[1] / at->c_u);
    theta[6] += scale * xi2(one_u2, r_u2);
    theta[7] += scale * xi2(over_u.one, over_u.r);
    theta[8] += scale * xi2(plain.one, plain.r);
    theta[14] += scale * xi2(plain.x, with_x(at, at->r.mu));
    theta[9] += scale * xi3(p, at, &over_u);
    theta[15] += scale * xi3(p, at, &plain);
    theta[12] += scale4 * xi4(p, at, &over_u);
    theta[13] += scale4 * xi4(p, at, &plain);
    theta[16] += scale * xi5(p, at, &over_u);

    /* I1 is the integral of 1/u, and (I1 - 2)/beta^2 that of x^2/u. */
    const double beta = p->l / p->E, P = p->d1 + p->d2 + p->d3;
    theta[0] += F_max / 2 * beta * beta * at->L * over_u.x2;
    theta[17] += F_max * p->d3 * P / (8 * p->p2 * p->l) * at->L * (over_u.one - over_u.x2);
}

/* theta_3 over both sides, in the variable v = E u, which runs from v_min through v0 to v_max. */
static double theta_3(const baryrad_point *p, const side *ahead, const side *behind, double v_min) {
    const double v0 = v_min + ahead->W, v_max = p->E + p->l, v_pole = v_min + p->d2;
    return p->E * (log1p(p->d1 / v_max) * log1p(ahead->W / v_min) +
                   (dilog_deficit(ahead->k * ahead->c_r / v0) - dilog_deficit(behind->W / v0)) +
                   (dilog_deficit(ahead->W / v_min) - dilog_deficit(ahead->k / v_min)) +
                   (dilog_deficit(behind->k / v_pole) - dilog_deficit(behind->k * behind->c_r / v_pole)));
}

void theta_at(const baryrad_decay *decay, const baryrad_point *point, double theta[THETA_COUNT]) {
    const double d1 = point->d1, d2 = point->d2, d3 = point->d3, P = d1 + d2 + d3;
    const double v_max = point->E + point->l, v_min = decay->m * decay->m / v_max,
                 peak = log1p((d1 + d2) / d3);
    side sides[2] = {{.s = 1, .j = d1, .k = P, .W = P * d2 / (d1 + d2)},
                     {.s = -1, .j = d2, .k = d3, .W = d3 * d1 / (d1 + d2)}};
    for (int i = 0; i < THETA_COUNT; i++)
        theta[i] = 0;
    for (int i = 0; i < 2; i++) {
        side *at = &sides[i];
        const double v_first = i == 0 ? v_min : v_max;
        at->L = 2 * at->W / (d2 + d3);
        at->c_r = at->j / (d1 + d2);
        at->c_x = sides[1 - i].W / (d2 + d3);
        at->c_u = (v_min + sides[0].W) / v_first;
        at->per_u = point->E / v_first;
        at->r = moments_of(at->c_r);
        add_logarithmic(at, peak, theta);
        add_rational(point, at, theta);
    }
    theta[3] = theta_3(point, &sides[0], &sides[1], v_min);
    theta[18] = point->p2 * point->l;
}
