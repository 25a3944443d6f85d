/* Bin integrals of the coefficients, with the measure M1/(4 pi^3) dE dE2.
 *
 * Within a bin, a product of form factors is replaced by the polynomial in q^2 through its values at the
 * nodes. So a node's array is the integral of the coefficients times that node's Lagrange polynomial. */
#include "analysis/energies.h"
#include "analysis/line.h"
#include "core/polynomial.h"
#include "reader/table.h"

#include <math.h>
#include <string.h>

/* The rule's steps for a small bin, and for one as wide as the plot, which spans more cells of the table. */
#define LEAST_STEPS 8
#define MOST_STEPS 32

typedef struct {
    baryrad_nodes x; /* from -1 at the bin's least q^2 to 1 at its greatest */
    double b[BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS];
    double a[BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS];
    double c[BARYRAD_MAX_Q2_NODES][BARYRAD_PAIRS];
    double q2[BARYRAD_MAX_Q2_NODES];
} node_arrays;

const char *baryrad_bin_variable_name(baryrad_bin_variable variable) {
    static const char *const names[] = {"delta", "sigma", "q2", "E", "E2", "cos_theta_l", "T", "T2"};
    return (unsigned)variable < sizeof names / sizeof *names ? names[variable] : NULL;
}

/* The two limits of bin k in its variable v. */
static const double *limits_of(const baryrad_bins *bins, size_t k, size_t v) {
    return bins->limits + 2 * (k * bins->variable_count + v);
}

static bool check_bins(const baryrad_table *table, const baryrad_bins *bins, size_t nodes,
                       baryrad_failure why) {
    if (nodes < 1 || nodes > BARYRAD_MAX_Q2_NODES)
        return baryrad_refuse(why, "a bin takes 1 to %d nodes in q2, not %zu", BARYRAD_MAX_Q2_NODES, nodes);
    for (size_t v = 0; v < bins->variable_count; v++)
        if (!baryrad_bin_variable_name(bins->variables[v]))
            return baryrad_refuse(why, "%d is no baryrad_bin_variable", (int)bins->variables[v]);
    for (size_t k = 0; k < bins->count; k++)
        for (size_t v = 0; v < bins->variable_count; v++) {
            const double *range = limits_of(bins, k, v);
            if (!(range[0] < range[1]))
                return baryrad_refuse(
                    why,
                    "bin %zu has %s from %.15g to %.15g: give the lesser limit first, or -inf and "
                    "inf for none",
                    k, baryrad_bin_variable_name(bins->variables[v]), range[0], range[1]);
        }
    const baryrad_failure cause = BARYRAD_OWN_FAILURE;
    return baryrad_limits_judge(table, bins, cause) != BARYRAD_WRONG || baryrad_fail_as(why, cause);
}

/* Narrows a domain to a range of a variable, and returns whether any of it may be left. */
static bool narrow_domain(baryrad_domain *domain, baryrad_bin_variable variable, const double range[2]) {
    const baryrad_table *table = domain->table;
    const baryrad_decay *decay = &table->decay;
    const double E_m = decay->E_m, M1 = decay->M1;
    switch (variable) {
    case BARYRAD_BY_DELTA:
        return baryrad_narrow(domain->delta, range);
    case BARYRAD_BY_SIGMA:
        return baryrad_narrow(domain->sigma, range);
    case BARYRAD_BY_Q2:
        return baryrad_narrow(domain->sigma, (double[]){baryrad_sigma_from_q2(table, range[1]),
                                                        baryrad_sigma_from_q2(table, range[0])});
    case BARYRAD_BY_E:
        return baryrad_narrow(domain->delta, (double[]){range[0] / E_m, range[1] / E_m});
    case BARYRAD_BY_E2:
        return baryrad_narrow(domain->sigma, (double[]){range[0] / M1, range[1] / M1});
    case BARYRAD_BY_T:
        return baryrad_narrow(domain->delta,
                              (double[]){baryrad_delta(decay, range[0]), baryrad_delta(decay, range[1])});
    case BARYRAD_BY_T2:
        return baryrad_narrow(domain->sigma,
                              (double[]){baryrad_sigma(decay, range[0]), baryrad_sigma(decay, range[1])});
    default:
        return baryrad_narrow(domain->cosine, range);
    }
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
    baryrad_row row;
    baryrad_nodes_at(&nodes->x, x, row);
    for (size_t n = 0; n < nodes->x.count; n++) {
        const double share = baryrad_measure(decay) * weight * row[n];
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
            nodes->b[n][pair] += share * b[pair];
            nodes->a[n][pair] += share * a[pair];
            nodes->c[n][pair] += share * c[pair];
        }
    }
}

static void integrate_bin(const baryrad_domain *plot, const baryrad_bins *bins, size_t bin,
                          node_arrays *nodes) {
    baryrad_domain domain = *plot;
    bool meets = true;
    for (size_t v = 0; meets && v < bins->variable_count; v++)
        meets = narrow_domain(&domain, bins->variables[v], limits_of(bins, bin, v));
    double pieces[BARYRAD_MAX_PIECES][2];
    const size_t count = meets ? baryrad_domain_pieces(&domain, pieces) : 0;

    /* An empty bin's nodes span the plot, where any model of the form factors is defined. */
    const double top = count ? pieces[count - 1][1] : plot->sigma[1];
    const double half_width = (top - (count ? pieces[0][0] : plot->sigma[0])) / 2;
    for (size_t n = 0; n < nodes->x.count; n++)
        nodes->q2[n] = baryrad_q2_from_sigma(plot->table, top - half_width * (1 + nodes->x.node[n]));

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

bool baryrad_quantity_bins(const baryrad_table *table, baryrad_quantity quantity, baryrad_basis basis,
                           baryrad_coverage coverage, const baryrad_bins *bins, size_t nodes, double *q2,
                           double *b, double *a, double *c, baryrad_failure why) {
    baryrad_domain plot;
    if (!baryrad_domain_open(&plot, table, basis, coverage, why) ||
        !baryrad_domain_choose(&plot, quantity, why) || !check_bins(table, bins, nodes, why))
        return false;
    double x[BARYRAD_MAX_Q2_NODES];
    baryrad_legendre_nodes(nodes, x);
    const node_arrays empty = {.x = baryrad_nodes_of(nodes, x)};
    for (size_t k = 0; k < bins->count; k++) {
        node_arrays arrays = empty;
        integrate_bin(&plot, bins, k, &arrays);
        store(q2, k, arrays.q2, nodes);
        store(b, k, arrays.b, nodes * BARYRAD_PAIRS);
        store(a, k, arrays.a, nodes * BARYRAD_PAIRS);
        store(c, k, arrays.c, nodes * BARYRAD_PAIRS);
    }
    return true;
}

int baryrad_integrate_component(const baryrad_table *table, baryrad_component component, baryrad_basis basis,
                                baryrad_coverage coverage, const baryrad_bins *bins, size_t nodes, double *q2,
                                double *b, double *a, double *c, char *error, size_t error_size) {
    return baryrad_quantity_bins(table, baryrad_quantity_of(component), basis, coverage, bins, nodes, q2, b,
                                 a, c, (baryrad_failure){error, error_size});
}

int baryrad_integrate_bins(const baryrad_table *table, baryrad_basis basis, baryrad_coverage coverage,
                           size_t count, const baryrad_bin *bins, size_t nodes, double *q2, double *b,
                           double *a, double *c, char *error, size_t error_size) {
    _Static_assert(sizeof *bins == 6 * sizeof(double), "a bin is its three ranges, without padding");
    static const baryrad_bin_variable variables[] = {BARYRAD_BY_DELTA, BARYRAD_BY_SIGMA, BARYRAD_BY_Q2};
    const baryrad_bins list = {count, 3, variables, (const double *)bins};
    return baryrad_integrate_component(table, BARYRAD_00, basis, coverage, &list, nodes, q2, b, a, c, error,
                                       error_size);
}
