#include "physics/full/triple.h"

#include "physics/virtual_soft.h"

#include <gsl/gsl_integration.h>
#include <string.h>

/* From the rest frame of Q, of mass `mass`, to the parent's with sign = 1, and back with sign = -1. */
static four_vector boost(four_vector v, four_vector Q, double mass, int sign) {
    const double t = (Q.t * v.t + sign * (Q.x * v.x + Q.y * v.y + Q.z * v.z)) / mass;
    four_vector result = four_add(v, sign * (t + v.t) / (Q.t + mass), Q);
    result.t = t;
    return result;
}

/* The lepton moves along x, and the daughter in the plane of x and y. */
spinors_event triple_charged(const baryrad_point *point, double F) {
    const double l = point->l, p2 = point->p2;
    const double y = (point->E_nu * point->E_nu - l * l - p2 * p2 - F) / (2 * p2 * l);
    return (spinors_event){.l = {point->E, l, 0, 0}, .p2 = {point->E2, p2 * y, p2 * sqrt(1 - y * y), 0}};
}

spinors_event triple_event(const baryrad_decay *decay, const baryrad_point *point, double F,
                           triple_direction to, double *weight) {
    spinors_event event = triple_charged(point, F);
    const four_vector p1 = {decay->M1, 0, 0, 0}, Q = {point->E_nu, -event.l.x - event.p2.x, -event.p2.y, 0};
    const four_vector axis = boost(to.about_lepton ? event.l : p1, Q, sqrt(F), -1);

    /* t is uniform in the logarithm of axis.k, which flattens the peak along the axis. */
    const double mass = to.about_lepton ? decay->m : decay->M1, p = hypot(axis.x, axis.y);
    const double peak = mass * mass / (p * (axis.t + p)), range = log1p(2 / peak);
    const double versine = peak * expm1(to.t * range), sine = sqrt(versine * (2 - versine));

    const double omega = sqrt(F) / 2, along = omega * (1 - versine) / p,
                 across = omega * sine * cos(to.phi) / p;
    const four_vector k = {omega, along * axis.x - across * axis.y, along * axis.y + across * axis.x,
                           -omega * sine * sin(to.phi)};
    event.k = boost(k, Q, sqrt(F), 1);
    event.k.t = hypot(hypot(event.k.x, event.k.y), event.k.z);

    const double from_lepton = pow(four_dot(event.l, event.k) / four_dot(event.l, Q), 2);
    const double from_parent = pow(event.k.t / Q.t, 2);
    *weight = (versine + peak) * range * (to.about_lepton ? from_parent : from_lepton) /
              (from_lepton + from_parent);
    return event;
}

/* Node i of a Gauss-Legendre rule on (0, 1). */
static double baryrad_gauss_node(size_t order, size_t i, double *weight) {
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(order);
    double node;
    gsl_integration_glfixed_point(0, 1, i, &node, weight, rule);
    gsl_integration_glfixed_table_free(rule);
    return node;
}

double triple_node(const baryrad_point *point, size_t order, size_t i, bool roots, double *weight) {
    const double F_max = point->d1 * point->d2, z = baryrad_gauss_node(order, i, weight);
    const bool both_ends = roots && point->d3 < 0;
    const double s = both_ends ? z * z * (3 - 2 * z) : z * (2 - z);
    *weight *= both_ends ? 6 * z * (1 - z) : 2 * (1 - z);
    if (point->d3 >= 0) {
        *weight *= F_max * 4 * pow(s, 3);
        return F_max * pow(s, 4);
    }
    const double range = log(F_max / (F_max - 4 * point->p2 * point->l)), F = F_max * exp((s - 1) * range);
    *weight *= F * range;
    return F;
}

double triple_photons(const baryrad_decay *decay, const baryrad_point *point, double F, size_t order,
                      triple_visitor *add, void *sums) {
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(2 * order);
    const double d_phi = BARYRAD_PI / (double)order;
    double J_squared = 0;
    for (size_t j = 0; j < 2 * order; j++) {
        double t, dt, dcos_dt;
        gsl_integration_glfixed_point(0, 1, j, &t, &dt, rule);
        for (size_t n = 0; n < 2 * order; n++) {
            const triple_direction to = {n < order, t, ((double)(n % order) + 0.5) * d_phi};
            const spinors_event event = triple_event(decay, point, F, to, &dcos_dt);
            const four_vector k = event.k;
            const double rho = hypot(k.x, k.y), weight = dcos_dt * dt * d_phi / (8 * BARYRAD_PI);
            const four_vector eps[2] = {{0, -k.y / rho, k.x / rho, 0},
                                        {0, k.x * k.z / (rho * k.t), k.y * k.z / (rho * k.t), -rho / k.t}};
            for (int i = 0; i < 2; i++) {
                const double J = decay->e_l * four_dot(event.l, eps[i]) / four_dot(event.l, k) +
                                 decay->e2 * four_dot(event.p2, eps[i]) / four_dot(event.p2, k);
                J_squared -= weight * J * J;
                add(decay, &event, eps[i], weight, sums);
            }
        }
    }
    gsl_integration_glfixed_table_free(rule);
    return J_squared;
}

static void add_emission(const baryrad_decay *decay, const spinors_event *event, four_vector eps,
                         double weight, void *sums) {
    double S[BARYRAD_PAIRS] = {0}, *sum = sums;
    spinors_add_emission(decay, event, eps, S);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        sum[pair] += weight * S[pair];
}

void triple_regular(const scheme_model *model, const baryrad_point *point, size_t order,
                    double a[BARYRAD_PAIRS]) {
    const baryrad_decay *decay = &model->decay;
    double A0[BARYRAD_PAIRS] = {0};
    memset(a, 0, BARYRAD_PAIRS * sizeof *a);
    if (point->d3 >= 0) {
        const spinors_event born = triple_charged(point, 0);
        virtual_soft_parts parts;
        spinors_born(decay, &born, A0);
        virtual_soft_at(decay, point, decay->M1, &parts);
        virtual_soft_add(model, point, BARYRAD_FORM_A, &parts, a);
    }
    for (size_t i = 0; i < order; i++) {
        double dF, S[BARYRAD_PAIRS] = {0};
        const double F = triple_node(point, order, i, false, &dF);
        const double J_squared = triple_photons(decay, point, F, order, add_emission, S);
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            a[pair] += dF * (S[pair] + A0[pair] * J_squared);
    }
}
