/* The photons of events: against tests/reference/photons.csv, the neutron's branching ratios, the soft limit,
 * and order alpha. With an argument, this is the benchmark, with that many events. */
#include "core/quadrature.h"
#include "events/generator.h"
#include "events/integrate.h"
#include "events/sample.h"
#include "physics/dilog.h"
#include "support/reference.h"

static uint64_t events;

/* Makes every trial one with a first photon, since those are rare for slow leptons. Returns the rate of these
 * over the Born rate, with an error of about a tenth of their mean's. */
static double keep_to_photons(baryrad_generator *generator) {
    const int points = (int)fmin((double)events, 1e6);
    generator->envelope.photon_share = 1;
    return integrate_photon(&generator->model, 0, 0, points) / points /
           integrate_plot(&generator->model, 16, 4).born;
}

static const char *const quantities[] = {"rate", "wide_rate", "mean_energy", "mean_cosine", "helicity"};
enum { QUANTITIES = 5 };

/* The parent is polarized along z, which changes only mean_cosine. */
static void measure_photons(const double n[14], mean measured[QUANTITIES]) {
    baryrad_generator_options options = options_of(BARYRAD_ORDER_1);
    memcpy(options.constants, n + 7, sizeof options.constants);
    options.soft_cut = BARYRAD_GREATEST_SOFT_CUT;
    baryrad_generator *generator =
        open_particles((baryrad_particles){n[0], n[1], n[2], n[5], n[6], (int)n[3], (int)n[4], 0}, &options);
    const double rate = keep_to_photons(generator);
    const baryrad_parent parent = {.polarization = {0, 0, 1}};
    for (uint64_t number = 0; number < events; number++) {
        baryrad_event e;
        make_event(generator, 21, number, &parent, &e);
        const bool seen = e.photon_count && e.photons[0][0] > n[13];
        mean_add(&measured[0], seen * rate);
        mean_add(&measured[1], (seen && vec3_dot(flight_of(e.photons[0]), flight_of(e.lepton)) < 0.8) * rate);
        if (seen) {
            mean_add(&measured[2], e.photons[0][0]);
            mean_add(&measured[3], flight_of(e.photons[0]).z);
            mean_add(&measured[4], vec3_dot(vec3_from(e.daughter_polarization), flight_of(e.daughter)));
        }
    }
    baryrad_generator_close(generator);
}

static void photons_match_the_reference(void **state) {
    (void)state;
    FILE *file = fopen(SOURCE_ROOT "/tests/reference/photons.csv", "r");
    assert_non_null(file);
    char line[512];
    assert_non_null(fgets(line, sizeof line, file));
    mean measured[QUANTITIES];
    int rows = 0;
    for (; fgets(line, sizeof line, file); rows++) {
        double n[14], expected[2];
        char *name = reference_numbers(line, 14, n);
        const int k = rows % QUANTITIES;
        assert_memory_equal(name, quantities[k], strlen(quantities[k]));
        reference_numbers(name + strlen(quantities[k]) + 1, 2, expected);
        if (k == 0) {
            memset(measured, 0, sizeof measured);
            measure_photons(n, measured);
        }
        check_mean(quantities[k], &measured[k], expected[0], expected[1]);
    }
    fclose(file);
    assert_int_equal(rows, 4 * QUANTITIES);
}

/* The expected values neglect recoil, which adds 2e-3 of each: they count as having an error of 1e-3. Those
 * with the Fermi function take the photon at order alpha and the total rate with its correction. With many
 * photons the radiative rate has that correction too, and so the ratio is about that of order alpha. */
static void the_neutrons_branching_ratios_come_out(void **state) {
    (void)state;
    const double window[2][2] = {{14.1e-6, 782e-6}, {0.4e-6, 14e-6}};
    const double plain[2] = {3.144e-3, 5.281e-3}, with_fermi[2] = {3.089e-3, 5.182e-3};
    const baryrad_decay decay = decay_named("n -> p e");
    mean count[2][2] = {{{0}}}, weighed[2] = {{0}};
    double corrected = 0;
    for (baryrad_order order = BARYRAD_MANY_PHOTONS; order <= BARYRAD_ORDER_1; order++) {
        baryrad_generator *generator =
            open_decay(&decay, (baryrad_generator_options){.size = sizeof(baryrad_generator_options),
                                                           .constants = {1, 0, 0, 1.27},
                                                           .order = order});
        const baryrad_generator_rates rates = baryrad_generator_integrate(generator, 0);
        corrected = order == BARYRAD_MANY_PHOTONS ? rates.total / rates.born : corrected;
        const double rate = keep_to_photons(generator);
        for (uint64_t n = 0; n < 2 * events; n++) {
            baryrad_event e;
            make_event(generator, 22, n, NULL, &e);
            const double beta = sqrt(1 - pow(decay.m / e.lepton[0], 2));
            for (int w = 0; w < 2; w++) {
                int inside = 0;
                for (int k = 0; k < e.photon_count; k++)
                    inside += e.photons[k][0] > window[w][0] && e.photons[k][0] < window[w][1];
                mean_add(&count[order][w], inside * rate / (order == BARYRAD_ORDER_1 ? 1 : corrected));
                if (order == BARYRAD_ORDER_1)
                    mean_add(&weighed[w],
                             inside * rate * dilog_b(-2 * BARYRAD_PI * BARYRAD_ALPHA / beta) / corrected);
            }
        }
        baryrad_generator_close(generator);
    }
    for (int w = 0; w < 2; w++) {
        check_mean("order alpha", &count[BARYRAD_ORDER_1][w], plain[w], 1e-3 * plain[w]);
        check_mean("with the Fermi function", &weighed[w], with_fermi[w], 1e-3 * plain[w]);
        print_message("  %-24s %13.6e +- %.1e\n", "many photons", mean_value(&count[BARYRAD_MANY_PHOTONS][w]),
                      mean_error(&count[BARYRAD_MANY_PHOTONS][w]));
        assert_near(mean_value(&count[BARYRAD_MANY_PHOTONS][w]), (plain[w] + with_fermi[w]) / 2,
                    (plain[w] - with_fermi[w]) / 2 + MOST_PULL * mean_error(&count[BARYRAD_MANY_PHOTONS][w]));
    }
}

static double R_less_1(const double a[4], double mass_a, const double b[4], double mass_b) {
    const double chi = acosh(fmax(vec4_dot(vec4_of(a), vec4_of(b)) / (mass_a * mass_b), 1 + 1e-12));
    return chi / tanh(chi) - 1;
}

/* Among events with no photon above some small energy, those between it and a lower one are Poisson's, with
 * the mean b times the logarithm of the energies' ratio. */
static void no_photon_goes_as_a_power(void **state) {
    const baryrad_decay d = decay_named(*state);
    baryrad_generator_options options = options_of(BARYRAD_MANY_PHOTONS);
    options.soft_cut = BARYRAD_LEAST_SOFT_CUT;
    baryrad_generator *generator = open_decay(&d, options);
    const double high = 1e-3 * d.release,
                 low[2] = {3e-5 * d.release, baryrad_generator_least_photon(generator)};
    mean none[2] = {{0}}, number = {0}, pairs = {0};
    for (uint64_t n = 0; n < 2 * events; n++) {
        baryrad_event e;
        make_event(generator, 23, n, NULL, &e);
        double hardest = 0, count = 0;
        for (int k = 0; k < e.photon_count; k++) {
            hardest = fmax(hardest, e.photons[k][0]);
            count += e.photons[k][0] > low[1];
        }
        if (hardest > high)
            continue;
        const double b = 2 * BARYRAD_ALPHA / BARYRAD_PI *
                         (d.w_C * R_less_1(e.parent, d.M1, e.lepton, d.m) +
                          d.w_N * R_less_1(e.daughter, d.M2, e.lepton, d.m) +
                          d.w_B * R_less_1(e.parent, d.M1, e.daughter, d.M2));
        for (int k = 0; k < 2; k++)
            mean_add(&none[k], (hardest < low[k]) - pow(low[k] / high, b));
        mean_add(&number, count - b * log(high / low[1]));
        mean_add(&pairs, count * (count - 1) - pow(b * log(high / low[1]), 2));
    }
    check_mean("none above 3e-5, less", &none[0], 0, 0);
    check_mean("none above 1e-6, less", &none[1], 0, 0);
    check_mean("their number, less", &number, 0, 0);
    check_mean("their pairs, less", &pairs, 0, 0);
    baryrad_generator_close(generator);
}

/* dGamma/dy with many photons over that at order 1, each without its Coulomb factor. Both are taken at the
 * same points, so the ratio is far more precise than any sample of events. */
static double spectrum_ratio(const density_model *many, const density_model *first, double y) {
    enum { T = 6, DEPTHS = 24, XIS = 12, TURNS = 2 };
    double sums[2] = {0};
    for (int i = 0; i < T; i++) {
        double x[COORDINATES] = {y, (i + 0.5) / T};
        double sum[2] = {density_no_photon(many, x), density_no_photon(first, x)};
        born_point at;
        phase_space_born(&first->decay, x[AT_Y], x[AT_T], &at);
        const double coulomb = BARYRAD_PI * BARYRAD_ALPHA * first->decay.w_N * at.E_N / at.p_N;
        for (int depth = 0; depth < DEPTHS; depth++)
            for (int xi = 0; xi < XIS; xi++)
                for (int turn = 0; turn < TURNS; turn++) {
                    double s, weight = baryrad_gauss_node(depth, DEPTHS / 3, &s) *
                                       baryrad_gauss_node(xi, XIS / 3, &x[AT_XI]);
                    weight *= 2 * s / TURNS;
                    x[AT_DEPTH] = s * s;
                    x[AT_TURNS] = (turn + 0.5) / (2 * TURNS);
                    sum[0] += weight * density_photon(many, x);
                    sum[1] += weight * density_photon(first, x);
                }
        sums[0] += sum[0] / dilog_b(-2 * coulomb);
        sums[1] += sum[1] - coulomb * density_born(first, x);
    }
    return sums[0] / sums[1];
}

static void many_photons_keep_the_q2_spectrum(void **state) {
    const baryrad_decay decay = decay_named(*state);
    baryrad_generator *many = open_decay(&decay, options_of(BARYRAD_MANY_PHOTONS));
    baryrad_generator *first = open_decay(&decay, options_of(BARYRAD_ORDER_1));
    print_message("  at 2 to 98 %% of q2, in 1e-4:");
    for (int i = 0; i <= 8; i++) {
        const double share = 0.02 + 0.12 * i, y = sqrt(1 - sqrt(1 - share));
        const double excess = spectrum_ratio(&many->model, &first->model, y) - 1;
        print_message(" %.2f", 1e4 * excess);
        assert_near(excess, 0, 3e-4);
    }
    print_message("\n");
    baryrad_generator_close(many);
    baryrad_generator_close(first);
}

/* At both orders: the total rate, the lepton's energy, and the photons above the higher cut. */
static void halving_the_soft_cut_changes_nothing(void **state) {
    const baryrad_decay decay = decay_named(*state);
    for (baryrad_order order = BARYRAD_MANY_PHOTONS; order <= BARYRAD_ORDER_1; order++) {
        baryrad_generator_options options = options_of(order);
        baryrad_generator *whole = open_decay(&decay, options);
        options.soft_cut = BARYRAD_DEFAULT_SOFT_CUT / 2;
        baryrad_generator *half = open_decay(&decay, options);
        const double least = baryrad_generator_least_photon(whole);
        assert_near(least / decay.release, 1e-4, 1e-12);
        const baryrad_generator_rates a = baryrad_generator_integrate(whole, 0),
                                      b = baryrad_generator_integrate(half, 0);
        check_pull("rate, change", b.total / a.total - 1, hypot(a.error, b.error) / a.total, 0, 0);
        mean energy = {0}, photons = {0};
        for (uint64_t n = 0; n < events; n++) {
            baryrad_event e[2];
            make_event(whole, 24, n, NULL, &e[0]);
            make_event(half, 25, n, NULL, &e[1]);
            int change = 0;
            for (int k = 0; k < 2; k++)
                for (int photon = 0; photon < e[k].photon_count; photon++)
                    change += (2 * k - 1) * (e[k].photons[photon][0] > least);
            mean_add(&photons, change);
            mean_add(&energy, (e[1].lepton[0] - e[0].lepton[0]) / decay.E_m);
        }
        check_mean("lepton's energy, change", &energy, 0, 0);
        check_mean("photons, change", &photons, 0, 0);
        baryrad_generator_close(whole);
        baryrad_generator_close(half);
    }
}

int main(int argc, char **argv) {
    events = sample_size(argc, argv, 50000);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(photons_match_the_reference),
        cmocka_unit_test(the_neutrons_branching_ratios_come_out),
        FOR_DECAY(no_photon_goes_as_a_power, "Lambda -> p e"),
        FOR_DECAY(no_photon_goes_as_a_power, "Xi_cc++ -> Xi_c+ e"),
        FOR_DECAY(many_photons_keep_the_q2_spectrum, "n -> p e"),
        FOR_DECAY(many_photons_keep_the_q2_spectrum, "Lambda -> p e"),
        FOR_DECAY(many_photons_keep_the_q2_spectrum, "Lambda_c+ -> Lambda mu"),
        FOR_DECAY(many_photons_keep_the_q2_spectrum, "Lambda_b0 -> Lambda_c+ tau"),
        FOR_DECAY(many_photons_keep_the_q2_spectrum, "Xi_cc++ -> Xi_c+ e"),

        FOR_DECAY(halving_the_soft_cut_changes_nothing, "Lambda -> p e"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
