/* What the public integrals of components and observables share. */
#ifndef BARYRAD_ANALYSIS_QUANTITY_H
#define BARYRAD_ANALYSIS_QUANTITY_H

#include "analysis/angle.h"
#include "baryrad_observables.h"
#include "core/failure.h"

/* What is integrated: a component times a factor, and times the sign of a cosine. */
typedef struct {
    baryrad_component component;
    baryrad_signing signing;
    double factor;
} baryrad_quantity;

static inline baryrad_quantity baryrad_quantity_of(baryrad_component component) {
    return (baryrad_quantity){component, BARYRAD_UNSIGNED, 1};
}

/* As baryrad_rate, baryrad_spectrum and baryrad_integrate_component. */
bool baryrad_quantity_rate(const baryrad_table *table, baryrad_quantity quantity, const baryrad_model *model,
                           baryrad_coverage coverage, baryrad_parts *rate, baryrad_parts *uncertainty,
                           baryrad_failure why);
bool baryrad_quantity_spectrum(const baryrad_table *table, baryrad_quantity quantity,
                               const baryrad_model *model, baryrad_coverage coverage,
                               baryrad_variable variable, size_t count, const double *x,
                               baryrad_parts *spectrum, baryrad_failure why);
bool baryrad_quantity_bins(const baryrad_table *table, baryrad_quantity quantity, baryrad_basis basis,
                           baryrad_coverage coverage, const baryrad_bins *bins, size_t nodes, double *q2,
                           double *b, double *a, double *c, baryrad_failure why);

#endif
