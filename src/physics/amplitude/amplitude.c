/* With the chiral factors c1 = f1 - g1 gamma5, c2 = (f2 - g2 gamma5)/M1 and c3 = (f3 - g3 gamma5)/M1 - c2,
 *
 *     W(q).L = L-slash (c1 + q-slash c2) + (q.L) c3
 *
 * The lepton current is 2 lambda^dagger sigma-bar nu, with the left-handed parts of the two spinors. So each
 * amplitude is 4 lambda^dagger chi for some two-spinor chi, and by Fierz's identity
 *
 *     b-bar L-slash a  gives  chi = (b_R^dagger nu) a_R - (flip(nu)^dagger a_L) flip(b_L)
 *     v.L              gives  chi = (v.t + v.p . sigma) nu/2
 *
 * All is written for l-. A decay to l+ is its mirror image, with every g_i, charge and moment negated. */
#include "physics/amplitude/amplitude.h"

#include "physics/amplitude/legs.h"

typedef struct {
    double L, R;
} chiral;

typedef struct {
    chiral c1, c2, c3;
} couplings;

WEYL_INLINE couplings couplings_of(const baryrad_decay *decay, const double f[6]) {
    const double sign = -decay->e_l, per_M1 = decay->per_M1;
    const double g1 = sign * f[3], g2 = sign * f[4], f3 = f[2] - f[1], g3 = sign * f[5] - g2;
    return (couplings){{f[0] + g1, f[0] - g1},
                       {(f[1] + g2) * per_M1, (f[1] - g2) * per_M1},
                       {(f3 + g3) * per_M1, (f3 - g3) * per_M1}};
}

/* ---- Without a photon: every spinor is real, and the baryons' are diagonal, and kept as diagonals ---- */

typedef struct {
    both_spins up, down;
} real_weyl;

/* v.t + sign v.p . sigma, for v.p.y = 0. */
WEYL_INLINE real_weyl real_matrix(vec4 v, double sign) {
    return (real_weyl){{v.t + sign * v.p.z, sign * v.p.x}, {sign * v.p.x, v.t - sign * v.p.z}};
}

WEYL_INLINE real_weyl real_product(real_weyl a, real_weyl b) {
    return (real_weyl){a.up[0] * b.up + a.up[1] * b.down, a.down[0] * b.up + a.down[1] * b.down};
}

void amplitude_born(const baryrad_decay *decay, const amplitude_momenta *p, const double f[6], vec4 v,
                    amplitude_set *set) {
    const couplings c = couplings_of(decay, f);
    const double sign = -decay->e_l, q0 = p->l.t + p->nu.t;
    const both_spins q_z = {-sign * p->p2.p.z, sign * p->p2.p.z};
    const both_spins a_L = c.c1.L + c.c2.R * (q0 - q_z), a_R = c.c1.R + c.c2.L * (q0 + q_z);
    const both_spins b_L = p->p2.t + decay->M2 + q_z, b_R = p->p2.t + decay->M2 - q_z;

    const weyl spinor = neutrino_spinor(decay, p->p2, p->l, as_for_negative_lepton(decay, p->nu));
    const both_spins nu = {spinor.up.re[0], spinor.down.re[0]};
    const both_spins b_nu = b_R * nu, nu_a = (both_spins){-nu[1], nu[0]} * a_L, q_nu = (q0 + q_z) * nu / 2;
    const both_spins scalar = c.c3.R * b_L + c.c3.L * b_R;
    const vec4 l = {p->l.t + decay->m, p->l.p};
    const real_weyl plain = real_matrix(l, -sign),
                    added = real_product(real_matrix(v, -sign), real_matrix(l, sign));

    set->polarizations = 1;
    for (int s = 0; s < 2; s++) {
        const both_spins lambda = {plain.up[s] + added.up[s], plain.down[s] + added.down[s]};
        const both_spins lambda_a = lambda * a_R, b_lambda = b_L * (both_spins){-lambda[1], lambda[0]};
        const both_spins diagonal = (lambda[0] * q_nu[0] + lambda[1] * q_nu[1]) * scalar;
        set->M[0][s][0] =
            (twin){.re = b_nu[0] * lambda_a + b_lambda[0] * nu_a + (both_spins){diagonal[0], 0}};
        set->M[0][s][1] =
            (twin){.re = b_nu[1] * lambda_a + b_lambda[1] * nu_a + (both_spins){0, diagonal[1]}};
    }
}

/* ---- With a photon ---- */

WEYL_INLINE dirac times(chiral c, dirac a) {
    return dirac_scale(c.L, c.R, a);
}

/* v-slash c u_A */
WEYL_INLINE dirac slash_parent(vec4 v, chiral c) {
    return dirac_scale(c.R, c.L, dirac_slash_rest(v));
}

/* The parts of b-bar L-slash a, and of b-bar c3 u_A, that hold one baryon only. */
typedef struct {
    weyl R;
    twin nu_L;
} parent_side;

typedef struct {
    twin R_nu;
    weyl flipped_L, scalar;
} daughter_side;

WEYL_INLINE parent_side parent_side_of(dirac a, weyl nu) {
    return (parent_side){a.R, weyl_dot(weyl_flip(weyl_scale(-1, nu)), a.L)};
}

WEYL_INLINE daughter_side daughter_side_of(dirac b, chiral c3, weyl nu) {
    return (daughter_side){weyl_dot(b.R, nu), weyl_flip(b.L),
                           weyl_sum(weyl_scale(c3.R, b.L), weyl_scale(c3.L, b.R))};
}

/* The chi of b-bar L-slash a, for the daughter's state B. */
WEYL_INLINE weyl vector_term(const daughter_side *b, int B, const parent_side *a) {
    return weyl_sum(weyl_times(twin_state(b->R_nu, B), a->R),
                    weyl_times(a->nu_L, weyl_state(b->flipped_L, B)));
}

/* b-bar c3 u_A */
WEYL_INLINE twin scalar_term(const daughter_side *b, int B) {
    return (twin){{b->scalar.up.re[B], b->scalar.down.re[B]}, {-b->scalar.up.im[B], -b->scalar.down.im[B]}};
}

void amplitude_polarized(const baryrad_decay *decay, const amplitude_momenta *p, const double f[6],
                         const vec4 eps[2], amplitude_set *set) {
    const couplings c = couplings_of(decay, f);
    const vec4 p2 = as_for_negative_lepton(decay, p->p2), l = as_for_negative_lepton(decay, p->l);
    const vec4 p_nu = as_for_negative_lepton(decay, p->nu), k = as_for_negative_lepton(decay, p->k);
    const vec4 q_k = vec4_add(l, 1, p_nu), q = vec4_add(q_k, 1, k);
    const dirac u_A = dirac_slash_rest((vec4){.t = 1}), u_B = dirac_particle(p2, decay->M2);
    const weyl lambda = dirac_particle(l, decay->m).L, nu = neutrino_spinor(decay, p2, l, p_nu);

    const double M1 = decay->M1;
    const radiator parent = parent_radiator(decay, u_A, k), daughter = daughter_radiator(decay, u_B, p2, k);
    const double lepton_pole = -1 / (2 * vec4_dot_massless(l, decay->m, k));

    const daughter_side b = daughter_side_of(u_B, c.c3, nu);
    const parent_side at_q = parent_side_of(dirac_sum(times(c.c1, u_A), slash_parent(q, c.c2)), nu);
    const parent_side at_q_k = parent_side_of(dirac_sum(times(c.c1, u_A), slash_parent(q_k, c.c2)), nu);
    const weyl q_nu = weyl_apply(vec4_scale(0.5, q), nu), q_k_nu = weyl_apply(vec4_scale(0.5, q_k), nu);
    weyl bare[2], k_bare[2]; /* the chi without a photon, on which the lepton's photon acts */
    for (int B = 0; B < 2; B++) {
        bare[B] = weyl_sum(vector_term(&b, B, &at_q), weyl_times(scalar_term(&b, B), q_nu));
        k_bare[B] = weyl_apply(vec4_mirror(vec4_scale(lepton_pole, k)), bare[B]);
    }

    set->polarizations = 2;
    for (int polarization = 0; polarization < 2; polarization++) {
        const vec4 e = as_for_negative_lepton(decay, eps[polarization]);
        const dirac a = radiate(&parent, e, e.t * M1), c3_a = times(c.c3, a);
        const daughter_side radiating_b = daughter_side_of(radiate(&daughter, e, vec4_dot(e, p2)), c.c3, nu);
        const dirac with_contact =
            dirac_sum(dirac_sum(times(c.c1, a), dirac_slash(q_k, times(c.c2, a))), slash_parent(e, c.c2));
        const parent_side radiating_a = parent_side_of(with_contact, nu);
        const weyl e_nu = weyl_apply(vec4_scale(0.5, e), nu);
        for (int B = 0; B < 2; B++) {
            const weyl lepton =
                weyl_sum(weyl_scale(2 * lepton_pole * vec4_dot(e, l), bare[B]), weyl_apply(e, k_bare[B]));
            const weyl vectors =
                weyl_sum(vector_term(&b, B, &radiating_a), vector_term(&radiating_b, B, &at_q_k));
            const twin baryons = twin_sum(dirac_bar(u_B, B, c3_a), scalar_term(&radiating_b, B));
            const weyl scalars = weyl_sum(weyl_times(baryons, q_k_nu), weyl_times(scalar_term(&b, B), e_nu));
            const weyl chi = weyl_sum(lepton, weyl_sum(vectors, scalars));
            for (int s = 0; s < 2; s++)
                set->M[polarization][s][B] = weyl_dot(weyl_state(lambda, s), chi);
        }
    }
}

void amplitude_emission(const baryrad_decay *decay, const amplitude_momenta *p, const double f[6],
                        amplitude_set *set) {
    vec4 eps[2];
    photon_polarizations(p->k, eps);
    amplitude_polarized(decay, p, f, eps, set);
}

double amplitude_eikonal(const baryrad_decay *decay, const amplitude_momenta *p) {
    const vec3 J = vec3_add(vec3_scale(decay->e_l / vec4_dot_massless(p->l, decay->m, p->k), p->l.p),
                            decay->e2 / vec4_dot(p->p2, p->k), p->p2.p);
    const vec3 across = vec3_cross(J, p->k.p);
    return vec3_dot(across, across) / (p->k.t * p->k.t);
}
