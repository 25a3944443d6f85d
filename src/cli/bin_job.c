#include "cli/bin_job.h"

#include "input/text/word.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Bins times nodes. */
#define MOST_ROWS 250000

/* Reads "E=10,cos_theta_l=8". */
static bool parse_named_grid(const char *text, size_t counts[BIN_VARIABLES], baryrad_failure why) {
    const char *names[BIN_VARIABLES];
    for (int i = 0; i < BIN_VARIABLES; i++)
        names[i] = baryrad_bin_variable_name((baryrad_bin_variable)i);
    for (char *end;; text = end + 1) {
        const size_t length = strcspn(text, "=,");
        const word name = word_bare((word){text, length});
        const int variable = word_index(name, names, BIN_VARIABLES);
        if (variable < 0)
            return baryrad_refuse(why, "--grid: %s is no variable. %s", word_quote(name).text,
                                  word_advice(name, names, BIN_VARIABLES).text);
        const long count = strtol(text + length + (text[length] == '='), &end, 10);
        if (count < 1 || (*end && *end != ',') || counts[variable])
            return baryrad_refuse(why,
                                  "--grid: give %s once, with its number of bins, as in E=10,cos_theta_l=8",
                                  names[variable]);
        counts[variable] = (size_t)count;
        if (!*end)
            return true;
    }
}

static bool parse_grid(const char *text, size_t counts[BIN_VARIABLES], baryrad_failure why) {
    if (strchr(text, '='))
        return parse_named_grid(text, counts, why);
    char *cross = NULL, *end = NULL;
    const long columns = strtol(text, &cross, 10);
    const long rows = *cross == 'x' || *cross == 'X' ? strtol(cross + 1, &end, 10) : 0;
    counts[BARYRAD_BY_DELTA] = (size_t)columns;
    counts[BARYRAD_BY_SIGMA] = (size_t)rows;
    return (columns >= 1 && rows >= 1 && !*end) ||
           baryrad_refuse(why,
                          "--grid takes the numbers of bins in delta and sigma, such as 20x10, or in named "
                          "variables, such as "
                          "E=10,cos_theta_l=8, not %s",
                          word_quote(word_of(text)).text);
}

static bool find_bins(bin_job *job, const cli_arguments *arguments, baryrad_failure why) {
    const char *grid = arguments->values[BIN_GRID], *q2_grid = arguments->values[BIN_Q2_GRID];
    if (!grid && !q2_grid)
        return bin_list_read(&job->arrays.list, arguments->operands[1], job->source.table, stderr, why);
    long q2_count = 0;
    if (!cli_whole_number("--q2-grid", q2_grid, 1, MOST_ROWS, &q2_count, why))
        return false;
    size_t counts[BIN_VARIABLES] = {[BARYRAD_BY_Q2] = (size_t)q2_count};
    return (!grid || parse_grid(grid, counts, why)) &&
           bin_list_grid(&job->arrays.list, counts, job->source.table, why);
}

static bool claim_output(bin_job *job, const cli_arguments *arguments, baryrad_failure why) {
    const char *path = arguments->values[BIN_OUTPUT];
    if (!path || strcmp(path, "-") == 0)
        return true;
    job->to_file = output_spares(path, arguments->operands, arguments->operand_count, why) &&
                   output_may_replace(path, bin_file_kind(path), arguments->values[BIN_FORCE], why) &&
                   output_open(&job->output, path, why);
    return job->to_file;
}

bool bin_job_open(bin_job *job, const cli_arguments *arguments, const integral_request *request,
                  baryrad_failure why) {
    const char *const *values = arguments->values;
    bin_arrays *arrays = &job->arrays;
    long nodes = 1;
    *job = (bin_job){.arrays.basis = BARYRAD_STANDARD};
    if ((arguments->operand_count > 1) + !!values[BIN_GRID] + !!values[BIN_Q2_GRID] != 1)
        return baryrad_refuse(why, "give exactly one of a file of bins, --grid and --q2-grid");
    if (!cli_whole_number("--q2-nodes", values[BIN_NODES], 1, BARYRAD_MAX_Q2_NODES, &nodes, why) ||
        !cli_basis(values[BIN_BASIS], &arrays->basis, why) ||
        !integral_open(&job->source, arguments->operands[0], request, why))
        return false;
    arrays->table = job->source.table;
    arrays->component = job->source.component;
    arrays->antibaryon = job->source.card.antibaryon;
    arrays->regions = integral_regions(&job->source);
    arrays->nodes = (size_t)nodes;
    arrays->list.most = MOST_ROWS / arrays->nodes;
    return find_bins(job, arguments, why) && claim_output(job, arguments, why);
}

static size_t count_empty(const bin_arrays *arrays) {
    const size_t size = arrays->nodes * BARYRAD_PAIRS;
    size_t empty = 0;
    for (size_t bin = 0; bin < arrays->list.count; bin++) {
        size_t k = 0;
        while (k < size && arrays->a[bin * size + k] == 0)
            k++;
        empty += k == size;
    }
    return empty;
}

static double lowest_cosine(const bin_list *list) {
    double lowest = INFINITY;
    for (size_t bin = 0; bin < list->count; bin++)
        lowest = fmin(lowest, list->bins[bin].range[BARYRAD_BY_COS_THETA_L][0]);
    return lowest;
}

bool bin_job_integrate(bin_job *job, baryrad_failure why) {
    bin_arrays *arrays = &job->arrays;
    const size_t count = arrays->list.count, rows = count * arrays->nodes, size = rows * BARYRAD_PAIRS;
    arrays->q2 = malloc((rows + 3 * size) * sizeof *arrays->q2);
    if (!arrays->q2)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu bins", count);
    arrays->b = arrays->q2 + rows;
    arrays->a = arrays->b + size;
    arrays->c = arrays->a + size;
    const baryrad_bins bins = bin_list_view(&arrays->list);
    if (!baryrad_integrate_component(arrays->table, arrays->component, arrays->basis, job->source.coverage,
                                     &bins, arrays->nodes, arrays->q2, arrays->b, arrays->a, arrays->c,
                                     why.text, why.size))
        return false;
    if (card_spin_sign(&job->source.card, baryrad_component_spin(arrays->component)) < 0)
        for (size_t k = 0; k < 3 * size; k++)
            arrays->b[k] = 0 - arrays->b[k];
    if (job->source.coverage != BARYRAD_THREE_BODY_ONLY && lowest_cosine(&arrays->list) == -1)
        fputs("warning: the four-body region lies below cos_theta_l = -1, and so is in no bin. To keep it, "
              "give the "
              "lowest bins cos_theta_l_min = -inf\n",
              stderr);
    fprintf(stderr, "Integrated over %s%s. Bins: %zu, of which empty: %zu\n",
            integral_regions_in_words(&job->source), integral_coulomb_in_words(&job->source), count,
            count_empty(arrays));
    return true;
}

bool bin_job_write(bin_job *job, baryrad_failure why) {
    return bin_file_write(&job->arrays, job->to_file ? &job->output : NULL, why) &&
           (!job->to_file || output_commit(&job->output, why));
}

void bin_job_close(bin_job *job) {
    if (job->to_file)
        output_close(&job->output);
    free(job->arrays.list.bins);
    free(job->arrays.q2);
    free(job->arrays.a_error);
    baryrad_close(job->source.table);
}
