/* The HepMC3 files that `calibrate` and `weigh` read, and the calibrations that other verbs are given. */
#ifndef BARYRAD_CLI_CALIBRATION_FILES_H
#define BARYRAD_CLI_CALIBRATION_FILES_H

#include "baryrad_calibration.h"
#include "cli/cli.h"

#include <stdio.h>

#define HEPMC_SPIN_HELP                                                                                      \
    "  --polarization X,Y,Z   the polarization of all parents, in their rest frames. Without it, each has\n" \
    "                         that of its attribute `polarization`, or none\n"                               \
    "  --alpha A              read the daughter's decay too, which has this alpha. The opposite charge\n"    \
    "                         gets -A\n"                                                                     \
    "  --lepton-decay NAME    read the decay of every tau too, to mu, e or pi, if it follows the tau's "     \
    "spin\n"

typedef struct {
    const baryrad_card *card;
    const char *polarization, *alpha, *lepton_decay; /* the options' values, or NULL */
    FILE *log;                                       /* for progress, or NULL */
    bool (*take)(const baryrad_hepmc_batch *batch, void *context, baryrad_failure why);
    void *context;
} hepmc_job;

/* Gives `take` each batch of the file's decays. Warnings go to standard error. */
bool hepmc_job_run(const hepmc_job *job, const char *path, baryrad_failure why);

/* Moves a meter of PROGRESS_STEPS steps on to that share. */
enum { PROGRESS_STEPS = 1000 };
int show_progress(double share, void *meter);

/* Prints the warning of baryrad_calibration_check, if there is one. */
void calibration_warn(const baryrad_calibration *calibration, const baryrad_calibration_tally *tally);

/* By how the file begins. A pipe is left unread. */
bool calibration_is_in(const char *path);
/* Checks the file, and prints its report, or else one line. */
bool calibration_describe(const char *path, bool whole_report, baryrad_failure why);

#endif
