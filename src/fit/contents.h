/* What a sample holds, so that it is never normalized by a simulation of something else. */
#ifndef BARYRAD_FIT_CONTENTS_H
#define BARYRAD_FIT_CONTENTS_H

#include "fit/source.h"

enum { BARYRAD_PROFILE_BINS = 64 };

typedef struct {
    /* Events with their own coefficients tell none of the rest. */
    bool from_table;

    baryrad_coulomb_option coulomb;
    baryrad_coverage asked, coverage; /* the second is never BARYRAD_COVERED_REGIONS */
    size_t count, four_body;
    double phase_space; /* the integral of a density of 1 over those regions */

    /* Histograms in delta and in sigma of `profiled` events, evenly picked. Weighted events give none. */
    double extent[2][2];
    size_t profiled, profile[2][BARYRAD_PROFILE_BINS];

    baryrad_spin spin;
    /* Where all events share them, and else NaN. They are negated for antibaryons. */
    double polarization[3], alpha;
} baryrad_contents;

/* Of a source that was opened with these options. */
baryrad_contents baryrad_contents_of(const baryrad_source *source, const baryrad_sample_options *options);

/* Fails unless the simulated events can normalize the data. `all_binned` says that all of them count. */
bool baryrad_contents_match(const baryrad_contents *data, const baryrad_contents *simulated, bool all_binned,
                            baryrad_failure why);

/* Fails if both come from tables, and those have different Coulomb options. `who` names the two. */
bool baryrad_contents_match_coulomb(const baryrad_contents *one, const baryrad_contents *other,
                                    const char *who, baryrad_failure why);

/* Fails if one of the two fills a range of delta or sigma that the other leaves empty, beyond chance. */
bool baryrad_contents_overlap(const baryrad_contents *data, const baryrad_contents *simulated,
                              bool all_binned, baryrad_failure why);

#endif
