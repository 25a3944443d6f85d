#include "input/bins/bin_list.h"

#include "analysis/energies.h"
#include "input/csv/csv.h"
#include "input/text/list.h"
#include "input/text/text.h"

#include <math.h>

/* A limit this many times the plot's greatest value is not meant as a place on the plot. */
#define FAR_BEYOND 30

const char *const bin_limit_names[BIN_LIMITS] = {
    "delta_min", "delta_max", "sigma_min",       "sigma_max",       "q2_min", "q2_max", "E_min",  "E_max",
    "E2_min",    "E2_max",    "cos_theta_l_min", "cos_theta_l_max", "T_min",  "T_max",  "T2_min", "T2_max"};
/* How many times greater a variable is in the least unit that people use for it: MeV, or eV if it is kinetic.
 */
static const double in_least_unit[BIN_VARIABLES] = {[BARYRAD_BY_Q2] = 1e6,
                                                    [BARYRAD_BY_E] = 1e3,
                                                    [BARYRAD_BY_E2] = 1e3,
                                                    [BARYRAD_BY_T] = 1e9,
                                                    [BARYRAD_BY_T2] = 1e9};

baryrad_bins bin_list_view(const bin_list *list) {
    static const baryrad_bin_variable all[BIN_VARIABLES] = {
        BARYRAD_BY_DELTA, BARYRAD_BY_SIGMA,       BARYRAD_BY_Q2, BARYRAD_BY_E,
        BARYRAD_BY_E2,    BARYRAD_BY_COS_THETA_L, BARYRAD_BY_T,  BARYRAD_BY_T2};
    return (baryrad_bins){list->count, BIN_VARIABLES, all, (const double *)list->bins};
}

static void set_range(bin_ranges *bin, int variable, double least, double greatest) {
    bin->range[variable][0] = least;
    bin->range[variable][1] = greatest;
}

static bin_ranges whole_plot(const baryrad_table *table) {
    bin_ranges plot = {.range[BARYRAD_BY_COS_THETA_L] = {-1, 1}};
    baryrad_extent(table, BARYRAD_THREE_BODY, plot.range[BARYRAD_BY_DELTA], plot.range[BARYRAD_BY_SIGMA]);
    baryrad_variable_range(table, BARYRAD_Q2, plot.range[BARYRAD_BY_Q2]);
    baryrad_variable_range(table, BARYRAD_LEPTON_ENERGY, plot.range[BARYRAD_BY_E]);
    baryrad_variable_range(table, BARYRAD_DAUGHTER_ENERGY, plot.range[BARYRAD_BY_E2]);
    baryrad_variable_range(table, BARYRAD_LEPTON_KINETIC_ENERGY, plot.range[BARYRAD_BY_T]);
    baryrad_variable_range(table, BARYRAD_DAUGHTER_KINETIC_ENERGY, plot.range[BARYRAD_BY_T2]);
    return plot;
}

static bool check_count(const bin_list *list, double count, baryrad_failure why) {
    return count <= (double)list->most ||
           baryrad_refuse(
               why, "there may be at most %zu bins with this number of nodes in q2, not %.0f: split the work",
               list->most, count);
}

static bool add_bin(bin_list *list, const bin_ranges *bin, baryrad_failure why) {
    void *bins = list->bins;
    if (!check_count(list, (double)list->count + 1, why) ||
        !list_append(&bins, list->count, bin, sizeof *bin, why))
        return false;
    list->bins = bins;
    list->count++;
    return true;
}

/* ---- Regular grids ---- */

/* Edge `index` of `count` equal intervals. */
static double edge(const double whole[2], size_t index, size_t count) {
    return index == count ? whole[1] : whole[0] + (whole[1] - whole[0]) * (double)index / (double)count;
}

bool bin_list_grid(bin_list *list, const size_t counts[BIN_VARIABLES], const baryrad_table *table,
                   baryrad_failure why) {
    bin_ranges plot = whole_plot(table), bin;
    double total = 1;
    for (int variable = 0; variable < BIN_VARIABLES; variable++) {
        list->used[variable] = counts[variable] > 0;
        total *= counts[variable] ? (double)counts[variable] : 1;
    }
    bool added = check_count(list, total, why);
    for (size_t k = 0; added && k < (size_t)total; k++) {
        size_t rest = k;
        for (int variable = BIN_VARIABLES - 1; variable >= 0; variable--) {
            const size_t count = counts[variable];
            const double *whole = plot.range[variable];
            set_range(&bin, variable, count ? edge(whole, rest % count, count) : -INFINITY,
                      count ? edge(whole, rest % count + 1, count) : INFINITY);
            rest /= count ? count : 1;
        }
        if (bin.range[BARYRAD_BY_COS_THETA_L][0] == -1)
            bin.range[BARYRAD_BY_COS_THETA_L][0] = -INFINITY;
        added = add_bin(list, &bin, why);
    }
    return added;
}

/* ---- Bins from a file ---- */

/* Limits on delta or on sigma alone are refused, since the other two columns are more likely misspelt. */
static bool check_columns(const csv_reader *reader, baryrad_failure why) {
    bool has_others = false;
    for (size_t limit = 2 * (size_t)BARYRAD_BY_Q2; limit < BIN_LIMITS; limit++)
        has_others |= csv_has(reader, limit);
    for (size_t limit = 0; limit < BIN_LIMITS; limit++)
        if (!csv_has(reader, limit) &&
            (csv_has(reader, limit ^ 1) || (limit / 2 < BARYRAD_BY_Q2 && !has_others)))
            return baryrad_refuse(why,
                                  "%s has no column %s: bins need delta_min, delta_max, sigma_min and "
                                  "sigma_max, or both limits of "
                                  "another variable, such as q2_min and q2_max (-inf and inf mean no limit)",
                                  csv_name(reader), bin_limit_names[limit]);
    return true;
}

typedef struct {
    csv_reader *reader;
    bin_ranges plot;
    FILE *log;
    bool warned;
} bin_file;

/* A great upper limit may be a way to write inf, so it earns only a warning. */
static bool check_unit(bin_file *file, int variable, const double range[2], baryrad_failure why) {
    const double top = file->plot.range[variable][1];
    const int end = range[0] > FAR_BEYOND * top ? 0 : 1;
    if (range[end] <= FAR_BEYOND * top || range[end] > 2 * in_least_unit[variable] * top)
        return true;
    const char *advice = variable < BARYRAD_BY_T ? "MeV. Give limits in GeV and GeV^2, or inf for none"
                                                 : "another unit, or a total energy. Give kinetic energies "
                                                   "in GeV, or name their unit as in T2_min [eV]";
    text_refuse(why, csv_name(file->reader), csv_line(file->reader),
                "%s is %.15g, but the plot ends at %.6g: that looks like %s",
                bin_limit_names[2 * variable + end], range[end], top, advice);
    if (end == 1 && !file->warned)
        fprintf(file->log, "warning: %s\n", why.text);
    file->warned = true;
    return end == 1;
}

static bool add_row(bin_list *list, bin_file *file, const double row[BIN_LIMITS], baryrad_failure why) {
    bin_ranges bin;
    for (int variable = 0; variable < BIN_VARIABLES; variable++) {
        const size_t limit = 2 * (size_t)variable;
        set_range(&bin, variable, -INFINITY, INFINITY);
        list->used[variable] = csv_has(file->reader, limit);
        if (!list->used[variable])
            continue;
        if (!(row[limit] < row[limit + 1]))
            return text_refuse(
                why, csv_name(file->reader), csv_line(file->reader),
                "%s is %.15g, and must be less than %s, %.15g. For no limit, write -inf or inf",
                bin_limit_names[limit], row[limit], bin_limit_names[limit + 1], row[limit + 1]);
        if (!check_unit(file, variable, row + limit, why))
            return false;
        set_range(&bin, variable, row[limit], row[limit + 1]);
    }
    return add_bin(list, &bin, why);
}

static bool check_energies(const bin_list *list, const bin_file *file, const baryrad_table *table,
                           baryrad_failure why) {
    const baryrad_bins bins = bin_list_view(list);
    const baryrad_verdict verdict = baryrad_limits_judge(table, &bins, why);
    if (verdict != BARYRAD_SOUND)
        baryrad_fail_in(why, "%s", csv_name(file->reader));
    if (verdict == BARYRAD_DOUBTFUL && !file->warned)
        fprintf(file->log, "warning: %s\n", why.text);
    return verdict != BARYRAD_WRONG;
}

bool bin_list_read(bin_list *list, const char *path, const baryrad_table *table, FILE *log,
                   baryrad_failure why) {
    const csv_request request = {
        .names = bin_limit_names, .count = BIN_LIMITS, .kinetic = BIN_LIMITS - 2 * BARYRAD_BY_T, .log = log};
    bin_file file = {csv_open_with(path, &request, why), whole_plot(table), log, false};
    if (!file.reader)
        return false;
    double row[BIN_LIMITS];
    int status = check_columns(file.reader, why) ? 1 : -1;
    while (status > 0 && (status = csv_next(file.reader, row, why)) > 0)
        status = add_row(list, &file, row, why) ? 1 : -1;
    if (status == 0 && !list->count)
        baryrad_refuse(why, "%s has no bins below its header", csv_name(file.reader));
    const bool read = status == 0 && list->count && check_energies(list, &file, table, why);
    csv_close(file.reader);
    return read;
}
