#include "cli/events/cut_options.h"

#include "cli/events/request.h"
#include "dalitz/point.h"
#include "input/card/card_handle.h"
#include "input/text/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

bool cut_options_read(cut_options *options, const char *const values[], baryrad_failure why) {
    const char *veto = values[CUT_VETO], *cone = values[CUT_CONE];
    baryrad_cuts *cuts = &options->cuts;
    long points = BARYRAD_DEFAULT_CUT_POINTS;
    *cuts = (baryrad_cuts){.size = sizeof *cuts};
    if (!veto && !cone && (values[CUT_POINTS] || values[CUT_SEED]))
        return baryrad_refuse(why, "--points and --seed need a cut: give --veto or --cone");
    if (veto && !(number_parse(veto, &cuts->veto) && cuts->veto > 0))
        return baryrad_refuse(why, "--veto %s: give a positive energy in GeV, or leave it out",
                              word_quote(word_of(veto)).text);
    if (cone && !number_parse(cone, &cuts->cone))
        return baryrad_refuse(why, "--cone %s: give an angle in radians", word_quote(word_of(cone)).text);
    if (!event_count_read("--points", values[CUT_POINTS], BARYRAD_LEAST_CUT_POINTS, &points, why) ||
        !cli_seed(values[CUT_SEED], &cuts->seed, why))
        return false;
    cuts->points = (uint64_t)points;
    char energy[2 * NUMBER_TEXT_SIZE] = "no veto";
    if (veto)
        snprintf(energy, sizeof energy, "veto %.9g GeV", cuts->veto);
    snprintf(options->words, sizeof options->words, "%s, cone %.9g rad; %ld points, seed %" PRIu64, energy,
             cuts->cone, points, cuts->seed);
    return true;
}

/* Limits on the energies are limits on delta and sigma. */
static baryrad_bin plain_bin(const bin_ranges *bin, const baryrad_decay *decay) {
    baryrad_bin plain;
    for (int end = 0; end < 2; end++) {
        double (*const tighter)(double, double) = end ? fmin : fmax;
        plain.delta[end] =
            tighter(bin->range[BARYRAD_BY_DELTA][end], bin->range[BARYRAD_BY_E][end] / decay->E_m);
        plain.sigma[end] =
            tighter(bin->range[BARYRAD_BY_SIGMA][end], bin->range[BARYRAD_BY_E2][end] / decay->M1);
        plain.delta[end] = tighter(plain.delta[end], baryrad_delta(decay, bin->range[BARYRAD_BY_T][end]));
        plain.sigma[end] = tighter(plain.sigma[end], baryrad_sigma(decay, bin->range[BARYRAD_BY_T2][end]));
        plain.q2[end] = bin->range[BARYRAD_BY_Q2][end];
    }
    return plain;
}

static bool add_change(const baryrad_card *card, const baryrad_cuts *cuts, bin_arrays *arrays,
                       baryrad_failure why) {
    const size_t size = arrays->list.count * arrays->nodes * BARYRAD_PAIRS;
    arrays->a_error = malloc(2 * size * sizeof *arrays->a_error);
    baryrad_bin *bins = arrays->a_error ? malloc(arrays->list.count * sizeof *bins) : NULL;
    if (!bins)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory for %zu bins", arrays->list.count);
    for (size_t k = 0; k < arrays->list.count; k++)
        bins[k] = plain_bin(&arrays->list.bins[k], &card->card.decay);
    double *change = arrays->a_error + size;
    const bool found = baryrad_cuts_bins(card, cuts, arrays->basis, arrays->list.count, bins, arrays->nodes,
                                         arrays->q2, change, arrays->a_error, why.text, why.size);
    free(bins);
    if (!found)
        return false;
    for (size_t k = 0; k < size; k++)
        arrays->a[k] += change[k];
    return true;
}

bool cut_options_apply(const cut_options *options, bin_job *job, baryrad_failure why) {
    if (options->cuts.veto == 0 && options->cuts.cone == 0)
        return true;
    if (job->source.component != BARYRAD_00)
        return baryrad_refuse(why, "cuts are for the component 00 alone: for spin, generate events");
    if (job->arrays.list.used[BARYRAD_BY_COS_THETA_L])
        return baryrad_refuse(why, "cuts take no bins in cos_theta_l: for those, generate events");
    if (job->source.coverage != BARYRAD_BOTH_REGIONS)
        return baryrad_refuse(why, "cuts need both regions: use scheme full, and leave out --regions");
    baryrad_card *card = card_handle_new(&job->source.card, why);
    baryrad_cuts cuts = options->cuts;
    cuts.coulomb = baryrad_table_coulomb(job->source.table);
    const bool added = card && add_change(card, &cuts, &job->arrays, why);
    baryrad_card_close(card);
    job->arrays.cuts = options->words;
    return added;
}
