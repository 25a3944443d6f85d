/* Bin integrals of the coefficients, with the measure M1/(4 pi^3) dE dE2.
 *
 * Within a bin, a product of form factors is replaced by the polynomial in q^2 through its values at the
 * nodes. So a node's array is the integral of the coefficients times that node's Lagrange polynomial. */
#include "analysis/line.h"
#include "reader/table.h"

#include <math.h>
#include <string.h>

/* The rule's steps for a small bin, and for one as wide as the plot, which spans more cells of the table. */
#define LEAST_STEPS 8
#define MOST_STEPS 32

typedef struct {
    size_t count;
    double x[BARYRAD_MAX_Q2_NODES]; /* from -1 at the bin's least q^2 to 1 at its greatest */
    double b[BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS];
    double a[BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS];
    double c[BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS];
    double q2[BARYRAD_MAX_Q2_NODES];
} node_arrays;

static bool check_range(size_t bin, const char *name, const double range[2], baryrad_failure why) {
    return range[0] < range[1] ||
           baryrad_refuse(why,
                          "bin %zu has %s from %.15g to %.15g: give the lesser limit first, or -inf and inf "
                          "for none",
                          bin, name, range[0], range[1]);
}

static bool check_bins(size_t count, const baryrad_bin *bins, size_t nodes, baryrad_failure why) {
    if (nodes < 1 || nodes > BARYRAD_MAX_Q2_NODES)
        return baryrad_refuse(why, "a bin takes 1 to %d nodes in q2, not %zu", BARYRAD_MAX_Q2_NODES, nodes);
    for (size_t k = 0; k < count; k++)
        if (!check_range(k, "delta", bins[k].delta, why) || !check_range(k, "sigma", bins[k].sigma, why) ||
            !check_range(k, "q2", bins[k].q2, why))
            return false;
    return true;
}

static void prepare_rule(baryrad_rule *rule, const double range[2], const double whole[2]) {
    const double share = (range[1] - range[0]) / (whole[1] - whole[0]);
    baryrad_rule_prepare(rule, LEAST_STEPS + (int)((MOST_STEPS - LEAST_STEPS) * share));
}

/* Adds the line at sigma, which has the coordinate x among the nodes. */
static void add_line(const baryrad_domain *domain, const baryrad_rule *rule, double sigma, double x,
                     double weight, node_arrays *nodes) {
    const baryrad_decay *decay = &domain->table->decay;
    const double q2 = baryrad_q2_from_sigma(domain->table, sigma);
    const baryrad_map exact = baryrad_basis_map(decay, domain->basis, q2, 0);
    const baryrad_map bounded = baryrad_basis_map(decay, domain->basis, q2, BARYRAD_POLE_MARGIN);
    const baryrad_sums sums = baryrad_sum_line(domain, rule, sigma);
    double whole[BARYRAD_PAIRS] = {0}, b[BARYRAD_PAIRS], a[BARYRAD_PAIRS], c[BARYRAD_PAIRS];
    for (int part = 0; part < BARYRAD_PARTS; part++)
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            whole[pair] += sums.a[part][pair];
    baryrad_map_pairs(&exact, sums.b, b);
    baryrad_map_pairs(&bounded, whole, a);
    baryrad_map_pairs(&bounded, sums.a[BARYRAD_COULOMB_PART], c);
    for (size_t n = 0; n < nodes->count; n++) {
        const double share = baryrad_measure(decay) * weight * baryrad_lagrange(nodes->count, nodes->x, n, x);
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
            nodes->b[n][pair] += share * b[pair];
            nodes->a[n][pair] += share * a[pair];
            nodes->c[n][pair] += share * c[pair];
        }
    }
}

static void integrate_bin(const baryrad_domain *plot, const baryrad_bin *bin, node_arrays *nodes) {
    baryrad_domain domain = *plot;
    const double sigma_of_q2[2] = {baryrad_sigma_from_q2(plot->table, bin->q2[1]),
                                   baryrad_sigma_from_q2(plot->table, bin->q2[0])};
    const bool meets = baryrad_narrow(domain.delta, bin->delta) && baryrad_narrow(domain.sigma, bin->sigma) &&
                       baryrad_narrow(domain.sigma, sigma_of_q2);
    double pieces[BARYRAD_MAX_PIECES][2];
    const size_t count = meets ? baryrad_domain_pieces(&domain, pieces) : 0;

    /* An empty bin's nodes span the plot, where any model of the form factors is defined. */
    const double top = count ? pieces[count - 1][1] : plot->sigma[1];
    const double half_width = (top - (count ? pieces[0][0] : plot->sigma[0])) / 2;
    for (size_t n = 0; n < nodes->count; n++)
        nodes->q2[n] = baryrad_q2_from_sigma(plot->table, top - half_width * (1 + nodes->x[n]));

    baryrad_rule along, across;
    if (count)
        prepare_rule(&along, domain.delta, plot->delta);
    for (size_t piece = 0; piece < count; piece++) {
        prepare_rule(&across, pieces[piece], plot->sigma);
        for (int k = -across.last; k <= across.last; k++) {
            double weight;
            const double sigma = baryrad_rule_node(&across, k, pieces[piece], &weight);
            add_line(&domain, &along, sigma, (top - sigma) / half_width - 1, weight, nodes);
        }
    }
}

static void store(double *output, size_t bin, const void *values, size_t count) {
    if (output)
        memcpy(output + bin * count, values, count * sizeof *output);
}

int baryrad_integrate_bins(const baryrad_table *table, baryrad_basis basis, baryrad_coverage coverage,
                           size_t count, const baryrad_bin *bins, size_t nodes, double *q2, double *b,
                           double *a, double *c, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    baryrad_domain plot;
    if (!baryrad_domain_open(&plot, table, basis, coverage, why) || !check_bins(count, bins, nodes, why))
        return 0;
    node_arrays empty = {.count = nodes};
    baryrad_legendre_nodes(nodes, empty.x);
    for (size_t k = 0; k < count; k++) {
        node_arrays arrays = empty;
        integrate_bin(&plot, &bins[k], &arrays);
        store(q2, k, arrays.q2, nodes);
        store(b, k, arrays.b, nodes * BARYRAD_PAIRS);
        store(a, k, arrays.a, nodes * BARYRAD_PAIRS);
        store(c, k, arrays.c, nodes * BARYRAD_PAIRS);
    }
    return 1;
}
