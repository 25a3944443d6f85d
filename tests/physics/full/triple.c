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
static spinors_event charged_particles(const baryrad_point *point, double F) {
    const double l = point->l, p2 = point->p2;
    const double y = (point->E_nu * point->E_nu - l * l - p2 * p2 - F) / (2 * p2 * l);
    return (spinors_event){.l = {point->E, l, 0, 0}, .p2 = {point->E2, p2 * y, p2 * sqrt(1 - y * y), 0}};
}

spinors_event triple_event(const baryrad_decay *decay, const baryrad_point *point, double F,
                           triple_direction to, double *weight) {
    spinors_event event = charged_particles(point, F);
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

/* Adds weight (S + A0 J^2), summed over the photon's two transverse polarizations. */
static void add_integrand(const baryrad_decay *decay, const spinors_event *event,
                          const double A0[BARYRAD_PAIRS], double weight, double a[BARYRAD_PAIRS]) {
    const four_vector k = event->k;
    const double rho = hypot(k.x, k.y);
    const four_vector eps[2] = {{0, -k.y / rho, k.x / rho, 0},
                                {0, k.x * k.z / (rho * k.t), k.y * k.z / (rho * k.t), -rho / k.t}};
    double S[BARYRAD_PAIRS] = {0}, J_squared = 0;
    for (int i = 0; i < 2; i++) {
        const double J = decay->e_l * four_dot(event->l, eps[i]) / four_dot(event->l, k) +
                         decay->e2 * four_dot(event->p2, eps[i]) / four_dot(event->p2, k);
        J_squared -= J * J;
        spinors_add_emission(decay, event, eps[i], S);
    }
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        a[pair] += weight * (S[pair] + A0[pair] * J_squared);
}

/* F and dF/dz for z in (0, 1). The nodes crowd toward both ends. */
static double F_of(const baryrad_point *point, double z, double *slope) {
    const double F_max = point->d1 * point->d2, s = z * (2 - z);
    if (point->d3 >= 0) {
        *slope = F_max * 4 * pow(s, 3) * 2 * (1 - z);
        return F_max * pow(s, 4);
    }
    const double range = log(F_max / (F_max - 4 * point->p2 * point->l)), F = F_max * exp((s - 1) * range);
    *slope = F * range * 2 * (1 - z);
    return F;
}

void triple_regular(const scheme_model *model, const baryrad_point *point, size_t order,
                    double a[BARYRAD_PAIRS]) {
    const baryrad_decay *decay = &model->decay;
    double A0[BARYRAD_PAIRS] = {0};
    memset(a, 0, BARYRAD_PAIRS * sizeof *a);
    if (point->d3 >= 0) {
        const spinors_event born = charged_particles(point, 0);
        virtual_soft_parts parts;
        spinors_born(decay, &born, A0);
        virtual_soft_at(decay, point, decay->M1, &parts);
        virtual_soft_add(model, point, BARYRAD_FORM_A, &parts, a);
    }

    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(order);
    gsl_integration_glfixed_table *fine = gsl_integration_glfixed_table_alloc(2 * order);
    const size_t azimuths = order;
    const double d_phi = BARYRAD_PI / (double)azimuths;
    for (size_t i = 0; i < order; i++) {
        double z, dz, dF_dz, t, dt, dcos_dt;
        gsl_integration_glfixed_point(0, 1, i, &z, &dz, rule);
        const double F = F_of(point, z, &dF_dz);
        for (size_t j = 0; j < 2 * order; j++) {
            gsl_integration_glfixed_point(0, 1, j, &t, &dt, fine);
            for (size_t n = 0; n < 2 * azimuths; n++) {
                const triple_direction to = {n < azimuths, t, ((double)(n % azimuths) + 0.5) * d_phi};
                const spinors_event event = triple_event(decay, point, F, to, &dcos_dt);
                add_integrand(decay, &event, A0, dF_dz * dz * dcos_dt * dt * d_phi / (8 * BARYRAD_PI), a);
            }
        }
    }
    gsl_integration_glfixed_table_free(rule);
    gsl_integration_glfixed_table_free(fine);
}
