/* The cuts' integrals against each other, and their refusals. Python's tests hold them against references. */
#include "baryrad_cuts.h"
#include "dalitz/decay.h"
#include "support/check.h"

#include <string.h>

enum { POINTS = 20000, NODES = 3, SIZE = NODES * BARYRAD_PAIRS };
static const double f[6] = {1, 0.8, -0.3, 0.7, 0.62, -0.5};
static const baryrad_bin whole = {{-INFINITY, INFINITY}, {-INFINITY, INFINITY}, {-INFINITY, INFINITY}};
static char error[512];

/* Their products are of degree 2 in q^2, and so exact with three nodes. */
static void sloped(double q2, double h[6], void *slope) {
    for (int i = 0; i < 6; i++)
        h[i] = f[i] * (1 + *(const double *)slope * q2 * i);
}

static double contracted(const double *a, const double q2[NODES], double slope) {
    double sum = 0, h[6];
    for (size_t n = 0; n < NODES; n++) {
        sloped(q2[n], h, &slope);
        sum += baryrad_pair_sum(a + n * BARYRAD_PAIRS, h);
    }
    return BARYRAD_ALPHA / BARYRAD_PI * sum;
}

static void the_bins_lose_the_vetoed_rate(void **card) {
    const baryrad_cuts cuts = {.size = sizeof cuts, .veto = 0.05, .points = POINTS};
    const double q2[2 * NODES] = {0.1, 0.2, 0.4, 0.6, 0.9, 1.2};
    baryrad_bin bins[2] = {whole, whole};
    bins[0].q2[1] = bins[1].q2[0] = 0.5;
    for (baryrad_basis basis = BARYRAD_STANDARD; basis <= BARYRAD_EVTGEN; basis++) {
        double change[2 * SIZE], errors[2 * SIZE], slope = 0.2, vetoed, uncertainty;
        assert_true(baryrad_cuts_bins(*card, &cuts, basis, 2, bins, NODES, q2, change, errors, NULL, 0));
        assert_true(baryrad_cuts_rate(*card, &cuts, basis, sloped, &slope, &vetoed, &uncertainty, NULL, 0));
        assert_true(vetoed > 0 && uncertainty > 0);
        assert_near(contracted(change, q2, slope) + contracted(change + SIZE, q2 + NODES, slope), -vetoed,
                    1e-9 * vetoed);
    }
}

static void a_cone_moves_events_up_and_loses_none(void **card) {
    const baryrad_cuts cuts = {.size = sizeof cuts, .cone = 0.2, .points = POINTS};
    baryrad_bin bins[3] = {whole, whole, whole};
    bins[0].delta[1] = bins[1].delta[0] = 0.5;
    double change[3][BARYRAD_PAIRS], errors[3][BARYRAD_PAIRS];
    assert_true(baryrad_cuts_bins(*card, &cuts, BARYRAD_STANDARD, 3, bins, 1, (double[3]){0}, *change,
                                  *errors, NULL, 0));
    assert_true(change[1][F1F1] > 10 * errors[1][F1F1]);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        assert_true(change[0][pair] == -change[1][pair] && change[2][pair] == 0 && errors[2][pair] == 0);
}

static void parts_average_to_the_whole_and_spread_as_their_error_says(void **card) {
    enum { PARTS = 100 };
    baryrad_cuts cuts = {.size = sizeof cuts, .veto = 0.05, .cone = 0.1, .points = POINTS, .seed = 3};
    double slope = 0, all, uncertainty, sum = 0, squares = 0;
    assert_true(
        baryrad_cuts_rate(*card, &cuts, BARYRAD_STANDARD, sloped, &slope, &all, &uncertainty, NULL, 0));
    cuts.points = POINTS / PARTS;
    for (cuts.first = 0; cuts.first < POINTS; cuts.first += cuts.points) {
        double part, its_error;
        assert_true(
            baryrad_cuts_rate(*card, &cuts, BARYRAD_STANDARD, sloped, &slope, &part, &its_error, NULL, 0));
        sum += part;
        squares += (part - all) * (part - all);
    }
    assert_near(sum / PARTS, all, 1e-12 * all);
    /* The spread of 100 parts is known to 7 %. */
    assert_near(sqrt(squares / (PARTS * (PARTS - 1))) / uncertainty, 1, 0.21);
}

static void assert_refused(const baryrad_card *card, baryrad_cuts cuts, double slope, const char *words) {
    double vetoed, uncertainty;
    assert_false(baryrad_cuts_rate(card, &cuts, BARYRAD_STANDARD, sloped, &slope, &vetoed, &uncertainty,
                                   error, sizeof error));
    assert_non_null(strstr(error, words));
}

static void bad_arguments_are_refused(void **card) {
    const size_t size = sizeof(baryrad_cuts);
    assert_refused(*card, (baryrad_cuts){.veto = 0.01}, 0, "sizeof");
    assert_refused(*card, (baryrad_cuts){.size = size, .veto = 10}, 0, "in GeV");
    assert_refused(*card, (baryrad_cuts){.size = size, .veto = NAN}, 0, "in GeV");
    assert_refused(*card, (baryrad_cuts){.size = size, .cone = 10}, 0, "radians");
    assert_refused(*card, (baryrad_cuts){.size = size, .veto = 0.01, .points = 1}, 0, "at least");
    assert_refused(*card, (baryrad_cuts){.size = size, .veto = 0.01}, NAN, "must be finite");
    baryrad_card *paper = baryrad_card_open(SOURCE_ROOT "/lattices/paper/table2.ini", NULL, 0);
    assert_refused(paper, (baryrad_cuts){.size = size, .veto = 0.01}, 0, "scheme = full");
    baryrad_card_close(paper);
    double change[SIZE], errors[SIZE];
    assert_false(baryrad_cuts_bins(*card, &(baryrad_cuts){.size = size}, BARYRAD_STANDARD, 1, &whole, NODES,
                                   (double[NODES]){0}, change, errors, error, sizeof error));
    assert_non_null(strstr(error, "bin 0"));
}

static int open_card(void **card) {
    *card = baryrad_card_open("Lambda_c+ -> Lambda e", NULL, 0);
    return !*card;
}

static int close_card(void **card) {
    baryrad_card_close(*card);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bins_lose_the_vetoed_rate),
        cmocka_unit_test(a_cone_moves_events_up_and_loses_none),
        cmocka_unit_test(parts_average_to_the_whole_and_spread_as_their_error_says),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, open_card, close_card);
}
