/* The amplitudes against tests/reference/radiative.csv, gauge invariance, the Born term and the soft limit.
 */
#include "dalitz/born.h"
#include "physics/amplitude/coefficients.h"
#include "physics/amplitude/couplings.h"
#include "physics/amplitude/states.h"
#include "physics/full/decays.h"
#include "support/reference.h"

static const double f[6] = {1, 0.8, -0.3, 0.7, 0.2, -0.5};
static const vec3 none = {0, 0, 0};

static vec3 random_direction(uint64_t *seed) {
    const double z = 2 * sample_uniform(seed) - 1, phi = 2 * BARYRAD_PI * sample_uniform(seed);
    return (vec3){sqrt(1 - z * z) * cos(phi), sqrt(1 - z * z) * sin(phi), z};
}

/* With a photon of this share of the Q value, below 0.3. The neutrino's energy closes the event. */
static amplitude_momenta random_event(const baryrad_decay *decay, double share, uint64_t *seed) {
    const double omega = share * decay->release, T = 0.3 * sample_uniform(seed) * decay->release;
    amplitude_momenta p;
    for (double l = sqrt(T * (T + 2 * decay->m));; l /= 2) {
        p.k = vec4_scale(omega, (vec4){1, random_direction(seed)});
        p.l = vec4_on_shell(vec3_scale(l, random_direction(seed)), decay->m);
        const vec4 rest = vec4_add(vec4_add((vec4){.t = decay->M1}, -1, p.k), -1, p.l);
        const vec4 direction = {1, random_direction(seed)};
        const double excess = vec4_dot(rest, rest) - decay->M2 * decay->M2;
        p.nu = vec4_scale(excess / (2 * vec4_dot(rest, direction)), direction);
        p.p2 = vec4_add(rest, -1, p.nu);
        if (excess > 0)
            return p;
    }
}

/* Rotated to where the Born amplitude needs it. */
static amplitude_momenta in_plane(amplitude_momenta p) {
    const vec3 z = vec3_scale(1 / sqrt(vec3_dot(p.p2.p, p.p2.p)), p.p2.p), normal = vec3_cross(z, p.l.p);
    const vec3 y = vec3_scale(1 / sqrt(vec3_dot(normal, normal)), normal), x = vec3_cross(y, z);
    vec3 *const all[] = {&p.p2.p, &p.l.p, &p.nu.p, &p.k.p};
    for (int k = 0; k < 4; k++)
        *all[k] = (vec3){vec3_dot(x, *all[k]), vec3_dot(y, *all[k]), vec3_dot(z, *all[k])};
    return p;
}

static void emission_matches_the_reference(void **state) {
    (void)state;
    FILE *file = fopen(SOURCE_ROOT "/tests/reference/radiative.csv", "r");
    assert_non_null(file);
    char line[2048];
    assert_non_null(fgets(line, sizeof line, file));
    int rows = 0;
    double worst = 0;
    for (; fgets(line, sizeof line, file); rows++) {
        double n[22 + BARYRAD_PAIRS], S[BARYRAD_PAIRS];
        reference_numbers(line, 22 + BARYRAD_PAIRS, n);
        baryrad_decay decay = {
            .M1 = n[0], .M2 = n[1], .m = n[2], .e1 = (int)n[3], .e2 = (int)n[4], .a1 = n[5], .a2 = n[6]};
        assert_true(baryrad_decay_derive(&decay));
        amplitude_momenta p = {.p2 = vec4_on_shell(vec3_from(n + 7), decay.M2),
                               .l = vec4_on_shell(vec3_from(n + 10), decay.m),
                               .k = vec4_on_shell(vec3_from(n + 13), 0)};
        p.nu = vec4_on_shell(vec3_add(vec3_add(vec3_scale(-1, p.p2.p), -1, p.l.p), -1, p.k.p), 0);
        coefficients_emission(&decay, &p, vec3_from(n + 16), vec3_from(n + 19), S);
        assert_near(distance(S, n + 22), 0, 1e-7);
        worst = fmax(worst, distance(S, n + 22));
    }
    fclose(file);
    assert_true(rows >= 12);
    print_message("%d events, within %.1e of the largest coefficient\n", rows, worst);
}

static void emission_vanishes_for_a_longitudinal_photon(void **state) {
    (void)state;
    uint64_t seed = 1;
    double worst = 0;
    for (int index = 0; index < 360; index++) {
        const baryrad_decay decay = random_decay(index, 6, 1e-3, &seed);
        const amplitude_momenta p = random_event(&decay, 0.3 * sample_uniform(&seed), &seed);
        const vec4 eps = vec4_scale(1 / p.k.t, p.k);
        amplitude_set transverse, longitudinal;
        amplitude_emission(&decay, &p, f, &transverse);
        amplitude_polarized(&decay, &p, f, (vec4[2]){eps, eps}, &longitudinal);
        const double ratio =
            sqrt(states_product(&longitudinal, &longitudinal) / states_product(&transverse, &transverse));
        assert_near(ratio, 0, 1e-9);
        worst = fmax(worst, ratio);
    }
    print_message("at most %.1e of the transverse amplitude\n", worst);
}

static const double twelve[BARYRAD_ALL_FORM_FACTORS] = {1,   0.8,  -0.3, 0.7, 0.2,  -0.5,
                                                        0.9, -0.6, 0.4,  0.7, -0.2, 0.5};

static void each_operator_vanishes_for_a_longitudinal_photon(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int index = 0; index < 360; index++) {
        const baryrad_decay decay = random_decay(index, 6, 1e-3, &seed);
        const amplitude_momenta p = random_event(&decay, 0.3 * sample_uniform(&seed), &seed);
        const vec4 eps = vec4_scale(1 / p.k.t, p.k);
        for (int i = 0; i < BARYRAD_COUPLINGS; i++) {
            baryrad_strengths z = {0};
            z.re[i] = 0.6;
            z.im[i] = -0.8;
            amplitude_set transverse, longitudinal;
            couplings_amplitude(&decay, (amplitude_place){.p = &p, .resolved = true}, &z, twelve,
                                &transverse);
            couplings_polarized(&decay, &p, &z, twelve, (vec4[2]){eps, eps}, &longitudinal);
            assert_near(
                sqrt(states_product(&longitudinal, &longitudinal) / states_product(&transverse, &transverse)),
                0, 1e-9);
        }
    }
}

static double density_with(const baryrad_decay *decay, amplitude_place at, const baryrad_couplings *couplings,
                           const double *form_factors, const spin_vectors *spins) {
    const baryrad_strengths z = baryrad_strengths_of(couplings, false);
    amplitude_set M;
    couplings_amplitude(decay, at, &z, form_factors, &M);
    return couplings_density(&M, spins);
}

static spin_vectors random_spins(uint64_t *seed) {
    spin_vectors spins;
    spins.P = vec3_scale(0.8, random_direction(seed));
    spins.D = vec3_scale(0.7, random_direction(seed));
    spins.L = vec3_scale(0.9, random_direction(seed));
    return spins;
}

static void real_scalar_couplings_shift_f3_and_g3(void **state) {
    (void)state;
    const double C_SL = 0.3, C_SR = -0.15;
    const baryrad_couplings scalar = {{[BARYRAD_CSL] = {C_SL}, [BARYRAD_CSR] = {C_SR}}}, none_at_all = {0};
    uint64_t seed = 3;
    for (int index = 0; index < 360; index++) {
        const baryrad_decay decay = random_decay(index, 6, 1e-3, &seed);
        double shifted[BARYRAD_ALL_FORM_FACTORS];
        memcpy(shifted, twelve, sizeof shifted);
        shifted[2] -= decay.e_l * (C_SR + C_SL) * twelve[BARYRAD_FS] * decay.M1 / decay.m;
        shifted[5] -= (C_SR - C_SL) * twelve[BARYRAD_GP] * decay.M1 / decay.m;
        for (int resolved = 0; resolved < 2; resolved++) {
            const amplitude_momenta p = in_plane(random_event(&decay, resolved ? 0.1 : 0, &seed));
            const amplitude_place at = {.p = &p, .resolved = resolved};
            const spin_vectors spins = random_spins(&seed);
            assert_near(density_with(&decay, at, &scalar, twelve, &spins) /
                            density_with(&decay, at, &none_at_all, shifted, &spins),
                        1, 1e-7);
        }
    }
}

/* By Dirac's equation, u-bar l-slash is m u-bar. So M[1] + M[v] with v along the lepton is a multiple of
 * M[1]. */
static void the_virtual_vector_stands_next_to_the_lepton(void **state) {
    (void)state;
    const baryrad_couplings all = {{{0.1, 0.2}, {-0.3, 0.1}, {0.2, -0.4}, {0.3, 0.3}, {-0.2, 0.1}}};
    uint64_t seed = 4;
    for (int index = 0; index < 36; index++) {
        const baryrad_decay decay = random_decay(index, 6, 1e-3, &seed);
        const amplitude_momenta p = in_plane(random_event(&decay, 0, &seed));
        const spin_vectors spins = random_spins(&seed);
        const amplitude_place plain = {.p = &p}, with_v = {.p = &p, .v = vec4_scale(0.5 / decay.m, p.l)};
        assert_near(density_with(&decay, with_v, &all, twelve, &spins) /
                        density_with(&decay, plain, &all, twelve, &spins),
                    1.5 * 1.5, 1e-7);
    }
}

static void coefficients_in_the_couplings_give_the_density(void **state) {
    (void)state;
    const baryrad_couplings all = {{{0.1, 0.2}, {-0.3, 0.1}, {0.2, -0.4}, {0.3, 0.3}, {-0.2, 0.1}}};
    uint64_t seed = 5;
    for (int index = 0; index < 72; index++) {
        const baryrad_decay decay = random_decay(index, 6, 1e-3, &seed);
        for (int variant = 0; variant < 4; variant++) {
            const bool resolved = variant & 1, conjugated = variant & 2;
            const amplitude_momenta p = in_plane(random_event(&decay, resolved ? 0.1 : 0, &seed));
            const amplitude_place at = {.p = &p, .resolved = resolved};
            const spin_vectors spins = random_spins(&seed);
            const baryrad_strengths given = baryrad_strengths_of(&all, false),
                                    z = baryrad_strengths_of(&all, conjugated);
            double c[BARYRAD_COUPLING_PAIRS], products[BARYRAD_COUPLING_PAIRS], sum = 0;
            couplings_coefficients(&decay, at, twelve, &spins, conjugated, c);
            baryrad_strengths_products(&given, products);
            for (int pair = 0; pair < BARYRAD_COUPLING_PAIRS; pair++)
                sum += c[pair] * products[pair];
            amplitude_set M;
            couplings_amplitude(&decay, at, &z, twelve, &M);
            assert_near(sum / couplings_density(&M, &spins), 1, 1e-10);
        }
    }
}

static void born_is_the_tables(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int index = 0; index < 180; index++) {
        const baryrad_decay decay = random_decay(index, 6, 1e-2, &seed);
        const amplitude_momenta p = in_plane(random_event(&decay, 0, &seed));
        baryrad_born_factors factors;
        double expected[BARYRAD_PAIRS], b[BARYRAD_PAIRS];
        baryrad_born_prepare(&decay, &factors);
        baryrad_born_sum(&decay, &factors, BARYRAD_FORM_A, p.l.t - decay.m, p.p2.t - decay.M2, expected);
        coefficients_born(&decay, &p, (vec4){0}, none, none, b);
        assert_near(distance(b, expected), 0, 1e-8);
    }
}

/* This ties the spins of the Born amplitude to those of the reference. */
static void soft_photons_factorize(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int index = 0; index < 180; index++) {
        const baryrad_decay decay = random_decay(index, 6, 1e-2, &seed);
        const amplitude_momenta p = in_plane(random_event(&decay, 1e-8, &seed));
        const vec3 P = random_direction(&seed), D = vec3_scale(0.7, random_direction(&seed));
        double b[BARYRAD_PAIRS], S[BARYRAD_PAIRS];
        coefficients_born(&decay, &p, (vec4){0}, P, D, b);
        coefficients_emission(&decay, &p, P, D, S);
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            S[pair] /= amplitude_eikonal(&decay, &p);
        assert_near(distance(S, b), 0, 1e-5);
    }
}

/* A fast lepton has the helicity of its charge. */
static void fast_leptons_are_polarized(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (int index = 0; index < 60; index++) {
        const baryrad_decay decay = made_up_decay(index, 1, 1e-7, 1, 1, -1);
        const amplitude_momenta p = random_event(&decay, 0.1, &seed);
        amplitude_set set;
        amplitude_emission(&decay, &p, f, &set);
        const vec4 spin = states_lepton(&set, &set);
        assert_near(vec3_dot(spin.p, p.l.p) / (spin.t * p.l.t), decay.e_l, 1e-7);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(emission_matches_the_reference),
        cmocka_unit_test(emission_vanishes_for_a_longitudinal_photon),
        cmocka_unit_test(each_operator_vanishes_for_a_longitudinal_photon),
        cmocka_unit_test(real_scalar_couplings_shift_f3_and_g3),
        cmocka_unit_test(the_virtual_vector_stands_next_to_the_lepton),
        cmocka_unit_test(coefficients_in_the_couplings_give_the_density),
        cmocka_unit_test(born_is_the_tables),

        cmocka_unit_test(soft_photons_factorize),
        cmocka_unit_test(fast_leptons_are_polarized),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
