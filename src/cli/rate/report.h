/* The results of `baryrad rate`, and their forms. */
#ifndef BARYRAD_CLI_RATE_REPORT_H
#define BARYRAD_CLI_RATE_REPORT_H

#include "baryrad_observables.h"
#include "cli/form_factors.h"
#include "cli/integral.h"
#include "prediction/inputs.h"

enum { RATE_BORN, RATE_THREE_BODY, RATE_FOUR_BODY, RATE_COULOMB, RATE_CORRECTION, RATE_TOTAL, RATE_PARTS };
enum { RATIO_BORN, RATIO_CORRECTION, RATIO_TOTAL, RATIO_PARTS };
enum { RATE_OBSERVABLES = BARYRAD_TRANSVERSE_POLARIZATION + 1 };

static const char *const rate_part_keys[RATE_PARTS] = {"born",    "three_body", "four_body",
                                                       "coulomb", "correction", "total"};
static const char *const ratio_part_keys[RATIO_PARTS] = {"born", "correction", "total"};

/* Over the whole plot, or at one value x of the spectrum's variable. */
typedef struct {
    double x;
    double parts[RATE_PARTS];
    double ratios[RATE_OBSERVABLES][RATIO_PARTS]; /* by their place in the report's list */
} rate_values;

typedef struct {
    integral_source source;
    form_factors input;
    double ckm; /* NaN if it is not given */
    size_t observable_count;
    baryrad_observable observables[RATE_OBSERVABLES];
    rate_values whole, error;
    baryrad_variable variable;
    size_t points; /* of the spectrum; 0 for none */
    rate_values *spectrum;
} rate_report;

void rate_print_text(const rate_report *report);
/* The spectrum alone, as CSV. */
void rate_print_spectrum(const rate_report *report);
void rate_print_json(const rate_report *report);

#endif
