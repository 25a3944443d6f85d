/* The external particles of the amplitudes, which all operators share. All is written for l-. */
#ifndef BARYRAD_PHYSICS_AMPLITUDE_LEGS_H
#define BARYRAD_PHYSICS_AMPLITUDE_LEGS_H

#include "dalitz/decay.h"
#include "physics/amplitude/weyl.h"

WEYL_INLINE vec4 as_for_negative_lepton(const baryrad_decay *decay, vec4 v) {
    return (vec4){v.t, vec3_scale(-decay->e_l, v.p)};
}

/* It carries the normalization of all the spinors. Its phase makes it real if nu.p.y = 0. */
WEYL_INLINE weyl neutrino_spinor(const baryrad_decay *decay, vec4 p2, vec4 l, vec4 nu) {
    const double large = nu.t + fabs(nu.p.z);
    const double norm_squared = 16 * decay->M1 * (p2.t + decay->M2) * (l.t + decay->m) * large;
    const double scale = norm_squared > 0 ? 1 / sqrt(norm_squared) : 0;
    const double re[2] = {-scale * nu.p.x, scale * large}, im[2] = {scale * nu.p.y, 0};
    const int behind = nu.p.z < 0; /* an index, since a branch could not be predicted */
    return (weyl){twin_of(re[behind], im[behind]), twin_of(re[!behind], -im[!behind])};
}

WEYL_INLINE void photon_polarizations(vec4 k, vec4 eps[2]) {
    vec3 across[2];
    vec3_across(vec3_scale(1 / k.t, k.p), across);
    eps[0] = (vec4){0, across[0]};
    eps[1] = (vec4){0, across[1]};
}

/* A baryon's spinor with its photon, (p-slash + sign k-slash + M) (e eps-slash + kappa eps-slash k-slash) u
 * over 2 sign p.k, is by Dirac's equation (eps.p) longitudinal + eps-slash transverse. */
typedef struct {
    dirac longitudinal, transverse;
} radiator;

WEYL_INLINE radiator radiator_of(dirac u, dirac k_u, double mass, double p_k, double sign, double e,
                                 double kappa) {
    const double pole = sign / p_k, charge = pole * e, moment = pole * kappa;
    const double plain = -sign * kappa, turned = mass * moment - sign * charge / 2;
    return (radiator){dirac_sum(dirac_scale(charge, charge, u), dirac_scale(moment, moment, k_u)),
                      dirac_sum(dirac_scale(plain, plain, u), dirac_scale(turned, turned, k_u))};
}

WEYL_INLINE dirac radiate(const radiator *r, vec4 eps, double eps_p) {
    return dirac_sum(dirac_scale(eps_p, eps_p, r->longitudinal), dirac_slash(eps, r->transverse));
}

WEYL_INLINE radiator parent_radiator(const baryrad_decay *decay, dirac u_A, vec4 k) {
    const double sign = -decay->e_l, magneton = sign * (1 / (2 * BARYRAD_PROTON_MASS)), M1 = decay->M1;
    return radiator_of(u_A, dirac_slash_rest(k), M1, M1 * k.t, -1, sign * decay->e1, magneton * decay->a1);
}

/* The daughter's spinor takes the adjoint of its vertex, in which the moment's term is reversed. */
WEYL_INLINE radiator daughter_radiator(const baryrad_decay *decay, dirac u_B, vec4 p2, vec4 k) {
    const double sign = -decay->e_l, magneton = sign * (1 / (2 * BARYRAD_PROTON_MASS));
    return radiator_of(u_B, dirac_slash(k, u_B), decay->M2, vec4_dot(p2, k), 1, sign * decay->e2,
                       -magneton * decay->a2);
}

#endif
