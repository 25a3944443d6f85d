#include "analysis/line.h"

#include "reader/table.h"

#include <math.h>
#include <stdlib.h>

baryrad_coverage baryrad_table_coverage(const baryrad_table *table) {
    return table->covers_four_body ? BARYRAD_BOTH_REGIONS : BARYRAD_THREE_BODY_ONLY;
}

bool baryrad_domain_open(baryrad_domain *domain, const baryrad_table *table, baryrad_basis basis,
                         baryrad_coverage coverage, baryrad_failure why) {
    *domain = (baryrad_domain){.table = table,
                               .basis = basis,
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

bool baryrad_narrow(double range[2], const double limits[2]) {
    range[0] = fmax(range[0], limits[0]);
    range[1] = fmin(range[1], limits[1]);
    return range[0] < range[1];
}

double baryrad_measure(const baryrad_decay *decay) {
    return decay->M1 * decay->M1 * decay->E_m / (4 * BARYRAD_PI * BARYRAD_PI * BARYRAD_PI);
}

static bool delta_range(const baryrad_domain *domain, baryrad_region region, double sigma, double range[2]) {
    return baryrad_domain_has(domain, region) && baryrad_delta_range(domain->table, region, sigma, range) &&
           baryrad_narrow(range, domain->delta);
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
    return count;
}

static int compare(const void *left, const void *right) {
    const double x = *(const double *)left, y = *(const double *)right;
    return (x > y) - (x < y);
}

size_t baryrad_domain_pieces(const baryrad_domain *domain, double pieces[BARYRAD_MAX_PIECES][2]) {
    double breaks[BARYRAD_MAX_PIECES + 1], range[2];
    const size_t break_count = find_breaks(domain, breaks);
    qsort(breaks, break_count, sizeof *breaks, compare);
    size_t count = 0;
    for (size_t k = 0; k + 1 < break_count; k++) {
        const double middle = (breaks[k] + breaks[k + 1]) / 2;
        pieces[count][0] = breaks[k];
        pieces[count][1] = breaks[k + 1];
        if (baryrad_narrow(pieces[count], domain->sigma) &&
            (delta_range(domain, BARYRAD_THREE_BODY, middle, range) ||
             delta_range(domain, BARYRAD_FOUR_BODY, middle, range)))
            count++;
    }
    return count;
}

void baryrad_sum_point(const baryrad_table *table, baryrad_region region, double delta, double sigma,
                       double weight, baryrad_sums *sums) {
    double a[BARYRAD_PAIRS], b[BARYRAD_PAIRS] = {0}, c[BARYRAD_PAIRS] = {0};
    /* Rounding may put a line's outermost nodes across the boundary. Their weight is a rounding error too. */
    if (baryrad_eval(table, delta, sigma, a) != region)
        return;
    if (region == BARYRAD_THREE_BODY) {
        baryrad_born(table, delta, sigma, b);
        if (table->decay.w_N)
            baryrad_coulomb(table, delta, sigma, c);
    }
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
        sums->b[pair] += weight * b[pair];
        sums->a[BARYRAD_COULOMB_PART][pair] += weight * c[pair];
        sums->a[region][pair] += weight * (a[pair] - c[pair]);
    }
}

baryrad_sums baryrad_sum_line(const baryrad_domain *domain, const baryrad_rule *rule, double sigma) {
    baryrad_sums sums = {0};
    for (baryrad_region region = BARYRAD_THREE_BODY; region <= BARYRAD_FOUR_BODY; region++) {
        double range[2], weight;
        if (!delta_range(domain, region, sigma, range))
            continue;
        for (int k = -rule->last; k <= rule->last; k++) {
            const double delta = baryrad_rule_node(rule, k, range, &weight);
            baryrad_sum_point(domain->table, region, delta, sigma, weight, &sums);
        }
    }
    return sums;
}
