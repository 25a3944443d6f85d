/* Events against the tables, which share only the virtual photon's formulas with them. With an argument, this
 * is the benchmark, with that many events and finer tables. */
#include "baryrad_observables.h"
#include "baryrad_spin.h"
#include "core/boosts.h"
#include "events/sample.h"
#include "support/tables.h"

static uint64_t events;
static size_t nodes;

enum { SIDE = 6, BINS = SIDE * SIDE };

typedef struct {
    baryrad_decay decay;
    baryrad_table *table;
    baryrad_parts rate;
    double range[2][2]; /* of delta and of sigma */
} reference;

/* The corrected rate in each bin. Returns the first one's Born rate. */
static double integrate(const reference *r, baryrad_component component, const baryrad_bins *bins,
                        double *rates) {
    double b[BINS][BARYRAD_PAIRS], a[BINS][BARYRAD_PAIRS];
    char error[512];
    if (!baryrad_integrate_component(r->table, component, BARYRAD_STANDARD, BARYRAD_BOTH_REGIONS, bins, 1,
                                     NULL, *b, *a, NULL, error, sizeof error))
        fail_msg("%s", error);
    const baryrad_generator_options options = options_of(BARYRAD_ORDER_1);
    for (size_t bin = 0; bin < bins->count; bin++)
        rates[bin] = baryrad_pair_sum(b[bin], options.constants) +
                     BARYRAD_ALPHA / BARYRAD_PI * baryrad_pair_sum(a[bin], options.constants);
    return baryrad_pair_sum(b[0], options.constants);
}

static reference reference_of(const char *name) {
    const decay_card card = {.parent = "A",
                             .daughter = "B",
                             .lepton = "e",
                             .decay = decay_named(name),
                             .spin = BARYRAD_SPIN_BOTH,
                             .nodes = {nodes, nodes}};
    reference r = {.decay = card.decay, .table = table_of_card(&card)};
    baryrad_model *model =
        baryrad_model_constant(BARYRAD_STANDARD, options_of(BARYRAD_ORDER_1).constants, NULL, 0);
    assert_true(baryrad_rate(r.table, model, BARYRAD_BOTH_REGIONS, &r.rate, NULL, NULL, 0));
    baryrad_model_free(model);
    baryrad_extent(r.table, BARYRAD_THREE_BODY, r.range[0], r.range[1]);
    return r;
}

static int bin_of(const reference *r, const baryrad_event *e) {
    const double x[2] = {e->lepton[0] / r->decay.E_m, e->daughter[0] / r->decay.M1};
    int at[2];
    for (int k = 0; k < 2; k++)
        at[k] = (int)fmin(SIDE * (x[k] - r->range[k][0]) / (r->range[k][1] - r->range[k][0]), SIDE - 1);
    return at[0] * SIDE + at[1];
}

/* Pearson's sum over the bins that expect ten events, and over the rest together. */
static void check_plot(const reference *r, const double count[BINS]) {
    double limits[BINS][2][2], rates[BINS];
    for (int bin = 0; bin < BINS; bin++)
        for (int k = 0; k < 2; k++)
            for (int end = 0; end < 2; end++) {
                const int edge = (k ? bin % SIDE : bin / SIDE) + end;
                limits[bin][k][end] = r->range[k][0] + (r->range[k][1] - r->range[k][0]) * edge / SIDE;
            }
    const baryrad_bin_variable variables[2] = {BARYRAD_BY_DELTA, BARYRAD_BY_SIGMA};
    integrate(r, BARYRAD_00, &(baryrad_bins){BINS, 2, variables, **limits}, rates);

    double sum = 0, freedom = 0, rest = 0, rest_expected = 1;
    for (int bin = 0; bin < BINS; bin++) {
        const double expected = rates[bin] / r->rate.total * (double)events, excess = count[bin] - expected;
        sum += expected > 10 ? excess * excess / expected : 0;
        freedom += expected > 10;
        rest += expected > 10 ? 0 : excess;
        rest_expected += expected > 10 ? 0 : expected;
    }
    sum += rest * rest / rest_expected;
    print_message("  %-24s chi2 %.1f for %.0f bins\n", "Dalitz plot", sum, freedom);
    assert_true(sum < freedom + MOST_PULL * sqrt(2 * freedom));
}

/* Each component's two directions: the parent's spin's and the daughter's. They are 0 where it has no such
 * spin. */
static void axes_of(const baryrad_event *e, vec3 axes[BARYRAD_COMPONENTS][2]) {
    const vec3 z = flight_of(e->daughter), l = flight_of(e->lepton);
    const vec3 y = direction_of(vec3_cross(z, l)), x = vec3_cross(y, z);
    const vec3 n =
        direction_of(vec3_add(vec3_scale(-1, vec3_from(e->daughter + 1)), -1, vec3_from(e->lepton + 1)));
    for (baryrad_component c = 0; c < BARYRAD_COMPONENTS; c++)
        for (int k = 0; k < 2; k++) {
            const char letter = baryrad_component_name(c)[k];
            axes[c][k] = letter == 'x'   ? x
                         : letter == 'y' ? y
                         : letter == 'z' ? z
                         : letter == 'l' ? l
                         : letter == 'n' ? n
                                         : (vec3){0};
        }
}

/* A component over 00 is the mean of two things: of a moment of the event's angles, for a fully polarized
 * parent and alpha = 1, and of the event's own correlations, whose spread is smaller. */
static void add_components(const reference *r, const baryrad_parent *parent, const baryrad_event *e,
                           mean angles[], mean carried[]) {
    const vec4 back = vec4_mirror(vec4_scale(1 / r->decay.M2, vec4_of(e->daughter)));
    const vec3 spin[2] = {vec3_from(parent->polarization),
                          direction_of(boost_from_rest(vec4_of(e->baryon), back).p)};
    vec3 axes[BARYRAD_COMPONENTS][2];
    axes_of(e, axes);
    for (baryrad_component c = 1; c < BARYRAD_COMPONENTS; c++) {
        double moment = e->weight, side[2][4], sum = 0;
        for (int k = 0; k < 2; k++) {
            side[k][0] = baryrad_component_name(c)[k] == '0';
            vec3_to(axes[c][k], side[k] + 1);
            moment *= side[k][0] + 3 * vec3_dot(axes[c][k], spin[k]);
        }
        for (int a = 0; a < 4; a++)
            for (int b = 0; b < 4; b++)
                sum += e->correlations[a][b][0] * side[0][a] * side[1][b];
        mean_add(&angles[c], moment);
        mean_add(&carried[c], e->weight * sum);
    }
}

static void order_1_matches_the_table(void **state) {
    reference r = reference_of(*state);
    baryrad_generator_options options = options_of(BARYRAD_ORDER_1);
    options.baryon_mass = r.decay.M2 / 2;
    options.alpha = 1;
    options.correlations = 1;
    baryrad_generator *generator = open_decay(&r.decay, options);

    const baryrad_generator_rates rates = baryrad_generator_integrate(generator, nodes > 64 ? 1e-5 : 0);
    assert_near(rates.born / r.rate.born, 1, 1e-6);
    check_pull("correction", rates.total / rates.born - 1, rates.error / rates.born,
               r.rate.correction / r.rate.born, 0);

    const baryrad_parent parent = {.polarization = {0.36, -0.48, 0.8}};
    mean four_body = {0}, angles[BARYRAD_COMPONENTS] = {{0}}, carried[BARYRAD_COMPONENTS] = {{0}};
    double count[BINS] = {0};
    baryrad_tally tally = {0};
    for (uint64_t n = 0; n < events; n++) {
        baryrad_event e;
        assert_true(baryrad_generate(generator, 11, n, &parent, &e, &tally, NULL, 0));
        const double delta = e.lepton[0] / r.decay.E_m, sigma = e.daughter[0] / r.decay.M1;
        mean_add(&four_body,
                 e.weight * (e.photon_count && baryrad_locate(r.table, delta, sigma) == BARYRAD_FOUR_BODY));
        count[bin_of(&r, &e)] += e.weight;
        add_components(&r, &parent, &e, angles, carried);
        assert_true(e.photon_count <= 1);
    }
    assert_true(tally.above_bound == 0 && tally.below_zero == 0);

    const double fraction = r.rate.four_body / r.rate.total;
    check_pull("four-body fraction", mean_value(&four_body), sqrt(fraction / (double)events), fraction, 0);
    check_plot(&r, count);
    for (baryrad_component c = 1; c < BARYRAD_COMPONENTS; c++) {
        double total;
        const double born = integrate(&r, c, &(baryrad_bins){.count = 1}, &total);
        char what[64];
        snprintf(what, sizeof what, "%s (Born %+.5f)", baryrad_component_name(c), born / r.rate.born);
        check_mean(what, &carried[c], total / r.rate.total, 0);
        check_mean("   from the angles", &angles[c], total / r.rate.total, 0);
    }
    baryrad_generator_close(generator);
    baryrad_close(r.table);
}

int main(int argc, char **argv) {
    events = sample_size(argc, argv, 60000);
    nodes = argc > 1 ? 96 : 28;
    struct CMUnitTest tests[MAIN_DECAYS];
    for (int k = 0; k < MAIN_DECAYS; k++)
        tests[k] = (struct CMUnitTest){main_decays[k], order_1_matches_the_table, NULL, NULL,
                                       (void *)main_decays[k]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
