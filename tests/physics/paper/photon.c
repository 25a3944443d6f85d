#include "physics/paper/photon.h"

#include "physics/paper/appendix.h"
#include "physics/quadrature.h"

/* All three variables of integration run from 0 to 1. */
typedef struct {
    const baryrad_point *point;
    const double *weight;
    double tolerance, y0;
    double u_first, u_last;          /* u = 1 - beta x at the ends of one side of x0 */
    double x, dx;                    /* at one x: it, its Jacobian, */
    double of_xi[6], of_one, of_y;   /* and the factors of the xi_i and of <1> and <y> */
    double D_mean, D_swing, of_D[4]; /* at one y: D = D_mean + D_swing cos phi, and the factors of D^-n */
} photon;

static double at_phi(double turn, void *data) {
    const photon *k = data;
    const double per_D = 1 / (k->D_mean + k->D_swing * cos(BARYRAD_PI * turn));
    return k->of_D[0] + per_D * (k->of_D[1] + per_D * (k->of_D[2] + per_D * k->of_D[3]));
}

/* The square takes out the singularity at y0. */
static double at_y(double root, void *data) {
    photon *k = data;
    const double l = k->point->l, p2 = k->point->p2, x = k->x, a = k->point->E_nu + l * x, *c = k->of_xi;
    const double below = (1 + k->y0) * root * root, y = k->y0 - below, F = 2 * p2 * l * below;
    const double measure = p2 * l * k->dx * 2 * (1 + k->y0) * root;
    k->D_mean = a + p2 * x * y;
    k->D_swing = p2 * sqrt((1 - x * x) * (1 - y * y));
    k->of_D[0] = measure * (k->of_one + k->of_y * y);
    k->of_D[1] =
        measure * (c[1] + c[2] * 2 * l * x - c[3] * 2 * l * l * (3 * x * x - 1) + c[4] * (y + x * a / p2) -
                   c[5] * 4 * l * l * (a * (1 - 3 * x * x) - 2 * p2 * k->y0 * x));
    k->of_D[2] = measure * (c[2] * F + c[5] * F * F);
    k->of_D[3] = measure * c[3] * F * F;
    return quadrature(at_phi, k, 0, 1, k->tolerance);
}

/* Even steps in ln u resolve the peak along the lepton. */
static double at_x(double share, void *data) {
    photon *k = data;
    const double *w = k->weight, beta = k->point->l / k->point->E, span = log(k->u_last / k->u_first);
    const double u = k->u_first * exp(share * span), x = (1 - u) / beta;
    k->x = x;
    k->dx = u * span / beta;
    k->of_xi[1] = w[2] / (u * u) + w[3] / u + w[4] + w[5] * x + w[10] * x * x;
    k->of_xi[2] = w[6] / (u * u) + w[7] / u + w[8] + w[14] * x;
    k->of_xi[3] = w[9] / u + w[15];
    k->of_xi[4] = w[12] / u + w[13];
    k->of_xi[5] = w[16] / u;
    k->of_one = w[0] * (1 / u - 1) + w[18] / (2 * (1 + k->y0));
    k->of_y = -w[17] * (1 - x * x) / u;
    return quadrature(at_y, k, 0, 1, k->tolerance);
}

double photon_integral(const baryrad_point *point, const double weight[THETA_COUNT], double tolerance) {
    const double l = point->l, p2 = point->p2, E_nu = point->E_nu, beta = l / point->E;
    const double y0 = (E_nu * E_nu - l * l - p2 * p2) / (2 * p2 * l), x0 = -(p2 * y0 + l) / E_nu;
    const double u[3] = {1 - beta, 1 - beta * x0, 1 + beta};
    double sum = 0;
    for (int side = 0; side < 2; side++) {
        photon k = {.point = point,
                    .weight = weight,
                    .tolerance = tolerance,
                    .y0 = y0,
                    .u_first = u[side],
                    .u_last = u[side + 1]};
        sum += quadrature(at_x, &k, 0, 1, tolerance);
    }
    return sum;
}

static void hard_part(const baryrad_decay *decay, const baryrad_point *point, const double theta[THETA_COUNT],
                      double a[BARYRAD_PAIRS]) {
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        a[pair] = 0;
    appendix_add_C_A(decay, point, theta, a);
    appendix_add_C_NA(decay, point, theta, a);
}

double photon_hard_part(const baryrad_decay *decay, const baryrad_point *point, int pair, double tolerance) {
    double weight[THETA_COUNT];
    for (int i = 0; i < THETA_COUNT; i++) {
        double unit[THETA_COUNT] = {0}, a[BARYRAD_PAIRS];
        unit[i] = 1;
        hard_part(decay, point, unit, a);
        weight[i] = a[pair];
    }
    return photon_integral(point, weight, tolerance);
}

void photon_closed_form(const baryrad_decay *decay, const baryrad_point *point, double a[BARYRAD_PAIRS]) {
    double theta[THETA_COUNT];
    theta_at(decay, point, theta);
    hard_part(decay, point, theta, a);
}
