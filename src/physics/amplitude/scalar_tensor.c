/* These operators join the left-handed neutrino to the right-handed part rho of the lepton's spinor. So each
 * amplitude is 4 rho^dagger chi. With w = (t2 p1 + t3 p2)/M1, Fierz's identities turn the baryons' spinors
 * b and a into
 *
 *     scalar    chi = [left (b_R^dagger a_L) + right (b_L^dagger a_R)] nu/2
 *     t1        chi = 4 C_T t1 [2 (b_R^dagger nu) a_L - (b_R^dagger a_L) nu]
 *     t2, t3    chi = 4 C_T [(b-bar w-slash a) nu/2 - w-slash chi_V]
 *     t4        chi = -2 C_T t4 (b-bar a) (p1-slash p2-slash - p1.p2) nu/M1^2
 *
 * where chi_V is amplitude.c's chi of b-bar L-slash a. */
#include "physics/amplitude/scalar_tensor.h"

#include "physics/amplitude/legs.h"

/* The vertex at given momenta of the baryons. `wedge_nu` is t4 (p1-slash p2-slash - p1.p2) nu/M1^2. */
typedef struct {
    twin left, right, C_T;
    double t1;
    vec4 w;
    weyl nu, wedge_nu;
} placed_vertex;

WEYL_INLINE weyl wedge(vec4 a, vec4 b, weyl nu) {
    return weyl_sum(weyl_apply(vec4_mirror(a), weyl_apply(b, nu)), weyl_scale(-vec4_dot(a, b), nu));
}

WEYL_INLINE placed_vertex vertex_at(const baryrad_decay *decay, const scalar_tensor_vertex *vertex, vec4 p1,
                                    vec4 p2, weyl nu) {
    const double per_M1 = decay->per_M1;
    return (placed_vertex){.left = vertex->left,
                           .right = vertex->right,
                           .C_T = vertex->C_T,
                           .t1 = vertex->t1,
                           .w = vec4_add(vec4_scale(vertex->t2 * per_M1, p1), vertex->t3 * per_M1, p2),
                           .nu = nu,
                           .wedge_nu = wedge(vec4_scale(vertex->t4 * per_M1 * per_M1, p1), p2, nu)};
}

/* -e1 [Gamma(p1 + eps, p2) - Gamma(p1, p2)] - e2 [Gamma(p1, p2 + eps) - Gamma(p1, p2)] */
WEYL_INLINE placed_vertex contact_vertex(const baryrad_decay *decay, const scalar_tensor_vertex *vertex,
                                         vec4 p2, vec4 eps, weyl nu) {
    const double e1 = -decay->e_l * decay->e1, e2 = -decay->e_l * decay->e2, per_M1 = decay->per_M1;
    const vec4 across = vec4_add(vec4_scale(e1, p2), -e2, (vec4){.t = decay->M1});
    return (placed_vertex){.C_T = vertex->C_T,
                           .w = vec4_scale(-(e1 * vertex->t2 + e2 * vertex->t3) * per_M1, eps),
                           .nu = nu,
                           .wedge_nu = wedge(vec4_scale(vertex->t4 * per_M1 * per_M1, across), eps, nu)};
}

/* Adds chi for each state of the daughter. */
static void add_chi(const placed_vertex *at, const dirac *b, const dirac *a, weyl chi[2]) {
    const dirac w_a = dirac_slash(at->w, *a);
    const twin nu_a = weyl_dot(weyl_flip(at->nu), a->L);
    for (int B = 0; B < 2; B++) {
        const weyl b_L = weyl_state(b->L, B), b_R = weyl_state(b->R, B);
        const twin of_left = weyl_dot(b_R, a->L), of_right = weyl_dot(b_L, a->R),
                   b_nu = weyl_dot(b_R, at->nu);
        const weyl chi_V = weyl_sum(weyl_times(b_nu, a->R), weyl_times(twin_scale(-1, nu_a), weyl_flip(b_L)));
        const weyl of_t1 = weyl_times(twin_scale(8 * at->t1, b_nu), a->L);
        const weyl of_w = weyl_apply(vec4_mirror(vec4_scale(-4, at->w)), chi_V);
        const weyl of_t4 = weyl_times(twin_scale(-2, twin_sum(of_left, of_right)), at->wedge_nu);
        const weyl tensor = weyl_times(at->C_T, weyl_sum(of_t1, weyl_sum(of_w, of_t4)));

        const twin tensor_on_nu =
            twin_sum(twin_scale(2, dirac_bar(*b, B, w_a)), twin_scale(-4 * at->t1, of_left));
        const twin scalar = twin_sum(twin_times(at->left, of_left), twin_times(at->right, of_right));
        const twin on_nu = twin_sum(twin_times(at->C_T, tensor_on_nu), twin_scale(0.5, scalar));
        chi[B] = weyl_sum(chi[B], weyl_sum(tensor, weyl_times(on_nu, at->nu)));
    }
}

WEYL_INLINE void add_amplitudes(weyl rho, const weyl chi[2], twin M[2][2]) {
    for (int s = 0; s < 2; s++)
        for (int B = 0; B < 2; B++)
            M[s][B] = twin_sum(M[s][B], weyl_dot(weyl_state(rho, s), chi[B]));
}

void scalar_tensor_add_born(const baryrad_decay *decay, const amplitude_momenta *p,
                            const scalar_tensor_vertex *vertex, vec4 v, amplitude_set *set) {
    const vec4 p1 = {.t = decay->M1}, p2 = as_for_negative_lepton(decay, p->p2),
               l = as_for_negative_lepton(decay, p->l);
    const dirac u_A = dirac_slash_rest((vec4){.t = 1}), u_B = dirac_particle(p2, decay->M2);
    const dirac u_l = dirac_particle(l, decay->m);
    const weyl nu = neutrino_spinor(decay, p2, l, as_for_negative_lepton(decay, p->nu));
    const placed_vertex at = vertex_at(decay, vertex, p1, p2, nu);
    weyl chi[2] = {0};
    add_chi(&at, &u_B, &u_A, chi);
    add_amplitudes(weyl_sum(u_l.R, weyl_apply(as_for_negative_lepton(decay, v), u_l.L)), chi, set->M[0]);
}

void scalar_tensor_add_emission(const baryrad_decay *decay, const amplitude_momenta *p,
                                const scalar_tensor_vertex *vertex, const vec4 eps[2], amplitude_set *set) {
    const vec4 p1 = {.t = decay->M1}, p2 = as_for_negative_lepton(decay, p->p2);
    const vec4 l = as_for_negative_lepton(decay, p->l), k = as_for_negative_lepton(decay, p->k);
    const dirac u_A = dirac_slash_rest((vec4){.t = 1}), u_B = dirac_particle(p2, decay->M2);
    const weyl rho = dirac_particle(l, decay->m).R;
    const weyl nu = neutrino_spinor(decay, p2, l, as_for_negative_lepton(decay, p->nu));
    const radiator parent = parent_radiator(decay, u_A, k), daughter = daughter_radiator(decay, u_B, p2, k);
    const double lepton_pole = -1 / (2 * vec4_dot_massless(l, decay->m, k));

    const placed_vertex plain = vertex_at(decay, vertex, p1, p2, nu);
    const placed_vertex after_parent = vertex_at(decay, vertex, vec4_add(p1, -1, k), p2, nu);
    const placed_vertex before_daughter = vertex_at(decay, vertex, p1, vec4_add(p2, 1, k), nu);
    weyl bare[2] = {0}; /* the chi without a photon, on which the lepton's photon acts */
    add_chi(&plain, &u_B, &u_A, bare);

    for (int polarization = 0; polarization < 2; polarization++) {
        const vec4 e = as_for_negative_lepton(decay, eps[polarization]);
        const dirac a = radiate(&parent, e, vec4_dot(e, p1)), b = radiate(&daughter, e, vec4_dot(e, p2));
        const placed_vertex contact = contact_vertex(decay, vertex, p2, e, nu);
        weyl chi[2];
        for (int B = 0; B < 2; B++) {
            const weyl turned = weyl_apply(vec4_mirror(e), weyl_apply(k, bare[B]));
            chi[B] = weyl_scale(lepton_pole, weyl_sum(weyl_scale(2 * vec4_dot(e, l), bare[B]), turned));
        }
        add_chi(&after_parent, &u_B, &a, chi);
        add_chi(&before_daughter, &b, &u_A, chi);
        add_chi(&contact, &u_B, &u_A, chi);
        add_amplitudes(rho, chi, set->M[polarization]);
    }
}
