/* Each basis's vertex, written with explicit Dirac matrices, equals the standard one between the baryons. */
#include "models/basis.h"
#include "support/check.h"

#include <complex.h>

typedef struct {
    double complex at[4][4];
} matrix;

static const matrix unit = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
static const matrix dirac[4] = {{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1, 0}, {0, 0, 0, -1}}},
                                {{{0, 0, 0, 1}, {0, 0, 1, 0}, {0, -1, 0, 0}, {-1, 0, 0, 0}}},
                                {{{0, 0, 0, -I}, {0, 0, I, 0}, {0, I, 0, 0}, {-I, 0, 0, 0}}},
                                {{{0, 0, 1, 0}, {0, 0, 0, -1}, {-1, 0, 0, 0}, {0, 1, 0, 0}}}};
static const matrix gamma5 = {{{0, 0, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}}};

/* x A + y B */
static matrix mix(double x, matrix A, double y, matrix B) {
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            A.at[i][j] = x * A.at[i][j] + y * B.at[i][j];
    return A;
}

static matrix times(matrix A, matrix B) {
    matrix product = {{{0}}};
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            for (int k = 0; k < 4; k++)
                product.at[i][j] += A.at[i][k] * B.at[k][j];
    return product;
}

static matrix slash(const double p[4]) {
    return mix(1, mix(p[0], dirac[0], -p[1], dirac[1]), -1, mix(p[2], dirac[2], p[3], dirac[3]));
}

typedef struct {
    double M1, M2, q2, p1[4], p2[4], q[4];
} momenta;

/* f1 gamma^mu - i f2 sigma^{mu nu} q_nu/M1 + f3 q^mu/M1, where -i sigma is half the commutator. */
static matrix standard_current(const momenta *k, int mu, const double f[3]) {
    const matrix sigma_q = mix(0.5, times(dirac[mu], slash(k->q)), -0.5, times(slash(k->q), dirac[mu]));
    return mix(1, mix(f[0], dirac[mu], f[1] / k->M1, sigma_q), f[2] * k->q[mu] / k->M1, unit);
}

static matrix evtgen_current(const momenta *k, int mu, const double F[3]) {
    return mix(F[0], dirac[mu], F[1] * k->p1[mu] / k->M1 + F[2] * k->p2[mu] / k->M2, unit);
}

/* The vector current for sign = 1. For sign = -1, the axial current is -gamma5 times it. */
static matrix helicity_current(const momenta *k, int mu, const double h[3], double sign) {
    const double M1 = k->M1, M2 = sign * k->M2, s = (M1 + M2) * (M1 + M2) - k->q2;
    const double plus = (M1 + M2) / s * (k->p1[mu] + k->p2[mu] - (M1 * M1 - M2 * M2) * k->q[mu] / k->q2);
    const double perp = -2 * (M2 * k->p1[mu] + M1 * k->p2[mu]) / s, zero = (M1 - M2) * k->q[mu] / k->q2;
    return mix(h[1], dirac[mu], h[0] * plus + h[1] * perp + h[2] * zero, unit);
}

/* V - A */
static matrix vertex(baryrad_basis basis, const momenta *k, int mu, const double h[6]) {
    if (basis == BARYRAD_HELICITY)
        return mix(1, helicity_current(k, mu, h, 1), 1, times(gamma5, helicity_current(k, mu, h + 3, -1)));
    matrix (*current)(const momenta *, int, const double *) =
        basis == BARYRAD_EVTGEN ? evtgen_current : standard_current;
    return mix(1, current(k, mu, h), -1, times(current(k, mu, h + 3), gamma5));
}

static momenta random_momenta(const baryrad_decay *decay, uint64_t *seed) {
    const double M1 = decay->M1, M2 = decay->M2;
    momenta k = {.M1 = M1, .M2 = M2, .p1 = {M1}};
    k.q2 = baryrad_greatest_q2(decay) * (0.05 + 0.9 * sample_uniform(seed));
    k.p2[0] = (M1 * M1 + M2 * M2 - k.q2) / (2 * M1);
    const double direction[4] = {0, 2.0 / 7, -3.0 / 7, 6.0 / 7};
    for (int mu = 0; mu < 4; mu++) {
        k.p2[mu] += direction[mu] * sqrt(k.p2[0] * k.p2[0] - M2 * M2);
        k.q[mu] = k.p1[mu] - k.p2[mu];
    }
    return k;
}

static void check_vertex(baryrad_basis basis, const baryrad_decay *decay, uint64_t *seed) {
    const momenta k = random_momenta(decay, seed);
    const baryrad_map map = baryrad_basis_map(decay, basis, k.q2, 0);
    const matrix parent = mix(1 / k.M1, slash(k.p1), 1, unit), daughter = mix(1 / k.M2, slash(k.p2), 1, unit);
    double h[6], f[6];
    for (int i = 0; i < 6; i++)
        h[i] = 2 * sample_uniform(seed) - 1;
    baryrad_map_apply(&map, h, f);
    for (int mu = 0; mu < 4; mu++) {
        const matrix gap = mix(1, vertex(basis, &k, mu, h), -1, vertex(BARYRAD_STANDARD, &k, mu, f));
        const matrix between = times(daughter, times(gap, parent));
        for (int i = 0; i < 16; i++)
            assert_near(cabs(between.at[i / 4][i % 4]), 0, 1e-9);
    }
}

static void all_bases_give_one_vertex(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int index = XI0_E; index < SAMPLE_DECAYS; index++)
        for (int trial = 0; trial < 10; trial++) {
            const baryrad_decay decay = sample_decay(index);
            check_vertex(BARYRAD_HELICITY, &decay, &seed);
            check_vertex(BARYRAD_EVTGEN, &decay, &seed);
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(all_bases_give_one_vertex)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
