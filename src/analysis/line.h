/* The plot as a stack of lines of constant sigma, and so of constant q^2: the coefficients' integrals along
 * one, and the values of sigma between which those are smooth. */
#ifndef BARYRAD_ANALYSIS_LINE_H
#define BARYRAD_ANALYSIS_LINE_H

#include "analysis/quantity.h"
#include "core/quadrature.h"
#include "models/basis.h"

/* What to integrate over. */
typedef struct {
    const baryrad_table *table;
    baryrad_quantity quantity;
    baryrad_basis basis;
    baryrad_coverage coverage; /* never BARYRAD_COVERED_REGIONS */
    double delta[2], sigma[2]; /* within the plot's extent */
    double cosine[2];          /* the limits of cos(theta_l), which may be infinite */
} baryrad_domain;

/* The parts of the a_ij: one for each baryrad_region, without the Coulomb term, and that term. */
enum { BARYRAD_COULOMB_PART = BARYRAD_FOUR_BODY + 1, BARYRAD_PARTS };

/* Weighted sums of coefficients over points. */
typedef struct {
    double b[BARYRAD_PAIRS], a[BARYRAD_PARTS][BARYRAD_PAIRS];
} baryrad_sums;

/* Component 00 over the whole plot. Fails for an unknown basis, or for regions that the table does not cover.
 */
bool baryrad_domain_open(baryrad_domain *domain, const baryrad_table *table, baryrad_basis basis,
                         baryrad_coverage coverage, baryrad_failure why);
/* Sets another quantity. Fails if the table lacks its component. */
bool baryrad_domain_choose(baryrad_domain *domain, baryrad_quantity quantity, baryrad_failure why);

static inline bool baryrad_domain_has(const baryrad_domain *domain, baryrad_region region) {
    return domain->coverage !=
           (region == BARYRAD_THREE_BODY ? BARYRAD_FOUR_BODY_ONLY : BARYRAD_THREE_BODY_ONLY);
}

/* Narrows `range` to `limits`, and returns whether any of it is left. */
bool baryrad_narrow(double range[2], const double limits[2]);

/* M1/(4 pi^3) dE dE2 over d(delta) d(sigma). */
double baryrad_measure(const baryrad_decay *decay);

/* The intervals of sigma, in increasing order, that hold the domain's part of the plot, cut wherever the
 * lines' integrals are not smooth. Returns their number. */
#define BARYRAD_MAX_PIECES (12 + BARYRAD_MAX_CROSSINGS)
size_t baryrad_domain_pieces(const baryrad_domain *domain, double pieces[BARYRAD_MAX_PIECES][2]);

/* The same along one delta, within a region. */
size_t baryrad_column_pieces(const baryrad_domain *domain, baryrad_region region, double delta,
                             double pieces[BARYRAD_MAX_PIECES][2]);

/* Adds the domain's quantity at points of `region` to the sums. */
#define BARYRAD_MAX_POINTS 64
void baryrad_sum_points(const baryrad_domain *domain, baryrad_region region, size_t count,
                        const double *delta, const double *sigma, const double *weight, baryrad_sums *sums);

/* The integrals over delta across the domain. */
baryrad_sums baryrad_sum_line(const baryrad_domain *domain, const baryrad_rule *rule, double sigma);

#endif
