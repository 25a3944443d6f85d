/* What the verbs that integrate a table share. */
#ifndef BARYRAD_CLI_INTEGRAL_H
#define BARYRAD_CLI_INTEGRAL_H

#include "cli/cli.h"

#define INTEGRAL_REGIONS_HELP                                                                                \
    "  --regions NAME         three-body, four-body or both (default: all that the table covers)\n"

/* An open table, and how to integrate it. */
typedef struct {
    baryrad_table *table;
    decay_card card;
    baryrad_coverage coverage; /* never BARYRAD_COVERED_REGIONS */
    baryrad_component component;
} integral_source;

typedef struct {
    const char *regions, *component, *coulomb; /* the options' values, or NULL */
    baryrad_spin spin;                         /* that the table must have, beyond the component's */
    bool all_spin;                             /* or else load all the spin that the source can give */
} integral_request;

/* The table is NULL after a failure; otherwise the caller closes it. */
bool integral_open(integral_source *source, const char *text, const integral_request *request,
                   baryrad_failure why);

/* The value of --regions that is in force, and the same in words. */
const char *integral_regions(const integral_source *source);
const char *integral_regions_in_words(const integral_source *source);
/* What follows those words: the Coulomb option after a comma, or nothing at order alpha. */
const char *integral_coulomb_in_words(const integral_source *source);

#endif
