/* The cuts on the photon that `baryrad bins` and `baryrad cuts` take. */
#ifndef BARYRAD_CLI_EVENTS_CUT_OPTIONS_H
#define BARYRAD_CLI_EVENTS_CUT_OPTIONS_H

#include "baryrad_cuts.h"
#include "cli/bin_job.h"

enum { CUT_VETO, CUT_CONE, CUT_POINTS, CUT_SEED, CUT_OPTION_COUNT };

/* In a verb's list, from the index `first` on. */
#define CUT_OPTIONS(first)                                                                                   \
    [(first) + CUT_VETO] = {"--veto", 0, true, false}, [(first) + CUT_CONE] = {"--cone", 0, true, false},    \
               [(first) + CUT_POINTS] = {"--points", 0, true, false},                                        \
               [(first) + CUT_SEED] = {"--seed", 0, true, false}

#define CUT_OPTIONS_HELP                                                                                     \
    "  --veto GEV             reject events with a photon above this energy, outside the cone\n"             \
    "  --cone RADIANS         add a photon within this angle of the lepton to the lepton's energy.\n"        \
    "                         Both cuts are in the parent's rest frame\n"                                    \
    "  --points N, --seed S   of the cuts' Monte Carlo integral (default 1e6 and 0)\n"

typedef struct {
    baryrad_cuts cuts;
    char words[160];
} cut_options;

/* `values` are the verb's, from its first cut option on. */
bool cut_options_read(cut_options *options, const char *const values[], baryrad_failure why);

/* Applies the cuts, if there are any, to a job's integrated bins. */
bool cut_options_apply(const cut_options *options, bin_job *job, baryrad_failure why);

#endif
