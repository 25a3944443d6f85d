/* The spin components where their values are known from elsewhere. */
#include "baryrad_models.h"
#include "dalitz/spin_born.h"
#include "models/basis.h"
#include "physics/full/column.h"
#include "physics/full/decays.h"
#include "physics/spin.h"
#include "support/check.h"

static double born_of(const baryrad_decay *decay, const baryrad_point *point, baryrad_component component,
                      const double f[6]) {
    double b[BARYRAD_PAIRS];
    baryrad_spin_born(decay, point, component, b);
    return point->d3 >= 0 ? baryrad_pair_sum(b, f) : 0;
}

/* The Born term's integral over E2 at the lepton's kinetic energy T. */
static double born_spectrum(const baryrad_decay *decay, baryrad_component component, const double f[6],
                            double T) {
    baryrad_point points[2 * ORDER];
    double dE2[2 * ORDER], sum = 0;
    for (int n = column_of(decay, T, points, dE2) - 1; n >= 0; n--)
        sum += dE2[n] * born_of(decay, &points[n], component, f);
    return sum;
}

/* The neutron's Q value and charges, with baryons so heavy that nothing recoils. 0.27484 has
 * five digits. */
static void the_static_limit_has_the_neutrons_a_b_and_c(void **state) {
    (void)state;
    const baryrad_decay neutron = sample_decay(NEUTRON),
                        decay = made_up_decay(1, 1e6, neutron.m, neutron.release, 0, 0);
    const double lambda = 1.2754, f[6] = {1, 0, 0, lambda, 0, 0}, norm = 1 + 3 * lambda * lambda;
    const double A = -2 * lambda * (lambda - 1) / norm, B = 2 * lambda * (lambda + 1) / norm;
    double rate = 0, proton = 0;
    /* The proton's spectrum has a kink where the lepton and the neutrino have the same momentum. */
    const double limits[3] = {0, decay.release * decay.release / (2 * decay.E_m), decay.E_m - decay.m};
    for (size_t n = 0; n < 2 * (size_t)ORDER; n++) {
        const size_t i = n % ORDER;
        double dT;
        const double T = node(i, limits[n / ORDER], limits[n / ORDER + 1], &dT);
        const double beta = sqrt(T * (T + 2 * decay.m)) / (T + decay.m);
        const double spectrum = born_spectrum(&decay, BARYRAD_00, f, T);
        rate += dT * spectrum;
        proton += dT * born_spectrum(&decay, BARYRAD_Z0, f, T);
        if (i > 2 && i < ORDER - 3) { /* the outermost lie within the recoil's rounding of the ends */
            assert_near(born_spectrum(&decay, BARYRAD_L0, f, T) / spectrum, beta * A, 1e-7);
            assert_near(born_spectrum(&decay, BARYRAD_N0, f, T) / spectrum, B, 1e-7);
        }
    }
    print_message("C/(A + B) = %.6f\n", proton / (2 * rate) / (A + B));
    assert_near(proton / (2 * rate) / (A + B), -0.27484, 1e-5);
}

/* h - g, of R. T. Shann, Nuovo Cimento A 5 (1971) 591. */
static double shann(const baryrad_decay *decay, double E) {
    const double beta2 = 1 - decay->m * decay->m / (E * E), R = atanh(sqrt(beta2)) / sqrt(beta2),
                 d = decay->E_m - E;
    return 4 * (R - 1) * d / (3 * E * beta2) * (1 - beta2 + d / (8 * E)) +
           R * (2 - 2 * beta2 - d * d / (6 * E * E));
}

static void the_static_limit_is_shanns_function(void **state) {
    (void)state;
    const double f[6] = {1, 0, 0, 1.2754, 0, 0};
    double worst = 0;
    for (int n = 0; n < 2 * ASSIGNMENTS; n++) {
        const baryrad_decay decay =
            made_up_decay(n, 1e6, lepton_masses[0], n % 4 < 2 ? 0.00078233 : 0.005, 0, 0);
        const double T = decay.release * (n + 0.5) / (2 * ASSIGNMENTS);
        spin_model *model = spin_model_new(&decay);
        baryrad_point points[2 * ORDER];
        double dE2[2 * ORDER], plain = 0, along_lepton = 0;
        for (int k = column_of(&decay, T, points, dE2) - 1; k >= 0; k--) {
            scheme_value value[BARYRAD_COMPONENTS];
            assert_true(spin_regular(model, &points[k], BARYRAD_SPIN_PARENT, value));
            plain += dE2[k] * baryrad_pair_sum(value[BARYRAD_00].a, f);
            along_lepton += dE2[k] * baryrad_pair_sum(value[BARYRAD_L0].a, f);
        }
        spin_model_free(model);
        const double found = along_lepton / born_spectrum(&decay, BARYRAD_L0, f, T) -
                             plain / born_spectrum(&decay, BARYRAD_00, f, T);
        assert_near(found, shann(&decay, decay.m + T) / 2, 1e-5);
        worst = fmax(worst, fabs(found - shann(&decay, decay.m + T) / 2));
    }
    print_message("Shann's function within %.1e\n", worst);
}

/* A component where the lepton has the cosine c to the daughter, in the lepton pair's frame, times dE dE2/dc
 * dq2. */
static double at_angle(const baryrad_decay *decay, baryrad_component component, const double f[6], double q2,
                       double c) {
    const double m2 = decay->m * decay->m, T2 = (baryrad_greatest_q2(decay) - q2) / (2 * decay->M1);
    const double p2 = sqrt(T2 * (T2 + 2 * decay->M2)), half = p2 * (q2 - m2) / (2 * q2);
    const double E = (decay->M1 - decay->M2 - T2) * (q2 + m2) / (2 * q2) - half * c;
    const baryrad_point point = point_of(decay, E - decay->m, p2);
    double b[BARYRAD_PAIRS];
    baryrad_spin_born(decay, &point, component, b);
    return half * baryrad_pair_sum(b, f);
}

/* Lambda_b -> Lambda_c mu nu as EOS 1.0.21 gives it, in the terms of Boeer et al., arXiv:1907.12554. */
static void the_angular_observables_are_those_of_eos(void **state) {
    (void)state;
    enum { K1SS, K1C, K2SS, K2CC, K2C, K4SC, K4S, K1CC, OBSERVABLES };
    const double eos[] = {0.39683, -0.13369, 0.27278, 0.10945, -0.15570, 0.05969, 0.11853}, alpha = -0.78;
    const baryrad_decay decay =
        made_up_decay(1, 2.28646, lepton_masses[1], 5.61957 - 2.28646 - lepton_masses[1], 0, 0);
    baryrad_ansatz *ansatz =
        baryrad_ansatz_open("lattice", "Lambda_b0", "Lambda_c+", decay.M1, decay.M2, NULL, 0);
    assert_non_null(ansatz);
    double K[OBSERVABLES] = {0}, worst = 0;
    for (size_t i = 0; i < ORDER; i++) {
        double dq2, f[6];
        const double q2 = node(i, decay.m * decay.m, baryrad_greatest_q2(&decay), &dq2);
        const baryrad_map map = baryrad_basis_map(&decay, baryrad_ansatz_basis(ansatz), q2, 0);
        baryrad_ansatz_function(q2, f, ansatz);
        baryrad_map_apply(&map, f, f);

        /* Each shape has three or two terms, which as many angles give: c = 0 and c = +-0.6, where s = 0.8.
         */
        const baryrad_component components[3] = {BARYRAD_00, BARYRAD_0Z, BARYRAD_0X};
        double middle[3], even[3], odd[3];
        for (int k = 0; k < 3; k++) {
            const double ahead = at_angle(&decay, components[k], f, q2, 0.6);
            const double behind = at_angle(&decay, components[k], f, q2, -0.6);
            middle[k] = dq2 * at_angle(&decay, components[k], f, q2, 0);
            even[k] = dq2 * (ahead + behind) / 2;
            odd[k] = dq2 * (ahead - behind) / (2 * 0.6);
        }
        K[K1SS] += middle[0];
        K[K1CC] += (even[0] - 0.64 * middle[0]) / 0.36;
        K[K1C] += odd[0];
        K[K2SS] += alpha * middle[1];
        K[K2CC] += alpha * (even[1] - 0.64 * middle[1]) / 0.36;
        K[K2C] += alpha * odd[1];
        K[K4SC] -= alpha * odd[2] / 0.8;
        K[K4S] -= alpha * middle[2];
    }
    baryrad_ansatz_close(ansatz);
    for (int k = 0; k < K1CC; k++) {
        assert_near(K[k] / (2 * K[K1SS] + K[K1CC]), eos[k], 1e-4);
        worst = fmax(worst, fabs(K[k] / (2 * K[K1SS] + K[K1CC]) - eos[k]));
    }
    print_message("EOS within %.1e\n", worst);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_static_limit_has_the_neutrons_a_b_and_c),
        cmocka_unit_test(the_static_limit_is_shanns_function),
        cmocka_unit_test(the_angular_observables_are_those_of_eos),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
