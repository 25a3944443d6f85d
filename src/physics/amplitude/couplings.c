/* The two vector operators only scale the form factors, by complex numbers. A decay to l+ is the mirror image
 * of one to l-, with the couplings conjugated, and with the scalar vertex negated. */
#include "physics/amplitude/couplings.h"

#include "physics/amplitude/legs.h"
#include "physics/amplitude/lepton_spin.h"
#include "physics/amplitude/scalar_tensor.h"
#include "physics/amplitude/states.h"

enum { N = BARYRAD_FORM_FACTORS, OPERATORS = BARYRAD_COUPLINGS };

/* The amplitudes of V - A with the f times z_VL + z_VR, and the g times z_VL - z_VR, for real z. `eps` is
 * NULL without a photon. */
static void vector_amplitude(const baryrad_decay *decay, amplitude_place at, const vec4 *eps, double z_VL,
                             double z_VR, const double f[N], amplitude_set *set) {
    double scaled[N];
    for (int i = 0; i < N; i++)
        scaled[i] = f[i] * (i < N / 2 ? z_VL + z_VR : z_VL - z_VR);
    if (eps)
        amplitude_polarized(decay, at.p, scaled, eps, set);
    else
        amplitude_born(decay, at.p, scaled, at.v, set);
}

/* sum += i set */
static void add_times_i(const amplitude_set *set, amplitude_set *sum) {
    for (int k = 0; k < set->polarizations; k++)
        for (int l = 0; l < 2; l++)
            for (int B = 0; B < 2; B++)
                sum->M[k][l][B] = twin_sum(sum->M[k][l][B], (twin){-set->M[k][l][B].im, set->M[k][l][B].re});
}

static scalar_tensor_vertex vertex_of(const baryrad_decay *decay, const baryrad_strengths *z,
                                      const double f[]) {
    const double sign = -decay->e_l;
    const twin C_SL = twin_of(z->re[BARYRAD_CSL], sign * z->im[BARYRAD_CSL]);
    const twin C_SR = twin_of(z->re[BARYRAD_CSR], sign * z->im[BARYRAD_CSR]);
    const double sum = sign * (f[BARYRAD_FS] + f[BARYRAD_GP]),
                 difference = sign * (f[BARYRAD_FS] - f[BARYRAD_GP]);
    return (scalar_tensor_vertex){.left = twin_sum(twin_scale(sum, C_SL), twin_scale(difference, C_SR)),
                                  .right = twin_sum(twin_scale(difference, C_SL), twin_scale(sum, C_SR)),
                                  .C_T = twin_of(z->re[BARYRAD_CT], sign * z->im[BARYRAD_CT]),
                                  .t1 = f[BARYRAD_T1],
                                  .t2 = f[BARYRAD_T2],
                                  .t3 = f[BARYRAD_T3],
                                  .t4 = f[BARYRAD_T4]};
}

static bool has_scalar_or_tensor(const baryrad_strengths *z) {
    for (int i = BARYRAD_CSL; i < OPERATORS; i++)
        if (z->re[i] != 0 || z->im[i] != 0)
            return true;
    return false;
}

static void sum_operators(const baryrad_decay *decay, amplitude_place at, const vec4 *eps,
                          const baryrad_strengths *z, const double f[], amplitude_set *set) {
    vector_amplitude(decay, at, eps, z->re[BARYRAD_CVL], z->re[BARYRAD_CVR], f, set);
    if (z->im[BARYRAD_CVL] != 0 || z->im[BARYRAD_CVR] != 0) {
        const double sign = -decay->e_l;
        amplitude_set imaginary;
        vector_amplitude(decay, at, eps, sign * z->im[BARYRAD_CVL], sign * z->im[BARYRAD_CVR], f, &imaginary);
        add_times_i(&imaginary, set);
    }
    if (!has_scalar_or_tensor(z))
        return;
    const scalar_tensor_vertex vertex = vertex_of(decay, z, f);
    if (eps)
        scalar_tensor_add_emission(decay, at.p, &vertex, eps, set);
    else
        scalar_tensor_add_born(decay, at.p, &vertex, at.v, set);
}

void couplings_polarized(const baryrad_decay *decay, const amplitude_momenta *p, const baryrad_strengths *z,
                         const double f[BARYRAD_ALL_FORM_FACTORS], const vec4 eps[2], amplitude_set *set) {
    sum_operators(decay, (amplitude_place){.p = p}, eps, z, f, set);
}

void couplings_amplitude(const baryrad_decay *decay, amplitude_place at, const baryrad_strengths *z,
                         const double f[BARYRAD_ALL_FORM_FACTORS], amplitude_set *set) {
    vec4 eps[2];
    if (at.resolved)
        photon_polarizations(at.p->k, eps);
    sum_operators(decay, at, at.resolved ? eps : NULL, z, f, set);
}

static void weigh(const amplitude_set *set, const spin_vectors *spins, amplitude_set *weighed) {
    states_weigh_parent(set, (vec4){1, spins->P}, weighed);
    states_weigh_daughter(weighed, (vec4){1, spins->D}, weighed);
    lepton_spin_weigh(weighed, spins->L, weighed);
}

double couplings_density(const amplitude_set *set, const spin_vectors *spins) {
    amplitude_set weighed;
    weigh(set, spins, &weighed);
    return states_product(set, &weighed);
}

void couplings_coefficients(const baryrad_decay *decay, amplitude_place at,
                            const double f[BARYRAD_ALL_FORM_FACTORS], const spin_vectors *spins,
                            bool conjugated, double c[BARYRAD_COUPLING_PAIRS]) {
    const double sign_of_i = (decay->e_l > 0) == conjugated ? 1 : -1;
    amplitude_set sets[OPERATORS];
    for (int j = 0; j < OPERATORS; j++) {
        baryrad_strengths unit = {0};
        unit.re[j] = 1;
        couplings_amplitude(decay, at, &unit, f, &sets[j]);
        amplitude_set weighed, turned = {.polarizations = sets[j].polarizations};
        weigh(&sets[j], spins, &weighed);
        add_times_i(&weighed, &turned);
        c[OPERATORS * j + j] = states_product(&sets[j], &weighed);
        for (int i = 0; i < j; i++) {
            c[OPERATORS * i + j] = 2 * states_product(&sets[i], &weighed);
            c[OPERATORS * j + i] = -2 * sign_of_i * states_product(&sets[i], &turned);
        }
    }
}
