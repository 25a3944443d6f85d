#include "analysis/line.h"

#include "baryrad_spin.h"
#include "reader/resummed.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

baryrad_coverage baryrad_table_coverage(const baryrad_table *table) {
    return table->covers_four_body ? BARYRAD_BOTH_REGIONS : BARYRAD_THREE_BODY_ONLY;
}

bool baryrad_domain_open(baryrad_domain *domain, const baryrad_table *table, baryrad_basis basis,
                         baryrad_coverage coverage, baryrad_failure why) {
    *domain = (baryrad_domain){.table = table,
                               .quantity = baryrad_quantity_of(BARYRAD_00),
                               .basis = basis,
                               .cosine = {-INFINITY, INFINITY},
                               .coverage = coverage == BARYRAD_COVERED_REGIONS ? baryrad_table_coverage(table)
                                                                               : coverage};
    baryrad_extent(table, BARYRAD_THREE_BODY, domain->delta, domain->sigma);
    if ((unsigned)coverage > BARYRAD_BOTH_REGIONS)
        return baryrad_refuse(why, "%d is no baryrad_coverage", (int)coverage);
    if (baryrad_domain_has(domain, BARYRAD_FOUR_BODY) && !table->covers_four_body)
        return baryrad_refuse(why, "a table of scheme paper does not cover the four-body region: ask for the "
                                   "three-body region only, or build the table with scheme = full");
    return baryrad_check_basis(basis, why);
}

bool baryrad_domain_choose(baryrad_domain *domain, baryrad_quantity quantity, baryrad_failure why) {
    domain->quantity = quantity;
    return baryrad_check_component(domain->table, quantity.component, why.text, why.size);
}

bool baryrad_narrow(double range[2], const double limits[2]) {
    range[0] = fmax(range[0], limits[0]);
    range[1] = fmin(range[1], limits[1]);
    return range[0] < range[1];
}

double baryrad_measure(const baryrad_decay *decay) {
    return decay->M1 * decay->M1 * decay->E_m / (4 * BARYRAD_PI * BARYRAD_PI * BARYRAD_PI);
}

static bool delta_range(const baryrad_domain *domain, baryrad_region region, double sigma, double range[2]) {
    const baryrad_decay *decay = &domain->table->decay;
    const double of_cosine[2] = {baryrad_delta_at_cosine(decay, domain->cosine[0], sigma),
                                 baryrad_delta_at_cosine(decay, domain->cosine[1], sigma)};
    return baryrad_domain_has(domain, region) && baryrad_delta_range(domain->table, region, sigma, range) &&
           baryrad_narrow(range, domain->delta) && baryrad_narrow(range, of_cosine);
}

/* The values of sigma at which a line's integral is not smooth. Returns their number. */
static size_t find_breaks(const baryrad_domain *domain, double breaks[BARYRAD_MAX_PIECES + 1]) {
    const baryrad_table *table = domain->table;
    const baryrad_decay *decay = &table->decay;
    const double M1 = decay->M1, M2 = decay->M2, m = decay->m, release = decay->release;
    size_t count = 0;
    breaks[count++] = domain->sigma[0];
    breaks[count++] = domain->sigma[1];
    /* The lepton is at rest, and the four-body region ends. */
    double delta[2], sigma[2];
    baryrad_extent(table, BARYRAD_FOUR_BODY, delta, sigma);
    breaks[count++] = sigma[1];
    /* The Coulomb pole: the lepton moves with the daughter. */
    if (decay->w_N)
        breaks[count++] = baryrad_sigma(decay, release * release / (2 * M1) * M2 / (M2 + m));
    /* The domain's sides cross the boundary. */
    for (int side = 0; side < 2; side++)
        if (baryrad_sigma_range(table, BARYRAD_THREE_BODY, domain->delta[side], breaks + count))
            count += 2;
    if (domain->basis == BARYRAD_HELICITY) {
        const double greatest = baryrad_greatest_q2(decay);
        breaks[count++] = baryrad_sigma_from_q2(table, BARYRAD_POLE_MARGIN * greatest);
        breaks[count++] = baryrad_sigma_from_q2(table, (1 - BARYRAD_POLE_MARGIN) * greatest);
    }
    return count + baryrad_angle_crossings(decay, domain->quantity.signing, domain->cosine, domain->delta,
                                           breaks + count);
}

static int compare(const void *left, const void *right) {
    const double x = *(const double *)left, y = *(const double *)right;
    return (x > y) - (x < y);
}

/* The domain's range of sigma, cut at the breaks. */
static size_t cut_at_breaks(const baryrad_domain *domain, double pieces[BARYRAD_MAX_PIECES][2]) {
    double breaks[BARYRAD_MAX_PIECES + 1];
    const size_t break_count = find_breaks(domain, breaks);
    qsort(breaks, break_count, sizeof *breaks, compare);
    size_t count = 0;
    for (size_t k = 0; k + 1 < break_count; k++) {
        pieces[count][0] = breaks[k];
        pieces[count][1] = breaks[k + 1];
        count += baryrad_narrow(pieces[count], domain->sigma);
    }
    return count;
}

size_t baryrad_domain_pieces(const baryrad_domain *domain, double pieces[BARYRAD_MAX_PIECES][2]) {
    const size_t all = cut_at_breaks(domain, pieces);
    size_t count = 0;
    for (size_t k = 0; k < all; k++) {
        const double middle = (pieces[k][0] + pieces[k][1]) / 2;
        double range[2];
        if (delta_range(domain, BARYRAD_THREE_BODY, middle, range) ||
            delta_range(domain, BARYRAD_FOUR_BODY, middle, range))
            memmove(pieces[count++], pieces[k], sizeof *pieces);
    }
    return count;
}

size_t baryrad_column_pieces(const baryrad_domain *domain, baryrad_region region, double delta,
                             double pieces[BARYRAD_MAX_PIECES][2]) {
    baryrad_domain column = *domain;
    column.delta[0] = column.delta[1] = delta;
    return baryrad_domain_has(domain, region) &&
                   baryrad_sigma_range(domain->table, region, delta, column.sigma)
               ? cut_at_breaks(&column, pieces)
               : 0;
}

/* The Born and Coulomb terms are linear in a few kinematic terms, so only those are summed over the points.
 */
static void add_exact(const baryrad_table *table, const double born[BARYRAD_FORM_B],
                      const double coulomb[BARYRAD_FORM_B], baryrad_sums *sums) {
    for (int k = 0; k < (int)table->coulomb_form; k++)
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
            const double factor = table->born.factor[k][pair];
            sums->b[pair] += k < BARYRAD_FORM_A ? factor * born[k] : 0;
            sums->a[BARYRAD_COULOMB_PART][pair] += factor * coulomb[k];
            sums->a[BARYRAD_THREE_BODY][pair] -= factor * coulomb[k];
        }
}

static void sum_unpolarized(const baryrad_table *table, baryrad_region region, size_t count,
                            const double *delta, const double *sigma, const double *weight,
                            baryrad_sums *sums) {
    const baryrad_decay *decay = &table->decay;
    double a[BARYRAD_MAX_POINTS][BARYRAD_PAIRS], born[BARYRAD_FORM_B] = {0}, coulomb[BARYRAD_FORM_B] = {0};
    baryrad_region found[BARYRAD_MAX_POINTS];
    baryrad_eval_batch(table, count, delta, sigma, (double *)a, found);
    for (size_t n = 0; n < count; n++) {
        /* Rounding may put a line's outermost nodes across the boundary. Their weight is a rounding error
         * too. */
        if (found[n] != region)
            continue;
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            sums->a[region][pair] += weight[n] * a[n][pair];
        if (region == BARYRAD_THREE_BODY) {
            const double T = baryrad_T(decay, delta[n]), T2 = baryrad_T2(decay, sigma[n]);
            const double factor = baryrad_coulomb_factor(decay, T, T2);
            double term[BARYRAD_FORM_B];
            baryrad_born_terms(decay, T, T2, term);
            for (int k = 0; k < BARYRAD_FORM_B; k++) {
                born[k] += weight[n] * term[k];
                coulomb[k] += weight[n] * factor * term[k];
            }
        }
    }
    if (region == BARYRAD_THREE_BODY)
        add_exact(table, born, coulomb, sums);
}

static void sum_component(const baryrad_domain *domain, baryrad_region region, size_t count,
                          const double *delta, const double *sigma, const double *weight,
                          baryrad_sums *sums) {
    double b[BARYRAD_MAX_POINTS][BARYRAD_PAIRS], a[BARYRAD_MAX_POINTS][BARYRAD_PAIRS],
        c[BARYRAD_MAX_POINTS][BARYRAD_PAIRS];
    baryrad_region found[BARYRAD_MAX_POINTS];
    /* The domain has checked the component, which is all that could fail. */
    baryrad_eval_component_batch(domain->table, domain->quantity.component, count, delta, sigma, (double *)b,
                                 (double *)a, (double *)c, found, NULL, 0);
    for (size_t n = 0; n < count; n++) {
        if (found[n] != region)
            continue;
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
            sums->b[pair] += weight[n] * b[n][pair];
            sums->a[region][pair] += weight[n] * (a[n][pair] - c[n][pair]);
            sums->a[BARYRAD_COULOMB_PART][pair] += weight[n] * c[n][pair];
        }
    }
}

void baryrad_sum_points(const baryrad_domain *domain, baryrad_region region, size_t count,
                        const double *delta, const double *sigma, const double *weight, baryrad_sums *sums) {
    const baryrad_quantity *quantity = &domain->quantity;
    double weighed[BARYRAD_MAX_POINTS];
    for (size_t n = 0; n < count; n++)
        weighed[n] = weight[n] * quantity->factor *
                     baryrad_sign_at(&domain->table->decay, quantity->signing, delta[n], sigma[n]);
    if (quantity->component == BARYRAD_00 && !baryrad_is_resummed(domain->table))
        sum_unpolarized(domain->table, region, count, delta, sigma, weighed, sums);
    else
        sum_component(domain, region, count, delta, sigma, weighed, sums);
}

static void sum_segment(const baryrad_domain *domain, const baryrad_rule *rule, baryrad_region region,
                        const double range[2], double sigma, baryrad_sums *sums) {
    double deltas[BARYRAD_MAX_POINTS], sigmas[BARYRAD_MAX_POINTS], weights[BARYRAD_MAX_POINTS];
    for (int k = -rule->last; k <= rule->last;) {
        size_t count = 0;
        for (; count < BARYRAD_MAX_POINTS && k <= rule->last; count++, k++) {
            deltas[count] = baryrad_rule_node(rule, k, range, &weights[count]);
            sigmas[count] = sigma;
        }
        baryrad_sum_points(domain, region, count, deltas, sigmas, weights, sums);
    }
}

baryrad_sums baryrad_sum_line(const baryrad_domain *domain, const baryrad_rule *rule, double sigma) {
    baryrad_sums sums = {0};
    double cuts[4] = {-INFINITY, INFINITY, INFINITY, INFINITY};
    const size_t changes =
        baryrad_sign_changes(&domain->table->decay, domain->quantity.signing, sigma, cuts + 1);
    for (baryrad_region region = BARYRAD_THREE_BODY; region <= BARYRAD_FOUR_BODY; region++)
        for (size_t segment = 0; segment <= changes; segment++) {
            double range[2];
            if (delta_range(domain, region, sigma, range) && baryrad_narrow(range, cuts + segment))
                sum_segment(domain, rule, region, range, sigma, &sums);
        }
    return sums;
}
