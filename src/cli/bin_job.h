/* What the verbs that integrate over bins share: their options, and the steps from those to a file. */
#ifndef BARYRAD_CLI_BIN_JOB_H
#define BARYRAD_CLI_BIN_JOB_H

#include "cli/integral.h"
#include "output/bins/bin_file.h"

/* These options come first in a verb's list, and its own are numbered from BIN_OPTION_COUNT. Its operands are
 * SOURCE and, perhaps, BINS. */
enum { BIN_GRID, BIN_Q2_GRID, BIN_NODES, BIN_BASIS, BIN_OUTPUT, BIN_FORCE, BIN_OPTION_COUNT };

#define BIN_OPTIONS                                                                                          \
    [BIN_GRID] = {"--grid", 0, true, false}, [BIN_Q2_GRID] = {"--q2-grid", 0, true, false},                  \
    [BIN_NODES] = {"--q2-nodes", 0, true, false}, [BIN_BASIS] = {"--basis", 0, true, false},                 \
    [BIN_OUTPUT] = {"--output", 'o', true, false}, [BIN_FORCE] = {"--force", 0, false, false}

#define BIN_USAGE "SOURCE (BINS | --grid NxM | --q2-grid N)"

#define BIN_OPTIONS_HELP                                                                                     \
    "  --grid NxM             N by M equal bins in delta and sigma, over the whole plot\n"                   \
    "  --grid NAME=N,...      the same in any of delta, sigma, q2, E, E2, T, T2 and cos_theta_l\n"           \
    "  --q2-grid N            N equal bins in q2\n"                                                          \
    "  --q2-nodes N           values of q2 in each bin, 1 to 16. The default, 1, gives one row a bin and "   \
    "is\n"                                                                                                   \
    "                         exact for constant form factors only; others need about 4\n" CLI_BASIS_HELP    \
    "  -o, --output FILE      HDF5 if it ends in .h5 or .hdf5, else CSV (default: CSV on standard output)\n" \
    "  --force                replace FILE even if it is a file of another kind\n"

typedef struct {
    integral_source source;
    bin_arrays arrays; /* bin_job_close frees `a_error` too */
    output_file output;
    bool to_file;
} bin_job;

/* Opens the table, reads the bins and claims the output. Call bin_job_close whatever the result. */
bool bin_job_open(bin_job *job, const cli_arguments *arguments, const integral_request *request,
                  baryrad_failure why);
/* Fills q2, b, a and c from the table. */
bool bin_job_integrate(bin_job *job, baryrad_failure why);
bool bin_job_write(bin_job *job, baryrad_failure why);
void bin_job_close(bin_job *job);

#endif
