/* baryrad bins: the coefficients' integrals over a user's bins. */
#include "cli/bin_job.h"
#include "cli/events/cut_options.h"

enum { REGIONS = BIN_OPTION_COUNT, COMPONENT, COULOMB, CUTS };

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    cut_options cuts;
    if (!cut_options_read(&cuts, arguments->values + CUTS, why))
        return false;
    const integral_request request = {.regions = arguments->values[REGIONS],
                                      .component = arguments->values[COMPONENT],
                                      .coulomb = arguments->values[COULOMB]};
    bin_job job;
    const bool done = bin_job_open(&job, arguments, &request, why) && bin_job_integrate(&job, why) &&
                      cut_options_apply(&cuts, &job, why) && bin_job_write(&job, why);
    bin_job_close(&job);
    return done;
}

const cli_verb cli_bins = {
    .name = "bins",
    .summary = "the coefficients' integrals over bins, for binned fits",
    .usage = BIN_USAGE " [OPTION...]",
    .help =
        "Integrates b_ij, a_ij and a_ij's Coulomb part c_ij over each bin, so that the bin's rate is\n\n"
        "    G_V^2 * sum over nodes and pairs of [b + (alpha/pi) a] h_i(q2) h_j(q2)\n\n" CLI_SOURCE_HELP
        "BINS is a CSV file, or -, with the columns delta_min, delta_max, sigma_min and sigma_max, or\n"
        "the _min and _max of any of q2 (GeV^2), E, E2, T, T2 (GeV) and cos_theta_l. T and T2 are the\n"
        "lepton's and the daughter's kinetic energies. Bins may reach beyond the plot.\n" CLI_POINT_HELP "\n"
        "Options:\n" BIN_OPTIONS_HELP INTEGRAL_REGIONS_HELP CLI_COMPONENT_HELP CLI_COULOMB_HELP
            CUT_OPTIONS_HELP "\n"
        "Examples:\n"
        "  baryrad bins \"Xi0 -> Sigma+ e\" --grid 20x10 --q2-nodes 3 -o bins.h5\n"
        "  baryrad bins \"Lambda_c+ -> Lambda e\" --q2-grid 8 --q2-nodes 4 --basis helicity\n"
        "  baryrad bins \"n -> p e\" --grid T2=20 --coulomb fermi\n"
        "  baryrad bins xi0.h5 my_bins.csv --regions three-body -o arrays.csv\n",
    .least_operands = 1,
    .most_operands = 2,
    .options = {BIN_OPTIONS, [REGIONS] = {"--regions", 0, true, false},
                [COMPONENT] = {"--component", 0, true, false}, [COULOMB] = {"--coulomb", 0, true, false},
                CUT_OPTIONS(CUTS)},
    .run = run,
};
